package target

import (
	"database/sql"
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	_ "github.com/jackc/pgx/v5/stdlib" // the drivers of the two databases
	_ "modernc.org/sqlite"
)

// Database is one that both the servers and the harness can reach. Its fields are templates that see node 1.
type Database struct {
	URL      string `yaml:"url"` // JDBC
	User     string `yaml:"user"`
	Password string `yaml:"password"`
}

// Database returns the target's database with its templates filled in. The URL is empty if it has none.
func (t *Target) Database() (db Database, err error) {
	var data any
	if p, ok := t.Driver.(*processDriver); ok {
		data = p.data(0)
	}
	db = t.Description.Database
	for _, field := range []*string{&db.URL, &db.User, &db.Password} {
		if *field, err = render("database", *field, data); err != nil {
			return db, err
		}
	}
	return db, nil
}

func (db Database) secrets() []string {
	if password, err := render("database", db.Password, nil); err == nil && password != "" {
		return []string{password}
	}
	return nil
}

// Dialect is the database's name in a cache's configuration.
func (db Database) Dialect() string {
	if strings.HasPrefix(db.URL, "jdbc:sqlite:") {
		return "SQLITE"
	}
	return "POSTGRES"
}

// Driver is the class of its JDBC driver.
func (db Database) Driver() string {
	if db.Dialect() == "SQLITE" {
		return "org.sqlite.JDBC"
	}
	return "org.postgresql.Driver"
}

// Open connects the harness.
func (db Database) Open() (*sql.DB, error) {
	if file, ok := strings.CutPrefix(db.URL, "jdbc:sqlite:"); ok {
		file, _, _ = strings.Cut(file, "?")
		if err := os.MkdirAll(filepath.Dir(file), 0o700); err != nil {
			return nil, err
		}
		return sql.Open("sqlite", file+"?_pragma=busy_timeout(15000)&_pragma=journal_mode(WAL)")
	}
	address, err := url.Parse(strings.TrimPrefix(db.URL, "jdbc:"))
	if err != nil || address.Scheme != "postgresql" {
		return nil, errors.New("the target's database needs a url that begins with jdbc:postgresql or jdbc:sqlite")
	}
	address.User = url.UserPassword(db.User, db.Password)
	return sql.Open("pgx", address.String())
}
