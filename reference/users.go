package reference

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/rs/zerolog"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
	"github.com/gridcheck/gridcheck/reference/internal/rest/auth"
)

// User is an account of the REST interface.
type User struct {
	Name, Password string
	Roles          []string // admin, deployer, application, observer, monitor, or one that was defined
}

// ParseUser reads NAME:PASSWORD:ROLE[,ROLE]. The password may hold colons, and the error does not quote it.
func ParseUser(text string) (User, error) {
	name, rest, _ := strings.Cut(text, ":")
	last := strings.LastIndex(rest, ":")
	if last < 0 {
		return User{}, errors.New("a user is written NAME:PASSWORD:ROLE")
	}
	u := User{Name: strings.TrimSpace(name), Password: rest[:last]}
	for role := range strings.SplitSeq(rest[last+1:], ",") {
		u.Roles = append(u.Roles, strings.TrimSpace(role))
	}
	return u, nil
}

// ReadUsers reads a file with one such user a line. Lines that begin with # are comments.
// A file without a user is an error, since the server would then be open.
func ReadUsers(path string) (users []User, err error) {
	text, err := readText(path)
	if err != nil {
		return nil, err
	}
	for i, line := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		u, err := ParseUser(line)
		if err != nil {
			return nil, fmt.Errorf("%s: line %d: %w", path, i+1, err)
		}
		users = append(users, u)
	}
	if len(users) == 0 {
		return nil, fmt.Errorf("%s has no user", path)
	}
	return users, nil
}

// realm joins the users of the options with those that the configuration file names.
func (o Options) realm(container *config.Container, certificates *auth.Certificates, log zerolog.Logger) (*auth.Realm, error) {
	declared := container.Server.Realm
	var given []auth.User
	for _, u := range o.Users {
		if len(u.Roles) == 0 {
			return nil, fmt.Errorf("user %q has no role", u.Name)
		}
		given = append(given, auth.User{Name: u.Name, Password: u.Password, Roles: u.Roles})
	}
	options := auth.Options{
		Users:  func() ([]auth.User, string, error) { return withFileUsers(given, declared.Files) },
		Tokens: (*auth.Tokens)(declared.Tokens), Certificates: certificates, Mechanisms: container.Server.Connector.Mechanisms,
		// As in Infinispan, without authorization whoever the file's realm knows may do everything.
		Unrestricted: container.Security.Authorization == nil && o.TLSClientCA == "",
	}
	realm, err := auth.New(options)
	switch {
	case err != nil:
		return nil, err
	case declared.Other != "" && realm.Open():
		log.Warn().Msg("the server is open to everyone on loopback: no user was given, and gridd does not support " + declared.Other)
	case declared.Other != "":
		log.Warn().Msg("gridd does not support " + declared.Other + ", so its users cannot sign in")
	case declared.Files != nil && realm.Open():
		log.Warn().Msg("the server is open to everyone on loopback: no user was given, and " + declared.Files.Users + " is missing or empty")
	}
	return realm, nil
}

// withFileUsers adds the users of a properties realm, except where a name is taken.
func withFileUsers(given []auth.User, files *config.UserFiles) ([]auth.User, string, error) {
	if files == nil {
		return given, "", nil
	}
	users, realm, err := files.Read()
	all := slices.Clone(given)
	for _, u := range users {
		if !slices.ContainsFunc(given, func(g auth.User) bool { return g.Name == u.Name }) {
			all = append(all, auth.User{Name: u.Name, Password: u.Password, Hashes: u.Hashes, Groups: u.Groups})
		}
	}
	return all, realm, err
}

// checkRoles catches a misspelt role. It needs the cluster, which may have defined more.
func (o Options) checkRoles(policy *rbac.Policy) error {
	for _, u := range o.Users {
		for _, role := range u.Roles {
			if _, ok := policy.Roles[role]; !ok {
				return fmt.Errorf("user %q: there is no role %q; the roles are %s", u.Name, role, strings.Join(slices.Sorted(maps.Keys(policy.Roles)), ", "))
			}
		}
	}
	return nil
}
