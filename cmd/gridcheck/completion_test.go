package main

import (
	"strings"
	"testing"
)

func TestShellsAreOfferedTheValuesOfFlags(t *testing.T) {
	for args, want := range map[string]string{
		"run --only":             "entries/write",
		"run --profile":          "datagrid-6",
		"history run --fault":    "split-3-1",
		"history run --workload": "register-local",
		"history check --model":  "register",
	} {
		var out strings.Builder
		execute(t.Context(), append(strings.Fields("__complete "+args), ""), &out, &out)
		if !strings.Contains("\n"+out.String(), "\n"+want+"\n") {
			t.Errorf("%s: want %s among\n%s", args, want, &out)
		}
	}
}
