package history

import (
	"encoding/json"
	"slices"
)

// Format is the version of the file format that this package writes.
const Format = 1

// Header is the first line of a history. Only Format and Model are required.
type Header struct {
	Format int `json:"format"`
	// Model is what the history is held to.
	Model    string `json:"model"`
	Workload string `json:"workload,omitempty"`
	Seed     uint64 `json:"seed,omitempty"`
	// MinOK is the number of successful operations below which the history shows too little.
	MinOK   int      `json:"min_ok,omitempty"`
	Counter *Counter `json:"counter,omitempty"`
	Fault   *Fault   `json:"fault,omitempty"`

	WhenSplit   Strategy    `json:"when_split,omitempty"`
	MergePolicy MergePolicy `json:"merge_policy,omitempty"`
	// Owners gives the nodes that held a key before the fault, for the keys where that is known.
	Owners map[string][]int `json:"owners,omitempty"`
}

// Counter is the definition that all counters of a history share. A missing bound is the end of the 64-bit range.
type Counter struct {
	Initial int64  `json:"initial"`
	Lower   *int64 `json:"lower,omitempty"`
	Upper   *int64 `json:"upper,omitempty"`
}

// Strategy is a cache's when-split setting.
type Strategy string

// The strategies.
const (
	DenyReadWrites  Strategy = "DENY_READ_WRITES"
	AllowReads      Strategy = "ALLOW_READS"
	AllowReadWrites Strategy = "ALLOW_READ_WRITES"
)

// MergePolicy is a cache's merge-policy setting.
type MergePolicy string

// The merge policies. The empty one means NoMerge.
const (
	NoMerge          MergePolicy = "NONE"
	PreferredAlways  MergePolicy = "PREFERRED_ALWAYS"
	PreferredNonNull MergePolicy = "PREFERRED_NON_NULL"
	RemoveAll        MergePolicy = "REMOVE_ALL"
)

// FaultKind is a way to harm a cluster.
type FaultKind string

// The kinds of fault, with the meaning of their Sides.
const (
	// Split has two sides that cannot reach each other.
	Split FaultKind = "split"
	// OneWay drops what the first side sends to the second.
	OneWay FaultKind = "one-way"
	// Pause freezes the second side.
	Pause FaultKind = "pause"
	// Kill ends the second side without warning, and later starts it again.
	Kill FaultKind = "kill"
	// Leave stops the second side gracefully, and later has it join again.
	Leave FaultKind = "leave"
)

// Divides reports whether nodes go on with different ideas of the cluster, and must merge afterwards.
func (k FaultKind) Divides() bool { return k == Split || k == OneWay || k == Pause }

// Fault is the one fault of a history. Its times are in order, and Never for what did not happen.
type Fault struct {
	Kind  FaultKind `json:"kind"`
	Sides [2][]int  `json:"sides"`
	Start Time      `json:"start"`
	// Detected is when the cluster was seen to have adapted to the fault.
	Detected Time `json:"detected,omitzero"`
	// End is when the repair began.
	End Time `json:"end,omitzero"`
	// Settled is when the cluster was seen to be whole and balanced again.
	Settled Time `json:"settled,omitzero"`
}

// NewFault returns a fault that has only started.
func NewFault(kind FaultKind, sides [2][]int, start Time) *Fault {
	return &Fault{Kind: kind, Sides: sides, Start: start, Detected: Never, End: Never, Settled: Never}
}

// UnmarshalJSON implements json.Unmarshaler.
func (f *Fault) UnmarshalJSON(data []byte) error {
	type plain Fault
	*f = *NewFault("", [2][]int{}, Never)
	return json.Unmarshal(data, (*plain)(f))
}

// Divides reports whether there is a fault, of a kind that divides the cluster.
func (f *Fault) Divides() bool { return f != nil && f.Kind.Divides() }

// Side returns the index in Sides of a node's side, or -1.
func (f *Fault) Side(node int) int {
	return slices.IndexFunc(f.Sides[:], func(side []int) bool { return slices.Contains(side, node) })
}

// InMajority reports whether a node is on the larger side.
func (f *Fault) InMajority(node int) bool {
	side := f.Side(node)
	return side >= 0 && len(f.Sides[side]) > len(f.Sides[1-side])
}
