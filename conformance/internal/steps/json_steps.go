package steps

import (
	"encoding/json"
	"fmt"

	"github.com/gridcheck/gridcheck/conformance/client"
)

func init() {
	const subject = `the JSON(?: at {string})? `
	answerStep(subject+`(is|is, in any order,?|includes|does not include)(?: {string}|:)`, jsonMatches)
	answerStep(subject+`is (present|absent)`, jsonPresent)
	answerStep(subject+`has {int} items?`, jsonLength)
	answerStep(subject+`is a number from {int} to {int}`, jsonBetween)
	step(`I remember the JSON at {string} as {name}`, rememberJSON)
}

func answerJSON(x *client.Exchange) (any, error) {
	v, err := parseJSON(x.Answer)
	if err != nil {
		return nil, fmt.Errorf("want JSON, got %s: %w", outcome(x), err)
	}
	return v, nil
}

// jsonValue returns the part of the last answer at path.
func (w *World) jsonValue(path string) (any, error) {
	x, err := w.answer()
	if err != nil {
		return nil, err
	}
	whole, err := answerJSON(x)
	if err != nil {
		return nil, err
	}
	v, ok := jsonAt(whole, path)
	if !ok {
		return nil, fmt.Errorf("want something at %s, got %s", path, showJSON(whole))
	}
	return v, nil
}

func jsonMatches(w *World, path, verb, inline string, doc docString) error {
	want, err := parseJSON([]byte(inline + string(doc)))
	if err != nil {
		return fmt.Errorf("%w: the scenario's JSON: %w", ErrHarness, err)
	}
	got, err := w.jsonValue(path)
	if err != nil {
		return err
	}
	switch verb {
	case "is":
		return matchJSON(want, got, exactly, path)
	case "includes":
		return matchJSON(want, got, including, path)
	case "does not include":
		// A value of another kind would pass without showing anything.
		if fmt.Sprintf("%T", want) != fmt.Sprintf("%T", got) || matchJSON(want, got, including, path) == nil {
			return fmt.Errorf("want JSON of that kind without %s%s, got %s", showJSON(want), where(path), showJSON(got))
		}
		return nil
	}
	return matchJSON(want, got, inAnyOrder, path)
}

func jsonPresent(w *World, path, state string) error {
	if state == "present" {
		_, err := w.jsonValue(path)
		return err
	}
	whole, err := w.jsonValue("")
	if err != nil {
		return err
	}
	if v, present := jsonAt(whole, path); present {
		return fmt.Errorf("want nothing%s, got %s", where(path), showJSON(v))
	}
	return nil
}

func jsonLength(w *World, path string, want int) error {
	v, err := w.jsonValue(path)
	if err != nil {
		return err
	}
	items, ok := v.([]any)
	if !ok || len(items) != want {
		return fmt.Errorf("want %d items%s, got %d: %s", want, where(path), len(items), showJSON(v))
	}
	return nil
}

func jsonBetween(w *World, path string, low, high int64) error {
	v, err := w.jsonValue(path)
	if err != nil {
		return err
	}
	number, _ := v.(json.Number)
	if n, err := number.Float64(); err != nil || n < float64(low) || n > float64(high) {
		return fmt.Errorf("want a number from %d to %d%s, got %s", low, high, where(path), showJSON(v))
	}
	return nil
}

func rememberJSON(w *World, path, name string) error {
	v, err := w.jsonValue(path)
	if err != nil {
		return err
	}
	text, isString := v.(string)
	if !isString {
		encoded, _ := json.Marshal(v)
		text = string(encoded)
	}
	w.values[name] = text
	return nil
}
