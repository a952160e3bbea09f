package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const maxReport = 256 << 20

// Read reads a report.json, or the one in a folder.
func Read(path string) (*Report, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path = filepath.Join(path, "report.json")
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	text, err := io.ReadAll(io.LimitReader(transform.NewReader(f, unicode.BOMOverride(transform.Nop)), maxReport))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	var r Report
	switch err := json.Unmarshal(text, &r); {
	case r.Format > 1:
		return nil, fmt.Errorf("%s has format %d, and this gridcheck reads format 1", path, r.Format)
	case err != nil:
		return nil, fmt.Errorf("%s is not a report.json: %w", path, err)
	case r.Format != 1 || r.Scenarios == nil:
		return nil, fmt.Errorf("%s is not a report.json: it lacks its format or its scenarios", path)
	}
	return &r, nil
}

// change is one result in two reports. A status is empty where a report lacks it.
type change struct {
	id            string
	before, after Status
	message       string
}

func fails(s Status) bool { return s == Failed || s == Known }

// kinds are the headings of a comparison. A change goes under the first that fits.
var kinds = []struct {
	title string
	fits  func(change) bool
}{
	{"Fails now", func(c change) bool { return fails(c.after) && !fails(c.before) }},
	{"No longer checked", func(c change) bool {
		return !fails(c.after) && c.after != Passed && (c.before == Passed || fails(c.before))
	}},
	{"Fixed", func(c change) bool { return fails(c.before) && c.after == Passed }},
	{"Passes, and was not checked", func(c change) bool { return c.after == Passed }},
	{"Otherwise changed", func(change) bool { return true }},
}

// Compare writes what changed from a to b. It returns ExitFails if something fails in b that did not in a, or else
// ExitInconclusive if b leaves unchecked what a checked. A known failure counts as a failure of the server.
func Compare(w io.Writer, a, b *Report) int {
	var out bytes.Buffer
	for _, r := range []*Report{a, b} {
		fmt.Fprintf(&out, "%s %s, %s: %s (%s)\n", map[bool]string{true: "A", false: "B"}[r == a], r.Target, r.Started.UTC().Format("2006-01-02 15:04"), r.Verdict, summarize(r.Scenarios))
	}
	if a.Profile != b.Profile {
		fmt.Fprintf(&out, "The profiles differ: %s and %s.\n", a.Profile, b.Profile)
	}
	sorted := make([][]change, len(kinds))
	all := changes(a, b)
	for _, c := range all {
		i := 0
		for !kinds[i].fits(c) {
			i++
		}
		sorted[i] = append(sorted[i], c)
	}
	for i, list := range sorted {
		if len(list) > 0 {
			fmt.Fprintf(&out, "\n%s (%d)\n", kinds[i].title, len(list))
		}
		for _, c := range list {
			c.write(&out)
		}
	}
	if len(all) == 0 {
		fmt.Fprintln(&out, "\nNo result has changed.")
	}
	fmt.Fprint(w, printable(out.String()))
	switch {
	case len(sorted[0]) > 0:
		return ExitFails
	case len(sorted[1]) > 0:
		return ExitInconclusive
	}
	return ExitConforms
}

func changes(a, b *Report) []change {
	before := map[string]Status{}
	for _, res := range a.Scenarios {
		before[res.ID] = res.Status
	}
	var all []change
	for _, res := range b.Scenarios {
		if was := before[res.ID]; was != res.Status {
			all = append(all, change{res.ID, was, res.Status, res.Message})
		}
		delete(before, res.ID)
	}
	for _, res := range a.Scenarios {
		if _, gone := before[res.ID]; gone {
			all = append(all, change{id: res.ID, before: res.Status})
		}
	}
	return all
}

func (c change) write(w io.Writer) {
	spell := func(s Status) Status {
		if s == "" {
			return "absent"
		}
		return s
	}
	fmt.Fprintf(w, "  %s: %s -> %s\n", c.id, spell(c.before), spell(c.after))
	if line, _, _ := strings.Cut(c.message, "\n"); line != "" && c.after != Passed {
		fmt.Fprintf(w, "      %.200s\n", line)
	}
}
