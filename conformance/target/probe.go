package target

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/gridcheck/gridcheck/conformance/client"
)

// routes are the few paths that the harness needs before any scenario, as a profile spells them.
type routes struct {
	// ready answers 200 without a login once the server has started.
	ready string
	// caches needs a login, and lists the caches in JSON.
	caches string
	// container and health describe the cluster.
	container, health string
}

// legacyRoots holds, for the profiles that predate /rest/v2, what stands before a cache's name.
var legacyRoots = map[string]string{"infinispan-5": "/", "datagrid-6": "/rest/"}

func (d *Description) legacy() bool { return legacyRoots[d.Profile] != "" }

// LegacyPath returns the path of a cache in a legacy profile. The empty name is the target's own cache.
func (d *Description) LegacyPath(cache string) string {
	return legacyRoots[d.Profile] + url.PathEscape(cmp.Or(cache, d.Cache, "default"))
}

// ContainerPath is the root of the container's routes under the profile.
func (d *Description) ContainerPath() string { return d.routes().container }

func (d *Description) routes() routes {
	if d.legacy() {
		// All that such a server can be asked for without a change is a key that it does not have.
		absent := d.LegacyPath("") + "/gridcheck-absent-key"
		return routes{ready: absent, caches: absent}
	}
	container := "/rest/v2/container"
	if d.Profile == "infinispan-12" {
		container = "/rest/v2/cache-managers/default"
	}
	return routes{ready: container + "/health/status", caches: "/rest/v2/caches", container: container, health: container + "/health"}
}

func (d *Description) newClient(n Node) (*client.Client, error) {
	return client.New(n.URL, client.Options{Timeout: d.Timeouts.Request, TLS: cmp.Or(n.trust, d.tls)})
}

func get(ctx context.Context, c *client.Client, path string) (*client.Exchange, error) {
	return c.Do(ctx, client.Request{Method: http.MethodGet, Path: path})
}

// poll calls try until it succeeds or the time is up, and then returns its last complaint.
func poll(ctx context.Context, limit time.Duration, try func(context.Context) error) error {
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	var last error
	for pause := 2 * time.Millisecond; ; pause = min(pause*9/8, 200*time.Millisecond) {
		err := try(limited)
		if err == nil {
			return nil
		}
		if last == nil || limited.Err() == nil {
			last = err
		}
		select {
		case <-time.After(pause):
		case <-limited.Done():
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			return fmt.Errorf("after %s, %w", limit, last)
		}
	}
}

// awaitReady waits until a node that was just started answers, or has exited.
func awaitReady(ctx context.Context, d *Description, n Node, exited <-chan struct{}) error {
	c, err := d.newClient(n)
	if err != nil {
		return err
	}
	defer c.Close()
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	go func() {
		select {
		case <-exited:
			cancel(errors.New("it exited"))
		case <-ctx.Done():
		}
	}()
	err = poll(ctx, d.Timeouts.Start, func(ctx context.Context) error {
		x, err := get(ctx, c, d.routes().ready)
		if err == nil && x.Status != http.StatusOK && x.Status != http.StatusUnauthorized && (!d.legacy() || x.Status != http.StatusNotFound) {
			return fmt.Errorf("GET %s answers %d", x.Path, x.Status)
		}
		return err
	})
	if err != nil {
		return fmt.Errorf("%s did not start: %w", n.Name, err)
	}
	return nil
}

// signIn learns the scheme from the node's challenge, and makes sure that it is a data grid which takes the login.
func signIn(ctx context.Context, d *Description, n Node) (*client.Client, error) {
	c, err := d.newClient(n)
	if err != nil {
		return nil, err
	}
	path := d.routes().caches
	x, err := get(ctx, c, path)
	if err == nil && x.Status == http.StatusUnauthorized {
		switch offered := client.Offered(x.AnswerHeader); {
		case d.Login.User == "":
			return nil, fmt.Errorf("%s wants a login: pass --user and --password", n.URL)
		case len(offered) == 0:
			return nil, fmt.Errorf("%s offers neither Basic nor Digest authentication", n.URL)
		case slices.Contains(offered, client.Basic):
			c = c.As(d.Login.Credentials(), client.Basic)
		default:
			c = c.As(d.Login.Credentials(), client.Digest)
		}
		x, err = get(ctx, c, path)
	} else if d.Login.User != "" {
		// The server let nobody in. Scenarios will say so; other routes may still want the user.
		c = c.As(d.Login.Credentials(), client.Basic)
	}
	var names []string
	switch {
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case client.NeverSent(err):
		return nil, fmt.Errorf("cannot reach %s: %w", n.URL, err)
	case err != nil:
		return nil, fmt.Errorf("%s gives no HTTP answer to GET %s: %w", n.URL, path, err)
	case x.Status == http.StatusUnauthorized || x.Status == http.StatusForbidden:
		return nil, fmt.Errorf("%s refused the login of %q with status %d", n.URL, d.Login.User, x.Status)
	case d.legacy() && x.Status == http.StatusNotFound:
	case d.legacy():
		return nil, fmt.Errorf("%s does not look like the root of a data grid: GET %s gives status %d, not 404", n.URL, path, x.Status)
	case x.Status != http.StatusOK || json.Unmarshal(x.Answer, &names) != nil:
		return nil, fmt.Errorf("%s does not look like the root of a data grid: GET %s gives status %d and no list of caches", n.URL, path, x.Status)
	}
	return c, nil
}

// Answers reports whether a node still answers at all. It asks on several new connections, since a server can
// lose some of its workers and go on serving with the others.
func (t *Target) Answers(ctx context.Context, node int) bool {
	c, err := t.Description.newClient(t.Nodes()[node])
	if err != nil {
		return false
	}
	defer c.Close()
	c = c.WithTimeout(min(t.Description.Timeouts.Request, 10*time.Second))
	var g errgroup.Group
	for range 8 {
		g.Go(func() error {
			_, err := get(ctx, c, t.Description.routes().ready)
			return err
		})
	}
	return g.Wait() == nil
}
