package registry

import (
	"maps"
	"slices"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
)

func (s *State) setMembers(members topology.Members) {
	// The records already agreed on win: they know who is leaving.
	next := s.Members.Within(members).With(members).Where(func(m topology.Member) bool { return !slices.Contains(s.Departed, m.ID) })
	if len(next) == 0 {
		return // the last node stays a member, and resumes the cluster if it has a data folder
	}
	if len(s.Members.Within(next)) == 0 {
		maps.DeleteFunc(s.Caches, func(_ string, c Cache) bool { return c.Volatile })
		for kind := range s.Definitions {
			maps.DeleteFunc(s.own(kind), func(_ string, d Definition) bool { return d.Volatile })
		}
	}
	s.Members = next
	s.moveAll()
}

func (s *State) moveAll() {
	for name := range s.Caches {
		s.move(name, false)
	}
}

func (s *State) move(name string, force bool) {
	cache := s.Caches[name]
	if cache.Local {
		return
	}
	before := cache.Placement.Epoch
	if cache.Durable {
		if !force && cache.Placement.Awaits(s.Members) {
			cache.Placement.Stuck, cache.Placement.Dormant = true, true
			s.Caches[name] = cache
			return
		}
		force = force || cache.Placement.Dormant // those who are back without their data have nothing to wait for
		cache.Placement = cache.Placement.Resumed(s.Index, s.Members)
	}
	cache.Placement = cache.Placement.After(cache.Scheme, topology.Move{
		Epoch: s.Index, Members: s.Members, Rebalance: !s.RebalancingOff && !cache.RebalancingOff, Force: force,
	})
	cache.Degraded = cache.Degraded && cache.Placement.Epoch == before
	s.Caches[name] = cache
}

func (s *State) initialize(to Switch) error {
	cache, ok := s.Caches[to.Cache]
	switch {
	case !ok:
		return ErrMissing
	case !cache.Placement.Dormant:
		return nil
	case !to.On && !cache.Placement.Resumed(s.Index, s.Members).Survives(cache.Scheme, s.Members):
		return ErrNeedsForce
	}
	s.move(to.Cache, true)
	return nil
}

func (s *State) stabilise(epochs map[string]uint64) {
	for name, epoch := range epochs {
		if cache, ok := s.Caches[name]; ok && cache.Placement.Epoch == epoch {
			cache.Placement = cache.Placement.Settled()
			s.Caches[name] = cache
		}
	}
}

func (s *State) renew(names []string) {
	for _, name := range names {
		if cache, ok := s.Caches[name]; ok && !cache.Local {
			cache.Placement = cache.Placement.Renewed(s.Index)
			s.Caches[name] = cache
		}
	}
}

func (s *State) setRebalancing(to Switch) error {
	if to.Cache == "" {
		s.RebalancingOff = !to.On
		s.moveAll()
		return nil
	}
	cache, ok := s.Caches[to.Cache]
	if !ok {
		return ErrMissing
	}
	cache.RebalancingOff = !to.On
	s.Caches[to.Cache] = cache
	s.move(to.Cache, false)
	return nil
}

func (s *State) setAvailability(to Switch) error {
	cache, ok := s.Caches[to.Cache]
	if !ok {
		return ErrMissing
	}
	cache.Degraded = !to.On
	s.Caches[to.Cache] = cache
	if to.On {
		s.move(to.Cache, true)
	}
	return nil
}
