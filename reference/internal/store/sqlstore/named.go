package sqlstore

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// template is one statement, whose values are the columns of a row with these indexes.
type template struct {
	sql     string
	columns []int
}

// sqlToken matches what may hide a colon or a semicolon, and then those two.
var sqlToken = regexp.MustCompile(`(?s)'[^']*'|"[^"]*"|\$\$.*?\$\$|--[^\n]*|/\*.*?\*/|::|:[\pL_][\pL\pN_]*|;`)

// templates splits configured SQL into statements, and turns each :name into a placeholder for that column.
func (d *database) templates(text string, columns []column) (all []template, err error) {
	var current template
	end := func() {
		if strings.TrimSpace(current.sql) != "" {
			all = append(all, current)
		}
		current = template{}
	}
	from := 0
	for _, at := range sqlToken.FindAllStringIndex(text, -1) {
		current.sql += text[from:at[0]]
		switch token := text[at[0]:at[1]]; {
		case token == ";":
			end()
		case strings.HasPrefix(token, "--") || strings.HasPrefix(token, "/*"):
			current.sql += " "
		case token[0] == ':' && token != "::":
			i := indexOf(columns, token[1:])
			if i < 0 {
				return nil, fmt.Errorf("the parameter %s is none of the columns that it may name", token)
			}
			if !slices.Contains(current.columns, i) {
				current.columns = append(current.columns, i)
			}
			current.sql += d.mark(slices.Index(current.columns, i) + 1)
		default:
			current.sql += token
		}
		from = at[1]
	}
	current.sql += text[from:]
	end()
	return all, nil
}

func bind(templates []template, r row) []statement {
	statements := make([]statement, len(templates))
	for i, t := range templates {
		statements[i].sql = t.sql
		for _, column := range t.columns {
			statements[i].args = append(statements[i].args, r[column])
		}
	}
	return statements
}
