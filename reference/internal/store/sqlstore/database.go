package sqlstore

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/jackc/pgx/v5/pgconn"
	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// database is a pool of connections, and what the two dialects do differently.
type database struct {
	pool                      *sql.DB
	postgres                  bool
	scratch                   string // a folder to remove at the end
	readTimeout, writeTimeout time.Duration
	writing                   sync.Mutex // SQLite has one writer, and its own lock is waited for by polling

	prepare   func(context.Context) error // creates or inspects the table, before the first use
	preparing sync.Mutex
	prepared  atomic.Bool
}

// statement is SQL with its bound values.
type statement struct {
	sql  string
	args []any
}

func quote(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

// mark is the placeholder of the nth value, from 1.
func (d *database) mark(n int) string {
	if d.postgres {
		return "$" + strconv.Itoa(n)
	}
	return "?" + strconv.Itoa(n)
}

func refused(err error) error {
	if err == nil || errors.Is(err, store.ErrRefused) {
		return err
	}
	var pg *pgconn.PgError
	var lite *sqlite.Error
	// PostgreSQL's classes 22 and 23 are bad data and broken constraints.
	if errors.As(err, &pg) && (strings.HasPrefix(pg.Code, "22") || strings.HasPrefix(pg.Code, "23")) ||
		errors.As(err, &lite) && (lite.Code()&0xff == sqlite3.SQLITE_CONSTRAINT || lite.Code() == sqlite3.SQLITE_MISMATCH) {
		return fmt.Errorf("%w: %w", store.ErrUnfit, err)
	}
	return fmt.Errorf("%w: %w", store.ErrRefused, err)
}

// ready lets a store open while its database is down.
func (d *database) ready(ctx context.Context) error {
	if d.prepared.Load() {
		return nil
	}
	d.preparing.Lock()
	defer d.preparing.Unlock()
	if d.prepared.Load() {
		return nil
	}
	err := d.prepare(ctx)
	d.prepared.Store(err == nil)
	return refused(err)
}

func (d *database) use(ctx context.Context, timeout time.Duration, fn func(context.Context, *sql.Conn) error) error {
	if timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, timeout)
		defer cancel()
	}
	conn, err := d.pool.Conn(ctx)
	if err != nil {
		return refused(err)
	}
	defer conn.Close()
	if !d.postgres {
		// ATTACH and VACUUM INTO would let a configured statement reach any file.
		if _, err := sqlite.Limit(conn, sqlite3.SQLITE_LIMIT_ATTACHED, 0); err != nil {
			return refused(err)
		}
	}
	return fn(ctx, conn)
}

// query gives each row to read, until that returns false.
func (d *database) query(ctx context.Context, s statement, read func(*sql.Rows) (bool, error)) error {
	return d.use(ctx, d.readTimeout, func(ctx context.Context, conn *sql.Conn) error {
		ctx, abandon := context.WithCancel(ctx)
		defer abandon()
		rows, err := conn.QueryContext(ctx, s.sql, s.args...)
		if err != nil {
			return err
		}
		defer rows.Close()
		for rows.Next() {
			if more, err := read(rows); err != nil || !more {
				abandon() // or closing would fetch all the rest
				return err
			}
		}
		return rows.Err()
	})
}

// execute runs statements as one transaction.
func (d *database) execute(ctx context.Context, statements ...statement) error {
	if !d.postgres {
		d.writing.Lock()
		defer d.writing.Unlock()
	}
	return d.use(ctx, d.writeTimeout, func(ctx context.Context, conn *sql.Conn) error {
		if len(statements) == 1 {
			_, err := conn.ExecContext(ctx, statements[0].sql, statements[0].args...)
			return judged(err)
		}
		tx, err := conn.BeginTx(ctx, nil)
		if err != nil {
			return refused(err)
		}
		for _, s := range statements {
			if _, err := tx.ExecContext(ctx, s.sql, s.args...); err != nil {
				_ = tx.Rollback()
				return refused(err)
			}
		}
		return judged(tx.Commit())
	})
}

// judged marks the errors of a commit that prove that it did not happen.
func judged(err error) error {
	var pg *pgconn.PgError
	var lite *sqlite.Error
	if errors.As(err, &pg) && pg.SeverityUnlocalized == "ERROR" || pgconn.SafeToRetry(err) ||
		errors.As(err, &lite) && lite.Code()&0xff != sqlite3.SQLITE_IOERR {
		return refused(err)
	}
	return err
}

// Ping implements store.Store.
func (d *database) Ping(ctx context.Context) error {
	if err := d.ready(ctx); err != nil {
		return err
	}
	return d.pool.PingContext(ctx)
}

// Close implements store.Store.
func (d *database) Close() error {
	err := d.pool.Close()
	if d.scratch != "" {
		err = cmp.Or(err, os.RemoveAll(d.scratch))
	}
	return err
}
