// Package process describes the running program: its memory, goroutines and environment.
// It imports nothing else of gridd.
package process

import (
	"bytes"
	"errors"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/pprof"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Usage is an amount of memory in bytes. Max is -1 without a limit.
type Usage struct {
	Used      uint64 `json:"used"`
	Committed uint64 `json:"committed"`
	Max       int64  `json:"max"`
}

// Pool is one use that the runtime has for memory.
type Pool struct {
	Name  string `json:"name"`
	Type  string `json:"type"`
	Usage Usage  `json:"usage"`
}

// Collector describes garbage collection.
type Collector struct {
	Name   string `json:"name"`
	Count  uint32 `json:"collection_count"`
	Millis int64  `json:"collection_time"` // of the pauses
}

// Memory is the Go runtime's use of memory, in the shape that Infinispan gives a JVM's.
type Memory struct {
	Heap    Usage       `json:"heap"`
	NonHeap Usage       `json:"non_heap"`
	Pools   []Pool      `json:"memory_pools"`
	GC      []Collector `json:"gc"`
}

// ReadMemory returns the current figures.
func ReadMemory() Memory {
	var s runtime.MemStats
	runtime.ReadMemStats(&s)
	m := Memory{
		Heap: Usage{s.HeapAlloc, s.HeapSys - s.HeapReleased, -1}, NonHeap: Usage{Max: -1},
		GC: []Collector{{"go", s.NumGC, time.Duration(s.PauseTotalNs).Milliseconds()}},
	}
	if limit := debug.SetMemoryLimit(-1); limit != math.MaxInt64 {
		m.Heap.Max = limit
	}
	m.Pools = []Pool{{"heap", "Heap memory", m.Heap}}
	outside := func(name string, used, committed uint64) {
		m.Pools = append(m.Pools, Pool{name, "Non-heap memory", Usage{used, committed, -1}})
		m.NonHeap.Used, m.NonHeap.Committed = m.NonHeap.Used+used, m.NonHeap.Committed+committed
	}
	outside("stacks", s.StackInuse, s.StackSys)
	outside("spans", s.MSpanInuse+s.MCacheInuse, s.MSpanSys+s.MCacheSys)
	other := s.GCSys + s.BuckHashSys + s.OtherSys
	outside("runtime", other, other)
	return m
}

// Goroutines returns the stack of every goroutine.
func Goroutines() []byte {
	var out bytes.Buffer
	_ = pprof.Lookup("goroutine").WriteTo(&out, 2) // a Buffer does not fail
	return out.Bytes()
}

// DumpHeap writes a heap profile into a folder, and returns its path. With live it collects garbage first.
// A profile tells where memory was allocated, and holds none of its content.
func DumpHeap(folder string, live bool) (string, error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return "", err
	}
	file, err := os.CreateTemp(folder, "heap-*.pprof")
	if err != nil {
		return "", err
	}
	if live {
		runtime.GC()
	}
	return file.Name(), errors.Join(pprof.WriteHeapProfile(file), file.Close())
}

// harmless lists the variables whose values are shown. Any other may be a secret.
var harmless = []string{
	"GOGC", "GOMEMLIMIT", "GOMAXPROCS", "GODEBUG", "GOTRACEBACK", "HOSTNAME", "LANG", "TMPDIR", "TZ",
	"GRIDD_LISTEN", "GRIDD_DATA", "GRIDD_CONFIG", "GRIDD_PROFILE", "GRIDD_NODE_NAME", "GRIDD_JOIN",
	"GRIDD_CLUSTER_LISTEN", "GRIDD_CLUSTER_ADVERTISE",
}

// Environment returns facts about the runtime, and each variable as env.NAME.
func Environment() map[string]string {
	env := map[string]string{
		"go.version": runtime.Version(), "go.maxprocs": strconv.Itoa(runtime.GOMAXPROCS(0)),
		"os.name": runtime.GOOS, "os.arch": runtime.GOARCH, "os.cpus": strconv.Itoa(runtime.NumCPU()),
		"process.id": strconv.Itoa(os.Getpid()),
	}
	if dir, err := os.Getwd(); err == nil {
		env["user.dir"] = dir
	}
	for _, variable := range os.Environ() {
		name, value, _ := strings.Cut(variable, "=")
		if !slices.Contains(harmless, name) {
			value = "***"
		}
		env["env."+name] = value
	}
	return env
}

// Host returns what the system tells of the machine and of this process, by file name. Only Linux tells anything.
func Host() map[string][]byte {
	files := map[string][]byte{}
	for _, name := range []string{"cpuinfo", "meminfo", "loadavg", "self/status", "self/limits", "self/io", "net/sockstat", "net/route"} {
		if text, err := os.ReadFile("/proc/" + name); err == nil {
			files[strings.ReplaceAll(name, "/", "-")+".txt"] = text
		}
	}
	return files
}
