package steps

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/conformance/client"
	"github.com/gridcheck/gridcheck/spec"
)

func init() {
	wrapper(`as nobody`, func(w *World, s Step) error { return w.runAs(&user{}, s) })
	wrapper(`as the ([a-z][\w-]*)`, asRole)
	wrapper(`with (Basic|Digest) and (the right password|a wrong password|a longer password|a shorter password|an empty password|an unknown user)`, withScheme)
	step(`the server asks for a login`, func(w *World) error {
		if w.session.Target.Description.Login.User == "" {
			return fmt.Errorf("%w: the target has no user", ErrSkipped)
		}
		return nil
	})
	step(`the guest has (only|every permission but) ([A-Z_ ]+)`, permitGuest)
	step(`I remember the name of the ([a-z]+) as {name}`, func(w *World, role, name string) error {
		u, err := w.userWith(role)
		if err == nil {
			w.values[name] = u.User
		}
		return err
	})
	step(`the server offers (Basic|Digest) authentication`, offersScheme)
}

// Capabilities are those that steps look at, beside the ones in @needs tags.
var Capabilities = []string{"basic-authentication", "digest-authentication"}

// user is who signs the requests of a step, if not the administrator.
type user struct {
	client.Credentials
	scheme client.Scheme
}

func (w *World) client(node int) *client.Client {
	c := cmp.Or(w.via, w.session.Target.Client(node))
	if w.user == nil {
		return c
	}
	return c.As(w.user.Credentials, w.user.scheme)
}

func (w *World) runAs(u *user, s Step) error {
	defer func(before *user) { w.user = before }(w.user)
	w.user = u
	return w.Run(s)
}

func asRole(w *World, role string, s Step) error {
	if role == "admin" {
		return w.runAs(nil, s)
	}
	u, err := w.userWith(role)
	if err != nil {
		return err
	}
	return w.runAs(u, s)
}

func (w *World) userWith(role string) (*user, error) {
	t := w.session.Target
	login, ok := t.Description.Roles[role]
	if !ok {
		return nil, fmt.Errorf("%w: the target has no user with the role %s (see --role-user)", ErrSkipped, role)
	}
	return &user{login.Credentials(), t.Client(w.node).Scheme()}, nil
}

// permitGuest defines the role that the guest's group stands for, until the clean-up.
func permitGuest(w *World, how, list string) error {
	if _, err := w.userWith("guest"); err != nil {
		return err
	}
	permissions := strings.Fields(list)
	if how != "only" {
		permissions = slices.DeleteFunc(spec.Permissions(), func(p string) bool { return slices.Contains(strings.Fields(list), p) })
	}
	const role = "/rest/v2/security/permissions/guest"
	if _, err := w.sendExpecting(http.StatusNoContent, request(http.MethodPost, role+"?"+url.Values{"permission": permissions}.Encode(), "")); err != nil {
		return err
	}
	w.removeLater(role)
	_, err := w.sendExpecting(http.StatusNoContent, request(http.MethodPost, "/rest/v2/security/cache?action=flush", ""))
	return err
}

func withScheme(w *World, scheme, how string, s Step) error {
	u := &user{w.session.Target.Description.Login.Credentials(), client.Scheme(scheme)}
	switch how {
	case "a wrong password":
		u.Password = w.id
	case "a longer password":
		u.Password += "x"
	case "a shorter password":
		u.Password = u.Password[:max(0, len(u.Password)-1)]
	case "an empty password":
		u.Password = ""
	case "an unknown user":
		u.User = w.id
	}
	return w.runAs(u, s)
}

// offersScheme skips where a server is set up without the scheme, unless its target claims it.
func offersScheme(w *World, scheme string) error {
	t := w.session.Target
	x, err := w.sendWith(t.Client(w.node).As(client.Credentials{}, client.Anonymous), w.node, request(http.MethodGet, "/rest/v2/caches", ""))
	switch {
	case err != nil:
		return err
	case slices.Contains(client.Offered(x.AnswerHeader), client.Scheme(scheme)):
		return nil
	case slices.Contains(t.Description.Capabilities, strings.ToLower(scheme)+"-authentication"):
		return fmt.Errorf("want a %s challenge, got %s", scheme, header(x, "WWW-Authenticate"))
	}
	return fmt.Errorf("%w: the server does not offer %s authentication", ErrSkipped, scheme)
}
