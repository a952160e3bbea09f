package conformance

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/gridcheck/gridcheck/conformance/report"
)

var update = flag.Bool("update", false, "rewrite docs/findings.md")

const findingsHead = `# Findings on Infinispan 15.2.6

Where that server departs from its guides, or from HTTP. Each command starts it and shows the finding as KNOWN; a race
may need several runs. [Its known failures](../targets/infinispan-15.2.known-failures.yaml) have the exchanges, and
` + "`go test ./conformance -run Findings -update`" + ` makes this page from them. Where a guide is the one that is wrong,
see the [errata](../spec/errata.yaml).

| Finding | To see it |
|---|---|
`

func reproduce(pattern string) string {
	cell, isHistory := strings.CutPrefix(pattern, "history/")
	if strings.HasPrefix(pattern, "run/") {
		return `make scenarios-infinispan FLAGS="--only partitions"`
	} else if !isHistory {
		return fmt.Sprintf(`make scenarios-infinispan FLAGS="--only '%s'"`, pattern)
	}
	flags := "--workload '" + strings.Replace(cell, "/", "' --fault '", 1) + "'"
	return fmt.Sprintf(`make histories-infinispan FLAGS="%s"`, flags)
}

func TestTheFindingsPageIsUpToDate(t *testing.T) {
	const path = "../docs/findings.md"
	known, err := report.LoadKnownFailures("../targets/infinispan-15.2.known-failures.yaml")
	if err != nil {
		t.Fatal(err)
	}
	page := findingsHead
	for _, f := range known.Failures {
		reason := strings.NewReplacer("|", `\|`, "<", "&lt;", "*", `\*`).Replace(strings.Join(strings.Fields(f.Reason), " "))
		if f.Sometimes {
			reason += " (Not in every run.)"
		}
		page += fmt.Sprintf("| %s | `%s` |\n", reason, reproduce(f.Scenarios[0]))
	}
	if *update {
		if err := os.WriteFile(path, []byte(page), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if written, err := os.ReadFile(path); err != nil || string(written) != page {
		t.Errorf("%s is out of date (%v): run this test with -update", path, err)
	}
}
