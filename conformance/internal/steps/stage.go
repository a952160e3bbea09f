package steps

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/gridcheck/gridcheck/conformance/target"
)

// Stage lets many scenarios share one series of faults. A fault step waits until every scenario on the stage has
// reached it or has ended; then the fault happens once, and all go on.
type Stage struct {
	ctx    context.Context
	target *target.Target

	mu     sync.Mutex
	seated int
	// next is the fault that the first scenarios already wait for.
	next *cue

	// Only the goroutine that makes a fault writes these, while all the others wait.
	sides           []nodeList
	stopped, paused nodeList
}

type cue struct {
	fault   func(*Stage) error
	waiting int
	done    chan struct{}
	err     error
}

// Seat is one scenario's place on a stage.
type Seat struct {
	stage     *Stage
	unsettled error
}

var errUnsettled = errors.New("the cluster did not settle")

// Unsettled returns the error of a scenario that ended because the cluster did not settle, or else nil.
func (seat *Seat) Unsettled() error { return seat.unsettled }

// NewStage returns a stage, and a seat for each of its scenarios. Their faults must be the same, in the same
// order, but some may stop early.
func NewStage(ctx context.Context, t *target.Target, scenarios int) (*Stage, []*Seat) {
	s := &Stage{ctx: ctx, target: t, seated: scenarios}
	seats := make([]*Seat, scenarios)
	for i := range seats {
		seats[i] = &Seat{stage: s}
	}
	return s, seats
}

// Leave tells the stage that the scenario has ended.
func (seat *Seat) Leave() {
	s := seat.stage
	s.mu.Lock()
	s.seated--
	s.playIfAllWait()
}

func (w *World) meet(fault func(*Stage) error) error {
	if w.options.Seat == nil {
		return fmt.Errorf("%w: a fault step cannot have a prefix", ErrHarness)
	}
	s := w.options.Seat.stage
	s.mu.Lock()
	if s.next == nil {
		s.next = &cue{fault: fault, done: make(chan struct{})}
	}
	c := s.next
	c.waiting++
	s.playIfAllWait()
	<-c.done
	if errors.Is(c.err, errUnsettled) {
		w.options.Seat.unsettled = c.err
	}
	return c.err
}

// playIfAllWait is called with the lock held, and releases it.
func (s *Stage) playIfAllWait() {
	c := s.next
	if c == nil || c.waiting < s.seated {
		s.mu.Unlock()
		return
	}
	s.next = nil
	s.mu.Unlock()
	if c.err = s.ctx.Err(); c.err == nil {
		c.err = c.fault(s)
	}
	close(c.done)
}

func (s *Stage) isDown(node int) bool {
	return slices.Contains(s.stopped, node) || slices.Contains(s.paused, node)
}

// settle waits until the running nodes of each side have found each other and finished rebalancing.
func (s *Stage) settle() error {
	sides := [][]int{s.target.All()}
	if len(s.sides) > 0 {
		sides = nil
		for _, side := range s.sides {
			sides = append(sides, slices.Clone(side))
		}
	}
	for i := range sides {
		sides[i] = slices.DeleteFunc(sides[i], s.isDown)
	}
	if err := s.target.Settle(s.ctx, sides...); err != nil {
		return fmt.Errorf("%w: %w", errUnsettled, err)
	}
	return nil
}

// Restore undoes the faults that are left when all scenarios have ended, and waits for a whole cluster.
func (s *Stage) Restore(ctx context.Context) error {
	s.ctx, s.sides = ctx, nil
	if err := s.target.Heal(ctx); err != nil {
		return err
	}
	if err := s.resume(slices.Clone(s.paused)); err != nil {
		return err
	}
	if err := s.start(slices.Clone(s.stopped)); err != nil {
		return err
	}
	return s.settle()
}
