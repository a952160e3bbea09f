package sqlstore

import (
	"cmp"
	"context"
	"crypto/sha256"
	"database/sql"
	"encoding/base64"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// Column is a column of a string-keyed store's table. What is left empty gets a default.
type Column struct{ Name, Type string }

// Keyed describes a string-keyed store: a table of gridd's own, with a row for each entry.
type Keyed struct {
	Prefix, Cache                string
	ID, Data, Timestamp, Segment Column
	Segmenter                    *store.Segmenter // nil for a table without the segment column
	Create, DropOnExit           bool
}

type keyedStore struct {
	*database
	Keyed
	table, id, data, timestamp, segment string // quoted
	upsert                              string
}

// A type cannot be quoted, so it must be words with an optional size.
var typeForm = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_ ]*(\(\s*\d+\s*(,\s*\d+\s*)?\))?$`)

// OpenKeyed opens a string-keyed store.
func OpenKeyed(c Connection, k Keyed) (store.Store, error) {
	for _, column := range []Column{k.ID, k.Data, k.Timestamp, k.Segment} {
		if column.Type != "" && !typeForm.MatchString(column.Type) {
			return nil, fmt.Errorf("%q is not the name of a column type, such as VARCHAR(255)", column.Type)
		}
	}
	d, err := connect(c)
	if err != nil {
		return nil, err
	}
	// In lower case, which is what PostgreSQL makes of the same name without quotes.
	name := func(c Column, otherwise string) string { return quote(strings.ToLower(cmp.Or(c.Name, otherwise))) }
	s := &keyedStore{
		database: d, Keyed: k, table: quote(d.tableName(k.Prefix, k.Cache, "")),
		id: name(k.ID, "id"), data: name(k.Data, "data"), timestamp: name(k.Timestamp, "expiry"), segment: name(k.Segment, "segment"),
	}
	columns := []string{s.id, s.data, s.timestamp}
	if k.Segmenter != nil {
		columns = append(columns, s.segment)
	}
	d.prepare, s.upsert = s.createAndCheck, d.upsertSQL(s.table, columns[:1], columns[1:])
	return s, nil
}

// tableName adds a hash where the database would confuse two caches' names: it cuts long ones, and SQLite ignores case.
func (d *database) tableName(prefix, cache, suffix string) string {
	name := prefix + "_" + cache + suffix
	if len(name) <= 63 && !strings.ContainsRune(name, 0) && (d.postgres || cache == strings.ToLower(cache)) {
		return name
	}
	short := strings.ToValidUTF8(strings.ReplaceAll(name[:min(len(name), 46)], "\x00", ""), "")
	return fmt.Sprintf("%s_%.8x", short, sha256.Sum256([]byte(name)))
}

func (d *database) upsertSQL(table string, keys, others []string) string {
	var marks, updates []string
	for i := range len(keys) + len(others) {
		marks = append(marks, d.mark(i+1))
	}
	for _, column := range others {
		updates = append(updates, column+" = excluded."+column)
	}
	action := "NOTHING"
	if updates != nil {
		action = "UPDATE SET " + strings.Join(updates, ", ")
	}
	keyList := strings.Join(keys, ", ")
	return fmt.Sprintf("INSERT INTO %s (%s) VALUES (%s) ON CONFLICT (%s) DO %s",
		table, strings.Join(append([]string{keyList}, others...), ", "), strings.Join(marks, ", "), keyList, action)
}

func (s *keyedStore) createAndCheck(ctx context.Context) error {
	if s.Create {
		if err := s.execute(ctx, s.creation()...); err != nil {
			return err
		}
	}
	// One row tells whether the table is another program's.
	err := s.rows(ctx, statement{sql: " LIMIT 1"}, func(store.Item) bool { return true })
	if err != nil {
		return fmt.Errorf("table %s: %w", s.table, err)
	}
	return nil
}

func (s *keyedStore) creation() (statements []statement) {
	bytes := "BLOB"
	if s.postgres {
		// Every node creates the table at the same moment, and IF NOT EXISTS is not atomic.
		bytes, statements = "BYTEA", []statement{{"SELECT pg_advisory_xact_lock(hashtext($1))", []any{s.table}}}
	}
	columns := fmt.Sprintf("%s %s NOT NULL PRIMARY KEY, %s %s NOT NULL, %s %s NOT NULL",
		s.id, cmp.Or(s.ID.Type, "TEXT"), s.data, cmp.Or(s.Data.Type, bytes), s.timestamp, cmp.Or(s.Timestamp.Type, "BIGINT"))
	index := func(suffix, column string) statement {
		return statement{sql: fmt.Sprintf("CREATE INDEX IF NOT EXISTS %s ON %s (%s)", quote(s.tableName(s.Prefix, s.Cache, suffix)), s.table, column)}
	}
	indexes := []statement{index(" by expiry", s.timestamp)}
	if s.Segmenter != nil {
		columns += fmt.Sprintf(", %s %s NOT NULL", s.segment, cmp.Or(s.Segment.Type, "INT"))
		indexes = append(indexes, index(" by segment", s.segment))
	}
	return append(append(statements, statement{sql: fmt.Sprintf("CREATE TABLE IF NOT EXISTS %s (%s)", s.table, columns)}), indexes...)
}

// binaryKey begins the Base64 of a key that is not text.
const binaryKey = "\ufeff"

func idOf(key string) string {
	if utf8.ValidString(key) && !strings.ContainsRune(key, 0) && !strings.HasPrefix(key, binaryKey) {
		return key
	}
	return binaryKey + base64.StdEncoding.EncodeToString([]byte(key))
}

func keyOf(id string) (string, error) {
	if encoded, ok := strings.CutPrefix(id, binaryKey); ok {
		key, err := base64.StdEncoding.DecodeString(encoded)
		return string(key), err
	}
	return id, nil
}

func (s *keyedStore) rows(ctx context.Context, where statement, yield func(store.Item) bool) error {
	where.sql = fmt.Sprintf("SELECT %s, %s FROM %s%s", s.id, s.data, s.table, where.sql)
	return s.query(ctx, where, func(rows *sql.Rows) (bool, error) {
		var id string
		var data []byte
		if err := rows.Scan(&id, &data); err != nil {
			return false, err
		}
		e, err := store.Decode(data)
		if err != nil {
			return false, err
		}
		key, err := keyOf(id)
		return err == nil && yield(store.Item{Key: key, Entry: e}), err
	})
}

func (s *keyedStore) Load(ctx context.Context, key string) (e store.Entry, found bool, err error) {
	if err = s.ready(ctx); err == nil {
		err = s.rows(ctx, statement{" WHERE " + s.id + " = " + s.mark(1), []any{idOf(key)}}, func(it store.Item) bool {
			e, found = it.Entry, true
			return true
		})
	}
	return e, found, err
}

func (s *keyedStore) Scan(ctx context.Context, yield func(store.Item) bool) error {
	return s.Select(ctx, store.Filter{}, yield)
}

func (s *keyedStore) Select(ctx context.Context, f store.Filter, yield func(store.Item) bool) error {
	if err := s.ready(ctx); err != nil {
		return err
	}
	var where statement
	switch {
	case f.ExpiredAt != 0:
		where = statement{fmt.Sprintf(" WHERE %s > 0 AND %[1]s < %s", s.timestamp, s.mark(1)), []any{f.ExpiredAt}}
	case f.InSegment && s.Segmenter != nil:
		where = statement{" WHERE " + s.segment + " = " + s.mark(1), []any{f.Segment}}
	}
	return s.rows(ctx, where, yield)
}

func (s *keyedStore) Write(ctx context.Context, changes []store.Change) error {
	if err := s.ready(ctx); err != nil {
		return err
	}
	statements := make([]statement, len(changes))
	for i, c := range changes {
		if c.Entry == nil {
			statements[i] = statement{fmt.Sprintf("DELETE FROM %s WHERE %s = %s", s.table, s.id, s.mark(1)), []any{idOf(c.Key)}}
			continue
		}
		statements[i] = statement{s.upsert, []any{idOf(c.Key), store.Encode(c.Entry), cmp.Or(c.Entry.ExpiresAt(), -1)}}
		if s.Segmenter != nil {
			statements[i].args = append(statements[i].args, s.Segmenter.Of(c.Key))
		}
	}
	return s.execute(ctx, statements...)
}

func (s *keyedStore) Clear(ctx context.Context) error {
	if err := s.ready(ctx); err != nil {
		return err
	}
	return s.execute(ctx, statement{sql: "DELETE FROM " + s.table})
}

func (s *keyedStore) Close() (err error) {
	if s.DropOnExit && s.prepared.Load() {
		ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
		defer cancel()
		err = s.execute(ctx, statement{sql: "DROP TABLE IF EXISTS " + s.table})
	}
	return errors.Join(err, s.database.Close())
}
