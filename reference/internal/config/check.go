package config

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

const (
	javaObject  = "application/x-java-object"
	maxSegments = 1<<15 - 1
)

var tracingCategories = []string{"container", "cluster", "x-site", "persistence", "security"}

// check applies the rules that span several attributes.
func (c *Cache) check() error {
	for _, rule := range []func() error{c.checkMemory, c.checkFeatures, c.checkBackups, c.checkStores} {
		if err := rule(); err != nil {
			return err
		}
	}
	return nil
}

func (c *Cache) transactional() bool { return c.Transaction.Mode.Get() != NoTransactions }

func (c *Cache) checkMemory() error {
	m := &c.Memory
	binary := func(mediaType string) bool { return mediaType != "" && !strings.HasPrefix(mediaType, javaObject) }
	measurable := m.Storage.Get() == OffHeap || m.Storage.Get() == Binary ||
		binary(c.Encoding.KeyType()) && binary(c.Encoding.ValueType())
	switch full := m.WhenFull.Get(); {
	case m.MaxSize.Get() > 0 && m.MaxCount.Get() > 0:
		return errors.New("memory takes max-size or max-count, not both")
	case m.MaxSize.Get() > 0 && !measurable:
		return errors.New("memory.max-size needs OFF_HEAP storage, or an encoding other than Java objects")
	case (full == FullRemove || full == FullException) && !m.Bounded():
		return fmt.Errorf("memory.when-full is %s, which needs a max-size or max-count above zero", full)
	case full == FullException && !slices.Contains([]TransactionMode{NonDurableXA, FullXA}, c.Transaction.Mode.Get()):
		return errors.New("memory.when-full is EXCEPTION, which needs the transaction mode NON_DURABLE_XA or FULL_XA")
	}
	return nil
}

func (c *Cache) checkFeatures() error {
	for _, category := range c.Tracing.Categories.Get() {
		if _, err := parseEnum(strings.ReplaceAll(category, "_", "-"), tracingCategories, true); err != nil {
			return fmt.Errorf("tracing.categories: %w", err)
		}
	}
	switch {
	case c.Segments.Get() > maxSegments:
		return fmt.Errorf("segments may be at most %d", maxSegments)
	case c.Indexing.Enabled.Get() && len(c.Indexing.Entities.Get()) == 0:
		return errors.New("indexing is enabled, but indexed-entities names no type")
	case c.Indexing.Enabled.Get() && c.Kind == Invalidation:
		return errors.New("an invalidation cache cannot be indexed")
	case c.Simple.Get() && (c.transactional() || c.Indexing.Enabled.Get() || len(c.Persistence.Stores) > 0):
		return errors.New("a simple-cache has no transactions, indexing or persistence")
	case c.transactional() && c.Mode.Get() == Async:
		return errors.New("a transactional cache needs the mode SYNC")
	}
	return nil
}

func (c *Cache) checkBackups() error {
	seen := map[string]bool{}
	for _, b := range c.Backups.Sites {
		if seen[b.Site] {
			return fmt.Errorf("backups names the site %q twice", b.Site)
		}
		seen[b.Site] = true
	}
	if c.BackupFor.RemoteCache.Given() != c.BackupFor.RemoteSite.Given() {
		return errors.New("backup-for needs both remote-cache and remote-site")
	}
	return nil
}

func (c *Cache) checkStores() error {
	for _, s := range c.Persistence.Stores {
		database := s.Kind == StringKeyedStore || s.Kind == TableStore || s.Kind == QueryStore
		switch {
		case database && s.ConnectionPool == nil && s.SimpleConnection == nil && s.DataSource == nil && s.CDIDataSource == nil:
			return fmt.Errorf("%s needs a connection-pool, a simple-connection or a data-source", s.Kind)
		case s.Kind == CustomStore && !s.Class.Given():
			return errors.New("store needs a class")
		case s.ReadOnly.Get() && s.WriteOnly.Get():
			return fmt.Errorf("%s cannot be both read-only and write-only", s.Kind)
		case s.Shared.Get() && c.Persistence.Passivation.Get():
			return fmt.Errorf("a shared %s cannot be used with passivation", s.Kind)
		}
	}
	return nil
}
