package config

import (
	"errors"
	"strings"
	"testing"
)

func TestInheritance(t *testing.T) {
	base := mustParse(t, `<distributed-cache-configuration name="base" owners="3" aliases="x"><expiration lifespan="5s" max-idle="1s"/><memory max-count="9"/>
		<store class="a.B" preload="true"><property name="a">1</property><property name="b">1</property></store></distributed-cache-configuration>`)
	middle := mustParse(t, `<distributed-cache-configuration name="middle" configuration="base"><encoding media-type="text/plain"/><expiration lifespan="10s"/></distributed-cache-configuration>`)
	heir := mustParse(t, `<replicated-cache configuration="middle"><memory max-size="1MB"/><store><property name="b">2</property></store></replicated-cache>`)
	before := string(heir.Write(JSON, false))
	got, err := Templates{base, middle}.Resolve(heir)
	if err != nil {
		t.Fatal(err)
	}
	want := `{"replicated-cache":{"mode":"SYNC","encoding":{"media-type":"text/plain"},"expiration":{"lifespan":"10s","max-idle":"1s"},"memory":{"max-size":"1MB"},` +
		`"persistence":{"store":{"preload":true,"class":"a.B","properties":{"a":"1","b":"2"}}}}}`
	if text := string(got.Write(JSON, false)); text != want {
		t.Errorf("got %s", text)
	}
	if string(heir.Write(JSON, false)) != before {
		t.Error("Resolve changed its argument")
	}
}

func TestBrokenInheritance(t *testing.T) {
	loop := mustParse(t, `<local-cache-configuration name="loop" configuration="loop"/>`)
	for parent, want := range map[string]string{"loop": "inherits from itself", "none": "no template", "org.infinispan.DIST_X": "no template"} {
		_, err := Templates{loop}.Resolve(mustParse(t, `<local-cache configuration="`+parent+`"/>`))
		if !errors.Is(err, ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", parent, err)
		}
	}
}

func TestWildcards(t *testing.T) {
	all := Templates{mustParse(t, `<local-cache-configuration name="a-*"/>`), mustParse(t, `<local-cache-configuration name="*-m-*z"/>`)}
	for name, want := range map[string]*Cache{"a-1": all[0], "b-m-z": all[1], "b-z": nil, "ba-1": nil} {
		if got, err := all.Match(name); got != want || err != nil {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
	if _, err := all.Match("a-m-z"); !errors.Is(err, ErrInvalid) {
		t.Errorf("two matches: got %v", err)
	}
}

func TestUpdates(t *testing.T) {
	old := mustParse(t, `<distributed-cache><encoding media-type="text/plain"/><memory max-count="5"/></distributed-cache>`)
	const same = `<encoding><key media-type="text/plain"/><value media-type="text/plain"/></encoding>`
	for text, want := range map[string]string{
		`<distributed-cache owners="2" statistics="true">` + same + `<memory max-count="9" when-full="REMOVE"/></distributed-cache>`: "",
		`<distributed-cache owners="3">` + same + `<memory max-count="5"/></distributed-cache>`:                                      "owners cannot change",
		`<distributed-cache>` + same + `<memory max-size="5MB"/></distributed-cache>`:                                                "not added or removed",
		`<distributed-cache>` + same + `<memory max-count="5"/><file-store/></distributed-cache>`:                                    "persistence.file-store[1] cannot change",
		`<local-cache/>`: "kind of cache",
	} {
		err := old.CheckUpdate(mustParse(t, text))
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", text, err)
		}
	}
	next, err := old.Set("memory.max-count", "7")
	if err != nil || next.Memory.MaxCount.Get() != 7 || old.Memory.MaxCount.Get() != 5 {
		t.Errorf("Set: %v", err)
	}
	for name, value := range map[string]string{"memory.max-count": "many", "clustering.owners": "3", "memory.max-size": "1MB"} {
		if _, err := old.Set(name, value); !errors.Is(err, ErrInvalid) {
			t.Errorf("Set %s: got %v", name, err)
		}
	}
}
