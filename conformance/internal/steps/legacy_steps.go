package steps

import (
	"fmt"
	"net/http"
)

// The legacy APIs cannot create a cache, so their scenarios use keys of their own in one that exists.
func init() {
	step(`two unused keys in the (?:server's cache|cache {string})`, useLegacyKeys)
	given(`{string} holds {string}(?: with `+stringsPattern+`)?`, putLegacy)
	step(`{string} holds {string}`, func(w *World, path, want string) error {
		x, err := w.send(request(http.MethodGet, escapeURL(path), ""))
		if err != nil {
			return err
		}
		return about(x, wantAnswer(x, http.StatusOK, want))
	})
	step(`{string} holds nothing`, func(w *World, path string) error {
		_, err := w.sendExpecting(http.StatusNotFound, request(http.MethodGet, escapeURL(path), ""))
		return err
	})
}

// useLegacyKeys sets the placeholders {entry} and {entry2} to the paths of the keys, and {whole} to that of the cache.
func useLegacyKeys(w *World, cache string) error {
	whole := w.session.Target.Description.LegacyPath(cache)
	w.values["whole"] = whole
	for _, name := range []string{"entry", "entry2"} {
		w.values[name] = whole + "/" + w.ownName(name)
		w.removeLater(w.values[name])
	}
	return nil
}

func putLegacy(w *World, path, value, headers string) error {
	r := request(http.MethodPut, escapeURL(path), value, "Content-Type", "text/plain")
	if err := w.addHeaders(r, headers); err != nil {
		return err
	}
	w.removeLater(r.Path)
	x, err := w.send(r)
	if err == nil && x.Status != http.StatusOK && x.Status != http.StatusNoContent {
		err = about(x, fmt.Errorf("storing the entry: want status 200 or 204, got %s", outcome(x)))
	}
	return err
}
