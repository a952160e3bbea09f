package spec

import (
	"fmt"
	"slices"
	"strings"
)

// Access says who may call an operation. It is the contract's x-permission.
type Access struct {
	// Anonymous says that it needs no login.
	Anonymous bool
	// Permission is empty where any user may call it.
	Permission string
	// OnCache says that the permission is one on the cache in the path, if that is secured.
	OnCache bool
}

// Permissions lists the simple permissions of the guide.
func Permissions() []string {
	return []string{"LIFECYCLE", "READ", "WRITE", "EXEC", "LISTEN", "BULK_READ", "BULK_WRITE", "ADMIN", "CREATE", "MONITOR"}
}

func parseAccess(extension any) (a Access, err error) {
	switch text, _ := extension.(string); text {
	case "anyone":
		a.Anonymous = true
	case "user":
	default:
		if a.Permission, a.OnCache = strings.CutPrefix(text, "cache "); !slices.Contains(Permissions(), a.Permission) {
			err = fmt.Errorf(`x-permission must be "anyone", "user", or one of %v, with "cache " before it or not; it is %q`, Permissions(), text)
		}
	}
	return a, err
}
