package config

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
)

const xincludeNamespace = "http://www.w3.org/2001/XInclude"

var (
	ownNamespace   = regexp.MustCompile(`^urn:infinispan:(?:config|server)(?::[a-z][a-z:-]*)?:(\d{1,3})\.(\d{1,2})$`)
	breaksToSpaces = strings.NewReplacer("\n", " ", "\t", " ")
	attributeForm  = regexp.MustCompile(`([^\s=<]+)\s*=\s*(?:"[^"]*"|'[^']*')`)
)

// readXML knows no entities but the predefined ones, and never follows a DOCTYPE.
func readXML(text string) (*node, error) {
	dec := xml.NewDecoder(strings.NewReader(text))
	dec.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // decoded already
	var (
		index = indexLines(text)
		open  = []*node{{}}
		texts = [][]byte{nil}
		spent budget
	)
	for {
		start := int(dec.InputOffset())
		token, err := dec.Token()
		if errors.Is(err, io.EOF) {
			return open[0], nil
		}
		if err != nil {
			if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
				err = errors.New(syntax.Msg)
			}
			return nil, index.at(int(dec.InputOffset())).errorf("malformed XML: %v", err)
		}
		top := len(open) - 1
		switch t := token.(type) {
		case xml.StartElement:
			if top == 0 && len(open[0].children) > 0 {
				return nil, index.at(start).errorf("malformed XML: a second root element")
			}
			n, err := xmlElement(t, open[top], text[start:dec.InputOffset()], func(i int) position { return index.at(start + i) })
			if err != nil {
				return nil, err
			}
			spent.nodes += len(n.children)
			if err := spent.spend(n.at, top); err != nil {
				return nil, err
			}
			open[top].children = append(open[top].children, n)
			open, texts = append(open, n), append(texts, nil)
		case xml.EndElement:
			open[top].text = string(bytes.TrimSpace(texts[top]))
			open, texts = open[:top], texts[:top]
		case xml.CharData:
			if top == 0 && len(bytes.TrimSpace(t)) > 0 {
				return nil, index.at(start).errorf("malformed XML: text outside the root element")
			}
			texts[top] = append(texts[top], t...)
		}
	}
}

// xmlElement converts a start tag; source is the tag as written, for the positions of its attributes.
func xmlElement(t xml.StartElement, parent *node, source string, at func(int) position) (*node, error) {
	n := &node{name: t.Name.Local, tag: true, at: at(0), schema: parent.schema}
	if m := ownNamespace.FindStringSubmatch(t.Name.Space); m != nil {
		major, _ := strconv.Atoi(m[1])
		minor, _ := strconv.Atoi(m[2])
		if n.schema = version(major*100 + minor); n.schema < oldestSchema || n.schema > currentSchema {
			return nil, n.at.errorf("schema version %d.%d is not supported: 7.0 to 15.2 are", major, minor)
		}
	} else if strings.Contains(t.Name.Space, ":") {
		n.xmlns = t.Name.Space // foreign: only some places admit it
	}
	written := attributeForm.FindAllStringIndex(source, -1)
	for i, a := range t.Attr {
		if a.Name.Space != "" || a.Name.Local == "xmlns" {
			continue
		}
		c := &node{name: a.Name.Local, text: a.Value, scalar: true, at: n.at, schema: n.schema}
		if i < len(written) {
			c.at = at(written[i][0])
			// XML reads a line break in a value as a space, which encoding/xml does not do.
			if strings.ContainsAny(source[written[i][0]:written[i][1]], "\n\t") {
				c.text = breaksToSpaces.Replace(c.text)
			}
		}
		n.children = append(n.children, c)
	}
	return n, nil
}

func writeXML(b *bytes.Buffer, n *node, depth int, pretty bool) {
	newline := func(depth int) {
		if pretty {
			b.WriteString("\n" + strings.Repeat("    ", depth))
		}
	}
	attribute := func(name, text string) {
		b.WriteString(" " + name + `="`)
		_ = xml.EscapeText(b, []byte(text)) // a Buffer does not fail
		b.WriteByte('"')
	}
	newline(depth)
	b.WriteString("<" + n.name)
	if n.xmlns != "" {
		attribute("xmlns", n.xmlns)
	}
	if n.key != nil {
		attribute(n.key.name, n.key.text)
	}
	var inner []*node
	for _, c := range n.children {
		switch {
		case c.scalar:
			attribute(c.name, c.text)
		case c.list && c.item == "":
			attribute(c.name, strings.Join(c.items, " "))
		default:
			inner = append(inner, asXMLElements(c)...)
		}
	}
	if len(inner) == 0 && n.text == "" {
		b.WriteString("/>")
		return
	}
	b.WriteByte('>')
	_ = xml.EscapeText(b, []byte(n.text))
	for _, c := range inner {
		writeXML(b, c, depth+1, pretty)
	}
	if len(inner) > 0 {
		newline(depth)
	}
	b.WriteString("</" + n.name + ">")
}

// asXMLElements spells out the lists, properties and wrappers that XML writes in its own way.
func asXMLElements(n *node) []*node {
	switch {
	case n.list:
		wrapper := &node{name: n.name}
		for _, item := range n.items {
			wrapper.children = append(wrapper.children, &node{name: n.item, text: item})
		}
		return []*node{wrapper}
	case n.properties:
		var properties []*node
		for _, p := range n.children {
			properties = append(properties, &node{name: "property", key: &node{name: "name", text: p.name}, text: p.text})
		}
		return properties
	}
	return []*node{n}
}
