package rest

import (
	"errors"
	"net/http"
	"strconv"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/media"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

func (s *Server) counterRoutes() {
	const counter = " /rest/v2/counters/{counter}"
	read, write := needs(rbac.Read), needs(rbac.Write)
	s.handle("GET /rest/v2/counters", signedIn, func(c *call) error { return c.json(list(c.grid.CounterNames())) })
	s.handle("POST"+counter, needs(rbac.Create), createCounter)
	s.handle("DELETE"+counter, needs(rbac.Create), onCounter(func(c *call, n *grid.Counter) error {
		return c.done(http.StatusNoContent, n.Remove(c.r.Context()))
	}))
	s.handle("GET"+counter+"/config", read, onCounter(func(c *call, n *grid.Counter) error { return c.sendConfig(n.Config()) }))
	s.handle("GET"+counter, read, onCounter(counterValue))
	s.handle("POST"+counter+"?action=reset", write, onCounter(func(c *call, n *grid.Counter) error {
		return c.done(http.StatusNoContent, n.Reset())
	}))
	s.handle("POST"+counter+"?action=increment", write, onCounter(func(c *call, n *grid.Counter) error { return add(c, n, 1) }))
	s.handle("POST"+counter+"?action=decrement", write, onCounter(func(c *call, n *grid.Counter) error { return add(c, n, -1) }))
	s.handle("POST"+counter+"?action=add", write, onCounter(addDelta))
	s.handle("POST"+counter+"?action=getAndSet", write, onCounter(getAndSet))
	s.handle("POST"+counter+"?action=compareAndSet", write, onCounter(compare))
	s.handle("POST"+counter+"?action=compareAndSwap", write, onCounter(compare))
}

func onCounter(fn func(*call, *grid.Counter) error) func(*call) error {
	return func(c *call) error {
		counter, err := c.grid.Counter(c.vars[0])
		if err != nil {
			return err
		}
		return fn(c, counter)
	}
}

func createCounter(c *call) error {
	body, err := c.body()
	if err != nil {
		return err
	}
	source, err := configSource(c.r.Header.Get("Content-Type"), body)
	if err != nil {
		return err
	}
	cfg, err := config.ParseCounter(c.vars[0], body, source.Format)
	if err != nil {
		return err
	}
	if err = c.grid.CreateCounter(c.r.Context(), cfg); errors.Is(err, grid.ErrExists) {
		return c.done(http.StatusNotModified, nil)
	}
	return c.done(http.StatusOK, err)
}

func counterValue(c *call, n *grid.Counter) error {
	value, err := n.Value()
	if err != nil {
		return err
	}
	if t, ok := media.Negotiate(c.r.Header.Get("Accept"), media.JSON, media.Text); ok {
		return c.send(t.Name, strconv.AppendInt(nil, value, 10))
	}
	return refuse(http.StatusNotAcceptable, "a counter's value can be had as application/json or text/plain")
}

func addDelta(c *call, n *grid.Counter) error {
	delta, err := c.integer("delta")
	if err != nil {
		return err
	}
	return add(c, n, delta)
}

func add(c *call, n *grid.Counter, delta int64) error {
	value, err := n.Add(delta)
	if err != nil || n.Weak() {
		return c.done(http.StatusNoContent, err)
	}
	return c.json(value)
}

func getAndSet(c *call, n *grid.Counter) error {
	value, err := c.integer("value")
	if err == nil {
		value, err = n.GetAndSet(value)
	}
	if err != nil {
		return err
	}
	return c.json(value)
}

func compare(c *call, n *grid.Counter) error {
	expect, badExpect := c.integer("expect")
	update, badUpdate := c.integer("update")
	if err := errors.Join(badExpect, badUpdate); err != nil {
		return err
	}
	before, err := n.CompareAndSwap(expect, update)
	if err != nil {
		return err
	}
	if c.query.Get("action") == "compareAndSet" {
		return c.json(before == expect)
	}
	return c.json(before)
}
