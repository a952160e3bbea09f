package steps

import (
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/conformance/client"
)

var (
	// definitionPath matches a resource that POST or PUT creates and DELETE removes.
	definitionPath = regexp.MustCompile(`^/rest/v2/(caches|counters|schemas|caches/___protobuf_metadata|caches/___script_cache|security/roles|security/permissions|logging/loggers|(container|cluster)/(backups|restores))/[^/]+$`)
	// listsDefinitions matches a route whose answer covers every cache, counter, schema or task.
	listsDefinitions = regexp.MustCompile(`^(/rest/v2/((caches|counters|schemas|tasks)/?(\?|$)|container|cache-managers|security/user/acl)|/metrics)`)
	// computation matches a POST that changes nothing.
	computation = regexp.MustCompile(`^/rest/v2/caches/?\?action=(convert|compare|toJSON)(&|$)`)
)

// guard keeps a scenario that may run on a live server from changing anything but its own resources.
func (w *World) guard(r client.Request) error {
	path, _, _ := strings.Cut(r.Path, "?")
	switch {
	case !strings.HasPrefix(path, "/"):
		return fmt.Errorf("%w: the path %q does not begin with a slash", ErrHarness, r.Path)
	case w.options.Disruptive, strings.Contains(path, w.id), computation.MatchString(r.Path),
		r.Method == http.MethodGet, r.Method == http.MethodHead, r.Method == http.MethodOptions:
		return nil
	}
	return fmt.Errorf("%w: %s %s could change what the scenario did not create, so it needs @disruptive", ErrHarness, r.Method, r.Path)
}

// trackDefinition notes a resource for the clean-up before r creates it, and reports whether r creates or
// removes one.
func (w *World) trackDefinition(r client.Request) bool {
	path, query, _ := strings.Cut(r.Path, "?")
	writes := r.Method == http.MethodPost || r.Method == http.MethodPut || r.Method == http.MethodDelete
	if task, ok := strings.CutPrefix(path, "/rest/v2/tasks/"); ok {
		// No route deletes a task, so it is removed from the cache that holds the scripts.
		path = "/rest/v2/caches/___script_cache/" + task
	}
	if !writes || strings.Contains(query, "action=") || !definitionPath.MatchString(path) || !strings.Contains(path, w.id) {
		return false
	}
	if r.Method != http.MethodDelete {
		w.removeLater(path)
	}
	return true
}

// removeLater has the clean-up DELETE the path.
func (w *World) removeLater(path string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if !slices.Contains(w.created, path) {
		w.created = append(w.created, path)
	}
}

// onCleanUp has the clean-up call f before it removes anything, for example to close a stream.
func (w *World) onCleanUp(f func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.cleanUps = append(w.cleanUps, f)
}

// afterCleanUp has the clean-up call f when the server no longer uses what f removes.
func (w *World) afterCleanUp(f func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.lastCleanUps = append(w.lastCleanUps, f)
}

func (s *Session) oneDefinitionAtATime() (done func()) {
	if !s.Target.Description.SerialDefinitions {
		return func() {}
	}
	s.definitions.Lock()
	return s.definitions.Unlock
}

// Release closes what the scenario holds open, and leaves the server alone.
func (w *World) Release() {
	for _, f := range slices.Backward(w.cleanUps) {
		f()
	}
	w.cleanUps = nil
}

// CleanUp removes what the scenario created, also if it was interrupted. It returns the paths that may remain.
func (w *World) CleanUp() (left []string) {
	w.Release()
	s := w.session
	for _, path := range slices.Backward(w.created) {
		done := s.oneDefinitionAtATime()
		x, err := s.Target.Client(0).Do(s.Alive, request(http.MethodDelete, path, ""))
		done()
		if err != nil && s.Silence != nil && s.Alive.Err() == nil {
			s.Silence(0, x, err)
		}
		if err != nil || (x.Status >= 300 && x.Status != http.StatusNotFound && x.Status != http.StatusBadRequest) {
			left = append(left, path)
		}
	}
	for _, f := range slices.Backward(w.lastCleanUps) {
		f()
	}
	w.created, w.lastCleanUps = nil, nil
	return left
}
