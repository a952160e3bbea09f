package report

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"

	"go.yaml.in/yaml/v3"
)

const baselineHead = "# Each entry is a finding about the server. Examine it, and give its reason.\n"

// WriteKnownFailures adds the failures of a finished report to a list, and writes that into a new file.
// It returns how many it added.
func (r *Report) WriteKnownFailures(path string, known KnownFailures) (int, error) {
	if r.Aborted != "" {
		return 0, errors.New("no known failures were written, as the run did not finish")
	}
	added := 0
	for _, res := range r.having(Failed) {
		if res.Message != passesUnexpectedly {
			known.Failures, added = append(known.Failures, finding(res)), added+1
		}
	}
	known.Format = 1
	text := bytes.NewBufferString(baselineHead)
	encoder := yaml.NewEncoder(text)
	encoder.SetIndent(2)
	if err := errors.Join(encoder.Encode(known), encoder.Close()); err != nil {
		return 0, err
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if err != nil {
		return 0, err
	}
	_, err = text.WriteTo(f)
	return added, errors.Join(err, f.Close())
}

func finding(res Result) KnownFailure {
	f := KnownFailure{Scenarios: []string{res.ID}, Reason: "Not examined yet: " + printable(res.Name), Message: lasting(res.Message)}
	if f.Sometimes = res.Area() == "history"; f.Sometimes { // each run has other operations
		f.Message = ""
	}
	if n := len(res.Exchanges); n > 0 {
		x := res.Exchanges[n-1]
		f.Exchange = fmt.Sprintf("> %.400s\n< %s\n", x.Curl, strings.TrimSpace(fmt.Sprintf("%d %.200s", x.Status, x.Body)))
	}
	return f
}

var (
	// varying begins what another run words otherwise: a quoted answer, an address, or one of the run's own names.
	varying = regexp.MustCompile(`["'{\[\n]|https?:|gc[a-z2-7]{8}_`)
	number  = regexp.MustCompile(`status \d+(?: or \d+)*(?:, got \d+)?|\d+`)
)

// lasting makes a pattern of the part of a message that tells this failure from another. Only statuses keep their digits.
func lasting(message string) string {
	if at := varying.FindStringIndex(message); at != nil {
		message = message[:at[0]]
	}
	return "^" + number.ReplaceAllStringFunc(regexp.QuoteMeta(strings.TrimSpace(message)), func(match string) string {
		if strings.HasPrefix(match, "status") {
			return match
		}
		return `\d+`
	})
}
