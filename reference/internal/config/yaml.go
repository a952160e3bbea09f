package config

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

var tabIndent = regexp.MustCompile(`(?m)^[ \t]*\t`)

func readYAML(text string) (*node, error) {
	document, err := decodeYAML(text)
	if err != nil && tabIndent.MatchString(text) {
		// YAML forbids indenting with tabs, but Infinispan reads such files, so people have them.
		// Beside lines that are indented with spaces, the width of a tab would be a guess.
		if strings.Contains(text, "\n ") {
			return nil, indexLines(text).at(tabIndent.FindStringIndex(text)[0]).errorf("malformed YAML: indent with spaces or with tabs, not both")
		}
		document, err = decodeYAML(tabIndent.ReplaceAllStringFunc(text, strings.NewReplacer("\t", "  ").Replace))
	}
	if err != nil {
		return nil, invalid("malformed YAML: %s", strings.TrimPrefix(err.Error(), "yaml: "))
	}
	if document == nil {
		return &node{}, nil
	}
	if document.Kind != yaml.MappingNode {
		return nil, yamlPosition(document).errorf("the text is not a configuration in XML, JSON or YAML")
	}
	top, err := fromYAML(document, "", position{}, 0, &budget{})
	if err != nil {
		return nil, err
	}
	return top[0], nil
}

// decodeYAML returns the content of the only document that has any, or nil.
func decodeYAML(text string) (*yaml.Node, error) {
	var content *yaml.Node
	for dec := yaml.NewDecoder(strings.NewReader(text)); ; {
		var document yaml.Node
		switch err := dec.Decode(&document); {
		case errors.Is(err, io.EOF):
			return content, nil
		case err != nil:
			return nil, err
		case len(document.Content) == 0 || document.Content[0].Tag == "!!null":
		case content != nil:
			return nil, errors.New("the text holds more than one document")
		default:
			content = document.Content[0]
		}
	}
}

func yamlPosition(y *yaml.Node) position { return position{line: y.Line, column: y.Column} }

func fromYAML(y *yaml.Node, name string, at position, depth int, spent *budget) ([]*node, error) {
	if err := spent.spend(at, depth); err != nil {
		return nil, err
	}
	n := &node{name: name, at: at}
	switch y.Kind {
	case yaml.AliasNode:
		return fromYAML(y.Alias, name, at, depth+1, spent)
	case yaml.SequenceNode:
		for _, item := range y.Content {
			inner, err := fromYAML(item, name, yamlPosition(item), depth+1, spent)
			if err != nil {
				return nil, err
			}
			n.children = append(n.children, inner...)
		}
		return members(n), nil
	case yaml.MappingNode:
		var merged []*node
		for pair := range slices.Chunk(y.Content, 2) {
			inner, err := fromYAML(pair[1], pair[0].Value, yamlPosition(pair[0]), depth+1, spent)
			if err != nil {
				return nil, err
			}
			if pair[0].Tag == "!!merge" {
				merged = append(merged, inner...)
			} else {
				n.children = append(n.children, inner...)
			}
		}
		mergeMappings(n, merged)
	default:
		if n.hollow = y.Tag == "!!null"; !n.hollow {
			n.text, n.scalar = y.Value, true
		}
	}
	return []*node{n}, nil
}

// mergeMappings applies YAML's "<<": a key comes from the first mapping that has it.
func mergeMappings(n *node, sources []*node) {
	owner := map[string]*node{}
	for _, source := range append([]*node{n}, sources...) {
		for _, c := range source.children {
			if owner[c.id()] == nil {
				owner[c.id()] = source
			}
			if source != n && owner[c.id()] == source {
				n.children = append(n.children, c)
			}
		}
	}
}

func writeYAML(b *bytes.Buffer, n *node) {
	enc := yaml.NewEncoder(b)
	enc.SetIndent(2)
	// The tree holds only valid UTF-8 strings, and a Buffer does not fail.
	_ = enc.Encode(toYAML(n))
	_ = enc.Close()
}

func toYAML(n *node) *yaml.Node {
	quoted := func(text string) *yaml.Node {
		return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Style: yaml.DoubleQuotedStyle, Value: text}
	}
	switch {
	case n.scalar:
		return quoted(n.text)
	case n.list:
		y := &yaml.Node{Kind: yaml.SequenceNode}
		for _, item := range n.items {
			y.Content = append(y.Content, quoted(item))
		}
		return y
	case len(n.children) == 0:
		return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!null", Value: "~"}
	}
	y := &yaml.Node{Kind: yaml.MappingNode}
	for _, e := range entries(n) {
		key := quoted(e.name)
		if !e.verbatim {
			key.Value = camelCase(e.name)
		}
		if plainKey.MatchString(key.Value) {
			key.Style = 0
		}
		value := &yaml.Node{Kind: yaml.SequenceNode}
		for _, m := range e.nodes {
			value.Content = append(value.Content, toYAML(m))
		}
		if !e.array {
			value = value.Content[0]
		}
		y.Content = append(y.Content, key, value)
	}
	return y
}

var plainKey = regexp.MustCompile(`^[A-Za-z_][\w.-]*$`)
