package stores

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/datadir"
)

// needless gives, by the start of a setting's path within its store, why results are the same without it.
var needless = [][2]string{
	{"index.", "the store needs no separate index"},
	{"expiration.", "the store keeps expiry with each entry"},
	{"data.max-file-size", "the store sizes its own files"},
	{"compaction-threshold", "the store compacts by itself"},
	{"fragmentation-factor", "the store compacts by itself"},
	{"db-major-version", "every supported version takes the same SQL"},
	{"db-minor-version", "every supported version takes the same SQL"},
	{"string-keyed-table.fetch-size", "rows are always streamed"},
	{"raw-values", "values always travel as they are"},
	{"tcp-no-delay", "no write is ever delayed"},
	{"connection-pool.max-pending-requests", "a connection carries one request at a time"},
	{"connection-pool.min-idle", "connections are opened as they are needed"},
	{"security.authentication.server-name", "a login over REST names no server"},
	{"security.authentication.digest.realm", "the other server names its realm"},
	{"security.authentication.plain.realm", "the other server names its realm"},
	{"security.encryption.keystore.type", "the file shows its type"},
	{"security.encryption.truststore.type", "the file shows its type"},
	{"queries.size", "entries are counted from select-all"},
}

// Vet refuses stores that gridd cannot run as configured, and returns warnings for settings that it has no use for.
func Vet(c *config.Cache) (warnings []string, err error) {
	for _, setting := range c.Settings() {
		parts := strings.SplitN(setting.Path, ".", 3)
		if len(parts) < 3 || parts[0] != "persistence" || setting.Default {
			continue
		}
		kind, rest := config.StoreKind(parts[1]), parts[2]
		if i := slices.IndexFunc(needless, func(n [2]string) bool { return strings.HasPrefix(rest, n[0]) }); i >= 0 {
			warnings = append(warnings, fmt.Sprintf("%s has no effect: %s", setting.Path, needless[i][1]))
		} else if rest == "max-entries" || kind == config.RemoteStore && unsupportedRemote(rest, setting.Value) ||
			rest == "key-to-string-mapper" && !strings.HasSuffix(setting.Value, ".DefaultTwoWayKey2StringMapper") ||
			rest == "properties" && kind != config.CustomStore && kind != config.RocksDBStore {
			return nil, fmt.Errorf("gridd does not support %s", setting.Path)
		} else if rest == "properties" && kind == config.RocksDBStore {
			warnings = append(warnings, setting.Path+" has no effect: the store is not RocksDB")
		}
	}
	for i := range c.Persistence.Stores {
		s := &c.Persistence.Stores[i]
		if err := vetStore(c, s); err != nil {
			return nil, fmt.Errorf("%s: %w", s.Kind, err)
		}
		if s.Kind == config.ClusterLoader && !keepsOwnEntries(c) {
			warnings = append(warnings, "cluster-loader has no effect: the owners of a key always have its entry")
		}
	}
	return warnings, nil
}

func vetStore(c *config.Cache, s *config.Store) error {
	q, database := &s.Queries, s.Kind == config.StringKeyedStore || s.Kind == config.TableStore || s.Kind == config.QueryStore
	switch {
	case s.Shared.Get() && onDisk(s):
		return errors.New("files on a node's disk cannot be shared")
	case s.Shared.Get() && c.Kind == config.Local:
		return errors.New("a local cache cannot share a store")
	case s.Purge.Get() && (s.Shared.Get() || s.ReadOnly.Get()):
		return errors.New("a shared or read-only store cannot be purged")
	case s.Purge.Get() && foreign(s) && c.Kind != config.Local:
		return errors.New("with purge, each node that starts would delete the data of all")
	case s.Transactional.Get() && (!database || c.Persistence.Passivation.Get() || s.WriteBehind != nil):
		return errors.New("only a JDBC store can be transactional, and not with passivation or write-behind")
	case c.Persistence.Passivation.Get() && s.ReadOnly.Get():
		return errors.New("passivation needs a store that can be written")
	case s.Kind == config.ClusterLoader && c.Kind == config.Local:
		return errors.New("a local cache has no other nodes to ask")
	case s.Kind == config.TableStore && !s.TableName.Given():
		return errors.New("it needs a table-name")
	case s.Kind == config.QueryStore && (!s.KeyColumns.Given() || !q.SelectSingle.Given() || !q.SelectAll.Given()):
		return errors.New("it needs key-columns, select-single and select-all")
	case s.Kind == config.QueryStore && !s.ReadOnly.Get() && (!q.Upsert.Given() || !q.DeleteSingle.Given() || !q.DeleteAll.Given()):
		return errors.New("unless it is read-only, it needs upsert, delete-single and delete-all")
	}
	return nil
}

// Try tells whether this node could open the stores of a new cache. Those elsewhere must answer if reach is set.
func (n Node) Try(ctx context.Context, c Cache, reach bool) error {
	var folders []string
	for _, s := range c.Config.Persistence.Stores {
		var err error
		if onDisk(&s) {
			folders, err = n.tryFolder(c, &s, folders)
		} else {
			err = n.tryElsewhere(ctx, c, s, reach)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", s.Kind, err)
		}
	}
	return nil
}

func (n Node) tryFolder(c Cache, s *config.Store, taken []string) ([]string, error) {
	if n.Data == "" {
		return nil, errors.New("it needs a data folder: start gridd with --data")
	}
	for _, path := range []string{s.Path.Get(), s.Data.Path.Get(), s.Index.Path.Get(), s.Expired.Path.Get()} {
		if _, err := datadir.Inside(n.Data, storesFolder, path); err != nil {
			return nil, err
		}
	}
	folder, err := n.folder(c.Name, s)
	if err == nil && slices.Contains(taken, folder) {
		err = errors.New("two stores have the same path")
	}
	return append(taken, folder), err
}

func (n Node) tryElsewhere(ctx context.Context, c Cache, s config.Store, reach bool) error {
	s.Table.DropOnExit = config.Attr[bool]{}
	opened, err := n.Open(c, &s)
	if err != nil {
		return err
	}
	defer opened.Close()
	if !reach {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, setUpTimeout)
	defer cancel()
	return opened.Ping(ctx)
}
