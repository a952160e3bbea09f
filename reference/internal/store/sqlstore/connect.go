// Package sqlstore holds the stores that keep entries in PostgreSQL or SQLite.
// Values are always bound, and names always quoted.
package sqlstore

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
)

// Connection says how to reach a database.
type Connection struct {
	URL, User, Password       string
	MaxOpen                   int
	ReadTimeout, WriteTimeout time.Duration
	// Locate turns the name of a file, as the URL gives it, into a path that may be used.
	Locate func(name string) (string, error)
}

// Dialect names the database of a JDBC URL as Infinispan does, or is empty.
func Dialect(jdbcURL string) string {
	switch {
	case strings.HasPrefix(jdbcURL, "jdbc:postgresql:"):
		return "POSTGRES"
	case strings.HasPrefix(jdbcURL, "jdbc:sqlite:"):
		return "SQLITE"
	}
	return ""
}

// connect does not reach the database yet. Its errors never quote the URL, which may hold a password.
func connect(c Connection) (d *database, err error) {
	d = &database{readTimeout: c.ReadTimeout, writeTimeout: c.WriteTimeout}
	switch Dialect(c.URL) {
	case "POSTGRES":
		d.postgres = true
		d.pool, err = openPostgres(c)
	case "SQLITE":
		err = d.openSQLite(c)
	default:
		err = errors.New("the connection-url must begin with jdbc:postgresql or jdbc:sqlite")
	}
	if err != nil {
		return nil, err
	}
	d.pool.SetMaxOpenConns(max(cmp.Or(c.MaxOpen, 16), 2)) // a scan keeps one while its caller uses another
	d.pool.SetMaxIdleConns(4)
	d.pool.SetConnMaxIdleTime(time.Minute)
	return d, nil
}

// postgresNames maps the parameters of PostgreSQL's JDBC driver to those of its own client.
var postgresNames = map[string]string{
	"sslmode": "sslmode", "sslrootcert": "sslrootcert", "sslcert": "sslcert", "sslkey": "sslkey", "sslpassword": "sslpassword",
	"currentSchema": "search_path", "ApplicationName": "application_name", "connectTimeout": "connect_timeout", "options": "options",
}

// driverTuning lists the parameters that only tune the JDBC driver.
var driverTuning = []string{
	"prepareThreshold", "preparedStatementCacheQueries", "reWriteBatchedInserts", "defaultRowFetchSize", "tcpKeepAlive",
	"binaryTransfer", "stringtype", "loggerLevel", "loginTimeout", "socketTimeout",
}

func openPostgres(c Connection) (*sql.DB, error) {
	place, query, _ := strings.Cut(strings.TrimPrefix(c.URL, "jdbc:postgresql:"), "?")
	if !strings.HasPrefix(place, "//") {
		place = "//localhost/" + strings.TrimPrefix(place, "/")
	}
	given, err := url.ParseQuery(query)
	if err != nil || strings.HasPrefix(place, "///") || strings.ContainsAny(strings.Split(place, "/")[2], "%@") {
		return nil, errors.New("the connection-url is not of the form jdbc:postgresql://HOST:PORT/DATABASE?NAME=VALUE")
	}
	settings := url.Values{"connect_timeout": {"5"}, "application_name": {"gridd"}}
	if given.Has("ssl") && given.Get("ssl") != "false" {
		settings.Set("sslmode", "verify-full")
	}
	for name := range given {
		value, own := given.Get(name), postgresNames[name]
		switch {
		case name == "sslrootcert" || name == "sslcert" || name == "sslkey":
			if value, err = c.Locate(value); err != nil {
				return nil, err
			}
		case name == "user" || name == "password" || name == "ssl" || slices.Contains(driverTuning, name):
			continue
		case own == "":
			return nil, fmt.Errorf("gridd does not support the parameter %q of a connection-url", name)
		}
		settings.Set(own, value)
	}
	config, err := pgx.ParseConfig("postgres:" + place + "?" + strings.ReplaceAll(settings.Encode(), "+", "%20"))
	if err != nil {
		return nil, fmt.Errorf("the connection-url is not valid: %w", errors.Unwrap(err))
	}
	// Never the password of this process's environment, which is not the cache's to send.
	config.User, config.Password = cmp.Or(given.Get("user"), c.User, config.User), cmp.Or(given.Get("password"), c.Password)
	return stdlib.OpenDB(*config), nil
}

func (d *database) openSQLite(c Connection) (err error) {
	name, query, _ := strings.Cut(strings.TrimPrefix(strings.TrimPrefix(c.URL, "jdbc:sqlite:"), "file:"), "?")
	given, _ := url.ParseQuery(query)
	for parameter := range given {
		if !slices.Contains([]string{"busy_timeout", "journal_mode", "cache"}, parameter) {
			return fmt.Errorf("gridd does not support the parameter %q of a connection-url", parameter)
		}
	}
	var path string
	if name == "" || name == ":memory:" {
		// Each connection would have a database of its own in memory, so they share a file that lasts as long.
		if d.scratch, err = os.MkdirTemp("", "gridd-sqlite-"); err != nil {
			return err
		}
		path = filepath.Join(d.scratch, "db")
	} else if path, err = c.Locate(name); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	settings := url.Values{"_txlock": {"immediate"}, "_time_format": {"sqlite"}, "_pragma": {"busy_timeout(10000)", "journal_mode(WAL)"}}
	d.pool, err = sql.Open("sqlite", (&url.URL{Scheme: "file", OmitHost: true, Path: filepath.ToSlash(path), RawQuery: settings.Encode()}).String())
	return err
}
