// Package rbac says what a user may do. It imports nothing else of gridd.
package rbac

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// ErrDenied matches every refusal.
var ErrDenied = errors.New("permission denied")

// Permission is a set of rights.
type Permission uint16

// The permissions of the guide.
const (
	Lifecycle Permission = 1 << iota
	Read
	Write
	Exec
	Listen
	BulkRead
	BulkWrite
	Admin
	Create
	Monitor

	None     Permission = 0
	AllRead             = Read | BulkRead
	AllWrite            = Write | BulkWrite
	All                 = Monitor<<1 - 1
)

var names = []string{"LIFECYCLE", "READ", "WRITE", "EXEC", "LISTEN", "BULK_READ", "BULK_WRITE", "ADMIN", "CREATE", "MONITOR"}

func (p Permission) String() string {
	var held []string
	for i, name := range names {
		if p&(1<<i) != 0 {
			held = append(held, name)
		}
	}
	return strings.Join(held, " ")
}

const application = AllRead | AllWrite | Listen | Exec | Monitor

var roles = map[string]Permission{
	"admin":       All,
	"deployer":    application | Create,
	"application": application,
	"observer":    AllRead | Monitor,
	"monitor":     Monitor,
}

// CheckRole reports an error for a role that does not exist.
func CheckRole(name string) error {
	if _, ok := roles[name]; !ok {
		return fmt.Errorf("there is no role %q; the roles are %s", name, strings.Join(slices.Sorted(maps.Keys(roles)), ", "))
	}
	return nil
}

// Subject is who makes a request.
type Subject struct {
	Name  string
	Roles []string
}

// Unchecked is the subject of a server without users.
var Unchecked = &Subject{}

// HasRole reports whether the subject has a role. The subject of a server without users has all.
func (s *Subject) HasRole(role string) bool { return s.Name == "" || slices.Contains(s.Roles, role) }

// Check reports whether the subject's roles give p. If among lists any roles, only those count.
func (s *Subject) Check(p Permission, among []string) error {
	var held Permission
	for _, role := range s.Roles {
		if len(among) == 0 || slices.Contains(among, role) {
			held |= roles[role]
		}
	}
	if held&p != p && s.Name != "" {
		return fmt.Errorf("%w: user %q lacks %s", ErrDenied, s.Name, p&^held)
	}
	return nil
}
