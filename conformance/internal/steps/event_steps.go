package steps

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"mime"
	"net/http"
	"strings"
	"time"
)

func init() {
	step(`I listen to {string}(?: accepting {string})?`, listen)
	step(`the next events are(, in any order)?:`, nextEventsAre)
	step(`the next events are {string}, one for each numbered entry`, func(w *World, name string) error {
		var rows table
		for n := stateOf[numbered](w); len(rows) < n.count; {
			key, _ := n.entry(len(rows) + 1)
			rows = append(rows, []string{name, key})
		}
		return nextEventsAre(w, "in any order", rows)
	})
	step(`the next event is {string}, and contains `+stringsPattern, nextEventContains)
}

const (
	eventPatience = 15 * time.Second
	maxEventLine  = 1 << 20
)

// event is one server-sent event.
type event struct{ name, data string }

// eventSource is the stream that a scenario listens to. The channel closes when the stream ends.
type eventSource struct {
	events chan event
	fail   func(error) error
}

func listen(w *World, path, accept string) error {
	if strings.Contains(path, "includeCurrentState=true") && !strings.Contains(path, w.id) {
		defer w.session.oneDefinitionAtATime()() // the stream starts with a list of all caches
	}
	ctx, cancel := context.WithCancel(w.ctx)
	w.onCleanUp(cancel)
	late := time.AfterFunc(w.session.Target.Description.Timeouts.Request, cancel)
	x, body, err := w.client(w.node).Stream(ctx, request(http.MethodGet, escapeURL(path), "", "Accept", accept))
	late.Stop()
	w.blame(x)
	if err != nil {
		return about(x, fmt.Errorf("GET %s: %w", path, err))
	}
	w.onCleanUp(func() { _ = body.Close() })
	if mediaType, _, _ := mime.ParseMediaType(x.AnswerHeader.Get("Content-Type")); x.Status != http.StatusOK || mediaType != "text/event-stream" {
		return about(x, fmt.Errorf("want status 200 and text/event-stream, got %d and %q", x.Status, mediaType))
	}
	w.record(x, true)
	source := stateOf[eventSource](w)
	*source = eventSource{make(chan event, 4096), func(err error) error { return about(x, err) }}
	// A stream about the whole server also tells of other scenarios' caches.
	mention := w.id + "_"
	if strings.Contains(path, w.id) {
		mention = ""
	}
	go readEvents(ctx, body, mention, source.events)
	// Nothing shows when a listener is in place, short of a change that the scenario would then hear.
	return w.pause(w.session.Target.Description.Timeouts.Listen)
}

// readEvents passes on the events whose data contains mention.
func readEvents(ctx context.Context, body io.Reader, mention string, events chan<- event) {
	defer close(events)
	lines := bufio.NewScanner(body)
	lines.Buffer(nil, maxEventLine)
	var name string
	var data []string
	for lines.Scan() {
		field, value, _ := strings.Cut(lines.Text(), ":")
		switch value = strings.TrimPrefix(value, " "); {
		case field == "event":
			name = value
		case field == "data":
			data = append(data, value)
		case lines.Text() == "":
			if e := (event{name, strings.Join(data, "\n")}); data != nil && strings.Contains(e.data, mention) {
				select {
				case events <- e:
				case <-ctx.Done():
					return
				}
			}
			name, data = "", nil
		}
	}
}

func (w *World) nextEvent(wanted string) (event, error) {
	source := stateOf[eventSource](w)
	if source.events == nil {
		return event{}, fmt.Errorf("%w: the scenario listens to nothing", ErrHarness)
	}
	select {
	case e, open := <-source.events:
		if open {
			return e, nil
		}
		if w.ctx.Err() == nil {
			return e, source.fail(fmt.Errorf("want the event %s, but the stream ended", wanted))
		}
	case <-time.After(eventPatience):
		return event{}, source.fail(fmt.Errorf("want the event %s, got none in %s", wanted, eventPatience))
	case <-w.ctx.Done():
	}
	return event{}, w.ctx.Err()
}

// is compares with a row of name and data. JSON may hold more than the row says.
func (e event) is(row []string) bool {
	want, notJSON := parseJSON([]byte(row[1]))
	got, err := parseJSON([]byte(e.data))
	return e.name == row[0] && (e.data == row[1] || notJSON == nil && err == nil && matchJSON(want, got, including, "") == nil)
}

func nextEventsAre(w *World, anyOrder string, rows table) error {
	if len(rows) == 0 || len(rows[0]) != 2 {
		return fmt.Errorf("%w: each row is an event's name and its data", ErrHarness)
	}
	for len(rows) > 0 {
		wanted := strings.Join(rows[0], " ")
		e, err := w.nextEvent(wanted)
		if err != nil {
			return err
		}
		i := 0
		for anyOrder != "" && i < len(rows)-1 && !e.is(rows[i]) {
			i++
		}
		if !e.is(rows[i]) {
			return stateOf[eventSource](w).fail(fmt.Errorf("want the event %s, got %s %s", wanted, e.name, short(e.data)))
		}
		rows = append(rows[:i], rows[i+1:]...)
	}
	return nil
}

func nextEventContains(w *World, name, list string) error {
	parts, err := w.unquoteAll(list)
	if err != nil {
		return err
	}
	e, err := w.nextEvent(name)
	if err != nil {
		return err
	}
	for _, part := range parts {
		if e.name != name || !strings.Contains(e.data, part) {
			return stateOf[eventSource](w).fail(fmt.Errorf("want the event %s with %q, got %s %q", name, part, e.name, short(e.data)))
		}
	}
	return nil
}
