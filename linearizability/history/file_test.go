package history

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

const (
	header = `{"format":1,"model":"register"}` + "\n"
	sample = header + `{"client":0,"op":"put","key":"k","value":"é <a>","call":10,"return":25,"outcome":"ok"}
{"client":1,"op":"get","key":"k","value":null,"call":12,"return":20,"outcome":"ok"}
{"client":2,"op":"replace","key":"k","expect":"a","value":"b","applied":true,"call":30,"return":41,"outcome":"ok"}
{"client":3,"op":"put-if-absent","key":"k","value":"c","call":33,"outcome":"unknown"}
`
)

func mustRead(t *testing.T, text string) *History {
	t.Helper()
	h, err := Read(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return h
}

func TestAHistoryIsWrittenAsItWasRead(t *testing.T) {
	const withFault = `{"format":1,"model":"counter","counter":{"initial":0,"upper":0},"fault":{"kind":"kill","sides":[[1,2],[3]],"start":0,"end":9}}
{"client":0,"node":3,"op":"add","key":"n","delta":-9223372036854775808,"result":9007199254740993,"call":0,"return":0,"outcome":"ok","probe":true}
`
	for _, text := range []string{sample, withFault} {
		var out bytes.Buffer
		if err := mustRead(t, text).Write(&out); err != nil || out.String() != text {
			t.Errorf("got %v\n%s\nwant\n%s", err, &out, text)
		}
	}
}

func TestOtherSpellingsReadTheSame(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(sample)
	for name, text := range map[string]string{
		"byte order mark":      "\ufeff" + sample,
		"CRLF":                 strings.ReplaceAll(sample, "\n", "\r\n"),
		"UTF-16":               utf16,
		"no last newline":      strings.TrimSpace(sample),
		"blank lines":          sample + "\n \n",
		"escapes":              strings.ReplaceAll(sample, "é <", `\u00e9 \u003c`),
		"more fields":          strings.ReplaceAll(sample, `{"`, `{"note": [1], "`),
		"return after timeout": strings.ReplaceAll(sample, `"call":33`, `"call":33,"return":50,"applied":false`),
	} {
		if !reflect.DeepEqual(mustRead(t, text), mustRead(t, sample)) {
			t.Errorf("%s changes the history", name)
		}
	}
}

func TestAMalformedFileIsRefusedWithItsLine(t *testing.T) {
	const times = `"call":1,"return":2,"outcome":"ok"}`
	for _, test := range [][2]string{
		{"", "line 1: the file is empty"},
		{"[1]", "line 1: want one JSON object"},
		{`{"op":"get","key":"k","value":null,` + times, "line 1: the first line is a header"},
		{`{"format":2,"model":"register"}`, "line 1: format 2 is newer"},
		{`{"format":1,"model":"m","when_split":"DENY"}`, "line 1: unknown when_split"},
		{`{"format":1,"model":"m","fault":{"kind":"split","sides":[[1],[1]],"start":1}}`, "line 1: a fault has two sides"},
		{`{"format":1,"model":"m","fault":{"kind":"split","sides":[[1],[2]],"start":5,"end":4}}`, "line 1: a fault has a start"},
		{`{"format":1,"model":"m","fault":{"kind":"split","sides":[[1],[2]],"start":5}}` + "\n" + `{"op":"get","key":"k","value":null,` + times, "line 2: node must be"},
		{sample + "\n" + `{"op":"get"`, "line 7: unexpected end"},
		{header + `{"op":"dance","key":"k",` + times, `line 2: unknown op "dance"`},
		{header + `{"op":"get","key":"k",` + times, "line 2: a successful get needs value"},
		{header + `{"op":"get","value":null,` + times, "line 2: key is missing"},
		{header + `{"op":"put","key":"k","value":null,` + times, "line 2: put needs value"},
		{header + `{"op":"put","key":"k","value":{},` + times, "line 2: a value is a string"},
		{header + `{"op":"put","key":"k","value":"a","applied":false,` + times, "line 2: put has no condition"},
		{header + `{"op":"remove","key":"k",` + times, "line 2: a successful remove needs applied"},
		{header + `{"op":"add","key":"k","delta":"1",` + times, "line 2: add takes integers"},
		{header + `{"op":"txn",` + times, "line 2: a txn has steps"},
		{header + `{"op":"txn","steps":[{"op":"remove","key":"k"}],` + times, "line 2: a step is a get or a put"},
		{header + `{"op":"reset","key":"k","call":"1"}`, "line 2: call cannot be the string"},
		{header + `{"op":"reset","key":"k","return":1,"outcome":"ok"}`, "line 2: call is missing"},
		{header + `{"op":"reset","key":"k","call":1,"outcome":"ok"}`, "line 2: return is missing"},
		{header + `{"op":"reset","key":"k","call":2,"return":1,"outcome":"ok"}`, "line 2: return is before call"},
		{header + `{"op":"reset","key":"k","call":1,"return":2,"outcome":"fine"}`, `line 2: outcome "fine"`},
		{header + strings.Repeat("x", maxLine+1), "line 2: longer than"},
	} {
		if _, err := Read(strings.NewReader(test[0])); err == nil || !strings.HasPrefix(err.Error(), test[1]) {
			t.Errorf("%.100s: got %v, want %s", test[0], err, test[1])
		}
	}
}
