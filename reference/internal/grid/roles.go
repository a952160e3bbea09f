package grid

import (
	"context"
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

const (
	roleKind  registry.Kind = "role"
	grantKind registry.Kind = "grant"

	maxDescription = 4096
)

// storedRole is the body of a role's definition. That of a grant is a list of roles.
type storedRole struct {
	Permissions []string `json:"permissions"`
	Description string   `json:"description"`
}

// declaredPolicy returns the roles and the mapper of a configuration file.
func declaredPolicy(a *config.ContainerAuthorization) (rbac.Policy, error) {
	p := rbac.Policy{Roles: rbac.ImplicitRoles()}
	if a == nil {
		return p, nil
	}
	var err error
	for _, r := range a.Roles.List {
		if p.Roles[r.Name], err = rbac.NewRole(r.Permissions.Get(), r.Description.Get()); err != nil {
			return p, Invalid("role %q: %v", r.Name, err)
		}
	}
	p.Mapper = rbac.Mapper{Users: !a.GroupOnlyMapping.Get(), ByName: a.IdentityRoleMapper != nil || a.CommonNameRoleMapper != nil}
	switch {
	case a.IdentityRoleMapper != nil && a.CommonNameRoleMapper != nil, p.Mapper.ByName && a.ClusterRoleMapper != nil:
		err = Invalid("authorization has more than one role mapper")
	case a.CommonNameRoleMapper != nil:
		p.Mapper.Rewrite = rbac.CommonName
	case a.ClusterRoleMapper != nil:
		p.Mapper.Rewrite, err = rewriter(&a.ClusterRoleMapper.NameRewriter)
	}
	return p, err
}

var javaGroup = regexp.MustCompile(`\$(\d)`)

func rewriter(r *config.NameRewriter) (func(string) string, error) {
	switch {
	case r.Case != nil && r.Regex != nil:
		return nil, Invalid("a name-rewriter holds one transformer")
	case r.Case != nil && r.Case.Uppercase.Get():
		return strings.ToUpper, nil
	case r.Case != nil:
		return strings.ToLower, nil
	case r.Regex == nil:
		return nil, nil
	}
	pattern, err := regexp.Compile(r.Regex.Pattern.Get())
	if err != nil {
		return nil, Invalid("regex-principal-transformer: %v", err)
	}
	// Go would read $1x as the name of a group.
	replacement := javaGroup.ReplaceAllString(r.Regex.Replacement.Get(), `$${$1}`)
	return func(name string) string {
		at := pattern.FindStringSubmatchIndex(name)
		if at == nil || r.Regex.ReplaceAll.Get() {
			return pattern.ReplaceAllString(name, replacement)
		}
		return string(pattern.ExpandString([]byte(name[:at[0]]), replacement, name, at)) + name[at[1]:]
	}, nil
}

func (g *Grid) loadPolicy(state *registry.State, old *catalogue) *rbac.Policy {
	same := func(kind registry.Kind) bool {
		return maps.EqualFunc(old.state.Definitions[kind], state.Definitions[kind], func(a, b registry.Definition) bool { return a.Revision == b.Revision })
	}
	if old.policy != nil && same(roleKind) && same(grantKind) {
		return old.policy
	}
	p := &rbac.Policy{Roles: map[string]rbac.Role{}, Grants: map[string][]string{}, Mapper: g.declared.Mapper}
	// What a newer gridd wrote, and this one cannot read, permits nothing.
	for name, def := range state.Definitions[roleKind] {
		var stored storedRole
		_ = json.Unmarshal(def.Body, &stored)
		p.Roles[name], _ = rbac.NewRole(stored.Permissions, stored.Description)
	}
	maps.Copy(p.Roles, g.declared.Roles)
	for name, def := range state.Definitions[grantKind] {
		var roles []string
		_ = json.Unmarshal(def.Body, &roles)
		p.Grants[name] = roles
	}
	return p
}

// Policy returns the current roles and grants.
func (g *Grid) Policy() *rbac.Policy { return g.catalogue.Load().policy }

// Role returns a role, or ErrNotFound.
func (g *Grid) Role(name string) (rbac.Role, error) {
	if r, ok := g.Policy().Roles[name]; ok {
		return r, nil
	}
	return rbac.Role{}, notFound("role", name)
}

func (g *Grid) defineRole(ctx context.Context, name string, permissions []string, description string, expect registry.Expect) error {
	role, err := rbac.NewRole(permissions, description)
	switch {
	case err != nil:
		return Invalid("%v", err)
	case len(permissions) == 0:
		return Invalid("a role needs at least one permission")
	case len(description) > maxDescription || !utf8.ValidString(description):
		return Invalid("a description is text in UTF-8, of at most %d bytes", maxDescription)
	}
	body, err := json.Marshal(storedRole{role.Permissions, description})
	if err != nil {
		return err
	}
	return named(g.node.Propose(ctx, registry.Command{Define: &registry.Define{Kind: roleKind, Name: name, Body: body, Expect: expect}}), "role", name)
}

// CreateRole defines a role on every node. It fails with ErrExists if the name is taken.
func (g *Grid) CreateRole(ctx context.Context, name string, permissions []string, description string) error {
	if _, declared := g.declared.Roles[name]; declared {
		return named(registry.ErrExists, "role", name)
	}
	if err := checkName("role", name); err != nil {
		return err
	}
	return g.defineRole(ctx, name, permissions, description, registry.Expect{Absent: true})
}

func (g *Grid) checkChangeable(role string) error {
	if _, declared := g.declared.Roles[role]; declared {
		return Invalid("role %q is built in or comes from the configuration file, and cannot be changed here", role)
	}
	return nil
}

// UpdateRole replaces a role's permissions, unless none are given, and likewise its description.
func (g *Grid) UpdateRole(ctx context.Context, name string, permissions []string, description string) error {
	if err := g.checkChangeable(name); err != nil {
		return err
	}
	for {
		now := g.catalogue.Load()
		role, ok := now.policy.Roles[name]
		if !ok {
			return notFound("role", name)
		}
		if len(permissions) > 0 {
			role.Permissions = permissions
		}
		if description != "" {
			role.Description = description
		}
		expect := registry.Expect{Revision: now.state.Definitions[roleKind][name].Revision}
		if err := g.defineRole(ctx, name, role.Permissions, role.Description, expect); !isAny(err, registry.ErrOutdated) {
			return err
		}
	}
}

// RemoveRole removes a role, if there is one. Grants of it stay, and permit nothing.
func (g *Grid) RemoveRole(ctx context.Context, name string) error {
	err := g.checkChangeable(name)
	if err == nil {
		err = g.node.Propose(ctx, registry.Command{Undefine: &registry.Undefine{Kind: roleKind, Name: name}})
	}
	if isAny(err, registry.ErrMissing) {
		return nil
	}
	return err
}

// Grant adds roles to those of a principal.
func (g *Grid) Grant(ctx context.Context, principal string, roles []string) error {
	return g.regrant(ctx, principal, roles, func(held []string) []string { return append(held, roles...) })
}

// Deny takes roles from a principal.
func (g *Grid) Deny(ctx context.Context, principal string, roles []string) error {
	return g.regrant(ctx, principal, roles, func(held []string) []string {
		return slices.DeleteFunc(held, func(role string) bool { return slices.Contains(roles, role) })
	})
}

func (g *Grid) regrant(ctx context.Context, principal string, roles []string, change func([]string) []string) error {
	switch {
	case g.declared.Mapper.ByName:
		return Invalid("only the cluster role mapper has grants, and this server is configured with another")
	case len(roles) == 0:
		return Invalid("the parameter role is missing")
	}
	for _, name := range append([]string{principal}, roles...) {
		if err := checkName("principal or role", name); err != nil {
			return err
		}
	}
	if rewrite := g.declared.Mapper.Rewrite; rewrite != nil {
		principal = rewrite(principal)
	}
	for {
		now := g.catalogue.Load()
		def, listed := now.state.Definitions[grantKind][principal]
		held := slices.Clone(now.policy.Grants[principal])
		// A group keeps the role of its own name, or a grant to the group admin would lock it out.
		if _, isRole := now.policy.Roles[principal]; !listed && isRole {
			held = []string{principal}
		}
		held = append([]string{}, change(held)...)
		slices.Sort(held)
		body, err := json.Marshal(slices.Compact(held))
		if err == nil {
			expect := registry.Expect{Absent: !listed, Revision: def.Revision}
			err = g.node.Propose(ctx, registry.Command{Define: &registry.Define{Kind: grantKind, Name: principal, Body: body, Expect: expect}})
		}
		if !isAny(err, registry.ErrExists, registry.ErrOutdated) {
			return err
		}
	}
}

// Rights returns what a subject may do with this cache.
func (c *Cache) Rights(s *rbac.Subject) rbac.Permission {
	if !c.Secured() {
		return rbac.All
	}
	return s.Rights(c.Config().Security.Authorization.Roles.Get())
}
