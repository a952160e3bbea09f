package report

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"text/tabwriter"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// Terminal prints a run as it goes: failures at once, and a progress bar if it writes to a terminal.
// It is safe for concurrent use.
type Terminal struct {
	mu  sync.Mutex
	out io.Writer
	bar *progressbar.ProgressBar
}

// NewTerminal returns a printer for a run of total results.
func NewTerminal(out io.Writer, total int) *Terminal {
	t := &Terminal{out: out}
	if f, ok := out.(*os.File); ok && term.IsTerminal(int(f.Fd())) && total > 0 {
		t.bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(out), progressbar.OptionShowCount(),
			progressbar.OptionSetPredictTime(false), progressbar.OptionClearOnFinish())
	}
	return t
}

// Say prints a line about the run's progress.
func (t *Terminal) Say(format string, args ...any) { t.print(fmt.Sprintf(format, args...) + "\n") }

// Result counts r, and prints it if it needs the user's attention.
func (t *Terminal) Result(r Result) {
	if r.Status == Failed || r.Status == Errored || r.Status == Inconclusive {
		t.print(r.describe() + "\n")
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.bar != nil {
		_ = t.bar.Add(1)
	}
}

// Summary prints the tables, the reasons for skips and the verdict of a finished report.
func (t *Terminal) Summary(r *Report) {
	var b strings.Builder
	for _, table := range r.Tables {
		fmt.Fprintf(&b, "\n%s\n", table.Title)
		w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
		for _, row := range append([][]string{table.Header}, table.Rows...) {
			fmt.Fprintln(w, strings.Join(row, "\t"))
		}
		_ = w.Flush()
	}
	var reasons []string
	skips := map[string]int{}
	for _, res := range r.Scenarios {
		if res.Status == Skipped {
			if skips[res.Message]++; skips[res.Message] == 1 {
				reasons = append(reasons, res.Message)
			}
		}
	}
	for _, reason := range reasons {
		fmt.Fprintf(&b, "SKIP %d: %s\n", skips[reason], reason)
	}
	for _, note := range r.Notes {
		fmt.Fprintf(&b, "NOTE %s\n", note)
	}
	for _, problem := range r.Problems {
		fmt.Fprintf(&b, "FAIL %s\n", problem)
	}
	subject := r.Target
	if r.Profile != "" {
		subject += ", profile " + r.Profile
	}
	fmt.Fprintf(&b, "\n%s in %.1f s\n%s: %s\n", r.Summary, r.Seconds, subject, r.Verdict)
	if r.Aborted != "" {
		fmt.Fprintln(&b, r.Aborted)
	}
	t.print(b.String())
}

func (t *Terminal) print(text string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.bar != nil {
		_ = t.bar.Clear()
	}
	fmt.Fprint(t.out, printable(text))
}

// describe explains a result that is no pass, with what is needed to reproduce it.
func (r Result) describe() string {
	label := map[Status]string{Failed: "FAIL", Known: "KNOWN", Errored: "ERROR", Inconclusive: "INCONCLUSIVE"}[r.Status]
	var lines []string
	for _, req := range r.Requirements {
		label += " " + req.ID
		lines = append(lines, fmt.Sprintf("%s (%s)", strings.TrimSuffix(req.Text, "."), req.Source))
	}
	if r.Step != "" {
		lines = append(lines, "at: "+r.Step)
	}
	lines = append(lines, r.Message)
	if n := len(r.Exchanges); n > 0 {
		lines = append(lines, r.Exchanges[n-1].Curl)
	}
	for _, link := range r.Links {
		lines = append(lines, link.Title+": "+link.Path)
	}
	if r.Again != "" {
		lines = append(lines, "again: "+r.Again)
	}
	head := strings.TrimSpace(fmt.Sprintf("%s  %s    %s", label, r.Name, r.Location))
	return head + strings.ReplaceAll("\n"+strings.Join(lines, "\n"), "\n", "\n     ") + "\n"
}
