// Package yamlfile reads the YAML files that users write for the harness.
package yamlfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"
)

const maxSize = 4 << 20

var unknownField = regexp.MustCompile(`field (\S+) not found in type \S+`)

// Read decodes the file at path into v. It refuses unknown keys, a second document and another format number.
func Read(path string, format int, v any) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, maxSize+1))
	if err != nil {
		return err
	}
	return Decode(path, data, format, v)
}

// Decode is Read for content that is already in memory.
func Decode(path string, data []byte, format int, v any) error {
	if err := decode(data, format, v); err != nil {
		return fmt.Errorf("%s: %s", path, unknownField.ReplaceAllString(err.Error(), `unknown key "$1"`))
	}
	return nil
}

// foreignLine returns the number of the first line in an unknown encoding, or 0. The YAML library reads UTF-16 too.
func foreignLine(data []byte) int {
	if bytes.HasPrefix(data, []byte{0xFF, 0xFE}) || bytes.HasPrefix(data, []byte{0xFE, 0xFF}) {
		return 0
	}
	return slices.IndexFunc(bytes.Split(data, []byte("\n")), func(line []byte) bool { return !utf8.Valid(line) }) + 1
}

func decode(data []byte, format int, v any) error {
	if len(data) > maxSize {
		return fmt.Errorf("the file is longer than %d MiB", maxSize>>20)
	}
	if line := foreignLine(data); line > 0 {
		return fmt.Errorf("line %d is not UTF-8, and its code page cannot be told: save the file as UTF-8", line)
	}
	var head struct{ Format int }
	if err := yaml.Unmarshal(data, &head); err != nil {
		return err
	}
	if head.Format == 0 {
		return fmt.Errorf(`the line "format: %d" is missing`, format)
	}
	if head.Format != format {
		return fmt.Errorf("it has format %d, and this gridcheck reads format %d", head.Format, format)
	}
	d := yaml.NewDecoder(bytes.NewReader(data))
	d.KnownFields(true)
	if err := d.Decode(v); err != nil {
		return err
	}
	var more any
	if err := d.Decode(&more); !errors.Is(err, io.EOF) && (err != nil || more != nil) {
		return errors.New("it holds more than one document")
	}
	return nil
}
