package steps

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"strings"

	"github.com/gavv/httpexpect/v2"

	"github.com/gridcheck/gridcheck/conformance/client"
)

// verdict notes whether an httpexpect chain failed. The steps word the failure themselves, for a reader who
// writes servers and knows no Go.
type verdict struct{ failed bool }

func (v *verdict) Success(*httpexpect.AssertionContext) {}

func (v *verdict) Failure(_ *httpexpect.AssertionContext, f *httpexpect.AssertionFailure) {
	v.failed = v.failed || f.Severity == httpexpect.SeverityError
}

// holds reports whether the assertions on the answer of x pass.
func holds(x *client.Exchange, assert func(*httpexpect.Response)) bool {
	v := &verdict{}
	assert(httpexpect.NewResponseC(httpexpect.Config{AssertionHandler: v}, &http.Response{
		StatusCode: x.Status, Header: x.AnswerHeader, Body: io.NopCloser(bytes.NewReader(x.Answer)),
	}))
	return !v.failed
}

func wantStatus(x *client.Exchange, statuses ...int) error {
	if holds(x, func(r *httpexpect.Response) { r.StatusList(statuses...) }) {
		return nil
	}
	words := make([]string, len(statuses))
	for i, s := range statuses {
		words[i] = strconv.Itoa(s)
	}
	return fmt.Errorf("want status %s, got %s", strings.Join(words, " or "), outcome(x))
}

func wantBody(x *client.Exchange, want string) error {
	if holds(x, func(r *httpexpect.Response) { r.Body().IsEqual(want) }) {
		return nil
	}
	got := string(x.Answer)
	if max(len(want), len(got)) <= maxQuoted {
		return fmt.Errorf("want the body %q, got %q", want, got)
	}
	at := 0
	for at < min(len(want), len(got)) && want[at] == got[at] {
		at++
	}
	return fmt.Errorf("want a body of %d bytes, got %d; from byte %d on, want %q, got %q", len(want), len(got), at, short(want[at:]), short(got[at:]))
}

// outcome is the status of x with the beginning of its body.
func outcome(x *client.Exchange) string {
	if len(x.Answer) == 0 {
		return strconv.Itoa(x.Status)
	}
	return fmt.Sprintf("%d %q", x.Status, short(string(x.Answer)))
}

const maxQuoted = 200

// short cuts text for a message. It drops a word that the cut would split, because half a password would escape
// the report's redaction.
func short(text string) string {
	if len(text) <= maxQuoted {
		return text
	}
	text = text[:maxQuoted]
	if i := strings.LastIndexAny(text, " \n,\""); i > 0 {
		text = text[:i]
	}
	return text + "..."
}
