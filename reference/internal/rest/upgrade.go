package rest

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

var errUnchanged error = refusal{status: http.StatusNotModified}

func (s *Server) upgradeRoutes() {
	const cache, connection = " /rest/v2/caches/{cache}", " /rest/v2/caches/{cache}/rolling-upgrade/source-connection"
	// A source sees every write to the cache, and adds to its entries.
	admin, moving := needs(rbac.Admin).withCache(rbac.None), needs(rbac.Admin).withCache(rbac.BulkRead|rbac.BulkWrite)
	s.handle("POST"+connection, moving, connectSource)
	s.handle("GET"+connection, admin, describeSource)
	s.handle("HEAD"+connection, admin, describeSource)
	s.handle("DELETE"+connection, moving, disconnectSource)
	s.handle("POST"+cache+"?action=disconnect-source", moving, disconnectSource)
	s.handle("POST"+cache+"?action=sync-data", moving, syncData)
}

func connectSource(c *call) error {
	body, err := c.body()
	if err != nil {
		return err
	}
	text, err := config.DecodeText(body, "")
	if err != nil {
		return grid.Invalid("%v", err)
	}
	if err = c.cache.ConnectSource(c.r.Context(), []byte(text)); errors.Is(err, grid.ErrExists) {
		return errUnchanged
	}
	return c.done(http.StatusNoContent, err)
}

func describeSource(c *call) error {
	body, err := c.cache.Source()
	if err != nil {
		return err
	}
	return c.send("application/json", body)
}

func disconnectSource(c *call) error {
	was, err := c.cache.DisconnectSource(c.r.Context())
	if err == nil && !was {
		return errUnchanged
	}
	return c.done(http.StatusNoContent, err)
}

func syncData(c *call) error {
	ahead, badBatch := c.integerOr("read-batch", 10_000)
	workers, badThreads := c.integerOr("threads", 16)
	if err := errors.Join(badBatch, badThreads); err != nil {
		return err
	}
	if ahead < 1 || ahead > 1_000_000 || workers < 1 || workers > 256 {
		return grid.Invalid("read-batch is from 1 to 1000000, and threads from 1 to 256")
	}
	count, err := c.cache.SyncData(c.r.Context(), int(ahead), int(workers))
	if err != nil {
		return err
	}
	return c.text(fmt.Sprintf("Synchronized %d entries", count))
}
