package cluster

import (
	"errors"
	"testing"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

func (r *rig) transaction(i int, cache string, keys []string, value string) *Tx {
	tx := r.node(i).Begin()
	for _, key := range keys {
		tx.Write(r.cache(i, cache), key, &memory.Entry{Value: []byte(value)})
	}
	return tx
}

func TestAFailedExpectationRollsBackEveryKey(t *testing.T) {
	t.Parallel()
	r := newRig(t, 3)
	r.define("c", 2, topology.DenyReadWrites, testConfig{})
	r.must(r.transaction(0, "c", keys(8), "first").Commit())
	tx := r.transaction(1, "c", keys(8), "second")
	tx.Expect(r.cache(1, "c"), "key7", 0)
	if err := tx.Commit(); !errors.Is(err, ErrRolledBack) {
		t.Errorf("the commit: %v", err)
	}
	r.expect("c", keys(8), "first")
	r.fill(2, "c", keys(8), "no lock is left")
}

func TestTheOriginatorDiesMidCommit(t *testing.T) {
	t.Parallel()
	r := newRig(t, 4)
	// How far each transaction gets, and what must come of it.
	stages := []struct{ cache, want string }{{"locked", "old"}, {"prepared", "old"}, {"decided", "new"}, {"half finished", "new"}}
	all := keys(8)
	for reached, stage := range stages {
		r.define(stage.cache, 2, topology.DenyReadWrites, testConfig{})
		r.fill(0, stage.cache, all, "old")
		tx, anchor := r.transaction(3, stage.cache, all, "new"), KeyRef{stage.cache, all[0]}
		for _, key := range all[1:] {
			tx.keys[anchor].op.Intent.Others = append(tx.keys[anchor].op.Intent.Others, KeyRef{stage.cache, key})
		}
		for _, key := range all {
			if r.must(tx.Lock(r.cache(3, stage.cache), key)); reached >= 1 {
				r.must(tx.keys[KeyRef{stage.cache, key}].prepare(anchor))
			}
		}
		if reached >= 2 {
			_, err := tx.node.step(decide, tx.id, anchor)
			r.must(err)
		}
		if reached >= 3 {
			_, err := tx.node.step(finish, tx.id, KeyRef{stage.cache, all[4]})
			r.must(err)
		}
	}
	r.kill(3)
	for _, stage := range stages {
		r.expect(stage.cache, all, stage.want)
		r.fill(1, stage.cache, all, "no lock is left")
	}
}

func TestAWriteInDoubtCanBeListedAndForced(t *testing.T) {
	t.Parallel()
	r := newRig(t, 3)
	r.define("c", 1, topology.DenyReadWrites, testConfig{})
	byOwner := map[string]string{}
	for _, key := range keys(50) {
		byOwner[r.cache(0, "c").Owners(key)[0].Name] = key
	}
	// The originator holds the only copy of the anchor, so nobody can learn the outcome.
	anchor, orphan := KeyRef{"c", byOwner["n2"]}, KeyRef{"c", byOwner["n0"]}
	tx := r.transaction(2, "c", []string{anchor.Key, orphan.Key}, "new")
	r.must(errors.Join(tx.keys[anchor].prepare(anchor), tx.keys[orphan].prepare(anchor)))
	r.kill(2)
	r.settled([]int{0, 1})
	doubts, err := r.cache(1, "c").InDoubt(t.Context())
	if r.must(err); len(doubts) != 1 || doubts[0].Key != orphan.Key || doubts[0].Tx != tx.id {
		t.Fatalf("in doubt: %+v", doubts)
	}
	r.must(r.cache(1, "c").Force(doubts[0], true))
	r.expect("c", []string{orphan.Key}, "new")
}
