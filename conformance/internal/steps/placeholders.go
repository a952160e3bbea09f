package steps

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"regexp"
	"strconv"
	"time"
)

var (
	placeholder = regexp.MustCompile(`\{([a-z][a-z0-9-]*)(?::([+-]?\d+))?\}`)
	// ownResource matches the placeholders that name something of the scenario's own: {cache}, {cache2}, {role}...
	ownResource = regexp.MustCompile(`^(cache|counter|schema|task|role|backup|restore|logger|principal|template|alias)\d*$`)
)

// expand fills in the placeholders of text. docs/writing-a-scenario.md lists them.
func (w *World) expand(text string) (string, error) {
	var err error
	return placeholder.ReplaceAllStringFunc(text, func(whole string) string {
		m := placeholder.FindStringSubmatch(whole)
		value, known := w.value(m[1], m[2])
		if !known {
			err = fmt.Errorf("%w: the placeholder %s has no value", ErrHarness, whole)
		}
		return value
	}), err
}

func (w *World) value(name, argument string) (string, bool) {
	if argument == "" {
		if ownResource.MatchString(name) {
			return w.ownName(name), true
		}
		if name == "id" {
			return w.id, true
		}
		value, known := w.values[name]
		return value, known
	}
	n, _ := strconv.Atoi(argument)
	switch name {
	case "date":
		return time.Now().Add(time.Duration(n) * time.Second).UTC().Format(http.TimeFormat), true
	case "text":
		return noise(n, func(_ int, r uint32) byte { return 'a' + byte(r%26) }), n >= 0
	case "bytes":
		return noise(n, func(i int, r uint32) byte {
			if i < 256 {
				return byte(i) // every value appears
			}
			return byte(r)
		}), n >= 0
	case "name":
		return w.id + noise(n-len(w.id), func(int, uint32) byte { return 'n' }), n >= len(w.id)
	}
	return "", false
}

// noise is the same for the same length, and does not repeat, so that a swapped or doubled block shows.
func noise(n int, pick func(i int, random uint32) byte) string {
	r := rand.New(rand.NewPCG(uint64(n), 0))
	b := make([]byte, max(n, 0))
	for i := range b {
		b[i] = pick(i, r.Uint32())
	}
	return string(b)
}
