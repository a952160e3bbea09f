package config

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
)

type jsonReader struct {
	text  string
	dec   *json.Decoder
	index lines
	spent budget
}

func readJSON(text string) (*node, error) {
	text = blankComments(text)
	r := &jsonReader{text: text, dec: json.NewDecoder(strings.NewReader(text)), index: indexLines(text)}
	r.dec.UseNumber()
	if !strings.HasPrefix(strings.TrimSpace(text), "{") {
		return nil, r.next().errorf("malformed JSON: a configuration is an object")
	}
	top, err := r.value("", position{}, 0)
	if err != nil {
		return nil, err
	}
	if strings.TrimSpace(text[r.dec.InputOffset():]) != "" {
		return nil, r.next().errorf("malformed JSON: text after the end of the object")
	}
	return top[0], nil
}

// blankComments overwrites // and /* */ comments with spaces, so that positions stay true.
func blankComments(text string) string {
	b := []byte(text)
	for i, quoted := 0, false; i < len(b); i++ {
		closer := ""
		switch {
		case quoted && b[i] == '\\':
			i++
		case b[i] == '"':
			quoted = !quoted
		case !quoted && strings.HasPrefix(text[i:], "//"):
			closer = "\n"
		case !quoted && strings.HasPrefix(text[i:], "/*"):
			closer = "*/"
		}
		if closer == "" {
			continue
		}
		end := len(b)
		if j := strings.Index(text[i+2:], closer); j >= 0 {
			end = i + 2 + j + len(closer)
		}
		for ; i < end; i++ {
			if b[i] != '\n' {
				b[i] = ' '
			}
		}
		i--
	}
	return string(b)
}

// next returns the position of the next token.
func (r *jsonReader) next() position {
	rest := strings.TrimLeft(r.text[r.dec.InputOffset():], " \t\n,:")
	return r.index.at(len(r.text) - len(rest))
}

func (r *jsonReader) token() (json.Token, error) {
	at := r.next()
	token, err := r.dec.Token()
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	if err != nil {
		return nil, at.errorf("malformed JSON: %v", err)
	}
	return token, nil
}

// value reads one value as the nodes that it stands for: several for an array.
func (r *jsonReader) value(name string, at position, depth int) ([]*node, error) {
	if err := r.spent.spend(at, depth); err != nil {
		return nil, err
	}
	token, err := r.token()
	if err != nil {
		return nil, err
	}
	n := &node{name: name, at: at}
	switch token {
	case nil:
		n.hollow = true
	case json.Delim('{'), json.Delim('['):
		array := token == json.Delim('[')
		for r.dec.More() {
			name, at := name, r.next()
			if !array {
				key, err := r.token()
				if err != nil {
					return nil, err
				}
				name, _ = key.(string)
			}
			inner, err := r.value(name, at, depth+1)
			if err != nil {
				return nil, err
			}
			n.children = append(n.children, inner...)
		}
		if _, err := r.token(); err != nil {
			return nil, err
		}
		if array {
			return members(n), nil
		}
	default:
		n.text, n.scalar = fmt.Sprint(token), true
	}
	return []*node{n}, nil
}

// members turns a node whose children are an array's values into that run of nodes.
func members(array *node) []*node {
	if len(array.children) == 0 {
		array.hollow, array.member, array.noMembers = true, true, true
		return []*node{array}
	}
	for _, m := range array.children {
		m.member = true
	}
	return array.children
}

// entry is a key of a JSON or YAML mapping, with the nodes that make its value.
type entry struct {
	name     string
	verbatim bool // the name is the user's, so its spelling must not change
	array    bool
	nodes    []*node
}

// entries groups a node's children as JSON and YAML show them.
func entries(n *node) []*entry {
	var list []*entry
	byName := map[string]*entry{}
	for _, c := range n.children {
		if c.key != nil {
			inner := *c
			inner.key, inner.member = nil, false
			list = append(list, &entry{name: c.key.text, verbatim: true, nodes: []*node{{children: []*node{&inner}}}})
		} else if e := byName[c.name]; e != nil {
			e.array, e.nodes = true, append(e.nodes, c)
		} else {
			byName[c.name] = &entry{name: c.name, verbatim: n.properties, array: c.member, nodes: []*node{c}}
			list = append(list, byName[c.name])
		}
	}
	return list
}

func writeJSON(b *bytes.Buffer, n *node) {
	switch {
	case n.hollow:
		b.WriteString("null")
	case n.boolean:
		b.WriteString(n.text)
	case n.scalar:
		writeJSONString(b, n.text)
	case n.list:
		writeJoined(b, "[]", n.items, func(item string) { writeJSONString(b, item) })
	default:
		writeJoined(b, "{}", entries(n), func(e *entry) {
			writeJSONString(b, e.name)
			b.WriteByte(':')
			if e.array {
				writeJoined(b, "[]", e.nodes, func(m *node) { writeJSON(b, m) })
			} else {
				writeJSON(b, e.nodes[0])
			}
		})
	}
}

func writeJoined[T any](b *bytes.Buffer, brackets string, items []T, write func(T)) {
	b.WriteByte(brackets[0])
	for i, item := range items {
		if i > 0 {
			b.WriteByte(',')
		}
		write(item)
	}
	b.WriteByte(brackets[1])
}

func writeJSONString(b *bytes.Buffer, text string) {
	enc := json.NewEncoder(b)
	enc.SetEscapeHTML(false)
	_ = enc.Encode(text) // a string always encodes
	b.Truncate(b.Len() - 1)
}
