package workload

import (
	"cmp"
	"context"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gridcheck/gridcheck/conformance/client"
	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
	"github.com/gridcheck/gridcheck/linearizability/history"
)

const (
	// quietKeys is how many keys are written only while the cluster is at rest: before a fault, and once it has
	// been noticed. The guide's promises hold for them without exception.
	quietKeys = 12
	// minOK is the number of successful operations that a run needs to count.
	minOK = 100
)

// subject is a kind of data, and how to talk about it over HTTP. Its keys are those of entries, the names of
// counters, or groups of keys that transactions share.
type subject interface {
	// prepare creates what the round needs, and describes it in the header.
	prepare(ctx context.Context) error
	// newKey returns a key that is in its initial state, or "" if there are no more.
	newKey() string
	// volley returns a maker of calls on a key, for clients that start at the same moment.
	volley(r *rand.Rand, key string) func() call
	// write returns a write that succeeds whatever the key holds.
	write(key string) call
	// reads returns the plain reads that cover a key.
	reads(key string) []call
	request(c call) client.Request
	// understand fills in the results and the outcome from an answer, and reports whether it could.
	understand(c call, x *client.Exchange) bool
	// tidy frees what the round used on the server.
	tidy(ctx context.Context)
}

// call is an operation to be made.
type call struct {
	*history.Op
	// rollback ends a transaction that way on purpose.
	rollback bool
}

// Clock gives the times of a round's histories.
type Clock struct{ start time.Time }

// NewClock returns a clock that starts at 0.
func NewClock() Clock { return Clock{time.Now()} }

// Now reads the monotonic clock.
func (c Clock) Now() history.Time { return history.Time(time.Since(c.start)) }

// Session is one workload in one round. Its methods are called in turn, but for ProbeFault during Load.
type Session struct {
	Workload *Workload
	site     *Site
	subject  subject
	clock    Clock
	seed     uint64
	// round sets this session's keys apart from those of the others on the same cache.
	round int
	// nodes are those that get requests, as indexes in the target.
	nodes   []int
	timeout time.Duration
	quiet   []string
	serial  atomic.Int64
	// gaveUp is set once a node has failed a probe at the end, which settles the verdict.
	gaveUp atomic.Bool

	mu      sync.Mutex
	history history.History
	keys    []string
	// busy tells which client numbers are in use.
	busy []bool
}

// Begin prepares a workload whose definitions exist, and writes its quiet keys. A request that takes longer
// than timeout has an unknown outcome.
func (site *Site) Begin(ctx context.Context, w *Workload, seed uint64, clock Clock, timeout time.Duration) (*Session, error) {
	s := &Session{Workload: w, site: site, clock: clock, seed: seed, round: site.nextRound(), nodes: site.Target.All(), timeout: timeout}
	s.history.Header = history.Header{Format: history.Format, Workload: w.Name, Seed: seed, MinOK: minOK}
	switch {
	case w.counter != nil:
		s.subject = &counters{Session: s, spec: w.counter}
	case w.cache.isolation != "":
		s.subject = transactions{&entries{Session: s, spec: w.cache}}
	default:
		s.subject = &entries{Session: s, spec: w.cache}
	}
	if err := s.subject.prepare(ctx); err != nil {
		return nil, err
	}
	for i := range quietKeys {
		key := s.newKey()
		s.quiet = append(s.quiet, key)
		if op := s.do(ctx, s.nodes[i%len(s.nodes)], s.subject.write(key)); op.Outcome != history.OK {
			return nil, fmt.Errorf("the first %s, before any fault, failed: %s", op.Kind, op.Error)
		}
	}
	if e, ok := s.subject.(*entries); ok && len(s.nodes) > 1 {
		return s, e.learnOwners(ctx)
	}
	return s, nil
}

// random returns a generator that depends on the seed, the workload and the purpose alone.
func (s *Session) random(purpose string) *rand.Rand {
	h := fnv.New64a()
	_, _ = h.Write([]byte(s.Workload.Name + "/" + purpose)) // a hash accepts anything
	return rand.New(rand.NewPCG(s.seed, h.Sum64()))
}

func (s *Session) newKey() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	key := s.subject.newKey()
	if key != "" {
		s.keys = append(s.keys, key)
	}
	return key
}

// newValue returns a value that no other write of the session has.
func (s *Session) newValue() history.Value { return history.Text(fmt.Sprint("v", s.serial.Add(1))) }

// do makes a call on a node, and records it.
func (s *Session) do(ctx context.Context, node int, c call) *history.Op {
	r, d := s.subject.request(c), s.site.Target.Description
	c.Client, c.Node = s.takeClient(), node+1
	c.Call = s.clock.Now()
	x, err := s.site.Target.Client(node).WithTimeout(s.timeout).Do(ctx, r)
	c.Return = s.clock.Now()
	switch {
	case client.NeverSent(err):
		c.Outcome, c.Error = history.Refused, "no connection"
	case err != nil:
		c.Outcome, c.Error = history.Unknown, err.Error()
	case d.Refused(x):
		c.Outcome, c.Error = history.Refused, summary(x, d)
	case s.subject.understand(c, x):
	case x.Status/100 == 4 && c.Kind != history.Transaction:
		c.Outcome, c.Error = history.Refused, summary(x, d)
	default:
		// A script that failed may have got anywhere.
		c.Outcome, c.Error = history.Unknown, summary(x, d)
	}
	if c.Outcome == history.Unknown {
		c.Return = history.Never
	}
	c.Steps = slices.DeleteFunc(c.Steps, func(step history.Step) bool { return step.Value == "" })

	s.mu.Lock()
	defer s.mu.Unlock()
	s.history.Ops, s.busy[c.Client] = append(s.history.Ops, c.Op), false
	return c.Op
}

func (s *Session) takeClient() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	i := slices.Index(s.busy, false)
	if i < 0 {
		i, s.busy = len(s.busy), append(s.busy, false)
	}
	s.busy[i] = true
	return i
}

// History returns what was recorded, to be held to the named model.
func (s *Session) History(model string, fault *history.Fault) *history.History {
	s.history.Model, s.history.Fault = model, fault
	slices.SortFunc(s.history.Ops, func(a, b *history.Op) int { return cmp.Compare(a.Call, b.Call) })
	return &s.history
}

// Tidy frees the round's entries or counters.
func (s *Session) Tidy(ctx context.Context) { s.subject.tidy(ctx) }

func summary(x *client.Exchange, d *target.Description) string {
	return strings.TrimSpace(fmt.Sprintf("%d %s", x.Status, brief(string(x.Answer), d)))
}

// brief is the beginning of a server's words, without credentials.
func brief(text string, d *target.Description) string {
	line, _, _ := strings.Cut(report.NewRedactor(d.Secrets()).Text(text), "\n")
	return fmt.Sprintf("%.160s", line)
}
