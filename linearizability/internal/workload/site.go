package workload

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"sync"

	"github.com/gridcheck/gridcheck/conformance/client"
	"github.com/gridcheck/gridcheck/conformance/target"
)

// Site is what a run has created on one target.
type Site struct {
	Target *target.Target
	// Prefix is random, and begins every name.
	Prefix string

	mu      sync.Mutex
	created []string
	rounds  int
}

// Define creates what a workload keeps for all its rounds, unless that exists already.
func (s *Site) Define(ctx context.Context, w *Workload) error {
	if w.cache == nil {
		return nil
	}
	if w.cache.isolation != "" {
		// No route deletes a task, so it is removed from the cache that holds the scripts.
		upload := request(http.MethodPut, s.taskPath(), "text/javascript", transactionScript)
		if err := s.create(ctx, upload, "/rest/v2/caches/___script_cache/"+s.taskName()); err != nil {
			return err
		}
	}
	path := s.cachePath(w)
	return s.create(ctx, request(http.MethodPost, path, "application/json", w.cache.configuration()), path)
}

func (s *Site) cacheName(w *Workload) string { return s.Prefix + "_" + w.Name }
func (s *Site) cachePath(w *Workload) string { return "/rest/v2/caches/" + s.cacheName(w) }
func (s *Site) taskName() string             { return s.Prefix + "_txn" }
func (s *Site) taskPath() string             { return "/rest/v2/tasks/" + s.taskName() }

// create sends a definition once, and notes the path whose DELETE removes it. It sends one at a time,
// and sees each through even after Ctrl-C, so that none appears after the clean-up.
func (s *Site) create(ctx context.Context, r client.Request, removal string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := ctx.Err(); err != nil || slices.Contains(s.created, removal) {
		return err
	}
	_, err := s.expect(context.WithoutCancel(ctx), 0, r, http.StatusOK)
	if err != nil {
		// It may exist nevertheless, and the next round starts afresh.
		s.delete(ctx, removal)
		return err
	}
	s.created = append(s.created, removal)
	return nil
}

func (s *Site) expect(ctx context.Context, node int, r client.Request, status int) (*client.Exchange, error) {
	x, err := s.Target.Client(node).Do(ctx, r)
	if err == nil && x.Status != status {
		err = fmt.Errorf("want status %d, got %s", status, summary(x, s.Target.Description))
	}
	if err != nil {
		return nil, fmt.Errorf("%s %s: %w", r.Method, r.Path, err)
	}
	return x, nil
}

// delete reports whether the thing is gone, and whether the server answered at all.
func (s *Site) delete(ctx context.Context, path string) (gone, answered bool) {
	x, err := s.Target.Client(0).Do(context.WithoutCancel(ctx), request(http.MethodDelete, path, "", ""))
	return err == nil && (x.Status/100 == 2 || x.Status == http.StatusNotFound), err == nil
}

// remove deletes those of the created things that match. It gives up at a server that does not answer.
func (s *Site) remove(ctx context.Context, matches func(path string) bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	answered := true
	s.created = slices.DeleteFunc(s.created, func(path string) (gone bool) {
		if answered && matches(path) {
			gone, answered = s.delete(ctx, path)
		}
		return gone
	})
}

// CleanUp removes all that was created, also after Ctrl-C. It returns the paths that may remain.
func (s *Site) CleanUp(ctx context.Context) []string {
	s.remove(ctx, func(string) bool { return true })
	return s.created
}

func (s *Site) nextRound() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.rounds++
	return s.rounds
}

func request(method, path, mediaType, body string) client.Request {
	r := client.Request{Method: method, Path: path, Body: []byte(body), Header: http.Header{}}
	if mediaType != "" {
		r.Header.Set("Content-Type", mediaType)
	}
	return r
}
