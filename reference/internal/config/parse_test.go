package config

import (
	"bytes"
	"errors"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func mustParse(t testing.TB, text string) *Cache {
	t.Helper()
	c, err := Parse([]byte(text), Detect)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return c
}

func TestEveryFormOfOneCache(t *testing.T) {
	const want = `{"pets":{"distributed-cache":{"owners":"3","mode":"SYNC","statistics":true,"security":{"authorization":{"enabled":true,"roles":["a","b"]}}}}}`
	const inner = `<security><authorization roles="b a"/></security>`
	for name, text := range map[string]string{
		"bare XML":     `<distributed-cache name="pets" owners="3" statistics="yes">` + inner + `</distributed-cache>`,
		"old schema":   `<infinispan xmlns="urn:infinispan:config:7.0" xmlns:x="urn:x" x:y="z"><cache-container><distributed-cache name="pets" owners="3" start="EAGER" statistics="TRUE">` + inner + `</distributed-cache></cache-container></infinispan>`,
		"space first":  "\n <?xml version='1.0'?><distributedCache name='pets' owners='${n:${m:3}}' statistics='on'><!-- c -->" + inner + "</distributedCache>",
		"canonical":    want,
		"JSON comment": `/* a */ {"distributedCache":{"name":"pets","owners":3,"statistics":"true", // b` + "\n" + `"security":{"authorization":{"roles":"a b"}}}}`,
		"inner name":   `{"other":{"distributed_cache":{"name":"pets","owners":3,"statistics":true,"security":{"authorization":{"roles":["b","a","b"]}}}}}`,
		"YAML flow":    "pets:\n  distributedCache: {owners: 3, statistics: true, security: {authorization: {roles: [a, b]}}}",
		"YAML tabs":    "---\npets:\n\tdistributedCache:\n\t\towners: 3\n\t\tstatistics: y\n\t\tsecurity:\n\t\t\tauthorization:\n\t\t\t\troles: a b\n",
		"YAML anchors": "cacheContainer:\n  caches:\n    pets:\n      distributedCache:\n        <<: &base {owners: 1, statistics: true}\n        owners: 3\n        security: {authorization: {roles: [a, b]}}\n    more:\n      distributedCache: *base",
	} {
		if got := mustParse(t, text).Write(JSON, false); string(got) != want {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestCanonicalRewrites(t *testing.T) {
	old := func(version, inner string) string {
		return `<local-cache xmlns="urn:infinispan:config:` + version + `">` + inner + `</local-cache>`
	}
	for text, want := range map[string]string{
		`<local-cache statistics=" on "><indexing indexed-entities="c p a"/></local-cache>`: `{"statistics":true,"indexing":{"enabled":true,"indexed-entities":["p","a","c"],"index-reader":{}}}`,
		`localCache: ~`:        `{}`,
		`{"local-cache":null}`: `{}`,
		old("14.0", `<memory><object size="9"/></memory>`):                                      `{"memory":{"storage":"OBJECT","max-count":"9"}}`,
		old("9.4", `<memory><off-heap size="9" eviction="MEMORY" strategy="REMOVE"/></memory>`): `{"memory":{"storage":"OFF_HEAP","max-size":"9","when-full":"REMOVE"}}`,
		old("12.0", `<persistence><file-store path="p" fetch-state="true"/></persistence>`):     `{"persistence":{"single-file-store":{"path":"p"}}}`,
		old("15.2", `<file-store path="p"/>`):                                                   `{"persistence":{"file-store":{"data":{"path":"p"},"index":{"path":"p"}}}}`,
		old("9.4", `<locking isolation="SERIALIZABLE" write-skew="true"/>`):                     `{"locking":{"isolation":"REPEATABLE_READ"}}`,
		old("15.2", `<memory max-count="-1"/>`):                                                 `{"memory":{}}`,
		old("15.2", `<memory max-count="5" when-full="MANUAL"/>`):                               `{"memory":{"max-count":"5","when-full":"MANUAL"}}`,
		old("15.2", `<expiration lifespan="1s"/><expiration max-idle="2 s"/>`):                  `{"expiration":{"lifespan":"1s","max-idle":"2 s"}}`,
		old("15.2", `<transaction locking="PESSIMISTIC"/>`):                                     `{"transaction":{"locking":"PESSIMISTIC","mode":"NONE"}}`,
		old("15.2", `<backups><backup site="east" strategy="SYNC"/></backups>`):                 `{"backups":{"east":{"backup":{"strategy":"SYNC"}}}}`,
		old("15.2", `<store class="a.B"><property name="fooBar">x</property></store>`):          `{"persistence":{"store":{"class":"a.B","properties":{"fooBar":"x"}}}}`,
		old("15.2", "<single-file-store path='a\n${b}'/>"):                                      `{"persistence":{"single-file-store":{"path":"a ${b}"}}}`,
		`{"local-cache":{"indexing":{"indexed-entities":["a.B"],"startup-mode":"purge"}}}`:      `{"indexing":{"enabled":true,"startup-mode":"PURGE","indexed-entities":["a.B"],"index-reader":{}}}`,
	} {
		if got := mustParse(t, text).Write(JSON, false); string(got) != `{"local-cache":`+want+`}` {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestUnitsAndDefaults(t *testing.T) {
	c := mustParse(t, `<local-cache><expiration lifespan="0.5h" max-idle="9223372036854775807"/><memory storage="OFF_HEAP" max-size="2.5 GB"/></local-cache>`)
	if c.Expiration.Lifespan.Get() != 30*time.Minute || c.Expiration.MaxIdle.Get() < 100*365*24*time.Hour || c.Memory.MaxSize.Get() != 2_500_000_000 {
		t.Errorf("got %+v %+v", c.Expiration, c.Memory)
	}
	if c.Expiration.Interval.Get() != time.Minute || c.Expiration.Interval.Given() || c.Owners.Get() != 2 {
		t.Errorf("defaults: got %+v", c.Expiration)
	}
}

func TestMistakesAreNamed(t *testing.T) {
	bomb := "a: &a [x, x, x, x, x, x, x, x]\n"
	for c := 'b'; c < 'k'; c++ {
		bomb += string(c) + ": &" + string(c) + " [" + strings.Repeat("*"+string(c-1)+", ", 8) + "]\n"
	}
	for text, want := range map[string]string{
		"<local-cache>\n  <memory max-cuont='3'/></local-cache>":          `line 2, column 11: "memory" has no setting "max-cuont"; the nearest valid name is "max-count"`,
		"{\"local-cache\":\n {\"expiraton\":{}}}":                         `line 2, column 3: "local-cache" has no setting "expiraton"; the nearest valid name is "expiration"`,
		"pets:\n  loclCache: {}":                                          `line 2, column 3: "loclCache" is not a kind of cache; the nearest valid name is "local-cache"`,
		`<cache-container><distribted-cache name="a"/></cache-container>`: `nearest valid name is "distributed-cache"`,
		`<replicated-cache owners="2"/>`:                                  `no setting "owners"`,
		`<distributed-cache owners="0"/>`:                                 "below the minimum of 1",
		`<distributed-cache owners="3.0"/>`:                               "not a whole number",
		`<distributed-cache segments="2000000000"/>`:                      "at most 32767",
		`<distributed-cache mode="sync"/>`:                                "not one of SYNC, ASYNC",
		`<local-cache><expiration lifespan="1h30m"/></local-cache>`:       "not a time",
		`<local-cache><memory max-size="64mb"/></local-cache>`:            "not a size",
		`<local-cache><memory max-size="1MB"/></local-cache>`:             "needs OFF_HEAP storage, or an encoding",
		`<local-cache><memory><object size="1"/></memory></local-cache>`:  "removed in schema version 15.0",
		`<local-cache xmlns="urn:infinispan:config:16.0"/>`:               "16.0 is not supported",
		`<local-cache xmlns="urn:other:1"/>`:                              "unknown namespace",
		`<local-cache name="a*"/>`:                                        "only a template's name",
		`<cache-container><local-cache/></cache-container>`:               "needs a name",
		`<infinispan/>`:                           "defines no cache",
		"localCache:\n  name: caf\xa8\xa6":        "line 2, column 12: the text is not UTF-8",
		"localCache:\n  name: café \xe9":          "the text is not UTF-8",
		"localCache:\n  memory:\n\tmaxCount: 1":   "line 3, column 1: malformed YAML: indent with spaces or with tabs",
		`<local-cache>`:                           "malformed XML",
		`{"local-cache":{},}`:                     "malformed JSON",
		`{"local-cache":{"name":"a\u0000"}}`:      "control character",
		`{"distributed-cache":{"owners":[1,2]}}`:  "takes a single value",
		strings.Repeat("<a>", 100):                "levels deep",
		strings.Repeat(`{"a":`, 100):              "levels deep",
		bomb:                                      "more than 200000 parts",
		"<a/>" + strings.Repeat(" ", MaxDocument): "larger than",
	} {
		if _, err := Parse([]byte(text), Detect); !errors.Is(err, ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80s\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestABodyReachesNothingOutside(t *testing.T) {
	t.Setenv("SECRET", "leak")
	if got := mustParse(t, `<local-cache name="${env.SECRET:safe}-${secret}"/>`).Name; got != "safe-${secret}" {
		t.Errorf("name %q", got)
	}
	for text, want := range map[string]string{
		`<!DOCTYPE a [<!ENTITY e "x">]><local-cache name="&e;"/>`:                                                   "invalid character entity",
		`<cache-container xmlns:xi="http://www.w3.org/2001/XInclude"><xi:include href="doc.go"/></cache-container>`: "XInclude works only",
	} {
		if _, err := Parse([]byte(text), XML); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestTextEncodings(t *testing.T) {
	for _, text := range []string{"<local-cache\r\n name='café'/>", "{\"local-cache\":\r\n{\"name\":\"café\"}}", "localCache:\r\n  name: café\r\n"} {
		for _, enc := range []encoding.Encoding{
			unicode.UTF8BOM, charmap.Windows1252, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
			unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
			unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		} {
			encoded, _ := enc.NewEncoder().String(text)
			if got := mustParse(t, encoded).Name; got != "café" {
				t.Errorf("%v: name %q", enc, got)
			}
		}
	}
	cyrillic, _ := charmap.Windows1251.NewEncoder().String(`<?xml version="1.0" encoding="windows-1251"?><local-cache name="кэш"/>`)
	if got := mustParse(t, cyrillic).Name; got != "кэш" {
		t.Errorf("declared encoding: name %q", got)
	}
}

func TestTheNamePicksOneOfSeveral(t *testing.T) {
	text := []byte(`<cache-container><local-cache name="a"/><replicated-cache name="b"/></cache-container>`)
	for name, want := range map[string]Kind{"": Local, "b": Replicated} {
		if c, err := (Source{Name: name}).Parse(text); err != nil || c.Kind != want {
			t.Errorf("%q: got %v, %v", name, c, err)
		}
	}
	if _, err := (Source{Name: "c"}).Parse(text); !errors.Is(err, ErrInvalid) {
		t.Errorf("a name that none has: got %v", err)
	}
}

func TestCounters(t *testing.T) {
	c, err := ParseCounter("n", []byte(`{"strong-counter":{"upper-bound":5}}`), JSON)
	want := `{"strong-counter":{"initial-value":"0","storage":"VOLATILE","upper-bound":"5","lifespan":"-1","lower-bound":"-9223372036854775808"}}`
	if err != nil || !bytes.Equal(c.Write(JSON, false), []byte(want)) {
		t.Fatalf("got %s, %v", c.Write(JSON, false), err)
	}
	for _, text := range []string{`{}`, `{"strong-counter":{"initial-value":6,"upper-bound":5}}`, `{"weak-counter":{"upper-bound":5}}`, `{"weak-counter":{"concurrency-level":0}}`} {
		if _, err := ParseCounter("n", []byte(text), JSON); !errors.Is(err, ErrInvalid) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
