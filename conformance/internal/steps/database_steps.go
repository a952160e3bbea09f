package steps

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// database is the scenario's own connection to the target's database.
type database struct{ *sql.DB }

func init() {
	step(`a database`, connect)
	step(`a table {string} with {string}`, func(w *World, name, columns string) error {
		if err := w.dropLater(name); err != nil {
			return err
		}
		return runSQL(w, "CREATE TABLE "+name+" ("+columns+")")
	})
	step(`the store has a table {string}`, func(w *World, name string) error {
		if err := w.dropLater(name); err != nil {
			return err
		}
		_, err := selectRows(w, "SELECT 1 FROM "+name)
		return err
	})
	step(`the database runs {string}`, runSQL)
	step(`the query {string} gives (no rows|`+stringsPattern+`)`, func(w *World, query, _, list string) error {
		want, err := w.unquoteAll(list)
		if err != nil {
			return err
		}
		got, err := selectRows(w, query)
		if slices.Sort(want); err == nil && !slices.Equal(got, want) {
			err = fmt.Errorf("want the rows %q in the database, got %q", want, got)
		}
		return err
	})
}

// connect also sets {dialect}, and {connection}, which is the JSON of a connection-pool or simple-connection.
func connect(w *World) error {
	db, err := w.session.Target.Database()
	if err == nil && db.URL == "" {
		return fmt.Errorf("%w: the target names no database", ErrSkipped)
	}
	own := stateOf[database](w)
	if err == nil {
		own.DB, err = db.Open()
	}
	if err != nil {
		return driven(err)
	}
	connection, _ := json.Marshal(map[string]string{"connection-url": db.URL, "driver": db.Driver(), "username": db.User, "password": db.Password})
	w.values["connection"], w.values["dialect"] = string(connection), db.Dialect()
	w.afterCleanUp(func() { own.Close() })
	return driven(own.PingContext(w.ctx))
}

func (w *World) database() (*sql.DB, error) {
	if db := stateOf[database](w).DB; db != nil {
		return db, nil
	}
	return nil, fmt.Errorf(`%w: the step "a database" must come first`, ErrHarness)
}

func (w *World) dropLater(table string) error {
	db, err := w.database()
	if err == nil && !strings.Contains(table, w.id) {
		err = fmt.Errorf("%w: the name of the table %s is not the scenario's own", ErrHarness, table)
	}
	if err == nil {
		w.afterCleanUp(func() { _, _ = db.ExecContext(context.WithoutCancel(w.ctx), "DROP TABLE IF EXISTS "+table) })
	}
	return err
}

func runSQL(w *World, statement string) error {
	db, err := w.database()
	if err == nil {
		_, err = db.ExecContext(w.ctx, statement)
	}
	return driven(err)
}

// selectRows gives each row as its values with commas between them, in sorted order.
func selectRows(w *World, query string) (lines []string, err error) {
	db, err := w.database()
	if err != nil {
		return nil, err
	}
	rows, err := db.QueryContext(w.ctx, query)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", query, err)
	}
	defer rows.Close()
	names, _ := rows.Columns()
	for rows.Next() {
		values, texts := make([]any, len(names)), make([]string, len(names))
		for i := range values {
			values[i] = &sql.NullString{}
		}
		if err := rows.Scan(values...); err != nil {
			return nil, driven(err)
		}
		for i, v := range values {
			if texts[i] = "NULL"; v.(*sql.NullString).Valid {
				texts[i] = v.(*sql.NullString).String
			}
		}
		lines = append(lines, strings.Join(texts, ", "))
	}
	slices.Sort(lines)
	return lines, driven(rows.Err())
}
