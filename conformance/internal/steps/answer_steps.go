package steps

import (
	"fmt"
	"mime"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/gavv/httpexpect/v2"

	"github.com/gridcheck/gridcheck/conformance/client"
)

func init() {
	answerStep(`the status is (\d{3}(?: or \d{3})*)`, statusIs)
	answerStep(`the body is {string}`, bodyIs)
	answerStep(`the body is:`, func(w *World, doc docString) error { return bodyIs(w, string(doc)) })
	answerStep(`the body is empty`, func(w *World) error { return bodyIs(w, "") })
	answerStep(`the answer is {int} with the body {string}`, func(w *World, status int, body string) error {
		return w.onAnswer(func(x *client.Exchange) error { return wantAnswer(x, status, body) })
	})
	answerStep(`the body gives a reason`, bodyGivesReason)
	answerStep(`the body (contains|does not contain) {string}`, bodyContains)
	answerStep(`the body matches {string}`, bodyMatches)
	answerStep(`the media type is {string}`, mediaTypeIs)
	answerStep(`the header {string} (is|is not) {string}`, headerIs)
	answerStep(`the header {string} is (present|absent)`, headerPresent)
	answerStep(`the header {string} matches {string}`, headerMatches)
	answerStep(`the header {string} is {int} seconds after the header {string}`, headerAfter)
	step(`I remember the header {string} as {name}`, rememberHeader)
	step(`I remember {string} as {name}`, func(w *World, text, name string) error {
		w.values[name] = text
		return nil
	})
	step(`I remember the body as {name}`, func(w *World, name string) error {
		return w.onAnswer(func(x *client.Exchange) error {
			w.values[name] = string(x.Answer)
			return nil
		})
	})
}

func (w *World) onAnswer(check func(*client.Exchange) error) error {
	x, err := w.answer()
	if err != nil {
		return err
	}
	return check(x)
}

func wantAnswer(x *client.Exchange, status int, body string) error {
	if err := wantStatus(x, status); err != nil {
		return err
	}
	return wantBody(x, body)
}

func statusIs(w *World, list string) error {
	var statuses []int
	for word := range strings.SplitSeq(list, " or ") {
		status, _ := strconv.Atoi(word)
		statuses = append(statuses, status)
	}
	return w.onAnswer(func(x *client.Exchange) error { return wantStatus(x, statuses...) })
}

func bodyIs(w *World, want string) error {
	return w.onAnswer(func(x *client.Exchange) error { return wantBody(x, want) })
}

func bodyGivesReason(w *World) error {
	return w.onAnswer(func(x *client.Exchange) error {
		if !holds(x, func(r *httpexpect.Response) { r.Body().Match(`\w`) }) {
			return fmt.Errorf("want a body that says why, got %s with none", outcome(x))
		}
		return nil
	})
}

func bodyContains(w *World, verb, text string) error {
	return w.onAnswer(func(x *client.Exchange) error {
		if holds(x, func(r *httpexpect.Response) { r.Body().Contains(text) }) != (verb == "contains") {
			return fmt.Errorf("want a body that %s %q, got %s", verb, text, outcome(x))
		}
		return nil
	})
}

func bodyMatches(w *World, pattern string) error {
	if _, err := regexp.Compile(pattern); err != nil {
		return fmt.Errorf("%w: %w", ErrHarness, err)
	}
	return w.onAnswer(func(x *client.Exchange) error {
		if !holds(x, func(r *httpexpect.Response) { r.Body().Match(pattern) }) {
			return fmt.Errorf("want a body that matches %s, got %s", pattern, outcome(x))
		}
		return nil
	})
}

func mediaTypeIs(w *World, want string) error {
	return w.onAnswer(func(x *client.Exchange) error {
		if got, _, _ := mime.ParseMediaType(x.AnswerHeader.Get("Content-Type")); got != want {
			return fmt.Errorf("want the media type %s, got %s", want, header(x, "Content-Type"))
		}
		return nil
	})
}

// header describes a header of the answer for a message.
func header(x *client.Exchange, name string) string {
	if values := x.AnswerHeader.Values(name); len(values) > 0 {
		return fmt.Sprintf("%s: %s", name, short(strings.Join(values, ", ")))
	}
	return fmt.Sprintf("status %d without %s", x.Status, name)
}

func headerIs(w *World, name, verb, want string) error {
	return w.onAnswer(func(x *client.Exchange) error {
		equal := holds(x, func(r *httpexpect.Response) { r.Header(name).IsEqual(want) })
		if equal != (verb == "is") || len(x.AnswerHeader.Values(name)) != 1 {
			return fmt.Errorf("want one header %s that %s %q, got %s", name, verb, want, header(x, name))
		}
		return nil
	})
}

func headerPresent(w *World, name, state string) error {
	return w.onAnswer(func(x *client.Exchange) error {
		if present := len(x.AnswerHeader.Values(name)) > 0; present != (state == "present") {
			return fmt.Errorf("want the header %s to be %s, got %s", name, state, header(x, name))
		}
		return nil
	})
}

func headerMatches(w *World, name, pattern string) error {
	re, err := regexp.Compile(pattern)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrHarness, err)
	}
	return w.onAnswer(func(x *client.Exchange) error {
		if values := x.AnswerHeader.Values(name); len(values) == 0 || !re.MatchString(strings.Join(values, ", ")) {
			return fmt.Errorf("want a header %s that matches %s, got %s", name, pattern, header(x, name))
		}
		return nil
	})
}

func headerAfter(w *World, later string, seconds int, earlier string) error {
	return w.onAnswer(func(x *client.Exchange) error {
		end, endErr := headerTime(x, later)
		start, startErr := headerTime(x, earlier)
		if endErr != nil || startErr != nil || end.Sub(start) != time.Duration(seconds)*time.Second {
			return fmt.Errorf("want two dates %d s apart, got %s and %s", seconds, header(x, earlier), header(x, later))
		}
		return nil
	})
}

// headerTime reads an HTTP date. It lets the day have one digit, as RFC 1123 does: which day a run falls on must
// not decide a verdict.
func headerTime(x *client.Exchange, name string) (time.Time, error) {
	value := x.AnswerHeader.Get(name)
	if t, err := time.Parse("Mon, 2 Jan 2006 15:04:05 GMT", value); err == nil {
		return t, nil
	}
	return http.ParseTime(value)
}

func rememberHeader(w *World, name, as string) error {
	if err := headerPresent(w, name, "present"); err != nil {
		return err
	}
	w.values[as] = w.last.AnswerHeader.Get(name)
	return nil
}
