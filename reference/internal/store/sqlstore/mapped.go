package sqlstore

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// Queries are the statements of a query store. They name columns as :name.
type Queries struct {
	KeyColumns                                               string // separated by commas
	SelectSingle, SelectAll, DeleteSingle, DeleteAll, Upsert string
}

// mappedStore turns rows that exist apart from gridd into entries. It keeps no metadata.
type mappedStore struct {
	*database
	mapping Mapping

	// Known once the database has been asked.
	codec                           *codec
	selectSingle, selectAll         template
	deleteSingle, deleteAll, upsert []template
}

// OpenQueries opens a query store.
func OpenQueries(c Connection, q Queries, m Mapping) (store.Store, error) {
	return openMapped(c, m, func(ctx context.Context, s *mappedStore) error { return s.learnQueries(ctx, q) })
}

// OpenTable opens a table store.
func OpenTable(c Connection, table string, m Mapping) (store.Store, error) {
	return openMapped(c, m, func(ctx context.Context, s *mappedStore) error { return s.learnTable(ctx, table) })
}

func openMapped(c Connection, m Mapping, learn func(context.Context, *mappedStore) error) (store.Store, error) {
	d, err := connect(c)
	if err != nil {
		return nil, err
	}
	s := &mappedStore{database: d, mapping: m}
	d.prepare = func(ctx context.Context) error { return learn(ctx, s) }
	return s, nil
}

// learnColumns asks what a select gives, and returns the columns with the key's first.
func (s *mappedStore) learnColumns(ctx context.Context, selectAll string, keys []string) ([]column, error) {
	var all []column
	err := s.use(ctx, s.readTimeout, func(ctx context.Context, conn *sql.Conn) error {
		rows, err := conn.QueryContext(ctx, "SELECT * FROM ("+selectAll+") AS shape WHERE 1 = 0")
		if err != nil {
			return err
		}
		defer rows.Close()
		types, err := rows.ColumnTypes()
		for _, t := range types {
			all = append(all, column{t.Name(), kindOf(t.DatabaseTypeName())})
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	var columns []column
	for _, name := range keys {
		i := indexOf(all, strings.TrimSpace(name))
		if i < 0 {
			return nil, fmt.Errorf("select-all does not give the key column %q", name)
		}
		columns, all = append(columns, all[i]), slices.Delete(all, i, i+1)
	}
	s.codec = &codec{Mapping: s.mapping, columns: append(columns, all...), keyColumns: len(keys)}
	_, err = s.codec.current()
	return s.codec.columns, err
}

func (s *mappedStore) learnQueries(ctx context.Context, q Queries) error {
	all, err := s.templates(q.SelectAll, nil)
	if err != nil || len(all) != 1 {
		return errors.New("select-all must be one statement without parameters")
	}
	keys := strings.Split(q.KeyColumns, ",")
	columns, err := s.learnColumns(ctx, all[0].sql, keys)
	if err != nil {
		return err
	}
	parse := func(name, text string, columns []column) []template {
		list, failure := s.templates(text, columns)
		if failure != nil {
			err = errors.Join(err, fmt.Errorf("%s: %w", name, failure))
		}
		return list
	}
	single := parse("select-single", q.SelectSingle, columns[:len(keys)])
	s.deleteSingle, s.deleteAll = parse("delete-single", q.DeleteSingle, columns[:len(keys)]), parse("delete-all", q.DeleteAll, nil)
	if s.upsert = parse("upsert", q.Upsert, columns); err != nil {
		return err
	}
	if len(single) != 1 || len(single[0].columns) != len(keys) {
		return errors.New("select-single must be one statement, with a parameter for each key column")
	}
	s.selectAll, s.selectSingle = all[0], single[0]
	return nil
}

// primaryKey returns a table's quoted name and the columns of its primary key.
func (s *mappedStore) primaryKey(ctx context.Context, table string) (quoted string, keys []string, err error) {
	ask := statement{`SELECT NULL, ?1, name FROM pragma_table_info(?1) WHERE pk > 0 ORDER BY pk`, []any{table}}
	if s.postgres {
		// The exact name, or else what it would mean without quotes; with or without a schema.
		ask.sql = `SELECT n.nspname, c.relname, a.attname FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
			JOIN pg_index i ON i.indrelid = c.oid AND i.indisprimary JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum = ANY (i.indkey)
			WHERE c.oid = COALESCE(to_regclass($1), to_regclass($2)) ORDER BY a.attnum`
		parts := strings.SplitN(table, ".", 2)
		for i := range parts {
			parts[i] = quote(strings.Trim(parts[i], `"`))
		}
		ask.args = []any{strings.Join(parts, "."), strings.ToLower(strings.Join(parts, "."))}
	}
	err = s.query(ctx, ask, func(rows *sql.Rows) (bool, error) {
		var schema sql.NullString
		var name, key string
		err := rows.Scan(&schema, &name, &key)
		if quoted, keys = quote(name), append(keys, key); schema.Valid {
			quoted = quote(schema.String) + "." + quoted
		}
		return true, err
	})
	if err == nil && keys == nil {
		err = fmt.Errorf("the database has no table %q with a primary key", table)
	}
	return quoted, keys, err
}

func (s *mappedStore) learnTable(ctx context.Context, table string) error {
	table, keys, err := s.primaryKey(ctx, table)
	if err != nil {
		return err
	}
	s.selectAll = template{sql: "SELECT * FROM " + table}
	columns, err := s.learnColumns(ctx, s.selectAll.sql, keys)
	if err != nil {
		return err
	}
	var names, equal []string
	var indexes []int
	for i, c := range columns {
		names, indexes = append(names, quote(c.name)), append(indexes, i)
		equal = append(equal, quote(c.name)+" = "+s.mark(i+1))
	}
	n := len(keys)
	where := " WHERE " + strings.Join(equal[:n], " AND ")
	s.selectAll.sql = "SELECT " + strings.Join(names, ", ") + " FROM " + table
	s.selectSingle = template{s.selectAll.sql + where, indexes[:n]}
	s.deleteSingle, s.deleteAll = []template{{"DELETE FROM " + table + where, indexes[:n]}}, []template{{sql: "DELETE FROM " + table}}
	s.upsert = []template{{s.upsertSQL(table, names[:n], names[n:]), indexes}}
	return nil
}

// shape returns how rows and entries correspond just now.
func (s *mappedStore) shape(ctx context.Context) (*shape, error) {
	if err := s.ready(ctx); err != nil {
		return nil, err
	}
	sh, err := s.codec.current()
	return sh, refused(err)
}

// rows reads by column name, as the two selects of a query store may differ in order. known has the values that a select leaves out.
func (s *mappedStore) rows(ctx context.Context, sh *shape, t template, known row, yield func(store.Item) bool) error {
	return s.query(ctx, bind([]template{t}, known)[0], func(rows *sql.Rows) (bool, error) {
		names, err := rows.Columns()
		r, targets := slices.Clone(known), make([]any, len(names))
		for i, name := range names {
			if at := indexOf(sh.columns, name); at >= 0 {
				targets[i] = &r[at]
			} else {
				targets[i] = new(any)
			}
		}
		if err = errors.Join(err, rows.Scan(targets...)); err != nil {
			return false, err
		}
		it, present, err := sh.item(r)
		return err == nil && (!present || yield(it)), err
	})
}

func (s *mappedStore) Load(ctx context.Context, key string) (e store.Entry, found bool, err error) {
	sh, err := s.shape(ctx)
	if err != nil {
		return e, false, err
	}
	r, unfit := sh.row(key, nil)
	if unfit != nil {
		return e, false, nil // no row can have such a key
	}
	err = s.rows(ctx, sh, s.selectSingle, r, func(it store.Item) bool {
		e, found = it.Entry, true
		return true
	})
	return e, found, err
}

func (s *mappedStore) Scan(ctx context.Context, yield func(store.Item) bool) error {
	sh, err := s.shape(ctx)
	if err != nil {
		return err
	}
	return s.rows(ctx, sh, s.selectAll, make(row, len(sh.columns)), yield)
}

func (s *mappedStore) Write(ctx context.Context, changes []store.Change) error {
	sh, err := s.shape(ctx)
	if err != nil {
		return err
	}
	var statements []statement
	for _, c := range changes {
		r, err := sh.row(c.Key, c.Entry)
		switch {
		case c.Entry != nil && err != nil:
			return fmt.Errorf("%w: %w", store.ErrUnfit, err)
		case c.Entry != nil:
			statements = append(statements, bind(s.upsert, r)...)
		case err == nil:
			statements = append(statements, bind(s.deleteSingle, r)...)
		}
	}
	return s.execute(ctx, statements...)
}

func (s *mappedStore) Clear(ctx context.Context) error {
	if err := s.ready(ctx); err != nil {
		return err
	}
	return s.execute(ctx, bind(s.deleteAll, nil)...)
}
