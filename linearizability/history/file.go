package history

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const maxLine = 16 << 20

// Load reads the history in a file.
func Load(path string) (*History, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	h, err := Read(f)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return h, nil
}

// Read parses a history in UTF-8, or in UTF-16 with a byte order mark. Blank lines and unknown fields are
// ignored. An error names the line.
func Read(r io.Reader) (*History, error) {
	lines := bufio.NewScanner(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	lines.Buffer(make([]byte, 64<<10), maxLine)
	var h *History
	number := 0
	for lines.Scan() {
		number++
		line := bytes.TrimSpace(lines.Bytes())
		var err error
		switch {
		case len(line) == 0:
		case h == nil:
			h = &History{}
			if err = decode(line, &h.Header); err == nil {
				err = h.validate()
			}
		default:
			op := &Op{Call: Never, Return: Never, Line: number}
			if err = decode(line, op); err == nil {
				err = op.validate(h.Fault)
			}
			h.Ops = append(h.Ops, op)
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
	}
	switch err := lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return nil, fmt.Errorf("line %d: longer than %d MiB", number+1, maxLine>>20)
	case err != nil:
		return nil, err
	case h == nil:
		return nil, errors.New("line 1: the file is empty; " + wantHeader)
	}
	return h, nil
}

func decode[T any](line []byte, into *T) error {
	if line[0] != '{' {
		return errors.New("want one JSON object a line")
	}
	err := json.Unmarshal(line, into)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("%s cannot be the %s that is given", wrong.Field, wrong.Value)
	}
	return err
}

// Write writes the history as JSON Lines.
func (h *History) Write(w io.Writer) error {
	buffer := bufio.NewWriter(w)
	e := json.NewEncoder(buffer)
	e.SetEscapeHTML(false)
	if err := e.Encode(h.Header); err != nil {
		return err
	}
	for _, op := range h.Ops {
		if err := e.Encode(op); err != nil {
			return err
		}
	}
	return buffer.Flush()
}

// Save writes the history to a file.
func (h *History) Save(path string) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(h.Write(f), f.Close())
}
