package ickle

import "strings"

// Statement is a query or a deletion.
type Statement struct {
	Pos      Position
	Delete   bool       `parser:"( @'DELETE'"`
	Distinct bool       `parser:"| 'SELECT' @'DISTINCT'?"`
	Select   []Column   `parser:"  @@ (',' @@)* )?"`
	From     Path       `parser:"'FROM' @@"`
	Alias    string     `parser:"( 'AS' @Word | (?! 'WHERE' | 'GROUP' | 'HAVING' | 'ORDER' | 'JOIN') @Word )?"`
	Where    *Condition `parser:"( 'WHERE' @@ )?"`
	GroupBy  []Path     `parser:"( 'GROUP' 'BY' @@ (',' @@)*"`
	Having   *Condition `parser:"  ( 'HAVING' @@ )? )?"`
	OrderBy  []Order    `parser:"( 'ORDER' 'BY' @@ (',' @@)* )? ';'?"`
}

// Path names a type or a field.
type Path struct {
	Pos   Position
	Names []string `parser:"@Word ('.' @Word)*"`
}

func (p Path) String() string { return strings.Join(p.Names, ".") }

// Column is a field, or a function of one. A function without a Path has * as its argument.
type Column struct {
	Pos      Position
	Function string `parser:"( (?= Word '(') @Word '('"`
	Path     *Path  `parser:"  ( '*' | @@ ) ')' | @@ )"`
}

// Order is one item of ORDER BY.
type Order struct {
	Column     Column `parser:"@@"`
	Descending bool   `parser:"( @'DESC' | 'ASC' )?"`
}

// Condition holds if any alternative does.
type Condition struct {
	Any []Conjunction `parser:"@@ ( ('OR' | '||') @@ )*"`
}

// Conjunction holds if all its factors do.
type Conjunction struct {
	All []Factor `parser:"@@ ( ('AND' | '&&') @@ )*"`
}

// Signs are the operators before a factor or a clause.
type Signs []string

// Negate reports whether the signs turn a condition into its opposite.
func (s Signs) Negate() bool {
	negate := false
	for _, sign := range s {
		negate = negate != (sign != "+" && sign != "#")
	}
	return negate
}

// Factor is a condition without AND or OR.
type Factor struct {
	Signs     Signs      `parser:"@( 'NOT' | '!' | '-' | '+' | '#' )*"`
	Group     *Condition `parser:"( '(' @@ ')'"`
	Constant  string     `parser:"| @( 'TRUE' | 'FALSE' )"`
	Predicate *Predicate `parser:"| @@ )"`
}

// Predicate tests one column.
type Predicate struct {
	Column   Column    `parser:"@@"`
	Text     *Text     `parser:"( ':' @@"`
	Operator string    `parser:"| @( '=' | '!=' | '<>' | '<' | '<=' | '>' | '>=' )"`
	Operand  *Literal  `parser:"  @@"`
	IsNot    bool      `parser:"| 'IS' @'NOT'?"`
	Null     bool      `parser:"  @'NULL'"`
	Not      bool      `parser:"| @'NOT'?"`
	In       []Literal `parser:"  ( 'IN' '(' @@ (',' @@)* ')'"`
	Between  []Literal `parser:"  | 'BETWEEN' @@ 'AND' @@"`
	Like     *Literal  `parser:"  | 'LIKE' @@"`
	Escape   *Literal  `parser:"    ( 'ESCAPE' @@ )? ) )"`
}

// Literal is a constant. The field that it meets decides its type.
type Literal struct {
	Pos    Position
	Quoted string `parser:"  @String"`
	Bare   string `parser:"| @( ('-' | '+')? Number | 'TRUE' | 'FALSE' )"`
}

func (l Literal) String() string {
	if l.Quoted != "" {
		return unquote(l.Quoted)
	}
	return l.Bare
}

// Text is what follows the colon of a full-text predicate.
type Text struct {
	Pos      Position
	Group    *TextGroup `parser:"( '(' @@ ')'"`
	Range    *Range     `parser:"| @@"`
	Regexp   string     `parser:"| @Regexp"`
	Words    *Literal   `parser:"| @@"`
	Fuzzy    bool       `parser:"  ( @'~'"`
	Distance *int       `parser:"    @Number? )? )"`
	Boost    *float64   `parser:"( '^' @Number )?"`
}

// TextGroup is a list of alternatives.
type TextGroup struct {
	Any []TextList `parser:"@@ ( ('OR' | '||') @@ )*"`
}

// TextList is conjunctions side by side, without an operator.
type TextList struct {
	Items []TextConjunction `parser:"@@+"`
}

// TextConjunction holds if all its clauses do.
type TextConjunction struct {
	All []TextClause `parser:"@@ ( ('AND' | '&&') @@ )*"`
}

// TextClause is a Text with its signs.
type TextClause struct {
	Signs Signs `parser:"@( 'NOT' | '!' | '-' | '+' | '#' )*"`
	Text  Text  `parser:"@@"`
}

// Range is a full-text range. A square bracket includes its end, and a missing end is open.
type Range struct {
	Opening string   `parser:"@( '[' | '{' )"`
	From    *Literal `parser:"( '*' | @@ ) 'TO'?"`
	To      *Literal `parser:"( '*' | @@ )"`
	Closing string   `parser:"@( ']' | '}' )"`
}
