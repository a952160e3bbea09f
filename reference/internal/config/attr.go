package config

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf16"
)

// Attr is one setting. In a value made by this package it holds its default until it is given.
type Attr[T any] struct {
	value T
	words []string // canonical spelling: one word, or the members of a list
	given bool
}

// Get returns the value that was given, or else the default. A negative duration or size means
// "no limit". A list is a sorted set, which the caller must not change.
func (a Attr[T]) Get() T { return a.value }

// Given reports whether the configuration, or a template of it, states the value.
func (a Attr[T]) Given() bool { return a.given }

// Bytes is an amount of memory.
type Bytes int64

// MediaType is the text of a media type, such as "text/plain; charset=UTF-8".
type MediaType string

// enum is a string type with a closed set of values.
type enum interface{ values() []string }

// attribute is an Attr of any type.
type attribute interface {
	assign(f *field, words []string, given bool) error
	spelling() (words []string, given bool)
	typed() any
}

func (a *Attr[T]) spelling() ([]string, bool) { return a.words, a.given }
func (a *Attr[T]) typed() any                 { return a.value }

func (a *Attr[T]) assign(f *field, words []string, given bool) error {
	var value T
	if list, ok := any(&value).(*[]string); ok {
		words = inJavaOrder(distinct(words))
		*list = slices.Sorted(slices.Values(words))
		*a = Attr[T]{value, words, given}
		return nil
	}
	text, err := parseScalar(&value, words[0], f)
	if err != nil {
		return err
	}
	*a = Attr[T]{value, []string{text}, given}
	return nil
}

func distinct(words []string) []string {
	var list []string
	seen := map[string]bool{}
	for _, w := range words {
		if !seen[w] {
			seen[w], list = true, append(list, w)
		}
	}
	return list
}

// inJavaOrder puts words in the order of a Java HashSet, which is how Infinispan prints a list.
// The two servers' outputs can then be compared as they are.
func inJavaOrder(words []string) []string {
	buckets := uint32(16)
	for len(words) > int(buckets/4*3) {
		buckets *= 2
	}
	bucket := make(map[string]uint32, len(words))
	for _, w := range words {
		var hash uint32
		for _, unit := range utf16.Encode([]rune(w)) {
			hash = 31*hash + uint32(unit)
		}
		bucket[w] = (hash ^ hash>>16) % buckets
	}
	slices.SortStableFunc(words, func(a, b string) int { return cmp.Compare(bucket[a], bucket[b]) })
	return words
}

// parseScalar stores text's value in target and returns its canonical spelling.
func parseScalar(target any, text string, f *field) (canonical string, err error) {
	if p, ok := target.(*string); ok {
		*p = text
		return text, nil
	}
	switch text = strings.TrimSpace(text); p := target.(type) {
	case *bool:
		*p, err = parseBool(text)
		text = strconv.FormatBool(*p)
	case *int:
		var n int64
		n, err = parseInteger(text, 32, f)
		*p, text = int(n), strconv.FormatInt(n, 10)
	case *int64:
		*p, err = parseInteger(text, 64, f)
		text = strconv.FormatInt(*p, 10)
	case *float64:
		*p, text, err = parseFloat(text)
	case *time.Duration:
		*p, err = parseDuration(text)
	case *Bytes:
		*p, err = parseBytes(text)
	case *MediaType:
		if !mediaTypeForm.MatchString(text) {
			err = fmt.Errorf("%q is not a media type, such as text/plain", text)
		}
		text = strings.Join(strings.FieldsFunc(spaceAtSeparator.ReplaceAllString(text, ";"), isSemicolon), "; ")
		*p = MediaType(text)
	case enum:
		text, err = parseEnum(text, p.values(), f.fold)
		reflect.ValueOf(p).Elem().SetString(text)
	default:
		panic(fmt.Sprintf("config: attribute %s has the unsupported type %T", f.name, target))
	}
	return text, err
}

var (
	mediaTypeForm    = regexp.MustCompile(`^\s*[\w.+-]+/[\w.+-]+\s*(;.*)?$`)
	spaceAtSeparator = regexp.MustCompile(`\s*;\s*`)
	quantityForm     = regexp.MustCompile(`^(-?(?:\d+\.?\d*|\.\d+))\s*([A-Za-z]*)$`)

	timeUnits = map[string]float64{"": 1, "ms": 1, "s": 1e3, "m": 6e4, "h": 36e5, "d": 864e5}
	sizeUnits = map[string]float64{
		"": 1, "B": 1, "KB": 1e3, "MB": 1e6, "GB": 1e9, "TB": 1e12,
		"KiB": 1 << 10, "MiB": 1 << 20, "GiB": 1 << 30, "TiB": 1 << 40,
	}
)

func isSemicolon(r rune) bool { return r == ';' }

func parseBool(text string) (bool, error) {
	switch strings.ToLower(text) {
	case "true", "yes", "y", "on":
		return true, nil
	case "false", "no", "n", "off":
		return false, nil
	}
	return false, fmt.Errorf("%q is neither true nor false", text)
}

func parseInteger(text string, bits int, f *field) (int64, error) {
	n, err := strconv.ParseInt(text, 10, bits)
	if err != nil {
		return 0, fmt.Errorf("%q is not a whole number of at most %d bits", text, bits)
	}
	if n < f.min {
		return 0, fmt.Errorf("%d is below the minimum of %d", n, f.min)
	}
	return n, nil
}

func parseFloat(text string) (float64, string, error) {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(x) || x < 0 || x > math.MaxFloat32 {
		return 0, "", fmt.Errorf("%q is not a number of zero or more", text)
	}
	if text = strconv.FormatFloat(x, 'f', -1, 64); !strings.Contains(text, ".") {
		text += ".0"
	}
	return x, text, nil
}

func parseQuantity(text string, units map[string]float64) (float64, bool) {
	m := quantityForm.FindStringSubmatch(text)
	if m == nil {
		return 0, false
	}
	x, err := strconv.ParseFloat(m[1], 64)
	unit, known := units[m[2]]
	return x * unit, known && err == nil
}

func parseDuration(text string) (time.Duration, error) {
	ms, ok := parseQuantity(text, timeUnits)
	switch {
	case !ok:
		return 0, fmt.Errorf("%q is not a time: write milliseconds, or a number and one of ms, s, m, h, d", text)
	case ms < 0:
		return -time.Millisecond, nil
	}
	// Java's Long.MAX_VALUE is a common way to say "for ever". The cap leaves room to add a clock reading.
	const twoCenturies = 200 * 365 * 864e5
	return time.Duration(math.Round(min(ms, twoCenturies))) * time.Millisecond, nil
}

func parseBytes(text string) (Bytes, error) {
	n, ok := parseQuantity(text, sizeUnits)
	if !ok {
		return 0, fmt.Errorf("%q is not a size: write bytes, or a number and one of KB, MB, GB, TB, KiB, MiB, GiB, TiB", text)
	}
	return Bytes(math.Round(max(-1, min(n, 1<<62)))), nil
}

func parseEnum(text string, values []string, fold bool) (string, error) {
	for _, v := range values {
		if v == text || fold && strings.EqualFold(v, text) {
			return v, nil
		}
	}
	return "", fmt.Errorf("%q is not one of %s", text, strings.Join(values, ", "))
}
