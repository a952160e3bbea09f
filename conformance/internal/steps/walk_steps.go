package steps

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/conformance/client"
	"github.com/gridcheck/gridcheck/spec"
)

// These steps walk the operations of the contract, each with a request made of its examples.
func init() {
	step(`the operation {string} admits just the roles that have its permission`, walkRoles)
	step(`every operation that (stays within the scenario's own resources|can change the whole server) is refused to nobody`, walkAsNobody)
	step(`the guest (can call|cannot call) the operations that need ([A-Z_]+)`, walkAsGuest)
}

// implicitRoles are those of the guide, but admin, whom all other scenarios show at work.
var implicitRoles = []struct{ name, permissions string }{
	{"monitor", "MONITOR"},
	{"observer", "MONITOR READ BULK_READ"},
	{"application", "MONITOR READ BULK_READ WRITE BULK_WRITE LISTEN EXEC"},
	{"deployer", "MONITOR READ BULK_READ WRITE BULK_WRITE LISTEN EXEC CREATE"},
}

// ownKind returns the kind of resource that a variable of a path names, if a scenario can have one of its own.
func ownKind(variable string) (string, bool) {
	kind := strings.TrimSuffix(variable, "Name")
	return kind, ownResource.MatchString(kind)
}

// Disturbs reports whether a server that wrongly lets the operation through is changed as a whole.
func Disturbs(o *spec.Operation) bool {
	own := slices.ContainsFunc(o.Variables(), func(v string) bool { _, own := ownKind(v); return own })
	return !own && writes(o) && !computation.MatchString(o.Sample(nil).Path)
}

func writes(o *spec.Operation) bool { return o.Method != http.MethodGet && o.Method != http.MethodHead }

// attempts returns the requests for an operation. One that may create something is also tried on a new name.
func (w *World) attempts(o *spec.Operation) []client.Request {
	values, variables := map[string]string{"cacheKey": "colour"}, o.Variables()
	for _, v := range variables {
		if kind, own := ownKind(v); own {
			values[v] = w.ownName(kind)
		}
	}
	if needsIndex(o) {
		values["cacheName"] = w.ownName("cache3")
	}
	samples := []spec.Sample{o.Sample(values)}
	if creates := o.Method == http.MethodPut || o.Method == http.MethodPost; creates && o.Action == "" && strings.HasSuffix(o.Path, "}") {
		values[variables[len(variables)-1]] += "2"
		samples = []spec.Sample{o.Sample(values), samples[0]}
	}
	requests := make([]client.Request, len(samples))
	for i, s := range samples {
		if strings.Contains(string(s.Body), "remote-server") {
			s.Body = []byte(`{"remote-store": {}}`) // a server that wrongly lets it through must dial nobody
		}
		requests[i] = request(o.Method, s.Path, string(s.Body), "Content-Type", s.ContentType)
	}
	return requests
}

// try sends a request only to see whether it is let in. What else the answer says, other scenarios judge.
func (w *World) try(u *user, o *spec.Operation, r client.Request) (*client.Exchange, error) {
	c := w.session.Target.Client(w.node).As(u.Credentials, u.scheme)
	if !o.Streams() {
		defer func(before error) { w.breach = before }(w.breach)
		return w.sendWith(c, w.node, r)
	}
	ctx, cancel := context.WithTimeout(w.ctx, w.session.Target.Description.Timeouts.Request)
	defer cancel()
	r.Header.Set("Accept", "text/plain, application/json")
	x, body, err := c.Stream(ctx, r)
	if w.blame(x); err == nil {
		_ = body.Close()
	}
	return x, about(x, err)
}

// expect has a user attempt an operation. A status of 0 means any that is not a refusal of the user.
func (w *World) expect(u *user, o *spec.Operation, status int) error {
	for _, r := range w.attempts(o) {
		x, err := w.try(u, o, r)
		switch {
		case err != nil:
			return err
		case status != 0:
			err = wantStatus(x, status)
		case x.Status == http.StatusUnauthorized || x.Status == http.StatusForbidden:
			err = fmt.Errorf("want to be let in, got %s", outcome(x))
		}
		if err != nil {
			return about(x, err)
		}
	}
	return nil
}

func walkRoles(w *World, id string) error {
	operations := w.session.Contract.Operations()
	i := slices.IndexFunc(operations, func(o *spec.Operation) bool { return o.ID == id })
	if i < 0 {
		return fmt.Errorf("%w: the contract has no operation %s", ErrHarness, id)
	}
	o, users := operations[i], map[string]*user{}
	for _, role := range implicitRoles {
		var err error
		if users[role.name], err = w.userWith(role.name); err != nil {
			return err
		}
	}
	each := func(permitted bool, status int) error {
		for _, role := range implicitRoles {
			if need := o.Access.Permission; permitted == (need == "" || slices.Contains(strings.Fields(role.permissions), need)) {
				if err := w.expect(users[role.name], o, status); err != nil {
					return fmt.Errorf("as the %s: %w", role.name, err)
				}
			}
		}
		return nil
	}
	if err := w.changingNothing(operations[i:i+1], func() error { return each(false, http.StatusForbidden) }); err != nil {
		return err
	}
	return each(true, 0)
}

// expectAll names every operation that departs, so that one known departure hides no other.
func (w *World) expectAll(u *user, operations []*spec.Operation, status int) error {
	if len(operations) == 0 {
		return fmt.Errorf("%w: the contract has no such operation", ErrHarness)
	}
	var first error
	var ids []string
	for _, o := range operations {
		if err := w.expect(u, o, status); isFailure(err) && w.ctx.Err() == nil {
			if ids = append(ids, o.ID); first == nil {
				first = err
			}
		} else if err != nil {
			return err
		}
	}
	if first != nil {
		return fmt.Errorf("wrong for %s; the first: %w", strings.Join(ids, ", "), first)
	}
	return nil
}

func walkAsNobody(w *World, which string) error {
	operations := slices.DeleteFunc(w.session.Contract.Operations(), func(o *spec.Operation) bool {
		return o.Access.Anonymous || Disturbs(o) != strings.HasPrefix(which, "can")
	})
	return w.changingNothing(operations, func() error { return w.expectAll(&user{}, operations, http.StatusUnauthorized) })
}

func walkAsGuest(w *World, verb, permission string) error {
	guest, err := w.userWith("guest")
	if err != nil {
		return err
	}
	operations := slices.DeleteFunc(w.session.Contract.Operations(), func(o *spec.Operation) bool { return o.Access.Permission != permission })
	if verb == "cannot call" {
		return w.changingNothing(operations, func() error { return w.expectAll(guest, operations, http.StatusForbidden) })
	}
	if slices.ContainsFunc(operations, Disturbs) {
		return errors.Join(ErrHarness, errors.New("these operations would change the whole server"))
	}
	// The removals come last, since the others need what they remove.
	slices.SortStableFunc(operations, func(a, b *spec.Operation) int {
		return strings.Count(a.Method, http.MethodDelete) - strings.Count(b.Method, http.MethodDelete)
	})
	if err := w.furnish(kindsOf(operations)); err != nil {
		return err
	}
	return w.expectAll(guest, operations, 0)
}
