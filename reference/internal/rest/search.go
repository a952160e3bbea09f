package rest

import (
	"encoding/json"
	"errors"
	"math"
	"net/http"
	"net/url"
	"strconv"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

func (s *Server) searchRoutes() {
	const cache = "/rest/v2/caches/{cache}"
	s.handle("GET "+cache+"?action=search", onCache(rbac.BulkRead), searchCache)
	s.handle("POST "+cache+"?action=search", onCache(rbac.BulkRead), searchCache)

	admin := needs(rbac.Admin).withCache(rbac.None)
	s.handle("POST "+cache+"/search/indexes?action=mass-index", admin, reindex)
	s.handle("POST "+cache+"/search/indexes?action=clear", admin, tendIndex(grid.ClearIndex))
	s.handle("GET "+cache+"/search/stats", onCache(rbac.Monitor), searchStatistics)
	s.handle("POST "+cache+"/search/stats?action=clear", admin, resetSearchStatistics)
	s.handle("GET "+cache+"/search/indexes/stats", onCache(rbac.Monitor), olderIndexStatistics)
	s.handle("GET "+cache+"/search/query/stats", onCache(rbac.Monitor), olderQueryStatistics)
	s.handle("POST "+cache+"/search/query/stats?action=clear", admin, resetOlderQueryStatistics)
	if s.Profile != Infinispan12 {
		s.handle("POST "+cache+"/search/indexes?action=reindex", admin, reindex)
		s.handle("POST "+cache+"/search/indexes?action=updateSchema", admin, tendIndex(grid.UpdateIndex))
		s.handle("GET "+cache+"/search/indexes/metamodel", onCache(rbac.None), describeIndex)
	}
}

type searchHit struct {
	Hit json.RawMessage `json:"hit"`
}

type searchResult struct {
	Total *int        `json:"total_results,omitempty"`
	Count *int        `json:"hit_count,omitempty"`
	Exact *bool       `json:"hit_count_exact,omitempty"`
	Hits  []searchHit `json:"hits"`
}

type searchError struct {
	Message string `json:"message"`
	Cause   string `json:"cause"`
}

func searchCache(c *call) error {
	q, err := c.searchQuery()
	var hits grid.Hits
	if err == nil {
		hits, err = c.cache.Search(c.r.Context(), c.subject, q)
	}
	if err != nil && statusOf(err) == http.StatusBadRequest {
		c.w.Header().Set("Content-Type", "application/json")
		c.w.Header().Set("X-Content-Type-Options", "nosniff")
		c.w.WriteHeader(http.StatusBadRequest)
		_ = json.NewEncoder(c.w).Encode(map[string]searchError{"error": {"The query was refused", err.Error()}}) // a client that has gone needs no answer
		return nil
	} else if err != nil {
		return err
	}
	result := searchResult{Hits: list(mapped(hits.Page, func(hit json.RawMessage) searchHit { return searchHit{hit} }))}
	if c.profile == Infinispan12 {
		result.Total = &hits.Count
	} else {
		result.Count, result.Exact = &hits.Count, &hits.Exact
	}
	return c.json(result)
}

func (c *call) searchQuery() (q grid.Query, err error) {
	if q.Local, err = c.boolean("local"); err != nil {
		return q, err
	}
	given := c.query
	if c.r.Method == http.MethodPost {
		if given, err = c.searchBody(); err != nil {
			return q, err
		}
	} else {
		// A browser lets any page send a GET, with the user's credentials.
		site := c.r.Header.Get("Sec-Fetch-Site")
		q.ReadOnly = site != "" && site != "same-origin"
	}
	if q.Text = given.Get("query"); q.Text == "" {
		return q, grid.Invalid("the parameter query is missing")
	}
	number := func(name string) *int {
		if given.Get(name) == "" {
			return nil
		}
		n, bad := strconv.ParseInt(given.Get(name), 10, 32)
		if bad != nil {
			err = errors.Join(err, grid.Invalid("%s must be an integer of 32 bits, not %.40q", name, given.Get(name)))
		}
		return new(int(n))
	}
	if offset := number("offset"); offset != nil {
		q.Offset = *offset
	}
	if q.Size, q.Accuracy = number("max_results"), number("hit_count_accuracy"); c.profile == Infinispan12 {
		q.Accuracy = new(math.MaxInt32) // total_results has no way to say that it is a lower bound
	}
	return q, err
}

// searchBody reads the parameters of a POST. A number may be in quotes.
func (c *call) searchBody() (url.Values, error) {
	body, err := c.body()
	if err != nil {
		return nil, err
	}
	var in struct {
		Query    string      `json:"query"`
		Offset   json.Number `json:"offset"`
		Size     json.Number `json:"max_results"`
		Accuracy json.Number `json:"hit_count_accuracy"`
	}
	if err := json.Unmarshal(body, &in); err != nil {
		return nil, grid.Invalid("the body must be a JSON object with a query: %.200v", err)
	}
	return url.Values{"query": {in.Query}, "offset": {in.Offset.String()}, "max_results": {in.Size.String()}, "hit_count_accuracy": {in.Accuracy.String()}}, nil
}
