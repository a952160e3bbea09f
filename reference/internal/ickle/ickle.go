// Package ickle parses Infinispan's query language. It knows nothing of schemas or entries.
package ickle

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The limits of a query.
const (
	MaxLength  = 64 << 10 // in bytes
	MaxNesting = 32       // of parentheses
)

// Position is a place in a query's text.
type Position = lexer.Position

// Error is a mistake in a query.
type Error struct {
	At   Position
	Text string
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.At.Line, e.At.Column, e.Text)
}

// Errorf returns an *Error.
func Errorf(at Position, format string, args ...any) error {
	return &Error{at, fmt.Sprintf(format, args...)}
}

type language struct {
	tokens *lexer.StatefulDefinition
	parser *participle.Parser[Statement]
}

// ickle is built on first use, which keeps the server's start short.
var ickle = sync.OnceValue(func() language {
	tokens := lexer.MustSimple([]lexer.SimpleRule{
		{Name: "space", Pattern: `[\s\p{Z}\x{FEFF}]+`},
		{Name: "Word", Pattern: `[\p{L}_$][\p{L}\p{N}_$]*`},
		{Name: "Number", Pattern: `(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?[dDfFlL]?`},
		{Name: "String", Pattern: `(?s)'(?:[^'\\]|''|\\.)*'|"(?:[^"\\]|""|\\.)*"`},
		{Name: "Regexp", Pattern: `(?s)/(?:[^/\\]|\\.)*/`},
		{Name: "Sign", Pattern: `<=|>=|<>|!=|&&|\|\||[-+=<>!#:~^*,.;()\[\]{}]`},
	})
	return language{tokens, participle.MustBuild[Statement](participle.Lexer(tokens), participle.CaseInsensitive("Word"), participle.UseLookahead(0))}
})

// Parse reads one statement. Its error is an *Error.
func Parse(text string) (*Statement, error) {
	start := Position{Line: 1, Column: 1}
	if len(text) > MaxLength {
		return nil, Errorf(start, "the query has %d bytes; the limit is %d", len(text), MaxLength)
	}
	if !utf8.ValidString(text) {
		return nil, Errorf(start, "the query is not text in UTF-8")
	}
	statement, err := ickle().parse(text)
	if unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok {
		if t := unexpected.Unexpected; !t.EOF() {
			return nil, Errorf(t.Pos, "%.40q is not expected here", t.Value)
		}
		return nil, Errorf(unexpected.Position(), "the query ends too early")
	}
	if other, ok := errors.AsType[participle.Error](err); ok {
		return nil, Errorf(other.Position(), "%.200s", other.Message())
	}
	return statement, err
}

func (l language) parse(text string) (*Statement, error) {
	source, err := l.tokens.LexString("", text)
	if err != nil {
		return nil, err
	}
	tokens, err := lexer.Upgrade(source)
	if err != nil {
		return nil, err
	}
	depth := 0
	for ahead := *tokens; !ahead.Peek().EOF(); {
		switch t := ahead.Next(); t.Value {
		case "(":
			if depth++; depth > MaxNesting {
				return nil, Errorf(t.Pos, "parentheses nest more than %d deep", MaxNesting)
			}
		case ")":
			depth--
		}
	}
	return l.parser.ParseFromLexer(tokens)
}

// unquote drops a string's quotes. A backslash stays unless it escapes a quote or a backslash, as LIKE needs it.
func unquote(quoted string) string {
	var b strings.Builder
	for i := 1; i < len(quoted)-1; i++ {
		if c := quoted[i]; c == quoted[0] || c == '\\' && strings.IndexByte(`\'"`, quoted[i+1]) >= 0 {
			i++
		}
		b.WriteByte(quoted[i])
	}
	return b.String()
}
