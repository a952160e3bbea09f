package rest

import (
	"cmp"
	"fmt"
	"slices"
)

// Profile is a generation of the REST API.
type Profile string

// The profiles.
const (
	Infinispan15 Profile = "infinispan-15"
	Infinispan12 Profile = "infinispan-12"
	Infinispan5  Profile = "infinispan-5"
	DataGrid6    Profile = "datagrid-6"
)

// ParseProfile returns the named profile; "" is the newest.
func ParseProfile(name string) (Profile, error) {
	all := []Profile{Infinispan15, Infinispan12, Infinispan5, DataGrid6}
	if p := cmp.Or(Profile(name), Infinispan15); slices.Contains(all, p) {
		return p, nil
	}
	return "", fmt.Errorf("the profile %q is not one of %v", name, all)
}

// Legacy reports whether the profile predates /rest/v2, and so has no route that creates a cache.
func (p Profile) Legacy() bool { return p == Infinispan5 || p == DataGrid6 }

// containerPaths are the two roots of the container's routes. Infinispan 15 still answers at
// that of Infinispan 12, under any name, and its own clients use both.
var containerPaths = []string{"/rest/v2/container", "/rest/v2/cache-managers/{manager}"}
