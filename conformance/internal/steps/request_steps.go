package steps

import (
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"time"

	"github.com/gridcheck/gridcheck/conformance/client"
)

func init() {
	step(`I (GET|HEAD|POST|PUT|DELETE|OPTIONS|PATCH) (?:{string} to |to )?{string}(?: as {string})?(?: accepting {string})?(?: with `+stringsPattern+`)?:?`, sendRequest)
	wrapper(`within {int} seconds?`, within)
	wrapper(`for {int} seconds?`, throughout)
}

func sendRequest(w *World, method, body, path, contentType, accept, headers string, doc docString) error {
	r := request(method, escapeURL(path), body+string(doc), "Content-Type", contentType, "Accept", accept)
	if err := w.addHeaders(r, headers); err != nil {
		return err
	}
	return w.ask(r)
}

// addHeaders adds a quoted list of "Name: value" lines to r.
func (w *World) addHeaders(r client.Request, list string) error {
	lines, err := w.unquoteAll(list)
	if err != nil {
		return err
	}
	for _, line := range lines {
		name, value, ok := strings.Cut(line, ":")
		if !ok {
			return fmt.Errorf(`%w: a header is written "Name: value", not %q`, ErrHarness, line)
		}
		r.Header.Add(name, strings.TrimSpace(value))
	}
	return nil
}

var unsendable = regexp.MustCompile(`[^\w\-.~!$&'()*+,;=:@/?%]`)

// escapeURL escapes what cannot stand in a URL at all, so that a scenario may write spaces, quotes and any
// script as they are. Percent signs and reserved characters stay as written.
func escapeURL(path string) string { return unsendable.ReplaceAllStringFunc(path, segment) }

const pollInterval = 100 * time.Millisecond

// within repeats a step until it passes. The attempt that fails it has begun after the time was up, so a slow
// machine cannot fail a server.
func within(w *World, seconds int, s Step) error {
	deadline := time.Now().Add(time.Duration(seconds) * time.Second)
	err := w.Run(s)
	for late := false; isFailure(err) && !late; {
		if err := w.pause(pollInterval); err != nil {
			return err
		}
		late = time.Now().After(deadline)
		err = w.rerun(s)
	}
	if isFailure(err) {
		return fmt.Errorf("after %d s: %w", seconds, err)
	}
	return err
}

// throughout repeats a step for a while, and needs it to pass each time.
func throughout(w *World, seconds int, s Step) error {
	deadline := time.Now().Add(time.Duration(seconds) * time.Second)
	err := w.Run(s)
	for late := false; err == nil && !late; {
		if err := w.pause(2 * pollInterval); err != nil {
			return err
		}
		late = time.Now().After(deadline)
		err = w.rerun(s)
	}
	return err
}

// rerun runs a step again. If it looks at the last answer, the request is sent again first.
func (w *World) rerun(s Step) error {
	d, err := innermost(s)
	if err != nil {
		return err
	}
	if d.onAnswer {
		if w.last == nil || (w.last.Method != http.MethodGet && w.last.Method != http.MethodHead) {
			return fmt.Errorf("%w: only a GET or a HEAD can be repeated", ErrHarness)
		}
		if err := w.again(); err != nil {
			return err
		}
	}
	return w.Run(s)
}

func (w *World) pause(d time.Duration) error {
	select {
	case <-time.After(d):
		return nil
	case <-w.ctx.Done():
		return w.ctx.Err()
	}
}
