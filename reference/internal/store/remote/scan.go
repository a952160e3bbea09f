package remote

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"unicode/utf8"

	"github.com/gridcheck/gridcheck/reference/internal/media"
	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// listed is an entry of a listing. exact says that its value is certainly the stored one.
type listed struct {
	store.Item
	exact bool
}

// list reads entries even where only keys are wanted, as Infinispan's list of keys does not escape backslashes.
func (s Store) list(ctx context.Context, yield func(listed) bool) error {
	answer, err := s.do(ctx, call{method: http.MethodGet, path: "?action=entries&metadata=true&content-negotiation=true&limit=-1"})
	if err != nil {
		return err
	}
	defer answer.Body.Close()
	if answer.StatusCode == http.StatusNotFound {
		return s.noCache()
	}
	keys, badKeys := media.Parse(answer.Header.Get("Key-Content-Type"))
	values, badValues := media.Parse(answer.Header.Get("Value-Content-Type"))
	in := json.NewDecoder(answer.Body)
	if _, err := in.Token(); errors.Join(err, badKeys, badValues) != nil {
		return fmt.Errorf("the other cluster's listing cannot be read: %w", errors.Join(err, badKeys, badValues))
	}
	for in.More() {
		row := struct {
			Key, Value json.RawMessage
			limits
		}{limits: limits{-1, -1, -1, -1}}
		if err := in.Decode(&row); err != nil {
			return fmt.Errorf("the other cluster's listing breaks off: %w", err)
		}
		key, _, err := s.unlist(row.Key, keys, s.Keys)
		if err != nil {
			return fmt.Errorf("the other cluster's key %.60s: %w", row.Key, err)
		}
		it := listed{Item: store.Item{Key: string(key), Entry: row.entry()}}
		if values.Name != media.JSON.Name { // JSON need not give a message's bytes back
			it.Entry.Value, it.exact, _ = s.unlist(row.Value, values, s.Values)
		}
		if !yield(it) {
			return nil
		}
	}
	if _, err := in.Token(); err != nil {
		return fmt.Errorf("the other cluster's listing breaks off: %w", err)
	}
	return nil
}

// unlist turns a key or a value of a listing into the local encoding.
func (s Store) unlist(raw json.RawMessage, shown, local media.Type) (data []byte, exact bool, err error) {
	var text string
	if json.Unmarshal(raw, &text) != nil || shown.Name == media.JSON.Name && local.Name == media.JSON.Name && !json.Valid([]byte(text)) {
		text = string(raw)
	}
	var scalar struct {
		Type  string `json:"_type"`
		Value string `json:"_value"`
	}
	if local.Name != media.ProtoStream.Name && json.Unmarshal(raw, &scalar) == nil && scalar.Type == "string" {
		text, shown = scalar.Value, media.Text
	}
	if shown.Encoding == "" && (shown.Name != media.JSON.Name || local.Name == media.JSON.Name) {
		shown = media.Text
	}
	if shown == media.Text && local.Name != media.ProtoStream.Name && local.Name != media.JavaObject.Name {
		data = []byte(text)
	} else {
		data, err = s.convert([]byte(text), shown, local)
	}
	return data, err == nil && local.Charset == "" && !strings.ContainsRune(text, utf8.RuneError), err
}

// ScanKeys yields each key, until yield returns false. Infinispan garbles some; see Unreadable.
func (s Store) ScanKeys(ctx context.Context, yield func(string) bool) error {
	return s.list(ctx, func(it listed) bool { return yield(it.Key) })
}

// Scan implements store.Store.
func (s Store) Scan(ctx context.Context, yield func(store.Item) bool) error {
	var failure error
	missed, more := map[string]bool{}, true
	err := s.list(ctx, func(it listed) bool {
		if !it.exact || strings.ContainsRune(it.Key, utf8.RuneError) {
			var found bool
			if it.Entry, found, failure = s.Load(ctx, it.Key); !found {
				missed[it.Key] = true
				return failure == nil
			}
		}
		more = yield(it.Item)
		return more
	})
	if err = errors.Join(err, failure); err != nil || !more {
		return err
	}
	return s.Unreadable(ctx, missed)
}

// Unreadable takes keys that were listed and then not found. It fails unless they have simply gone meanwhile:
// Infinispan lists binary keys, and Java objects, in a form by which they cannot be read.
func (s Store) Unreadable(ctx context.Context, missed map[string]bool) error {
	if len(missed) == 0 {
		return nil
	}
	var failure error
	err := s.ScanKeys(ctx, func(key string) bool {
		if missed[key] {
			var found bool
			if _, found, failure = s.Load(ctx, key); !found && failure == nil {
				failure = fmt.Errorf("%w: the other cluster lists the key %.60q in a form by which it cannot be read", store.ErrRefused, key)
			}
		}
		return failure == nil
	})
	return errors.Join(err, failure)
}
