package search

import (
	"math/bits"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"
)

const (
	writtenTail  = 4096 // records in the tail, or ended, at which writes start the tidying
	searchedTail = 32   // records in the tail at which a query does
	maxBacklog   = 64 << 20
	fanIn        = 8       // parts of a like size that merge
	fullPart     = 1 << 15 // records
	failurePause = 10 * time.Second
	fullBytes    = 32 << 20
)

// wake has the index tidied in the background. The caller holds the lock.
func (x *Index) wake() {
	if x.again, x.looked = true, x.clock; x.tidying || x.closed || time.Now().Before(x.resume) {
		return
	}
	x.tidying = true
	go func() {
		for more := true; more; {
			x.mu.Lock()
			x.again = false
			x.mu.Unlock()
			err := x.tidy(searchedTail)
			if err != nil {
				x.Failed(err) // queries stay right: they evaluate what could not be indexed
			}
			x.mu.Lock()
			if err != nil {
				x.resume = time.Now().Add(failurePause)
			}
			more = x.again && err == nil && !x.closed
			x.tidying = more
			x.drained.Broadcast()
			x.mu.Unlock()
		}
	}()
}

// Update returns once every entry so far is in a part that follows the current schemas.
func (x *Index) Update() error { return x.tidy(1) }

// Rebuild makes every part anew in the background, after fill has shown the index each entry again. It calls done with the outcome.
func (x *Index) Rebuild(fill func() error, done func(error)) {
	x.rebuilding.Add(1)
	go func() {
		err := fill()
		if err == nil {
			err = x.rebuild()
		}
		x.rebuilding.Add(-1)
		done(err)
	}()
}

func (x *Index) rebuild() error {
	x.building.Lock()
	for _, p := range x.view(0).parts {
		p.condemned = true
	}
	x.building.Unlock()
	return x.Update()
}

// Rebuilding reports whether a Rebuild is under way.
func (x *Index) Rebuilding() bool { return x.rebuilding.Load() > 0 }

// Close stops the background work, and removes the files.
func (x *Index) Close() error {
	x.mu.Lock()
	x.closed = true
	x.mu.Unlock()
	x.building.Lock()
	defer x.building.Unlock()
	return os.RemoveAll(x.Folder)
}

// tidy turns the tail into parts, unless it is shorter than least, and replaces the parts that are due.
func (x *Index) tidy(least int) error {
	x.building.Lock()
	defer x.building.Unlock()
	model := x.Model()
	for left := len(x.view(0).tail); ; {
		x.mu.Lock()
		closed, parts, fresh := x.closed, x.parts, x.tail[:0]
		if left >= least {
			fresh = firstItems(x.tail[:left])
		}
		x.mu.Unlock()
		var old []*part
		if left -= len(fresh); len(fresh) == 0 {
			old = due(parts, model.shape)
		}
		if closed || len(old)+len(fresh) == 0 {
			return nil
		}
		if err := x.replace(model, old, fresh); err != nil {
			return err
		}
	}
}

// firstItems gives as many as make a full part.
func firstItems(items []item) []item {
	size := 0
	for i, it := range items {
		if size += len(it.stored); i+1 == fullPart || size >= fullBytes {
			return items[:i+1]
		}
	}
	return items
}

// due picks a part that is outdated or half dead, or else parts of a like size. A record is thus indexed a few times at most.
func due(parts []*part, shape string) []*part {
	tiers := map[int][]*part{}
	for _, p := range parts {
		alive := 0
		for _, r := range p.records {
			if r.ended.Load() == 0 {
				alive++
			}
		}
		if p.condemned || p.shape != shape || 2*alive < len(p.records) {
			return []*part{p}
		}
		if len(p.records) >= fullPart/2 || p.source >= fullBytes/4 {
			continue
		}
		tier := bits.Len(uint(len(p.records))) / 3
		if tiers[tier] = append(tiers[tier], p); len(tiers[tier]) == fanIn {
			return tiers[tier]
		}
	}
	return nil
}

// replace makes one part of some others and of the beginning of the tail.
func (x *Index) replace(model *Model, old []*part, fresh []item) error {
	items := slices.DeleteFunc(slices.Clone(fresh), func(it item) bool { return it.ended.Load() != 0 })
	for _, p := range old {
		for i, r := range p.records {
			if r.ended.Load() == 0 {
				stored, err := p.stored(uint(i))
				if err != nil {
					return err
				}
				items = append(items, item{r, stored})
			}
		}
	}
	var made []*part
	if len(items) > 0 {
		file, err := x.nextFile()
		if err != nil {
			return err
		}
		p, err := build(model, items, x.Copies, file)
		if err != nil {
			return err
		}
		made = append(made, p)
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	x.parts = append(slices.DeleteFunc(slices.Clone(x.parts), func(p *part) bool { return slices.Contains(old, p) }), made...)
	x.tail = append([]item(nil), x.tail[len(fresh):]...)
	for _, it := range fresh {
		if x.Copies {
			x.backlog -= len(it.stored)
		}
	}
	x.drained.Broadcast()
	return nil
}

func (x *Index) nextFile() (string, error) {
	if x.Folder == "" {
		return "", nil
	}
	if x.files == 0 {
		if err := os.RemoveAll(x.Folder); err != nil {
			return "", err
		}
	}
	x.files++
	return filepath.Join(x.Folder, strconv.Itoa(x.files)+".zap"), os.MkdirAll(x.Folder, 0o700)
}
