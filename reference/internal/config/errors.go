package config

import (
	"errors"
	"fmt"
)

var (
	// ErrInvalid matches every error that the author of a configuration can mend.
	ErrInvalid = errors.New("invalid configuration")
	// ErrNoCache matches the error for a well-formed document that defines no cache.
	ErrNoCache = errors.New("the document defines no cache")
)

// position is a place in a document, counted from 1. The zero position is unknown.
type position struct {
	file         string
	line, column int
}

type mistake struct {
	at    position
	cause error
}

func (m *mistake) Error() string {
	text := m.cause.Error()
	if m.at.line > 0 {
		text = fmt.Sprintf("line %d, column %d: %s", m.at.line, m.at.column, text)
	}
	if m.at.file != "" {
		text = m.at.file + ": " + text
	}
	return text
}

func (m *mistake) Unwrap() []error { return []error{ErrInvalid, m.cause} }

func (p position) errorf(format string, args ...any) error {
	return &mistake{p, fmt.Errorf(format, args...)}
}

func invalid(format string, args ...any) error { return position{}.errorf(format, args...) }

// suggest ends a complaint about word with the most similar of the valid names.
func suggest(word string, valid []string) string {
	const longest = 64 // bounds the work on a huge name
	word = word[:min(len(word), longest)]
	best, bestDistance := "", 0
	for _, name := range valid {
		if d := editDistance(word, name); best == "" || d < bestDistance {
			best, bestDistance = name, d
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; the nearest valid name is %q", best)
}

func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
