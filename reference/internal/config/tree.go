package config

import (
	"slices"
	"strings"
	"unicode"
)

// Limits on a document, far above what any real one needs.
const (
	// MaxDocument is the size in bytes of the largest document that is read.
	MaxDocument = 4 << 20
	maxDepth    = 64
	maxNodes    = 200_000
)

// node is a part of a document in any format. An XML attribute and a JSON or YAML scalar are both
// scalar nodes; an array is a run of nodes with one name.
type node struct {
	name      string // as written
	text      string
	scalar    bool
	tag       bool // an XML element
	member    bool // of an array
	hollow    bool // stands for a null or an empty array
	noMembers bool // stands for an empty array
	children  []*node
	at        position
	schema    version // zero when the document declares none

	// The rest guides the writers only.
	xmlns      string
	key        *node // the attribute that JSON and YAML lift out as an outer key
	boolean    bool
	list       bool
	items      []string
	item       string
	properties bool
}

// version is a schema version as major*100 + minor.
type version int

const (
	oldestSchema  version = 700
	currentSchema version = 1502
)

// id returns the node's name in kebab-case, however it was spelt.
func (n *node) id() string {
	if !strings.ContainsFunc(n.name, func(r rune) bool { return r == '_' || unicode.IsUpper(r) }) {
		return n.name
	}
	var b strings.Builder
	for i, r := range n.name {
		switch {
		case r == '_':
			b.WriteByte('-')
		case unicode.IsUpper(r) && i > 0:
			b.WriteByte('-')
			b.WriteRune(unicode.ToLower(r))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

func camelCase(name string) string {
	words := strings.Split(name, "-")
	for i := 1; i < len(words); i++ {
		words[i] = strings.ToUpper(words[i][:1]) + words[i][1:]
	}
	return strings.Join(words, "")
}

// child returns the first child with this id, or nil. A nil node has no children.
func (n *node) child(id string) *node {
	for _, c := range n.kids() {
		if c.id() == id {
			return c
		}
	}
	return nil
}

func (n *node) kids() []*node {
	if n == nil {
		return nil
	}
	return n.children
}

// all returns the children with one of these ids.
func (n *node) all(ids ...string) []*node {
	var found []*node
	for _, c := range n.children {
		if slices.Contains(ids, c.id()) {
			found = append(found, c)
		}
	}
	return found
}

// take removes and returns the children with one of these ids.
func (n *node) take(ids ...string) []*node {
	taken := n.all(ids...)
	n.children = slices.DeleteFunc(n.children, func(c *node) bool { return slices.Contains(ids, c.id()) })
	return taken
}

// section returns the child with this id, adding it if need be.
func (n *node) section(id string) *node {
	c := n.child(id)
	if c == nil {
		c = &node{name: id, at: n.at, schema: n.schema}
		n.children = append(n.children, c)
	}
	return c
}

// supply adds an attribute unless the node has it.
func (n *node) supply(id, text string) {
	if c := n.child(id); c == nil || c.hollow {
		c = n.section(id)
		c.text, c.scalar, c.hollow = text, true, false
	}
}

// value returns the text of the child with this id, or "".
func (n *node) value(id string) string {
	if c := n.child(id); c != nil {
		return c.text
	}
	return ""
}

// each calls visit for the node and everything below it.
func (n *node) each(visit func(*node)) {
	visit(n)
	for _, c := range n.children {
		c.each(visit)
	}
}

// budget stops a reader on a document that nests or expands without reason.
type budget struct{ nodes int }

func (b *budget) spend(at position, depth int) error {
	if b.nodes++; b.nodes > maxNodes {
		return at.errorf("the document has more than %d parts", maxNodes)
	}
	if depth > maxDepth {
		return at.errorf("the document nests more than %d levels deep", maxDepth)
	}
	return nil
}
