package registry

import (
	"maps"
	"slices"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

// remembered bounds the outcomes and the departed nodes that the state keeps.
const remembered = 256

// Command is a change of the state. One of the fields after ID is set.
type Command struct {
	ID uint64

	Define       *Define           `cbor:",omitempty"`
	Undefine     *Undefine         `cbor:",omitempty"`
	DefineCache  *DefineCache      `cbor:",omitempty"`
	RemoveCache  string            `cbor:",omitempty"`
	Members      topology.Members  `cbor:",omitempty"`
	Leave        topology.NodeID   `cbor:",omitempty"` // start handing the node's segments over
	Depart       topology.NodeID   `cbor:",omitempty"`
	Stabilise    map[string]uint64 `cbor:",omitempty"` // the epoch at which each cache's owners have all their data
	Renew        []string          `cbor:",omitempty"` // caches of which a side is back, with copies that may have diverged
	Rebalancing  *Switch           `cbor:",omitempty"`
	Availability *Switch           `cbor:",omitempty"`
	Initialize   *Switch           `cbor:",omitempty"` // On forces
}

// Expect is the condition of a write. The zero value accepts anything.
type Expect struct {
	Absent   bool
	Revision uint64
}

// Define writes a definition.
type Define struct {
	Kind     Kind
	Name     string
	Body     []byte
	Volatile bool
	Expect   Expect
}

// Undefine removes a definition.
type Undefine struct {
	Kind Kind
	Name string
}

// DefineCache creates a cache or replaces its configuration. Only the body can change.
type DefineCache struct {
	Body              []byte
	Scheme            topology.Scheme
	Local             bool
	Durable, Volatile bool
	Expect            Expect
}

// Switch turns something on or off for one cache, or without a name for the cluster.
type Switch struct {
	Cache string
	On    bool
}

// apply returns the state after the command at index, and why it was refused if it was.
func (s State) apply(index uint64, c Command) (*State, *wire.Failure) {
	s.Index = index
	if i := slices.IndexFunc(s.Outcomes, func(o Outcome) bool { return o.Command == c.ID }); i >= 0 {
		return &s, s.Outcomes[i].Failure
	}
	s.Caches = cloned(s.Caches)
	failure := wire.Fail(s.change(c))
	s.Outcomes = remember(s.Outcomes, Outcome{c.ID, failure})
	return &s, failure
}

func (s *State) change(c Command) error {
	switch {
	case c.Define != nil:
		return s.define(*c.Define)
	case c.Undefine != nil:
		return s.undefine(*c.Undefine)
	case c.DefineCache != nil:
		return s.defineCache(*c.DefineCache)
	case c.RemoveCache != "":
		if _, ok := s.Caches[c.RemoveCache]; !ok {
			return ErrMissing
		}
		delete(s.Caches, c.RemoveCache)
	case c.Members != nil:
		s.setMembers(c.Members)
	case c.Leave != 0:
		s.Members = slices.Clone(s.Members)
		for i := range s.Members {
			s.Members[i].Leaving = s.Members[i].Leaving || s.Members[i].ID == c.Leave
		}
		s.setMembers(s.Members)
	case c.Depart != 0:
		s.Departed = remember(s.Departed, c.Depart)
		s.setMembers(s.Members)
	case c.Stabilise != nil:
		s.stabilise(c.Stabilise)
	case c.Renew != nil:
		s.renew(c.Renew)
	case c.Rebalancing != nil:
		return s.setRebalancing(*c.Rebalancing)
	case c.Availability != nil:
		return s.setAvailability(*c.Availability)
	case c.Initialize != nil:
		return s.initialize(*c.Initialize)
	}
	return nil
}

func (e Expect) rewrite(old Definition, exists bool, body []byte, index uint64) (Definition, error) {
	switch {
	case e.Absent && exists:
		return old, ErrExists
	case e.Revision != 0 && !exists:
		return old, ErrMissing
	case e.Revision != 0 && e.Revision != old.Revision:
		return old, ErrOutdated
	case !exists:
		old.Created = index
	}
	return Definition{Body: body, Created: old.Created, Revision: index, Volatile: old.Volatile}, nil
}

func (s *State) define(d Define) error {
	old, exists := s.Definitions[d.Kind][d.Name]
	def, err := d.Expect.rewrite(old, exists, d.Body, s.Index)
	if def.Volatile = d.Volatile; err == nil {
		s.own(d.Kind)[d.Name] = def
	}
	return err
}

func (s *State) undefine(u Undefine) error {
	if _, ok := s.Definitions[u.Kind][u.Name]; !ok {
		return ErrMissing
	}
	delete(s.own(u.Kind), u.Name)
	return nil
}

// own returns a copy of one kind's definitions that only this state refers to.
func (s *State) own(kind Kind) map[string]Definition {
	s.Definitions = cloned(s.Definitions)
	s.Definitions[kind] = cloned(s.Definitions[kind])
	return s.Definitions[kind]
}

func (s *State) defineCache(d DefineCache) error {
	cache, exists := s.Caches[d.Scheme.Cache]
	def, err := d.Expect.rewrite(cache.Definition, exists, d.Body, s.Index)
	if err != nil {
		return err
	}
	if !exists {
		cache = Cache{Scheme: d.Scheme, Local: d.Local, Durable: d.Durable}
		def.Volatile = d.Volatile
		if !d.Local {
			cache.Placement = topology.Place(s.Index, s.Members)
		}
	}
	cache.Definition = def
	s.Caches[d.Scheme.Cache] = cache
	return nil
}

func cloned[K comparable, V any](m map[K]V) map[K]V {
	if m == nil {
		return map[K]V{}
	}
	return maps.Clone(m)
}

func remember[T any](list []T, item T) []T {
	return append(slices.Clone(list[max(0, len(list)-remembered+1):]), item)
}
