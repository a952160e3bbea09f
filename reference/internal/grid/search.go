package grid

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/grid/search"
	"github.com/gridcheck/gridcheck/reference/internal/media"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

const defaultPage = 10

// Query is an Ickle statement, and which of its hits are wanted.
type Query struct {
	Text     string
	Offset   int
	Size     *int // nil is ten; a negative one is the cache's default-max-results
	Accuracy *int // nil is the cache's hit-count-accuracy
	Local    bool // only this node's copies
	ReadOnly bool // refuse a deletion
}

// Hits is a page of a query's result. A deletion has only a Count.
type Hits struct {
	Count int
	Exact bool
	Page  []json.RawMessage
}

type searchRequest struct {
	Text           string
	Keep, Accuracy int
}

var searchVisit = cluster.Visitor[searchRequest, search.Partial]("search")

func (g *Grid) serveSearch() {
	searchVisit.Serve(g.node, func(ctx context.Context, share cluster.Share, req searchRequest) (search.Partial, error) {
		c, err := g.Cache(share.Cache)
		if err != nil {
			return search.Partial{}, err
		}
		return c.searchShare(ctx, share, req)
	})
	cluster.Serve(g.node, indexCall, g.tendIndex)
	cluster.Serve(g.node, searchStatisticsCall, g.searchStatistics)
}

// Queryable reports whether the cache's values are Protobuf, which a query needs.
func (c *Cache) Queryable() bool { return c.definition.Load().values.Name == media.ProtoStream.Name }

func (c *Cache) plan(text string) (*search.Plan, error) {
	if !c.Queryable() {
		return nil, Invalid("cache %q cannot be searched, as its values are not stored as %s", c.name, media.ProtoStream.Name)
	}
	plan, err := c.model().Plan(text)
	if err != nil {
		return nil, Invalid("%v", err)
	}
	return plan, nil
}

// Search runs a query, or a deletion, with the rights of subject.
func (c *Cache) Search(ctx context.Context, subject *rbac.Subject, q Query) (Hits, error) {
	if err := c.Allows(subject, rbac.BulkRead); err != nil {
		return Hits{}, err
	}
	start, defaults := time.Now(), &c.Config().Query
	plan, err := c.plan(q.Text)
	if err != nil {
		return Hits{}, err
	}
	if plan.Deletes {
		return c.deleteMatches(ctx, subject, plan, q)
	}
	offset, size, accuracy := max(q.Offset, 0), *cmp.Or(q.Size, new(defaultPage)), defaults.HitCountAccuracy.Get()
	if size < 0 {
		size = defaults.DefaultMaxResults.Get()
	}
	if q.Accuracy != nil && *q.Accuracy > 0 {
		accuracy = *q.Accuracy
	}
	page, err := c.page(ctx, plan, q, offset, size, accuracy)
	if err != nil {
		return Hits{}, err
	}
	found := time.Now()
	hits, err := page.Hits()
	if err != nil {
		return Hits{}, Invalid("%v", err)
	}
	c.recordSearch(plan, q, found.Sub(start), time.Since(found), len(hits))
	return Hits{page.Count, !page.Inexact, hits}, nil
}

func (c *Cache) page(ctx context.Context, plan *search.Plan, q Query, offset, size, accuracy int) (page search.Page, err error) {
	req, parts := searchRequest{q.Text, offset + size, accuracy}, make([]search.Partial, 1)
	switch {
	case q.Local:
		parts[0], err = c.searchShare(ctx, c.data.Here(), req)
	case c.data.Memory().HasOutside():
		parts[0], err = c.searchEverything(ctx, plan, req.Keep)
	default:
		parts, err = searchVisit.Visit(ctx, c.data, req)
	}
	if err == nil {
		page, err = plan.Merge(parts, offset, size)
	}
	return page, searchFailure(err)
}

func searchFailure(err error) error {
	if limit, ok := errors.AsType[search.LimitError](err); ok {
		return Invalid("%v", limit)
	}
	if isAny(err, search.ErrSchemaChanged, context.Canceled) {
		return failure{cluster.ErrUnavailable, err.Error()}
	}
	return err
}

// modeOf tells how a plan runs. No index can follow a store that others write to, or whose entries no node holds.
func (c *Cache) modeOf(plan *search.Plan) search.Mode {
	if c.search.index == nil || c.data.Memory().HasOutside() {
		return search.Unindexed
	}
	return plan.Mode
}

func (c *Cache) searchShare(ctx context.Context, share cluster.Share, req searchRequest) (search.Partial, error) {
	plan, err := c.plan(req.Text)
	if err != nil {
		return search.Partial{}, err
	}
	found, now := plan.Collector(req.Keep), time.Now().UnixMilli()
	if c.modeOf(plan) != search.Unindexed {
		err = c.search.index.Search(ctx, found, share.Segments, now, req.Accuracy)
		return found.Result(), searchFailure(err)
	}
	for _, i := range share.Segments {
		items, err := share.Items(i)
		if err == nil {
			err = found.Scan(ctx, now, items...)
		}
		if err != nil {
			return search.Partial{}, searchFailure(err)
		}
	}
	return found.Result(), nil
}

// searchEverything brings every entry to this node, those that only an outside store has included.
func (c *Cache) searchEverything(ctx context.Context, plan *search.Plan, keep int) (search.Partial, error) {
	found, now := plan.Collector(keep), time.Now().UnixMilli()
	var failed error
	err := c.Scan(1000, true, func(it Item) bool {
		failed = found.Scan(ctx, now, it)
		return failed == nil
	})
	return found.Result(), cmp.Or(err, failed)
}

var errNoMatch = errors.New("the entry no longer matches")

// deleteMatches removes each entry that still matches when its turn comes. It is not atomic.
func (c *Cache) deleteMatches(ctx context.Context, subject *rbac.Subject, plan *search.Plan, q Query) (Hits, error) {
	if err := c.Allows(subject, rbac.BulkWrite); err != nil {
		return Hits{}, err
	}
	if q.ReadOnly {
		return Hits{}, Invalid("send this DELETE by POST")
	} else if q.Offset > 0 || q.Size != nil && *q.Size >= 0 {
		return Hits{}, Invalid("DELETE takes no offset and no max_results other than -1")
	}
	hits := Hits{Exact: true}
	for {
		before := hits.Count
		page, err := c.page(ctx, plan, q, 0, search.MaxRows, 0)
		for _, key := range page.Keys() {
			var removed bool
			removed, err = c.Entries(0).Remove(key, func(current *Entry) error {
				if current == nil || !plan.Matches(current.Value) {
					return errNoMatch
				}
				return nil
			})
			if errors.Is(err, errNoMatch) {
				err = nil
			} else if err != nil {
				break
			} else if removed {
				hits.Count++
			}
		}
		if err != nil && hits.Count > 0 {
			return hits, failure{cluster.ErrUnknown, "the deletion stopped part of the way: " + err.Error()}
		}
		if err != nil || page.Count <= search.MaxRows || hits.Count == before {
			return hits, err
		}
	}
}
