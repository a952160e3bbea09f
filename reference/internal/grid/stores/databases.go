package stores

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/datadir"
	"github.com/gridcheck/gridcheck/reference/internal/store"
	"github.com/gridcheck/gridcheck/reference/internal/store/sqlstore"
)

// locate finds a file that a configuration names.
func (n Node) locate(name string) (string, error) {
	if n.Data == "" {
		return "", fmt.Errorf("the file %q needs a data folder: start gridd with --data", name)
	}
	return datadir.Inside(n.Data, "", name)
}

func (n Node) access(s *config.Store) (a config.DatabaseAccess, err error) {
	c := cmp.Or(s.ConnectionPool, s.SimpleConnection)
	switch {
	case c != nil && c.PropertiesFile.Given():
		path, err := n.locate(c.PropertiesFile.Get())
		if err != nil {
			return a, err
		}
		return config.ReadPoolProperties(path)
	case c != nil:
		return config.DatabaseAccess{URL: c.URL.Get(), User: c.Username.Get(), Password: c.Password.Get()}, nil
	case s.DataSource == nil:
		return a, errors.New("a cdi-data-source exists only in a Java application")
	}
	a, ok := n.DataSources[s.DataSource.JNDIURL.Get()]
	if !ok {
		err = fmt.Errorf("the configuration file has no data-source with the jndi-name %q", s.DataSource.JNDIURL.Get())
	}
	return a, err
}

func (n Node) openSQL(c Cache, s *config.Store) (store.Store, error) {
	a, err := n.access(s)
	if err != nil {
		return nil, err
	}
	if dialect := sqlstore.Dialect(a.URL); dialect != "" && s.Dialect.Given() && string(s.Dialect.Get()) != dialect {
		return nil, fmt.Errorf("the dialect is %s, but the connection-url is for %s", s.Dialect.Get(), dialect)
	}
	connection := sqlstore.Connection{
		URL: a.URL, User: a.User, Password: a.Password, MaxOpen: a.MaxConnections, Locate: n.locate,
		ReadTimeout: s.ReadQueryTimeout.Get(), WriteTimeout: s.WriteQueryTimeout.Get(),
	}
	qualified := func(name config.Attr[string]) string {
		if name.Given() && s.Schema.Package.Given() {
			return s.Schema.Package.Get() + "." + name.Get()
		}
		return name.Get()
	}
	mapping := sqlstore.Mapping{
		Keys: c.Keys, Values: c.Values, Schemas: n.Schemas, EmbeddedKey: s.Schema.EmbeddedKey.Get(),
		KeyMessage: qualified(s.Schema.KeyMessageName), ValueMessage: qualified(s.Schema.MessageName),
	}
	switch q := &s.Queries; s.Kind {
	case config.TableStore:
		return sqlstore.OpenTable(connection, s.TableName.Get(), mapping)
	case config.QueryStore:
		return sqlstore.OpenQueries(connection, sqlstore.Queries{
			KeyColumns: s.KeyColumns.Get(), SelectSingle: q.SelectSingle.Get(), SelectAll: q.SelectAll.Get(),
			DeleteSingle: q.DeleteSingle.Get(), DeleteAll: q.DeleteAll.Get(), Upsert: q.Upsert.Get(),
		}, mapping)
	}
	t := &s.Table
	column := func(c config.Column) sqlstore.Column { return sqlstore.Column{Name: c.Name.Get(), Type: c.Type.Get()} }
	keyed := sqlstore.Keyed{
		Prefix: t.Prefix.Get(), Cache: c.Name, Create: t.CreateOnStart.Get() && !s.ReadOnly.Get(), DropOnExit: t.DropOnExit.Get(),
		ID: column(t.IDColumn), Data: column(t.DataColumn), Timestamp: column(t.TimestampColumn), Segment: column(t.SegmentColumn),
	}
	if s.Segmented.Get() {
		keyed.Segmenter = &c.Segmenter
	}
	return sqlstore.OpenKeyed(connection, keyed)
}
