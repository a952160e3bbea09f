package topology

import "slices"

// Awaits reports whether a cache with data on disk must wait: all its nodes have
// stopped, and only some are back. Serving now would hide the others' entries.
func (p Placement) Awaits(members Members) bool {
	if len(p.Members.Within(members)) > 0 {
		return false
	}
	resumes := p.Dormant || slices.ContainsFunc(p.Members, func(m Member) bool { return members.resumed(m) != m.ID })
	return resumes && !p.extinct(members)
}

// resumed returns the id of the member that runs on m's data folder, or else m's own.
func (ms Members) resumed(m Member) NodeID {
	if i := slices.IndexFunc(ms, func(o Member) bool { return o.Voter == m.Voter }); i >= 0 {
		return ms[i].ID
	}
	return m.ID
}

// Resumed puts each node that came back with its data folder in the place of its earlier run.
func (p Placement) Resumed(epoch uint64, members Members) Placement {
	changed := false
	renew := func(old Members) Members {
		renewed := slices.Clone(old)
		for i, m := range old {
			if back, ok := members.Find(members.resumed(m)); ok && back.ID != m.ID {
				renewed[i].ID, renewed[i].Address, renewed[i].Endpoint, changed = back.ID, back.Address, back.Endpoint, true
			}
		}
		return renewed
	}
	p.Dormant, p.Assignment, p.Past = false, Assignment{renew(p.Members), renew(p.Basis)}, slices.Clone(p.Past)
	for i, a := range p.Past {
		p.Past[i] = Assignment{renew(a.Members), renew(a.Basis)}
	}
	if changed {
		return p.numbered(epoch)
	}
	return p
}
