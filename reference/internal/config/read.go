package config

import (
	"bytes"
	"fmt"
	"regexp"
	"sort"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Format is a syntax for configurations. Its values are media types.
type Format string

// The formats. Detect lets the text decide.
const (
	Detect Format = ""
	XML    Format = "application/xml"
	JSON   Format = "application/json"
	YAML   Format = "application/yaml"
)

// read returns a nameless node whose children are the document's top level.
func read(data []byte, format Format, charset string) (*node, error) {
	if len(data) > MaxDocument {
		return nil, invalid("the document is larger than %d bytes", MaxDocument)
	}
	text, err := toUTF8(data, charset)
	if err != nil {
		return nil, err
	}
	if format == Detect {
		format = detect(text)
	}
	reader := readYAML
	switch format {
	case XML:
		reader = readXML
	case JSON:
		reader = readJSON
	}
	top, err := reader(text)
	if err != nil {
		return nil, err
	}
	top.each(func(n *node) {
		if bad := checkText(n.name + n.text); bad != nil && err == nil {
			err = n.at.errorf("%v", bad)
		}
	})
	return top, err
}

// checkText refuses what XML cannot hold, so that every definition can be written in every format.
func checkText(text string) error {
	if !utf8.ValidString(text) || strings.ContainsFunc(text, func(r rune) bool {
		return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
	}) {
		return fmt.Errorf("%.40q holds a control character", text)
	}
	return nil
}

// Recognisable reports whether data leaves no doubt that it is meant as XML, JSON or YAML.
func Recognisable(data []byte) bool {
	data = data[:min(len(data), MaxDocument)]
	text, err := toUTF8(data, "")
	if err != nil {
		// Its shape still shows in an unknown code page, and the parser then names the real trouble.
		text, _ = toUTF8(bytes.ToValidUTF8(data, []byte("?")), "")
	}
	return detect(text) != YAML || yamlKey.MatchString(text)
}

var yamlKey = regexp.MustCompile(`^(\s*(#.*|---|%.*)\n)*\s*[^\s=&][^\n=&]*:(\s|$)`)

func detect(text string) Format {
	switch text = strings.TrimSpace(text); {
	case strings.HasPrefix(text, "<"):
		return XML
	case strings.HasPrefix(text, "{"), strings.HasPrefix(text, "/"):
		return JSON
	}
	return YAML
}

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)`)

// toUTF8 is DecodeText, with LF line ends.
func toUTF8(data []byte, charset string) (string, error) {
	text, err := DecodeText(data, charset)
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), err
}

// DecodeText gives a file that a person wrote as UTF-8 without a byte order mark, however it was saved.
// The charset, if any, is what its sender says. The error matches ErrInvalid.
func DecodeText(data []byte, charset string) (string, error) {
	enc := wideEncoding(data)
	if enc == nil && !utf8.Valid(data) {
		if m := declaredEncoding.FindSubmatch(data); charset == "" && m != nil {
			charset = string(m[1])
		}
		if enc, _ = htmlindex.Get(charset); enc == nil || strings.HasPrefix(strings.ToLower(charset), "utf") {
			if at := notWestern(data); at >= 0 {
				return "", indexLines(string(data)).at(at).errorf("the text is not UTF-8: save it as that, or declare its charset")
			}
			enc = charmap.Windows1252
		}
	}
	if enc != nil {
		var err error
		if data, err = enc.NewDecoder().Bytes(data); err != nil {
			return "", invalid("the document is not text: %v", err)
		}
	}
	return strings.TrimLeft(string(data), "\uFEFF"), nil
}

// notWestern returns the offset of the first bytes that do not read as Windows-1252, or -1. That code
// page shows as a lone character, or two accented letters inside a word; other scripts come in longer runs.
func notWestern(data []byte) int {
	for i := 0; i < len(data); i++ {
		start := i
		for i < len(data) && data[i] >= utf8.RuneSelf {
			i++
		}
		inWord := start > 0 && data[start-1]|0x20 >= 'a' && data[start-1]|0x20 <= 'z'
		if run := data[start:i]; len(run) > 2 || len(run) == 2 && (!inWord || min(run[0], run[1]) < 0xC0) {
			return start
		}
	}
	return -1
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte order mark or by the zeros of a first ASCII character.
func wideEncoding(data []byte) encoding.Encoding {
	switch {
	case len(data) < 4:
		return nil
	case data[0] == 0 && data[1] == 0:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case data[2] == 0 && data[3] == 0:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case data[0] == 0 || bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case data[1] == 0 || bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return nil
}

// lines holds the offset at which each line of a text starts.
type lines []int

func indexLines(text string) lines {
	starts := lines{0}
	for i := range len(text) {
		if text[i] == '\n' {
			starts = append(starts, i+1)
		}
	}
	return starts
}

func (l lines) at(offset int) position {
	line := max(1, sort.SearchInts(l, offset+1))
	return position{line: line, column: offset - l[line-1] + 1}
}
