package workload

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/conformance/client"
	"github.com/gridcheck/gridcheck/linearizability/history"
)

// entries is the subject of the register workloads: POST is put-if-absent, and DELETE is remove.
type entries struct {
	*Session
	spec *cacheSpec
}

func (c *cacheSpec) configuration() string {
	settings := []string{`"encoding":{"media-type":"text/plain"}`}
	add := func(format string, args ...any) { settings = append(settings, fmt.Sprintf(format, args...)) }
	if c.kind != local {
		add(`"mode":%q`, map[bool]string{false: "SYNC", true: "ASYNC"}[c.async])
		add(`"partition-handling":{"when-split":%q,"merge-policy":%q}`, c.whenSplit, c.mergePolicy())
	}
	if c.kind == distributed {
		add(`"owners":2`)
	}
	if c.isolation != "" {
		add(`"transaction":{"mode":"NON_DURABLE_XA","locking":%q}`, c.locking)
		add(`"locking":{"isolation":%q,"acquire-timeout":1000}`, c.isolation)
	}
	return fmt.Sprintf(`{"%s-cache":{%s}}`, c.kind, strings.Join(settings, ","))
}

func (c *cacheSpec) mergePolicy() history.MergePolicy {
	if c.merge == "" {
		return history.NoMerge
	}
	return c.merge
}

func (e *entries) prepare(context.Context) error {
	if e.spec.kind == local {
		e.nodes = e.nodes[:1]
	} else {
		e.history.WhenSplit, e.history.MergePolicy = e.spec.whenSplit, e.spec.mergePolicy()
	}
	return nil
}

// learnOwners asks the server where the quiet keys live, since no hash function is promised.
func (e *entries) learnOwners(ctx context.Context) error {
	var names []string
	for _, node := range e.nodes {
		name, err := e.site.Target.ServerName(ctx, node)
		if err != nil {
			return err
		}
		names = append(names, name)
	}
	e.history.Owners = map[string][]int{}
	for _, key := range e.quiet {
		x, err := e.site.expect(ctx, 0, request(http.MethodGet, e.path(key)+"?action=distribution", "", ""), http.StatusOK)
		if err != nil {
			return err
		}
		var answer struct {
			Exists bool `json:"contains_key"`
			Owners []struct {
				Name string `json:"node_name"`
			} `json:"owners"`
		}
		if err := json.Unmarshal(x.Answer, &answer); err != nil {
			return fmt.Errorf("GET %s: %w", x.Path, err)
		}
		var owners []int
		for _, owner := range answer.Owners {
			owners = append(owners, slices.Index(names, owner.Name)+1)
		}
		// The target may list only some of the nodes, and an asynchronous write may not have arrived.
		if answer.Exists && !slices.Contains(owners, 0) {
			e.history.Owners[key] = owners
		}
	}
	return nil
}

func (e *entries) path(key string) string { return e.site.cachePath(e.Workload) + "/" + key }

func (e *entries) newKey() string { return fmt.Sprintf("k%d-%d", e.round, len(e.keys)+1) }

// volley now and then has all clients do the same, since that is how a conditional write is caught in a race.
func (e *entries) volley(r *rand.Rand, key string) func() call {
	kinds := []history.Kind{history.Get, history.Get, history.Put}
	if e.spec.conditional {
		kinds = [][]history.Kind{
			{history.PutIfAbsent}, {history.Remove}, kinds,
			{history.Get, history.Get, history.Put, history.PutIfAbsent, history.Remove},
		}[r.IntN(4)]
	}
	return func() call {
		op := &history.Op{Kind: kinds[r.IntN(len(kinds))], Key: key}
		if op.Kind == history.Put || op.Kind == history.PutIfAbsent {
			op.Value = e.newValue()
		}
		return call{Op: op}
	}
}

func (e *entries) write(key string) call {
	return call{Op: &history.Op{Kind: history.Put, Key: key, Value: e.newValue()}}
}

func (*entries) reads(key string) []call {
	return []call{{Op: &history.Op{Kind: history.Get, Key: key}}}
}

func (e *entries) request(c call) client.Request {
	switch c.Kind {
	case history.Get:
		return request(http.MethodGet, e.path(c.Key), "", "")
	case history.Remove:
		return request(http.MethodDelete, e.path(c.Key), "", "")
	case history.PutIfAbsent:
		return request(http.MethodPost, e.path(c.Key), "text/plain", unquoted(c.Value))
	}
	return request(http.MethodPut, e.path(c.Key), "text/plain", unquoted(c.Value))
}

// unquoted is for the session's own values, which need no escapes.
func unquoted(v history.Value) string { return strings.Trim(string(v), `"`) }

func (e *entries) understand(c call, x *client.Exchange) bool {
	switch done := x.Status == http.StatusNoContent; {
	case c.Kind == history.Get && x.Status == http.StatusOK:
		c.Value = history.Text(string(x.Answer))
	case c.Kind == history.Get && x.Status == http.StatusNotFound:
		c.Value = history.Absent
	case c.Kind == history.Put && done:
	case c.Kind == history.PutIfAbsent && (done || x.Status == http.StatusConflict),
		c.Kind == history.Remove && (done || x.Status == http.StatusNotFound):
		c.Applied = &done
	default:
		return false
	}
	c.Outcome = history.OK
	return true
}

// tidy only saves memory in a long run, since each round has its own keys.
func (e *entries) tidy(ctx context.Context) {
	_, _ = e.site.Target.Client(0).WithTimeout(e.timeout).Do(ctx, request(http.MethodPost, e.site.cachePath(e.Workload)+"?action=clear", "", ""))
}
