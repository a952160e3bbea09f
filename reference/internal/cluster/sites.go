package cluster

import (
	"bytes"
	"context"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/causal"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

const (
	forgetPace = time.Second
	// maxAtRest bounds the bytes of the versions that a node keeps for a cache after they were delivered.
	maxAtRest = 64 << 20
)

// Sites is a cache's part in cross-site replication. The layer above does the sending.
type Sites struct {
	Self   string
	Policy causal.Policy
	// Owed, unless the cache only receives, lists the sites that are to get a write later. It must not block.
	Owed func() []string
	// A key's version is kept for this long after its delivery, unless there are more than MaxVersions.
	Memory      time.Duration
	MaxVersions int
}

// Update is a key on its way to another site: its state or, if its writes have been forgotten, just its entry.
type Update struct {
	_     struct{} `cbor:",toarray"`
	Key   string
	State *causal.State
	Entry memory.Entry
}

// Size is about the bytes that an update takes.
func (u Update) Size() int {
	if u.State != nil {
		return sizeOf(u.Key, *u.State)
	}
	return len(u.Key) + len(u.Entry.Value)
}

// Absorb takes in an update from another site, and owes it to nobody.
func (c *Cache) Absorb(u Update) error {
	_, err := c.Do(Op{Kind: absorb, Key: u.Key, Entry: u.Entry, State: u.State})
	return err
}

// track gives a write of this site its version. All writes pass here, those of transactions too.
func (s *segment) track(op *Op, r *record, result *Result) {
	sites := s.cache.behaviour.Load().Sites
	if sites == nil || sites.Owed == nil || op.Kind == absorb {
		return
	}
	// The removal of an absent key counts, as it may be the retry of one that the other site has missed.
	if r.Change == put || r.Change == remove || op.Kind == Remove && op.If == Always {
		result.State = new(s.Sites.Versions[op.Key].State.Next(sites.Self, r.written(), time.Now().UnixMicro(), s.Sites.Forgotten))
		r.Sites = &siteChange{State: result.State, Owed: sites.Owed()}
	} else if v, ok := s.Sites.Versions[op.Key]; ok && op.Kind == inspect {
		result.State = new(v.State)
	}
}

func (s *segment) absorbUpdate(op *Op, r *record, current memory.Entry, found bool, now int64) {
	next := new(op.Entry)
	held, known := s.Sites.Versions[op.Key]
	if op.State != nil {
		r.Sites = &siteChange{State: new(causal.Merge(held.State, *op.State))}
		if next = r.Sites.State.Value(s.cache.behaviour.Load().Sites.Policy); next != nil {
			next = new(*next)
		}
	} else if known && (s.Sites.owes(op.Key) || held.State.Latest()/1000 > next.Created) {
		return // a bare entry gives way to what has happened since
	}
	if next != nil {
		if next.LastUsed = now; next.Expired(now) {
			next = nil
		} else if found && next.Created == current.Created && next.Lifespan == current.Lifespan &&
			next.MaxIdle == current.MaxIdle && bytes.Equal(next.Value, current.Value) {
			return
		}
	}
	if r.write(next, found, now); next == nil && s.cache.memory.Forgets() {
		r.Change = remove // another owner may still hold what this one has evicted
	}
	if known && op.State == nil {
		r.Sites = &siteChange{Forget: true}
	}
}

// Owed returns about limit bytes of the writes that this node, as a primary, owes to a site, and the bytes of all.
// It starts at a segment, which callers vary so that none starves.
func (c *Cache) Owed(site string, start, limit int) (updates []Update, total int) {
	if !c.chores.versions.Load() {
		return nil, 0
	}
	type share struct {
		s       *segment
		t       *tenure
		round   uint64
		updates []Update
	}
	var shares []share
	st, deadline := c.standing.Load(), time.Now().Add(c.behaviour.Load().RemoteTimeout)
	for i := range c.segments {
		s := &c.segments[(start+i)%len(c.segments)]
		s.mu.Lock()
		indebted := s.Sites.Debts[site] != nil
		s.mu.Unlock()
		if !indebted || !c.leads(st, s.index) || s.lockOpen(st, deadline) != nil {
			continue
		}
		if d := s.Sites.Debts[site]; d != nil {
			if total += d.Total; limit > 0 {
				taken := share{s: s, t: s.tenure, round: s.newRound(s.tenure)}
				for key, size := range d.Sizes {
					taken.updates = append(taken.updates, Update{Key: key, State: new(s.Sites.Versions[key].State)})
					if limit -= size; limit <= 0 {
						break
					}
				}
				shares = append(shares, taken)
			}
		}
		s.mu.Unlock()
	}
	// Only what the other owners have may leave, or a crash would leave the other site with a write that this one lacks.
	for _, taken := range shares {
		if taken.s.confirm(st, taken.t, taken.round, deadline) == nil {
			updates = append(updates, taken.updates...)
		}
	}
	return updates, total
}

// Paid notes that a site no longer needs these updates. A key that has been written again stays owed, as do all on a failure.
func (c *Cache) Paid(site string, updates []Update) {
	bySegment := map[*segment][]Update{}
	var segments []*segment
	for _, u := range updates {
		s := c.segmentOf(u.Key)
		if bySegment[s] = append(bySegment[s], u); len(bySegment[s]) == 1 {
			segments = append(segments, s)
		}
	}
	st, b := c.standing.Load(), c.behaviour.Load()
	_ = inParallel(len(segments), func(i int) error {
		s := segments[i]
		if !c.leads(st, s.index) {
			return nil
		}
		_, err := s.amend(st, time.Now().Add(b.RemoteTimeout), func() error {
			for _, u := range bySegment[s] {
				if v, ok := s.Sites.Versions[u.Key]; ok && v.State.Seen[b.Sites.Self] == u.State.Seen[b.Sites.Self] {
					if err := s.commit(record{Key: u.Key, Sites: &siteChange{Paid: site}}); err != nil {
						return err
					}
				}
			}
			return nil
		})
		return err
	})
}

// ScanVersions yields each key of the whole cluster that has a version, removed ones too, until yield returns false.
func (c *Cache) ScanVersions(batch int, yield func(Update) bool) error {
	return c.sweep(bulkRequest{Action: listVersions, Batch: batch}, func(r bulkReply) bool {
		for _, u := range r.Updates {
			if !yield(u) {
				return false
			}
		}
		return true
	})
}

// forgetVersions runs on every owner by itself, as what is forgotten no longer matters to any.
func (c *Cache) forgetVersions() {
	sites := c.behaviour.Load().Sites
	if sites == nil {
		return
	}
	for age := sites.Memory; ; age /= 2 {
		count, size := 0, 0
		before := time.Now().Add(-max(age, forgetPace)).UnixMilli()
		c.eachSegment(func(s *segment) {
			n, bytes := s.Sites.forgetBefore(before)
			count, size = count+n, size+bytes
		})
		if age <= forgetPace || count <= sites.MaxVersions && size <= maxAtRest {
			return
		}
	}
}

// CallAt runs a call on whichever node is at an address, such as one of another site.
func CallAt[A, R any](ctx context.Context, n *Node, address string, m wire.Method[A, R], args A) (R, error) {
	return m.Call(ctx, n.exchange, wire.Peer{Address: address}, args)
}

// Hangup drops the connection to such a node, so that the next call dials again.
func (n *Node) Hangup(address string) { n.exchange.Hangup(address) }
