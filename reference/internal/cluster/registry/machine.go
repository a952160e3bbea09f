package registry

import (
	"fmt"
	"io"
	"sync/atomic"

	"github.com/hashicorp/raft"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

// machine is the state as Raft drives it.
type machine struct {
	state   atomic.Pointer[State]
	changed func()
}

func newMachine(changed func()) *machine {
	m := &machine{changed: changed}
	m.state.Store(&State{})
	return m
}

func (m *machine) Apply(entry *raft.Log) any {
	old := m.state.Load()
	if entry.Index <= old.Index {
		return (*wire.Failure)(nil) // replayed after a recovery
	}
	var c Command
	if err := unseal(entry.Data, &c); err != nil {
		return wire.Fail(fmt.Errorf("command %d is damaged: %w", entry.Index, err))
	}
	state, failure := old.apply(entry.Index, c)
	m.state.Store(state)
	m.changed()
	return failure
}

func (m *machine) Snapshot() (raft.FSMSnapshot, error) { return snapshot{m.state.Load()}, nil }

func (m *machine) Restore(from io.ReadCloser) error {
	defer from.Close()
	data, err := io.ReadAll(from)
	if err != nil {
		return err
	}
	var state State
	if err := wire.Unmarshal(data, &state); err != nil {
		return err
	}
	m.state.Store(&state)
	m.changed()
	return nil
}

type snapshot struct{ state *State }

func (s snapshot) Persist(sink raft.SnapshotSink) error {
	if _, err := sink.Write(wire.Marshal(s.state)); err != nil {
		_ = sink.Cancel()
		return err
	}
	return sink.Close()
}

func (snapshot) Release() {}
