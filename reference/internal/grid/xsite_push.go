package grid

import (
	"context"
	"errors"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
)

// PushStatus tells how the latest state push to a site has gone.
type PushStatus string

// The statuses, as the routes spell them.
const (
	PushIdle     PushStatus = "IDLE"
	PushSending  PushStatus = "SENDING"
	PushDone     PushStatus = "OK"
	PushFailed   PushStatus = "ERROR"
	PushCanceled PushStatus = "CANCELED"
)

var errPushEnded = errors.New("the push was cancelled, or the site has gone offline")

// PushStatus tells how the latest push has gone.
func (b *BackupSite) PushStatus() PushStatus { return b.pushStatus(b.state.Load()) }

// pushStatus counts a push as failed once its node has left the cluster.
func (b *BackupSite) pushStatus(s *siteState) PushStatus {
	if s.Push == PushSending && !b.cache.grid.node.State().Members.Has(s.PushNode) {
		return PushFailed
	}
	return s.Push
}

// StartPush brings the site online, and begins to send it every entry.
func (b *BackupSite) StartPush(ctx context.Context) error {
	var id uint64
	changed, err := b.change(ctx, func(s *siteState) {
		if b.pushStatus(s) != PushSending {
			id = max(s.PushID+1, uint64(time.Now().UnixMicro())) // also above those of an earlier cache of this name
			s.Offline, s.GivenUp, s.Push, s.PushID, s.PushNode = false, false, PushSending, id, b.cache.grid.Self().ID
		}
	})
	if err == nil && !changed {
		return Invalid("a push of cache %q to %s is running already", b.cache.name, b.Name())
	}
	if err == nil {
		go b.finishPush(id)
	}
	return err
}

// CancelPush ends a push that is running.
func (b *BackupSite) CancelPush(ctx context.Context) error {
	_, err := b.change(ctx, func(s *siteState) {
		if b.pushStatus(s) == PushSending {
			s.Push = PushCanceled
		}
	})
	return err
}

// ClearPushStatus forgets how a push that has ended has gone.
func (b *BackupSite) ClearPushStatus(ctx context.Context) error {
	_, err := b.change(ctx, func(s *siteState) {
		if b.pushStatus(s) != PushSending {
			s.Push = PushIdle
		}
	})
	return err
}

func (b *BackupSite) finishPush(id uint64) {
	g, outcome := b.cache.grid, PushDone
	if err := b.push(id); errors.Is(err, errPushRefused) {
		outcome = PushCanceled
	} else if err != nil {
		if outcome = PushFailed; b.state.Load().Push == PushSending && g.life.Err() == nil {
			g.log.Error().Err(err).Str("cache", b.cache.name).Str("site", b.Name()).Msg("the state push has failed")
		}
	}
	for g.life.Err() == nil {
		_, err := b.change(g.life, func(s *siteState) {
			if s.PushID == id && s.Push == PushSending {
				s.Push = outcome
			}
		})
		if err == nil || IsNotFound(err) {
			return
		}
		time.Sleep(retryPace) // for a majority
	}
}

// push sends the recent writes with their versions, which removals have too, and then every entry.
func (b *BackupSite) push(id uint64) error {
	var chunk []cluster.Update
	var failure error
	size, limit := 0, b.config.StateTransfer.ChunkSize.Get()
	add := func(u cluster.Update) bool {
		chunk, size = append(chunk, u), size+u.Size()
		if len(chunk) == limit || size >= batchBytes {
			failure, chunk, size = b.pushChunk(id, chunk), nil, 0
		}
		return failure == nil
	}
	err := b.cache.data.ScanVersions(scanBatch, add)
	if err == nil && failure == nil {
		failure = b.pushChunk(id, chunk) // before any entry, as a chunk is applied in no order
		chunk, size = nil, 0
	}
	if err == nil && failure == nil {
		err = b.cache.Scan(scanBatch, true, func(it Item) bool { return add(cluster.Update{Key: it.Key, Entry: it.Entry}) })
	}
	if err = errors.Join(err, failure); err != nil {
		return err
	}
	return b.pushChunk(id, chunk)
}

func (b *BackupSite) pushChunk(id uint64, chunk []cluster.Update) error {
	life, settings := b.cache.grid.life, &b.config.StateTransfer
	for attempt := 0; ; attempt++ {
		if s := b.state.Load(); s.PushID != id || s.Push != PushSending || s.Offline || b.cache.removed() {
			return errPushEnded
		}
		err := b.deliver(life, settings.Timeout.Get(), delivery{Updates: chunk, Push: id})
		if err == nil || errors.Is(err, errPushRefused) || attempt >= settings.MaxRetries.Get() {
			return err
		}
		select {
		case <-life.Done():
			return life.Err()
		case <-time.After(settings.WaitTime.Get()):
		}
	}
}

// resumeAutomatically pushes the caches in mode AUTO to a site that answers: those that had given up
// on it and, if it has just come back, also those that were taken offline by hand.
func (g *Grid) resumeAutomatically(site string, back bool) {
	if g.Coordinator().ID != g.Self().ID {
		return
	}
	for _, c := range g.catalogue.Load().caches {
		for _, b := range c.backups {
			if s := b.state.Load(); b.Name() == site && s.Auto && s.Offline && (back || s.GivenUp) {
				// An empty delivery shows that the cache there can take a push. The next look tries again.
				if b.deliver(g.life, b.config.Timeout.Get(), delivery{}) == nil {
					_ = b.StartPush(g.life)
				}
			}
		}
	}
}
