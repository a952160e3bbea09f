package rbac

import (
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
)

// Role is a named set of permissions.
type Role struct {
	Permissions []string // as they were given, in capitals
	Description string
	Implicit    bool // one of the five that need no definition
	permits     Permission
}

// NewRole checks the names of the permissions.
func NewRole(names []string, description string) (Role, error) {
	r := Role{Permissions: []string{}, Description: description}
	for _, name := range names {
		name = strings.ToUpper(name)
		i := slices.IndexFunc(permissions, func(p namedPermission) bool { return p.name == name })
		switch {
		case slices.Contains(r.Permissions, name):
			continue
		case i >= 0:
			r.permits |= permissions[i].set
		case name != "NONE":
			return Role{}, fmt.Errorf("%q is not a permission; they are NONE %s", name, All)
		}
		r.Permissions = append(r.Permissions, name)
	}
	return r, nil
}

// Permits returns the role's permissions as a set.
func (r Role) Permits() Permission { return r.permits }

// ImplicitRoles returns the roles of the guide.
func ImplicitRoles() map[string]Role {
	implicit := func(names, description string) Role {
		r, _ := NewRole(strings.Fields(names), description) // the names are right
		r.Implicit = true
		return r
	}
	return map[string]Role{
		"admin":       implicit("ALL", "May do everything."),
		"deployer":    implicit("ALL_READ ALL_WRITE LISTEN EXEC MONITOR CREATE", "An application that may also create and delete resources."),
		"application": implicit("ALL_READ ALL_WRITE LISTEN EXEC MONITOR", "May read, write, listen and run tasks."),
		"observer":    implicit("ALL_READ MONITOR", "May read entries and statistics."),
		"monitor":     implicit("MONITOR", "May read statistics."),
	}
}

// Identity is a user who has signed in.
type Identity struct {
	Name string
	// Groups become roles as the policy says.
	Groups []string
	// Roles were given to the user outright. No request can take them away, so they are the way back
	// for an administrator who has locked everyone out.
	Roles        []string
	Unrestricted bool

	latest atomic.Pointer[resolution]
}

type resolution struct {
	policy  *Policy
	subject Subject
}

// Mapper says how principals become roles.
type Mapper struct {
	// Rewrite, if set, changes a principal's name first.
	Rewrite func(string) string
	// ByName leaves the grants out: each principal is the name of a role.
	ByName bool
	// Users makes a user's own name a principal, besides the groups.
	Users bool
}

// Policy is the roles and grants at one moment. It must not change once it is in use.
type Policy struct {
	Roles  map[string]Role
	Grants map[string][]string // by principal
	Mapper Mapper
}

// RolesOf returns what was granted to a principal. One that was never granted anything stands for the role of its name.
func (p *Policy) RolesOf(principal string) []string {
	if p.Mapper.Rewrite != nil {
		principal = p.Mapper.Rewrite(principal)
	}
	if granted, ok := p.Grants[principal]; ok && !p.Mapper.ByName {
		return granted
	}
	return []string{principal}
}

// Subject returns what an identity may do. It allocates only the first time under each policy.
func (p *Policy) Subject(id *Identity) *Subject {
	if r := id.latest.Load(); r != nil && r.policy == p {
		return &r.subject
	}
	names := slices.Clone(id.Roles)
	switch {
	case len(id.Roles) > 0:
		// Such a user has no group to grant anything to. One who is merely called admin must not gain that role.
		if _, isRole := p.Roles[id.Name]; !isRole {
			names = append(names, p.Grants[id.Name]...)
		}
	case p.Mapper.Users:
		names = p.RolesOf(id.Name)
	}
	for _, group := range id.Groups {
		names = slices.Concat(names, p.RolesOf(group))
	}
	r := &resolution{p, Subject{Name: id.Name, Groups: slices.Concat(id.Roles, id.Groups), Unrestricted: id.Unrestricted}}
	for _, name := range names {
		r.subject.Roles = append(r.subject.Roles, Held{name, p.Roles[name].permits})
	}
	id.latest.Store(r)
	return &r.subject
}

// CommonName returns the first CN of a distinguished name, or "" if it has none.
func CommonName(dn string) string {
	var part []byte
	for i := 0; i <= len(dn); i++ {
		switch {
		case i == len(dn) || dn[i] == ',' || dn[i] == '+':
			if kind, value, _ := strings.Cut(string(part), "="); strings.EqualFold(strings.TrimSpace(kind), "cn") {
				return strings.TrimSpace(value)
			}
			part = part[:0]
		case dn[i] == '\\' && i+1 < len(dn): // an escaped comma does not start a name of the sender's choosing
			i++
			fallthrough
		default:
			part = append(part, dn[i])
		}
	}
	return ""
}
