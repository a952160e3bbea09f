package steps

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strconv"
	"time"

	"github.com/gridcheck/gridcheck/conformance/client"
)

func init() {
	step(`a (strong|weak) counter(?: {string})?(?: with {string})?`, createCounter)
	step(`the counter(?: {string})? is {int}`, counterIs)
	step(`the counter(?: {string})? does not exist`, func(w *World, name string) error {
		_, err := w.sendExpecting(http.StatusNotFound, request(http.MethodGet, w.counterPath(name), "", "Accept", "text/plain"))
		return err
	})
	step(`the counter returns from {int} to {int}, {int} seconds? after its last update`, counterExpires)
}

// counterPath is the path of the named counter, or of the scenario's own if name is empty.
func (w *World) counterPath(name string) string {
	if name == "" {
		name = w.counter
	}
	return "/rest/v2/counters/" + segment(name)
}

func createCounter(w *World, kind, name, list string) error {
	s := settings{}
	if err := s.setAll(list, nil); err != nil {
		return err
	}
	for field, value := range s {
		// The guide writes a counter's numbers without quotes.
		if n, err := strconv.ParseInt(fmt.Sprint(value), 10, 64); err == nil {
			s[field] = n
		}
	}
	body, _ := json.Marshal(settings{kind + "-counter": s})
	if _, err := w.sendExpecting(http.StatusOK, request(http.MethodPost, w.counterPath(name), string(body), "Content-Type", "application/json")); err != nil {
		return fmt.Errorf("creating the counter: %w", err)
	}
	return nil
}

func (w *World) readCounter(node int, name string) (*client.Exchange, error) {
	return w.sendTo(node, request(http.MethodGet, w.counterPath(name), "", "Accept", "text/plain"))
}

func counterIs(w *World, name string, want int64) error {
	x, err := w.readCounter(w.node, name)
	if err != nil {
		return err
	}
	if err := wantAnswer(x, http.StatusOK, strconv.FormatInt(want, 10)); err != nil {
		return fmt.Errorf("reading the counter: %w", err)
	}
	return nil
}

func counterExpires(w *World, from, to int64, seconds int) error {
	update, err := w.lastWrite(w.counterPath(""))
	if err != nil {
		return err
	}
	return w.awaitExpiry(update, time.Duration(seconds)*time.Second, func() (*client.Exchange, bool, error) {
		x, err := w.readCounter(w.node, "")
		if err != nil || wantAnswer(x, http.StatusOK, strconv.FormatInt(to, 10)) == nil {
			return x, false, err
		}
		return x, true, wantAnswer(x, http.StatusOK, strconv.FormatInt(from, 10))
	})
}
