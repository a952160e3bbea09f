package steps

import (
	"encoding/json"
	"fmt"
	"net/http"

	"golang.org/x/sync/errgroup"

	"github.com/gridcheck/gridcheck/conformance/client"
)

func init() {
	given(`the entry {string} is {string}(?: with `+stringsPattern+`)?`, putEntry)
	step(`the entry {string} is {string}`, entryIs)
	step(`the entry {string} is absent`, entryAbsent)
	step(`the entries:`, func(w *World, rows table) error {
		for _, row := range rows {
			if err := putEntry(w, row[0], row[1], ""); err != nil {
				return err
			}
		}
		return nil
	})
	step(`(?:I write )?{int} numbered entries(?: of the value {string})?`, putNumbered)
	step(`I POST {int} numbered entries`, func(w *World, count int) error {
		*stateOf[numbered](w) = numbered{count, "value"}
		return eachNumbered(w, func(key, value string) error {
			_, err := w.sendExpecting(http.StatusNoContent, request(http.MethodPost, w.entryPath(key), value))
			return err
		})
	})
	step(`I remove every numbered entry`, func(w *World) error {
		return eachNumbered(w, func(key, _ string) error {
			_, err := w.sendExpecting(http.StatusNoContent, request(http.MethodDelete, w.entryPath(key), ""))
			return err
		})
	})
	step(`every numbered entry has its value`, numberedIntact)
	step(`every numbered entry is absent`, func(w *World) error {
		return eachNumbered(w, func(key, _ string) error { return entryAbsent(w, key) })
	})
	answerStep(`the JSON lists {int} different numbered (keys|entries)`, listsNumbered)
}

func (w *World) entryPath(key string) string { return w.cachePath("") + "/" + segment(key) }

func putEntry(w *World, key, value, headers string) error {
	r := request(http.MethodPut, w.entryPath(key), value)
	if err := w.addHeaders(r, headers); err != nil {
		return err
	}
	if _, err := w.sendExpecting(http.StatusNoContent, r); err != nil {
		return fmt.Errorf("storing %q: %w", short(key), err)
	}
	return nil
}

func (w *World) readEntry(key string) (*client.Exchange, error) {
	return w.send(request(http.MethodGet, w.entryPath(key), ""))
}

func entryIs(w *World, key, want string) error {
	x, err := w.readEntry(key)
	if err != nil {
		return err
	}
	if err := wantAnswer(x, http.StatusOK, want); err != nil {
		return about(x, fmt.Errorf("reading %q: %w", short(key), err))
	}
	return nil
}

func entryAbsent(w *World, key string) error {
	x, err := w.readEntry(key)
	if err != nil {
		return err
	}
	if err := wantStatus(x, http.StatusNotFound); err != nil {
		return about(x, fmt.Errorf("reading %q: %w", short(key), err))
	}
	return nil
}

// numbered is the entries key-1, key-2... that a scenario has written. Each value ends in its key's number.
type numbered struct {
	count int
	value string
}

func (n *numbered) entry(i int) (key, value string) {
	return fmt.Sprintf("key-%d", i), fmt.Sprintf("%s-%d", n.value, i)
}

func putNumbered(w *World, count int, value string) error {
	if value == "" {
		value = "value"
	}
	*stateOf[numbered](w) = numbered{count, value}
	return eachNumbered(w, func(key, value string) error { return putEntry(w, key, value, "") })
}

func numberedIntact(w *World) error {
	return eachNumbered(w, func(key, value string) error { return entryIs(w, key, value) })
}

func eachNumbered(w *World, do func(key, value string) error) error {
	n := stateOf[numbered](w)
	if n.count == 0 {
		return fmt.Errorf("%w: the scenario has no numbered entries", ErrHarness)
	}
	g, ctx := errgroup.WithContext(w.ctx)
	g.SetLimit(4)
	for i := 1; i <= n.count && ctx.Err() == nil; i++ {
		g.Go(func() error { return do(n.entry(i)) })
	}
	if err := g.Wait(); err != nil {
		return err
	}
	return w.ctx.Err()
}

func listsNumbered(w *World, want int, kind string) error {
	x, err := w.answer()
	if err != nil {
		return err
	}
	var entries []struct{ Key, Value string }
	if kind == "entries" {
		err = json.Unmarshal(x.Answer, &entries)
	} else {
		var keys []string
		err = json.Unmarshal(x.Answer, &keys)
		for _, key := range keys {
			entries = append(entries, struct{ Key, Value string }{Key: key})
		}
	}
	if err != nil || len(entries) != want {
		return fmt.Errorf("want a list of %d %s, got %d in %s", want, kind, len(entries), outcome(x))
	}
	n, unlisted := stateOf[numbered](w), map[string]string{}
	for i := 1; i <= n.count; i++ {
		key, value := n.entry(i)
		unlisted[key] = value
	}
	for _, e := range entries {
		value, ok := unlisted[e.Key]
		if !ok {
			return fmt.Errorf("the key %q is listed twice, or was never written", short(e.Key))
		}
		if kind == "entries" && e.Value != value {
			return fmt.Errorf("want the value %q for %q, got %q", value, e.Key, short(e.Value))
		}
		delete(unlisted, e.Key)
	}
	return nil
}
