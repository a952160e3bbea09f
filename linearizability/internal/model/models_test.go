package model

import (
	"strings"
	"testing"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

const (
	stale       = "a read is stale"
	lost        = "an acknowledged write is lost"
	conditional = "conditional writes are not atomic"
	impossible  = "a read gives a value that"
	notAtomic   = "updates are not atomic"
	newThenOld  = "1-2 put a; 3-20 put b; 4-5 get b; 6-7 get a"
)

func TestRegister(t *testing.T) {
	checkExamples(t, Register, history.Header{}, []example{
		{"keys start absent", "1-2 get -", ""},
		{"keys are separate", "1-2 put a; 3-4 get - key:other", ""},
		{"a racing read", "1-10 put a; 2-3 get -; 4-5 get a", ""},
		{"intervals that touch overlap", "1-2 put a; 2-3 get -", ""},
		{"a stale read", "1-2 put a; 3-4 put b; 5-6 get a", stale},
		{"a lost write", "1-2 put a; 5-6 get - probe", lost},
		{"new, then old", newThenOld, "reads disagree"},
		{"a value from nowhere", "1-2 get a", impossible},
		{"two winners", "1-5 put-if-absent a; 2-6 put-if-absent b", conditional},
		{"one winner", "1-5 put-if-absent a no; 2-6 put-if-absent b; 7-8 get b", ""},
		{"two removals", "1-2 put a; 3-6 remove; 4-7 remove", conditional},
		{"a replacement of what was not there", "1-2 put a; 3-4 replace b c", conditional},
		{"an unknown write lands late", "1-? put a; 2-3 put b; 4-5 get b; 6-7 get a", ""},
		{"an unknown write never lands", "1-? put a; 4-5 get -", ""},
		{"an unknown write lands once", "1-? put a; 2-3 get a; 4-5 put b; 6-7 get a", stale},
		{"an unknown write lands after its call", "1-2 get a; 3-? put a", impossible},
		{"an unknown write fails a condition", "1-? put a; 2-3 put-if-absent b no", ""},
		{"an unknown write keeps its condition", "1-2 put a; 3-? put-if-absent b; 4-5 get b", stale},
		{"a refused write has no effect", "1-2 put a refused; 3-4 get a", impossible},
	})
}

func TestRegularRegister(t *testing.T) {
	checkExamples(t, RegularRegister, history.Header{}, []example{
		{"new, then old", newThenOld, ""},
		{"the same around an unknown write", "1-2 put a; 3-? put b; 4-5 get b; 6-7 get a", ""},
		{"old after the write completed", "1-2 put a; 3-5 put b; 6-7 get a", stale},
		{"two orders of two writes", "1-5 put a; 2-6 put b; 7-8 get a; 9-10 get b", stale},
		{"two winners", "1-5 put-if-absent a; 2-6 put-if-absent b", conditional},
		{"the loser's value", "1-2 put a; 3-9 put-if-absent b no; 4-5 get b", impossible},
	})
}

func TestWrittenValues(t *testing.T) {
	checkExamples(t, WrittenValues, history.Header{}, []example{
		{"stale and lost", "1-2 put a; 3-4 put b; 5-6 get a; 7-8 get -", ""},
		{"an unknown write", "1-? put a; 5-6 get a", ""},
		{"a write that was said not to apply", "1-2 put-if-absent a no; 5-6 get a", ""},
		{"a refused write", "1-2 put a refused; 5-6 get a", impossible},
		{"another key's value", "1-2 put a key:other; 5-6 get a", impossible},
		{"from the future", "1-2 get a; 3-4 put a", impossible},
	})
}

func TestSplitsUnderTheConsistentStrategies(t *testing.T) {
	const old = "1-2@1 put a; 3-4@1 get - key:other; "
	for _, m := range []*Model{DenyReadWrites, AllowReads} {
		checkExamples(t, m, threeToOne(), []example{
			{"the lone node loses a write before it notices", old + "110-120@4 put b; 500-501@1 get a", ""},
			{"and reads stale values", old + "110-120@1 put b; 130-140@4 get a", ""},
			{"and refuses a write that has reached an owner", old + "90-150@4 put b refused; 95-96@1 get b", ""},
			{"which it may not once it has noticed", old + "210-220@4 put b refused; 500-501@1 get b", impossible},
			{"but invents none", old + "110-120@4 put b; 130-140@4 get c", impossible},
			{"the majority loses a write", old + "110-120@1 put b; 500-501@1 get a probe", lost},
			{"the merge undoes a write", old + "210-220@1 put b; 500-501@4 get a probe", lost},
			{"an unknown write may land", old + "210-?@1 put b; 500-501@4 get b", ""},
			{"nothing is left to judge", "110-120@4 put b; 500-501@1 get -", "every key was written"},
		})
		checkExamples(t, m, faulty(history.Kill, []int{1, 2, 3}, []int{4}), []example{
			{"a crash excuses nothing", old + "110-120@4 put b; 500-501@1 get a", stale},
		})
		checkExamples(t, m, faulty(history.Pause, []int{1, 2, 3}, []int{4}), []example{
			{"a node wakes with an old value", old + "210-220@1 put b; 310-320@4 get a", ""},
			{"and keeps it", old + "210-220@1 put b; 410-420@4 get a", stale},
		})
	}
	const staleOnTheLoneNode = old + "210-220@1 put b; 230-240@4 get a"
	checkExamples(t, DenyReadWrites, threeToOne(), []example{{"a stale read once noticed", staleOnTheLoneNode, stale}})
	checkExamples(t, AllowReads, threeToOne(), []example{{"a stale read once noticed", staleOnTheLoneNode, ""}})
}

func TestMergePolicies(t *testing.T) {
	const (
		old          = "1-2@1 put old; "
		writeWrite   = old + "210-220@1 put big; 210-220@4 put small; "
		removeWrite  = old + "210-220@1 remove; 210-220@4 put small; "
		onlyTheSmall = old + "210-220@4 put small; "
	)
	for _, test := range []struct {
		policy  history.MergePolicy
		header  history.Header
		ops     string
		allowed string
	}{
		{history.PreferredAlways, threeToOne(), writeWrite, "big"},
		{history.PreferredAlways, twoToTwo(), writeWrite, "big small"},
		{history.PreferredAlways, threeToOne(), removeWrite, "-"},
		{history.PreferredAlways, threeToOne(), onlyTheSmall, "old"},
		{history.PreferredNonNull, threeToOne(), writeWrite, "big"},
		{history.PreferredNonNull, threeToOne(), removeWrite, "small"},
		{history.RemoveAll, threeToOne(), writeWrite, "-"},
		{history.RemoveAll, threeToOne(), old, "old"},
		{history.RemoveAll, faulty(history.Pause, []int{1, 3, 4}, []int{2}), old + "210-220@1 put big; ", "big -"},
		{history.RemoveAll, faulty(history.Split, []int{1, 3, 4}, []int{2}), old + "210-220@1 put big; ", "-"},
		{history.NoMerge, threeToOne(), writeWrite, "big small -"},
		{history.PreferredAlways, threeToOne(), old + "110-120@4 put small; ", "old small -"},
	} {
		test.header.MergePolicy, test.header.Owners = test.policy, map[string][]int{"k": {1, 2}}
		for _, value := range []string{"old", "big", "small", "-"} {
			v := check(parse(test.header, test.ops+"500-501@1 get "+value+"; 502-503@4 get "+value), AllowReadWrites)
			if allowed := strings.Contains(test.allowed, value); allowed != (v.Violation == nil) {
				t.Errorf("%s, %s ending in %s: got %v", test.policy, test.ops, value, v.Violation)
			}
		}
	}
	checkExamples(t, AllowReadWrites, threeToOne(), []example{
		{"nodes disagree", writeWrite + "500-501@1 get big; 502-503@4 get small", "the nodes do not converge"},
		{"nodes come to agree", writeWrite + "500-501@1 get big; 502-503@4 get small; 504-505@4 get big", ""},
		{"a side forgets its own write", writeWrite + "230-231@4 get old", stale},
		{"an unknown write lands between the reads", writeWrite + "250-?@1 put late; 500-501@1 get big; 502-503@4 get late; 1-2@1 put x key:other; 500-501@1 get x key:other", ""},
	})
}

func TestDuties(t *testing.T) {
	header := twoToTwo()
	header.WhenSplit, header.Owners = history.DenyReadWrites, map[string][]int{"k": {1, 2}, "torn": {2, 3}}
	const look = "1-2@1 get - key:other; "
	checkExamples(t, DenyReadWrites, header, []example{
		{"each side does its duty", look + "210-211@1 put a probe; 212-213@3 get refused probe; 214-215@2 get refused probe key:torn", ""},
		{"a second try succeeds", look + "210-211@1 put a refused probe; 212-213@1 put b probe", ""},
		{"the owners refuse", look + "210-211@1 put a refused probe; 212-?@1 put b probe", "node 1 is unavailable"},
		{"a side serves half a key", look + "210-211@2 get - key:torn", "a degraded side serves"},
		{"both sides write", look + "210-211@1 put a key:x; 212-213@3 put b key:x", "both sides of a split accept"},
		{"a node stays away after the heal", look + "510-511@3 get refused probe", "node 3 is unavailable"},
	})
	header.WhenSplit = history.AllowReads
	checkExamples(t, AllowReads, header, []example{
		{"half a key is read", look + "210-211@2 get - key:torn", ""},
		{"half a key is not read", look + "210-211@2 get refused probe key:torn", "node 2 is unavailable"},
		{"half a key is written", look + "210-211@2 put a key:torn", "a degraded side serves"},
	})
	header.Fault.Settled = history.Never
	checkExamples(t, AllowReads, header, []example{{"no heal", look + "3-4@1 get -", "the cluster does not converge"}})
}

func TestCounters(t *testing.T) {
	bounded := history.Header{Counter: &history.Counter{Initial: 1, Lower: new(int64(0)), Upper: new(int64(5))}}
	const newThenOld = "1-20 add 1 =2; 4-5 get 2; 6-7 get 1"
	shared := []example{
		{"every operation", "1-2 add 2 =3; 3-4 compare-and-set 3 4; 5-6 compare-and-set 3 0 no; 7-8 compare-and-swap 4 2 =4; " +
			"9-10 compare-and-swap 4 0 =2; 11-12 get-and-set 5 =2; 13-14 reset; 15-16 get 1", ""},
		{"a lost increment", "1-5 add 1 =2; 2-6 add 1 =2", notAtomic},
		{"an increment applied twice", "1-2 add 1 =3", notAtomic},
		{"two winners", "1-5 compare-and-set 1 2; 2-6 compare-and-set 1 3", notAtomic},
		{"stopping at a bound", "1-2 add 9 no; 3-4 get 5; 5-6 add -9 no; 7-8 get 0", ""},
		{"crossing a bound", "1-2 add 9 =10", notAtomic},
		{"stopping short of a bound", "1-2 add 4 no", notAtomic},
		{"an unknown addition lands", "1-? add 1; 2-3 add 0 =1; 4-5 add 0 =2", ""},
		{"an unknown addition lands twice", "1-? add 1; 4-5 add 0 =3", notAtomic},
		{"a read out of bounds", "1-? add 1; 4-5 get 6", impossible},
		{"a stale read", "1-2 add 1 =2; 4-5 get 1", stale},
	}
	checkExamples(t, Counter, bounded, append(shared, example{"new, then old", newThenOld, "reads disagree"}))
	checkExamples(t, RegularCounter, bounded, append(shared, example{"new, then old", newThenOld, ""}))
	checkExamples(t, Counter, history.Header{}, []example{
		{"the end of 64 bits", "1-2 add 9223372036854775807 =9223372036854775807; 3-4 add 1 =9223372036854775807", ""},
	})
	checkExamples(t, ConsistentCounter, threeToOne(), []example{
		{"an update before it is noticed", "110-111@4 add 1 =1; 500-501@1 get 0; 1-2@1 get 0 key:other", ""},
		{"an update after it is noticed", "210-211@1 add 1 =1; 500-501@1 get 0", stale},
	})
	checkExamples(t, AvailableCounter, threeToOne(), []example{
		{"one side's updates are lost", "210-211@4 add 1 =1; 500-501@1 get 0; 502-503@4 get 0", ""},
		{"each side keeps its own", "210-211@4 add 1 =1; 500-501@1 get 0; 502-503@4 get 1", "the nodes do not converge"},
	})
	checkExamples(t, WeakCounter, history.Header{}, []example{
		{"late, but right", "1-2 add 1; 3-4 add 2; 5-6@1 get 1; 7-8@1 get 3", ""},
		{"one node is wrong", "1-2 add 1; 3-4 add 2; 5-6@2 get 1; 7-8@1 get 3", "the counter does not converge"},
		{"some unknown additions land", "1-? add 2; 2-? add 5; 3-4 add 1; 7-8 get 6", ""},
		{"half of one lands", "1-? add 2; 3-4 add 1; 7-8 get 2", "the counter does not converge"},
		{"never read at rest", "1-9 add 1; 3-4 get 0", `key "k": it was not read`},
	})
}

func TestTransactions(t *testing.T) {
	const partial = "the commits are not all or nothing"
	ladder := []*Model{ReadCommitted, RepeatableRead, NoLostUpdate, StrictSerializable}
	for _, test := range []struct {
		example
		// weakest is the first model of the ladder that forbids it.
		weakest int
	}{
		{example{"in turn", "1-2 txn wx=a wy=a; 3-4 txn rx=a ry=a wx=b rx=b; 5-6 get b key:x", ""}, 4},
		{example{"an unknown commit lands whole", "1-? txn wx=a wy=a; 5-6 get a key:x probe; 7-8 get a key:y probe", ""}, 4},
		{example{"an unknown commit lands in part", "1-? txn wx=a wy=a; 5-6 get a key:x probe; 7-8 get - key:y probe", partial}, 0},
		{example{"dirty write", "1-5 txn wx=a wy=a; 2-6 txn wx=b wy=b; 7-8 txn rx=a ry=b", partial}, 0},
		{example{"half a commit", "1-2 txn wx=a wy=a; 7-8 txn rx=a ry=-", "stale read"}, 0},
		{example{"aborted read", "1-5 txn wx=a refused; 2-3 txn rx=a", "aborted read"}, 0},
		{example{"intermediate read", "1-5 txn wx=a wx=b; 2-3 txn rx=a", "intermediate read"}, 0},
		{example{"circular flow", "1-5 txn wx=a ry=b; 2-6 txn wy=b rx=a", "circular information flow"}, 0},
		{example{"own write", "1-5 txn wx=a rx=-", "a transaction does not read its own"}, 0},
		{example{"non-repeatable read", "1-9 txn rx=- rx=a; 2-3 txn wx=a", "non-repeatable read"}, 1},
		{example{"lost update", "1-5 txn rx=- wx=a; 2-6 txn rx=- wx=b", "lost update"}, 2},
		{example{"a lost update averted", "1-5 txn rx=- wx=a; 2-6 txn rx=- wx=b refused", ""}, 4},
		{example{"read skew", "1-9 txn rx=- ry=a; 2-3 txn wx=a wy=a", "the transactions are not serializable"}, 3},
		{example{"write skew", "1-5 txn rx=- wy=a; 2-6 txn ry=- wx=b", "the transactions are not serializable"}, 3},
	} {
		for i, m := range ladder {
			switch v := check(parse(history.Header{}, test.ops), m); {
			case (v.Violation != nil) != (i >= test.weakest) || v.Doubt != "":
				t.Errorf("%s, %s: got %v %s", m.Name, test.name, v.Violation, v.Doubt)
			case i == test.weakest:
				checkExamples(t, m, history.Header{}, []example{test.example})
			case test.weakest > 0 && v.Strongest != ladder[test.weakest-1]:
				t.Errorf("%s: the strongest model is %v", test.name, v.Strongest)
			}
		}
	}
	checkExamples(t, ReadCommitted, twoToTwo(), []example{
		{"half a commit as the split begins", "110-120@1 txn wx=a wy=a; 500-501@1 txn rx=a ry=-; 1-2@1 get -", ""},
		{"half a commit once it is noticed", "210-220@1 txn wx=a wy=a; 500-501@1 txn rx=a ry=-", "stale read"},
	})
}

func TestAModelRefusesWhatItCannotJudge(t *testing.T) {
	for _, test := range []struct {
		model     *Model
		ops, want string
	}{
		{Register, "1-2 put a; 3-4 add 1", "line 3: the model register has no operation add"},
		{WeakCounter, "1-2 reset", "line 2: the model weak-counter has no operation reset"},
		{Counter, "1-2 get a", "line 2: a counter's value is an integer"},
		{ReadCommitted, "1-2 txn wx=a; 3-4 txn wx=a", "line 3: line 2 also writes"},
	} {
		if err := test.model.Admits(parse(history.Header{}, test.ops)); err == nil || !strings.HasPrefix(err.Error(), test.want) {
			t.Errorf("%s: got %v", test.ops, err)
		}
	}
}
