package steps

import "testing"

func TestMatchJSON(t *testing.T) {
	for _, c := range []struct {
		want, got                      string
		exactly, inAnyOrder, including bool
	}{
		{`{"a":1,"b":2}`, `{"b":2.0,"a":1}`, true, true, true},
		{`{"a":1}`, `{"a":1,"b":2}`, false, false, true},
		{`{"a":null}`, `{}`, false, false, false},
		{`1`, `"1"`, false, false, false},
		{`"1"`, `1`, false, false, false},
		{`9007199254740993`, `9007199254740992`, false, false, false},
		{`true`, `{"a":1}`, false, false, false},
		{`[1,2]`, `[2,1]`, false, true, true},
		{`[[1,2]]`, `[[2,1]]`, false, false, true},
		{`[1,1]`, `[1,2]`, false, false, false},
		{`[1]`, `[1,1]`, false, false, true},
		{`[{"a":1}]`, `[{"a":1,"b":2}]`, false, false, true},
		{`[{"a":1},{"a":1,"b":2}]`, `[{"a":1,"b":2},{"a":1}]`, false, true, true},
		{`[]`, `null`, false, false, false},
	} {
		want, _ := parseJSON([]byte(c.want))
		got, _ := parseJSON([]byte(c.got))
		for mode, fits := range map[jsonMode]bool{exactly: c.exactly, inAnyOrder: c.inAnyOrder, including: c.including} {
			if err := matchJSON(want, got, mode, ""); (err == nil) != fits {
				t.Errorf("%s against %s in mode %d: %v", c.want, c.got, mode, err)
			}
		}
	}
}

func TestJSONAt(t *testing.T) {
	v, _ := parseJSON([]byte(`{"a/b":[{"name":"x","n":1},{"name":"y","n":2}]}`))
	for path, want := range map[string]string{
		"/a~1b/1/n": "2", "/a~1b/[name=x]/n": "1", "/a~1b/[n=2]/name": `"y"`,
		"/a~1b/2": "", "/a~1b/-1": "", "/a~1b/[name=z]": "", "/a~1b/0/n/deeper": "", "/a": "",
	} {
		if got, ok := jsonAt(v, path); ok != (want != "") || (ok && showJSON(got) != want) {
			t.Errorf("%s: want %q, got %v", path, want, got)
		}
	}
}

func TestParseJSONRefusesTrailingText(t *testing.T) {
	if v, err := parseJSON([]byte(`[1] [2]`)); err == nil {
		t.Errorf("got %v", v)
	}
}
