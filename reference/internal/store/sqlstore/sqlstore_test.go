package sqlstore

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gridcheck/gridcheck/reference/internal/media"
	"github.com/gridcheck/gridcheck/reference/internal/store"
	"github.com/gridcheck/gridcheck/reference/internal/store/storetest"
)

// place is an empty SQLite file, or an empty schema of PostgreSQL.
type place struct {
	Connection
	t *testing.T
	d *database
}

func inEachDatabase(t *testing.T, test func(t *testing.T, fresh func(*testing.T) place)) {
	for _, dialect := range []string{"SQLITE", "POSTGRES"} {
		t.Run(dialect, func(t *testing.T) {
			if dialect == "POSTGRES" && Dialect(os.Getenv("JUDGED_DATABASE_URL")) != dialect {
				t.Skip("JUDGED_DATABASE_URL is not a jdbc:postgresql: URL")
			}
			test(t, func(t *testing.T) place { return newPlace(t, dialect) })
		})
	}
}

func newPlace(t *testing.T, dialect string) place {
	dir, schema := t.TempDir(), "s"+strings.ToLower(rand.Text())
	p := place{t: t, Connection: Connection{URL: "jdbc:sqlite:a b#.db", Locate: func(name string) (string, error) { return filepath.Join(dir, name), nil }}}
	if dialect == "POSTGRES" {
		p.URL, p.User, p.Password = os.Getenv("JUDGED_DATABASE_URL")+"?currentSchema="+schema, os.Getenv("JUDGED_DATABASE_USER"), os.Getenv("JUDGED_DATABASE_PASSWORD")
	}
	var err error
	if p.d, err = connect(p.Connection); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { p.d.Close() })
	if dialect == "POSTGRES" {
		p.run("CREATE SCHEMA " + schema)
		t.Cleanup(func() { p.run("DROP SCHEMA " + schema + " CASCADE") })
	}
	return p
}

func (p place) run(statements ...string) {
	p.t.Helper()
	for _, s := range statements {
		if _, err := p.d.pool.Exec(s); err != nil {
			p.t.Fatal(err)
		}
	}
}

func (p place) opened(s store.Store, err error) store.Store {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
	p.t.Cleanup(func() { s.Close() })
	return s
}

var plain = Mapping{Keys: media.Text, Values: media.Text, Schemas: func() *media.Schemas { return nil }}

func TestEachKindIsAStore(t *testing.T) {
	const table = `CREATE TABLE "odd ""name" ("the key" TEXT PRIMARY KEY, "select" TEXT)`
	queries := Queries{
		KeyColumns: "k", SelectAll: `SELECT "the key" AS k, "select" AS v FROM "odd ""name";`,
		SelectSingle: `SELECT "select" AS v FROM "odd ""name" WHERE "the key" = :k AND ':x;' <> '' -- :y`,
		DeleteSingle: `DELETE FROM "odd ""name" WHERE "the key" = :K`, DeleteAll: `DELETE FROM "odd ""name"`,
		Upsert: `DELETE FROM "odd ""name" WHERE "the key" = :k; INSERT INTO "odd ""name" VALUES (:k, :v)`,
	}
	keyed := Keyed{Prefix: "p", Cache: `My "cache"; --`, Create: true, ID: Column{Name: "order"}}
	segmented := keyed
	segmented.Segmenter, segmented.Cache = &storetest.Segmenter, strings.Repeat("é", 100)
	inEachDatabase(t, func(t *testing.T, fresh func(*testing.T) place) {
		for name, open := range map[string]func(Connection) (store.Store, error){
			"keyed":           func(c Connection) (store.Store, error) { return OpenKeyed(c, keyed) },
			"keyed, segments": func(c Connection) (store.Store, error) { return OpenKeyed(c, segmented) },
			"table":           func(c Connection) (store.Store, error) { return OpenTable(c, `odd "name`, plain) },
			"query":           func(c Connection) (store.Store, error) { return OpenQueries(c, queries, plain) },
		} {
			bare := !strings.HasPrefix(name, "keyed")
			t.Run(name, func(t *testing.T) {
				storetest.Run(t, storetest.Subject{ValuesOnly: bare, TextOnly: bare, Place: func(t *testing.T) func() store.Store {
					p := fresh(t)
					p.run(table)
					return func() store.Store { return p.opened(open(p.Connection)) }
				}})
			})
		}
	})
}

func TestEveryTypeSurvivesTheRow(t *testing.T) {
	schemas := media.Compile([]media.File{{Name: "a.proto", Text: `
		enum Sex { FEMALE = 1; MALE = 2; }
		message Home { optional string city = 1; }
		message P { optional int64 id = 1; optional Sex sex = 2; optional bytes picture = 3; optional fixed64 birthDate = 4;
			optional bool member = 5; optional double price = 6; optional Home home = 7; optional int32 none = 8; }`}})
	proto := func(json string) []byte {
		data, err := schemas.Convert([]byte(json), media.JSON, media.ProtoStream)
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	inEachDatabase(t, func(t *testing.T, fresh func(*testing.T) place) {
		p := fresh(t)
		p.run(`CREATE TABLE People (id BIGINT PRIMARY KEY, sex VARCHAR(9), picture BYTEA, birthdate TIMESTAMP, member BOOLEAN,
			price NUMERIC(9,2), city TEXT CHECK (city <> 'Atlantis'), "none" INT)`)
		s := p.opened(OpenTable(p.Connection, "People", Mapping{
			Keys: media.ProtoStream, Values: media.ProtoStream, ValueMessage: "P", EmbeddedKey: true, Schemas: func() *media.Schemas { return schemas },
		}))
		key := string(proto(`{"_type": "int64", "_value": 9007199254740993}`))
		write := func(key, json string) error {
			return s.Write(t.Context(), []store.Change{{Key: key, Entry: &store.Entry{Value: proto(json)}}})
		}
		const person = `{"_type": "P", "id": 9007199254740993, "sex": "MALE", "picture": "AP8=", "birthDate": 86400123, "member": true, "price": 12.5, "home": {"city": "Oslo"}}`
		if err := write(key, person); err != nil {
			t.Fatal(err)
		}
		for name, err := range map[string]error{
			"another message":       write(key, `{"_type": "Home"}`),
			"another embedded key":  write(key, `{"_type": "P", "id": 1}`),
			"a key of another type": write(string(proto(`{"_type": "string", "_value": "1"}`)), `{"_type": "P"}`),
			"a broken constraint":   write(key, `{"_type": "P", "home": {"city": "Atlantis"}}`),
		} {
			if !errors.Is(err, store.ErrUnfit) {
				t.Errorf("%s: %v", name, err)
			}
		}
		if e, _, err := s.Load(t.Context(), key); string(e.Value) != string(proto(person)) {
			got, _ := schemas.Convert(e.Value, media.ProtoStream, media.JSON)
			t.Errorf("got %s, %v", got, err)
		}
	})
}

func TestRefusalsNameTheirCause(t *testing.T) {
	inEachDatabase(t, func(t *testing.T, fresh func(*testing.T) place) {
		p := fresh(t)
		p.run("CREATE TABLE wide (k TEXT PRIMARY KEY, a TEXT, b TEXT)", "CREATE TABLE p_theirs (id TEXT, data BYTEA)", "INSERT INTO p_theirs VALUES ('k', 'java')")
		failure := func(s store.Store, err error) error {
			if err != nil {
				return err
			}
			return p.opened(s, nil).Ping(t.Context())
		}
		for cause, err := range map[string]error{
			`no table "absent"`:        failure(OpenTable(p.Connection, "absent", plain)),
			"2 columns":                failure(OpenTable(p.Connection, "wide", plain)),
			"not written by":           failure(OpenKeyed(p.Connection, Keyed{Prefix: "p", Cache: "theirs"})),
			"not the name of a column": failure(OpenKeyed(p.Connection, Keyed{ID: Column{Type: "TEXT); DROP TABLE wide; --"}})),
			"the parameter :z":         failure(OpenQueries(p.Connection, Queries{KeyColumns: "k", SelectAll: "SELECT k, a FROM wide", SelectSingle: "SELECT :z"}, plain)),
			"must begin with":          failure(OpenKeyed(Connection{URL: "jdbc:h2:mem:secret"}, Keyed{})),
			`parameter "passfile"`:     failure(OpenKeyed(Connection{URL: "jdbc:postgresql://127.0.0.1/db?password=secret&passfile=x"}, Keyed{})),
			"not valid":                failure(OpenKeyed(Connection{URL: "jdbc:postgresql://127.0.0.1:x/db?password=secret"}, Keyed{})),
		} {
			if text := fmt.Sprint(err); !strings.Contains(text, cause) || strings.Contains(text, "secret") {
				t.Errorf("want %q, got %v", cause, err)
			}
		}
	})
}

func TestAStatementCannotReachAnotherFile(t *testing.T) {
	p, outside := newPlace(t, "SQLITE"), filepath.Join(t.TempDir(), "outside.db")
	for _, text := range []string{"ATTACH '%s' AS other", "VACUUM INTO '%s'"} {
		err := p.d.execute(t.Context(), statement{sql: fmt.Sprintf(text, outside)})
		if _, absent := os.Stat(outside); err == nil || absent == nil {
			t.Errorf("%s: %v, and the file: %v", text, err, absent)
		}
	}
}
