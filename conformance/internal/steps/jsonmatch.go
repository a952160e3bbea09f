package steps

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// parseJSON keeps numbers as text, since a float64 cannot tell large 64-bit integers apart.
func parseJSON(data []byte) (any, error) {
	d := json.NewDecoder(bytes.NewReader(data))
	d.UseNumber()
	var v any
	if err := d.Decode(&v); err != nil {
		return nil, err
	}
	if _, err := d.Token(); !errors.Is(err, io.EOF) {
		return nil, errors.New("text follows the JSON value")
	}
	return v, nil
}

func showJSON(v any) string {
	var b strings.Builder
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	_ = e.Encode(v)
	return short(strings.TrimSpace(b.String()))
}

// jsonAt follows a path such as /stats/hits, /0/name or /[name=books]/type. As in a JSON pointer, ~1 is a slash.
func jsonAt(v any, path string) (any, bool) {
	if path == "" {
		return v, true
	}
	for part := range strings.SplitSeq(strings.TrimPrefix(path, "/"), "/") {
		part = strings.NewReplacer("~1", "/", "~0", "~").Replace(part)
		var ok bool
		switch parent := v.(type) {
		case map[string]any:
			v, ok = parent[part]
		case []any:
			v, ok = jsonItem(parent, part)
		}
		if !ok {
			return nil, false
		}
	}
	return v, true
}

func jsonItem(items []any, selector string) (any, bool) {
	i, err := strconv.Atoi(selector)
	if err != nil {
		field, value, _ := strings.Cut(strings.TrimSuffix(strings.TrimPrefix(selector, "["), "]"), "=")
		i = slices.IndexFunc(items, func(item any) bool {
			object, _ := item.(map[string]any)
			got, present := object[field]
			return present && fmt.Sprint(got) == value
		})
	}
	if i < 0 || i >= len(items) {
		return nil, false
	}
	return items[i], true
}

// jsonMode is how closely a value must match. The order of an object's fields never matters.
type jsonMode int

const (
	exactly jsonMode = iota
	// inAnyOrder lets the items of the outermost array come in any order.
	inAnyOrder
	// including lets objects have more fields, and arrays more items in any order, at every depth.
	including
)

// matchJSON returns the first difference, or nil.
func matchJSON(want, got any, mode jsonMode, path string) error {
	switch want := want.(type) {
	case map[string]any:
		if got, ok := got.(map[string]any); ok {
			return matchObject(want, got, mode, path)
		}
	case []any:
		if got, ok := got.([]any); ok {
			return matchArray(want, got, mode, path)
		}
	case json.Number:
		if got, ok := got.(json.Number); ok && sameNumber(want, got) {
			return nil
		}
	default:
		if want == got {
			return nil
		}
	}
	return fmt.Errorf("want %s%s, got %s", showJSON(want), where(path), showJSON(got))
}

func sameNumber(a, b json.Number) bool {
	x, _, errA := big.ParseFloat(string(a), 10, 256, big.ToNearestEven)
	y, _, errB := big.ParseFloat(string(b), 10, 256, big.ToNearestEven)
	return errA == nil && errB == nil && x.Cmp(y) == 0
}

func where(path string) string {
	if path == "" {
		return ""
	}
	return " at " + path
}

func matchObject(want, got map[string]any, mode jsonMode, path string) error {
	if mode == inAnyOrder {
		mode = exactly
	}
	for _, field := range slices.Sorted(maps.Keys(want)) {
		value, present := got[field]
		if !present {
			return fmt.Errorf("want the field %q%s, got %s", field, where(path), showJSON(got))
		}
		if err := matchJSON(want[field], value, mode, path+"/"+field); err != nil {
			return err
		}
	}
	for _, field := range slices.Sorted(maps.Keys(got)) {
		if _, wanted := want[field]; !wanted && mode != including {
			return fmt.Errorf("want no field %q%s, got %s", field, where(path), showJSON(got))
		}
	}
	return nil
}

func matchArray(want, got []any, mode jsonMode, path string) error {
	if mode != including && len(want) != len(got) {
		return fmt.Errorf("want %d items%s, got %d: %s", len(want), where(path), len(got), showJSON(got))
	}
	if mode == exactly {
		for i := range want {
			if err := matchJSON(want[i], got[i], mode, fmt.Sprintf("%s/%d", path, i)); err != nil {
				return err
			}
		}
		return nil
	}
	if mode == inAnyOrder {
		mode = exactly
	}
	// Each wanted item needs an item of its own. One that fits several gives way to another that fits fewer.
	takenBy := slices.Repeat([]int{-1}, len(got))
	var place func(w int, tried []bool) bool
	place = func(w int, tried []bool) bool {
		for g := range got {
			if !tried[g] && matchJSON(want[w], got[g], mode, "") == nil {
				tried[g] = true
				if takenBy[g] < 0 || place(takenBy[g], tried) {
					takenBy[g] = w
					return true
				}
			}
		}
		return false
	}
	for w := range want {
		if !place(w, make([]bool, len(got))) {
			return fmt.Errorf("want the item %s%s, got %s", showJSON(want[w]), where(path), showJSON(got))
		}
	}
	return nil
}
