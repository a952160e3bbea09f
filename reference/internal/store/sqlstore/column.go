package sqlstore

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
)

// kind is the type that a column's values have in entries.
type kind uint8

const (
	text kind = iota
	integer
	long
	float
	double
	boolean
	binary
	instant // milliseconds since 1970
)

type column struct {
	name string
	kind kind
}

// row has a value for each column, as database/sql gives and takes them.
type row []any

func indexOf(columns []column, name string) int {
	if i := slices.IndexFunc(columns, func(c column) bool { return c.name == name }); i >= 0 {
		return i
	}
	return slices.IndexFunc(columns, func(c column) bool { return strings.EqualFold(c.name, name) })
}

// kindOf leaves NUMERIC as text, so that no digit is lost. A message's field may still be a number.
func kindOf(databaseType string) kind {
	name, _, _ := strings.Cut(strings.ToUpper(databaseType), "(")
	switch strings.TrimSpace(name) {
	case "INT", "INT2", "INT4", "INTEGER", "SMALLINT", "TINYINT":
		return integer
	case "INT8", "BIGINT":
		return long
	case "FLOAT4":
		return float
	case "FLOAT8", "FLOAT", "REAL", "DOUBLE", "DOUBLE PRECISION":
		return double
	case "BOOL", "BOOLEAN":
		return boolean
	case "BYTEA", "BLOB", "BINARY", "VARBINARY":
		return binary
	case "TIMESTAMP", "TIMESTAMPTZ", "DATE", "DATETIME":
		return instant
	}
	return text
}

// spell gives any scalar of a database or an entry as text, from which parse makes any other.
func spell(value any) string {
	switch v := value.(type) {
	case []byte:
		return string(v)
	case time.Time:
		return strconv.FormatInt(v.UnixMilli(), 10)
	case float64:
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	return fmt.Sprint(value)
}

// parse gives a value the Go type that the kind has in an entry.
func (k kind) parse(value any) (any, error) {
	s := spell(value)
	switch k {
	case integer:
		n, err := strconv.ParseInt(s, 10, 32)
		return int32(n), err
	case long, instant:
		return strconv.ParseInt(s, 10, 64)
	case float:
		x, err := strconv.ParseFloat(s, 32)
		return float32(x), err
	case double:
		return strconv.ParseFloat(s, 64)
	case boolean:
		return strconv.ParseBool(s)
	case binary:
		return []byte(s), nil
	}
	return s, nil
}

// bound gives a value the type in which it is bound for the column.
func (c column) bound(value any) (any, error) {
	parsed, err := c.kind.parse(value)
	if err != nil {
		return nil, fmt.Errorf("%.60q does not fit the column %q", spell(value), c.name)
	}
	if c.kind == instant {
		return time.UnixMilli(parsed.(int64)).UTC(), nil
	}
	return parsed, nil
}
