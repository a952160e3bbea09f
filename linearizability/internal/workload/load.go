package workload

import (
	"context"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

const (
	// lanes is how many clients start together on one key.
	lanes = 8
	// callsPerLane follow each other without a pause, which is what shows a read that goes back in time.
	callsPerLane = 2
	// maxWaiting bounds the clients that wait for one node.
	maxWaiting = 8

	// A round without a fault has calmVolleys. Races between conditional writes are rare, and get more.
	calmVolleys, racingVolleys = 60, 300

	// A lasting key is used all through a round, and a brief one for a few volleys. Only lasting keys
	// carry a value across a fault, but only brief ones lie wholly within one of its phases.
	lastingKeys  = 4
	briefVolleys = 3
	// A key is retired after so many volleys, or so many writes of unknown outcome, since each of those
	// doubles the search.
	lastingVolleys = 100
	maxUnknown     = 3
)

// busyKey is a key under load.
type busyKey struct {
	name    string
	volleys int
	// unknown counts its writes of unknown outcome, and pending those that have not returned.
	unknown, pending atomic.Int32
}

// Load fires volleys until stop is closed, and then waits for the answers. With a period, it does not wait
// for one volley before the next, so that clients which hang on a fault do not silence the others.
// Without one, it fires a fixed number as fast as the server answers.
func (s *Session) Load(ctx context.Context, period time.Duration, stop <-chan struct{}) {
	r := s.random("load")
	keys := make([]*busyKey, lastingKeys+1)
	waiting := make([]atomic.Int32, len(s.site.Target.Nodes()))
	var clients sync.WaitGroup
	defer clients.Wait()
	volleys := calmVolleys
	if s.Workload.Races() {
		volleys = racingVolleys
	}
	for i := 0; period > 0 || i < volleys; i++ {
		select {
		case <-stop:
			return
		case <-ctx.Done():
			return
		case <-time.After(period/2 + time.Duration(r.Int64N(int64(period)+1))):
		}
		key := s.pickKey(r, keys)
		next, first := s.subject.volley(r, key.name), r.IntN(len(s.nodes))
		width := lanes
		if period > 0 {
			width /= 2
		}
		start := make(chan struct{})
		for lane := range width {
			node := s.nodes[(first+lane)%len(s.nodes)]
			calls := make([]call, callsPerLane)
			for i := range calls {
				calls[i] = next()
			}
			if waiting[node].Load() >= maxWaiting {
				continue
			}
			waiting[node].Add(1)
			clients.Go(func() {
				defer waiting[node].Add(-1)
				<-start
				s.fire(ctx, node, key, calls)
			})
		}
		close(start)
		if period == 0 {
			clients.Wait()
		}
	}
}

// pickKey replaces a key that has retired. Where there are no new ones, the old one stays.
func (s *Session) pickKey(r *rand.Rand, keys []*busyKey) *busyKey {
	slot, life := r.IntN(2*lastingKeys), lastingVolleys
	if slot >= lastingKeys {
		slot, life = lastingKeys, briefVolleys
	}
	if key := keys[slot]; key == nil || key.volleys >= life || key.unknown.Load() >= maxUnknown {
		if name := s.newKey(); name != "" {
			keys[slot] = &busyKey{name: name}
		}
	}
	for keys[slot] == nil {
		slot = (slot + 1) % len(keys)
	}
	keys[slot].volleys++
	return keys[slot]
}

func (s *Session) fire(ctx context.Context, node int, key *busyKey, calls []call) {
	for _, c := range calls {
		if c.Kind == history.Get {
			s.do(ctx, node, c)
			continue
		}
		if key.pending.Add(1)+key.unknown.Load() <= lanes+1 && key.unknown.Load() < maxUnknown &&
			s.do(ctx, node, c).Outcome == history.Unknown {
			key.unknown.Add(1)
		}
		key.pending.Add(-1)
	}
}
