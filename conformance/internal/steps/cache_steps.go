package steps

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"strconv"
	"strings"
)

func init() {
	step(`an? (local|simple|distributed|replicated|invalidation) cache(?: {string})?(?: of {string})?(?: with {string}| with:)?`, createCache)
	step(`a cache(?: {string})? configured as {string}:`, createCacheFrom)
	step(`the cache(?: {string})? (exists|does not exist)`, cacheExists)
	step(`the cache serves`, func(w *World) error {
		_, err := w.sendExpecting(http.StatusOK, request(http.MethodGet, w.cachePath("")+"?action=size", ""))
		return err
	})
	step(`the size of the cache is {int}`, sizeIs)
	step(`the cache is empty`, func(w *World) error {
		if err := sizeIs(w, 0); err != nil {
			return err
		}
		return keysAre(w, "")
	})
	step(`the keys of the cache are `+stringsPattern, keysAre)
	wrapper(`in the cache {string}`, func(w *World, name string, s Step) error {
		defer func(before string) { w.cache = before }(w.cache)
		w.cache = name
		return w.Run(s)
	})
}

// cachePath is the path of the named cache, or of the current one if name is empty.
func (w *World) cachePath(name string) string {
	if name == "" {
		name = w.cache
	}
	return "/rest/v2/caches/" + segment(name)
}

// settings is a configuration in its JSON form.
type settings map[string]any

// set puts a value at a path such as expiration.lifespan.
func (s settings) set(path, value string) {
	name, rest, nested := strings.Cut(path, ".")
	if !nested {
		s[name] = value
		return
	}
	child, ok := s[name].(settings)
	if !ok {
		child = settings{}
		s[name] = child
	}
	child.set(rest, value)
}

// setAll takes a list such as "owners=2, expiration.lifespan=1000", and rows of path and value.
func (s settings) setAll(list string, rows table) error {
	if list != "" {
		for item := range strings.SplitSeq(list, ",") {
			rows = append(rows, strings.SplitN(strings.TrimSpace(item), "=", 2))
		}
	}
	for _, row := range rows {
		if len(row) != 2 {
			return fmt.Errorf("%w: a setting has a name and a value, unlike %q", ErrHarness, row)
		}
		s.set(row[0], row[1])
	}
	return nil
}

func createCache(w *World, kind, name, mediaType, list string, rows table) error {
	s := settings{}
	switch kind {
	case "simple":
		kind, s["simple-cache"] = "local", "true"
	case "distributed", "replicated", "invalidation":
		s["mode"] = "SYNC"
	}
	if mediaType != "" {
		s.set("encoding.media-type", mediaType)
	}
	if err := s.setAll(list, rows); err != nil {
		return err
	}
	body, _ := json.Marshal(settings{kind + "-cache": s})
	return createCacheFrom(w, name, "application/json", docString(body))
}

func createCacheFrom(w *World, name, contentType string, body docString) error {
	if _, err := w.sendExpecting(http.StatusOK, request(http.MethodPost, w.cachePath(name), string(body), "Content-Type", contentType)); err != nil {
		return fmt.Errorf("creating the cache: %w", err)
	}
	if w.nodes == 1 || w.session.Target.Separate() {
		return nil
	}
	// Nothing promises that the other nodes have started the cache by the time of the answer.
	defer func(before string) { w.cache = before }(w.cache)
	w.cache = cmp.Or(name, w.cache)
	return within(w, 10, Step{Keyword: "Then", Text: "on every node the cache serves"})
}

func cacheExists(w *World, name, state string) error {
	want := http.StatusNoContent
	if state != "exists" {
		want = http.StatusNotFound
	}
	_, err := w.sendExpecting(want, request(http.MethodHead, w.cachePath(name), ""))
	return err
}

func sizeIs(w *World, want int) error {
	x, err := w.send(request(http.MethodGet, w.cachePath("")+"?action=size", ""))
	if err != nil {
		return err
	}
	return wantAnswer(x, http.StatusOK, strconv.Itoa(want))
}

func keysAre(w *World, list string) error {
	keys, err := w.unquoteAll(list)
	if err != nil {
		return err
	}
	x, err := w.sendExpecting(http.StatusOK, request(http.MethodGet, w.cachePath("")+"?action=keys", ""))
	if err != nil {
		return err
	}
	got, err := answerJSON(x)
	if err != nil {
		return err
	}
	want := make([]any, len(keys))
	for i, key := range keys {
		want[i] = key
	}
	return matchJSON(want, got, inAnyOrder, "")
}
