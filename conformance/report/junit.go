package report

import (
	"encoding/xml"
	"io"
)

type junitSuites struct {
	XMLName xml.Name     `xml:"testsuites"`
	Name    string       `xml:"name,attr"`
	Time    float64      `xml:"time,attr"`
	Suites  []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Skipped  int         `xml:"skipped,attr"`
	Cases    []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Time    float64       `xml:"time,attr"`
	Failure *junitMessage `xml:"failure"`
	Error   *junitMessage `xml:"error"`
	Skipped *junitMessage `xml:"skipped"`
}

type junitMessage struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// writeJUnit shows a known failure as skipped and an inconclusive check as an error, since JUnit has neither, and
// neither is a pass. What fails the run as a whole becomes a case too, so that no CI page shows it green.
func (r *Report) writeJUnit(w io.Writer) error {
	whole := area{Name: "run"}
	for _, p := range r.Problems {
		whole.Results = append(whole.Results, Result{ID: p, Status: Failed, Message: p})
	}
	if r.Aborted != "" {
		whole.Results = append(whole.Results, Result{ID: "the run completes", Status: Errored, Message: r.Aborted})
	}
	areas := r.areas()
	if len(whole.Results) > 0 {
		areas = append(areas, whole)
	}
	doc := junitSuites{Name: "gridcheck", Time: r.Seconds}
	for _, a := range areas {
		s := a.Summary()
		suite := junitSuite{
			Name: a.Name, Tests: len(a.Results),
			Failures: s.Failed, Errors: s.Errors + s.Inconclusive, Skipped: s.Skipped + s.Known,
		}
		for _, res := range a.Results {
			suite.Cases = append(suite.Cases, newJUnitCase(a.Name, res))
		}
		doc.Suites = append(doc.Suites, suite)
	}
	if _, err := io.WriteString(w, xml.Header); err != nil {
		return err
	}
	e := xml.NewEncoder(w)
	e.Indent("", " ")
	return e.Encode(doc)
}

func newJUnitCase(class string, r Result) junitCase {
	c := junitCase{Name: r.ID, Class: class, Time: r.Seconds}
	detail := &junitMessage{Message: printable(r.Message), Text: printable(r.describe())}
	switch r.Status {
	case Passed:
	case Failed:
		c.Failure = detail
	case Skipped:
		c.Skipped = &junitMessage{Message: detail.Message}
	case Known:
		c.Skipped = &junitMessage{Message: "known failure: " + r.KnownReason, Text: detail.Text}
	default:
		c.Error = detail
	}
	return c
}
