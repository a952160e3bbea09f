// Package rbac says what a user may do. It imports nothing else of gridd.
package rbac

import (
	"errors"
	"fmt"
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

type namedPermission struct {
	name string
	set  Permission
}

var permissions = []namedPermission{
	{"LIFECYCLE", Lifecycle}, {"READ", Read}, {"WRITE", Write}, {"EXEC", Exec}, {"LISTEN", Listen}, {"BULK_READ", BulkRead},
	{"BULK_WRITE", BulkWrite}, {"ADMIN", Admin}, {"CREATE", Create}, {"MONITOR", Monitor},
	{"ALL", All}, {"ALL_READ", AllRead}, {"ALL_WRITE", AllWrite},
}

// Names lists every permission that p includes, the compound ones too.
func (p Permission) Names() []string {
	held := []string{}
	for _, known := range permissions {
		if p&known.set == known.set {
			held = append(held, known.name)
		}
	}
	return held
}

func (p Permission) String() string { return strings.Join(p.Names(), " ") }

// Held is a role that a subject has, with what it permitted when the request began.
type Held struct {
	Role    string
	Permits Permission
}

// Subject is who makes a request. It is complete, so that another node can act for it.
type Subject struct {
	Name         string
	Groups       []string
	Roles        []Held
	Unrestricted bool
}

// Unchecked is the subject of a server without users, and of gridd's own work.
var Unchecked = &Subject{Unrestricted: true}

// HasRole reports whether the subject has a role.
func (s *Subject) HasRole(role string) bool {
	return s.Unrestricted || slices.ContainsFunc(s.Roles, func(h Held) bool { return h.Role == role })
}

// Rights returns what the subject's roles permit. If among lists any roles, only those count.
func (s *Subject) Rights(among []string) Permission {
	if s.Unrestricted {
		return All
	}
	var held Permission
	for _, h := range s.Roles {
		if len(among) == 0 || slices.Contains(among, h.Role) {
			held |= h.Permits
		}
	}
	return held
}

// Check returns an error that matches ErrDenied unless Rights includes p.
func (s *Subject) Check(p Permission, among []string) error {
	if missing := p &^ s.Rights(among); missing != None {
		return fmt.Errorf("%w: user %q lacks %s", ErrDenied, s.Name, missing)
	}
	return nil
}
