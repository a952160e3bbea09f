package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestHistoryCheck(t *testing.T) {
	const (
		header = `{"format":1,"model":"register"}` + "\n"
		put    = header + `{"client":0,"op":"put","key":"k","value":"a","call":10,"return":25,"outcome":"ok"}` + "\n"
		stale  = put + `{"client":1,"op":"get","key":"k","value":null,"call":30,"return":40,"outcome":"ok"}`
	)
	for _, test := range []struct {
		name, content, flags string
		code                 int
		want, file           string
	}{
		{"legal", strings.Replace(stale, "null", `"a"`, 1), "", 0, "conforms", "report.json"},
		{"illegal", stale, "", 1, "line 3, from 30 to 40, client 1: get gives nothing", "timeline.html"},
		{"a weaker model", stale, "--model written-values", 0, "conforms", "junit.xml"},
		{"empty", header, "", 3, "too few operations", "index.html"},
		{"malformed", put + "{", "", 2, "h.jsonl: line 3: ", ""},
		{"an unknown model in the file", `{"format":1,"model":"queue"}`, "", 2, `line 1: unknown model "queue"`, ""},
		{"an unknown model in the flag", stale, "--model queue", 2, `unknown model "queue": want one of register`, ""},
		{"another family's model", stale, "--model counter", 2, "line 2: the model counter has no operation put", ""},
	} {
		dir := t.TempDir()
		path := filepath.Join(dir, "h.jsonl")
		if err := os.WriteFile(path, []byte(test.content), 0o600); err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		code := execute(t.Context(), append([]string{"history", "check", path, "--report-dir", dir}, strings.Fields(test.flags)...), &out, &out)
		if _, err := os.Stat(filepath.Join(dir, test.file)); err != nil || code != test.code || !strings.Contains(out.String(), test.want) {
			t.Errorf("%s: exit code %d, %v, with\n%s", test.name, code, err, &out)
		}
	}
}

func TestHistoryRunRefusesWrongOptions(t *testing.T) {
	for args, want := range map[string]string{
		"history":                                   "needs a command",
		"history run --workload regster":            `there is no workload "regster"`,
		"history run --fault flood":                 `there is no fault "flood"`,
		"history run --nodes 9":                     "cannot provide 9 nodes",
		"history run --duration -1s":                "cannot be negative",
		"history run --profile datagrid-6":          "need the profile infinispan-15",
		"history run --workload merge --fault none": "none of the chosen workloads suits",
		"history run --nodes 1 --fault kill":        "at least 3 nodes",
	} {
		var out strings.Builder
		if code := execute(t.Context(), strings.Fields(args), &out, &out); code != 2 || !strings.Contains(out.String(), want) {
			t.Errorf("%s: exit code %d with\n%s", args, code, &out)
		}
	}
}
