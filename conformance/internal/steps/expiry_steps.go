package steps

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strconv"
	"time"

	"github.com/gridcheck/gridcheck/conformance/client"
)

// These steps judge by when requests were sent and answers received, never by how long they meant to wait. So a
// busy machine can make them inconclusive, but cannot make them fail. The server's clock need not agree with ours.
const (
	// early allows for a server that keeps time coarsely.
	early = 100 * time.Millisecond
	// late is under a second, so that an expiry which is off by one shows.
	late = 600 * time.Millisecond
	// unseen is the longest end of a life that may pass without a look, for the same reason.
	unseen = 900 * time.Millisecond
)

func init() {
	step(`I remember the second before {string} as {name}`, func(w *World, date, name string) error {
		t, err := http.ParseTime(date)
		w.values[name] = t.Add(-time.Second).Format(http.TimeFormat)
		return err
	})
	step(`the entry {string} expires {int} seconds? after it was written`, expiresAfterWrite)
	step(`the entry {string} outlives {int} seconds? after it was written`, outlives)
	step(`(GET|HEAD) requests keep the entry {string} alive for {int} seconds, though it may idle for only {int}`, keptAlive)
	step(`the cache is left alone for {int} seconds?`, func(w *World, seconds int) error {
		// Idleness is the one condition that cannot be polled.
		return w.pause(time.Duration(seconds)*time.Second + late)
	})
	answerStep(`the header {string} is the time of the write to {string}`, headerIsWriteTime)
	answerStep(`the JSON at {string} is {int} more than at {string}`, jsonMoreThan)
}

func (w *World) lastWrite(path string) (*client.Exchange, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if x := w.writes[path]; x != nil {
		return x, nil
	}
	return nil, fmt.Errorf("no write to %s has succeeded", path)
}

func expiresAfterWrite(w *World, key string, seconds int) error {
	write, err := w.lastWrite(w.entryPath(key))
	if err != nil {
		return err
	}
	return w.awaitExpiry(write, time.Duration(seconds)*time.Second, func() (*client.Exchange, bool, error) {
		x, err := w.readEntry(key)
		if err != nil || x.Status == http.StatusNotFound {
			return x, false, err
		}
		return x, true, wantAnswer(x, http.StatusOK, string(write.Body))
	})
}

// awaitExpiry looks until what start created is gone, and checks that it went after its lifespan.
func (w *World) awaitExpiry(start *client.Exchange, lifespan time.Duration, look func() (x *client.Exchange, alive bool, err error)) error {
	var lastAlive time.Duration
	for {
		x, alive, err := look()
		if err != nil {
			return err
		}
		youngest, oldest := x.Sent.Sub(start.Received), x.Received.Sub(start.Sent)
		switch {
		case alive && youngest > lifespan+late:
			return fmt.Errorf("want it to expire after %s, but it was still there after %s", lifespan, youngest.Round(time.Millisecond))
		case alive:
			lastAlive = youngest
		case oldest < lifespan-early:
			return fmt.Errorf("want it to expire after %s, but it was gone after %s", lifespan, oldest.Round(time.Millisecond))
		case lastAlive <= lifespan-unseen || oldest > lifespan+unseen:
			return fmt.Errorf("%w: the server answered too slowly to time an expiry", ErrInconclusive)
		default:
			return nil
		}
		if err := w.pause(pollInterval); err != nil {
			return err
		}
	}
}

// outlives reads only once, so that it shows a wrong idle limit as well as a wrong lifespan.
func outlives(w *World, key string, seconds int) error {
	write, err := w.lastWrite(w.entryPath(key))
	if err != nil {
		return err
	}
	if err := w.pause(time.Until(write.Received.Add(time.Duration(seconds)*time.Second + late))); err != nil {
		return err
	}
	return entryIs(w, key, string(write.Body))
}

func keptAlive(w *World, method, key string, seconds, idleSeconds int) error {
	path, idle := w.entryPath(key), time.Duration(idleSeconds)*time.Second
	write, err := w.lastWrite(path)
	if err != nil {
		return err
	}
	for touch := write; touch.Sent.Sub(write.Received) < time.Duration(seconds)*time.Second; {
		if err := w.pause(idle / 6); err != nil {
			return err
		}
		x, err := w.send(request(method, path, ""))
		if err != nil {
			return err
		}
		gap := x.Received.Sub(touch.Sent)
		if x.Status == http.StatusNotFound && gap > idle-early {
			return fmt.Errorf("%w: the server answered too slowly to keep an entry from idling", ErrInconclusive)
		}
		if err := wantStatus(x, http.StatusOK); err != nil {
			return fmt.Errorf("%s after the last access: %w", gap.Round(time.Millisecond), err)
		}
		touch = x
	}
	return nil
}

// headerIsWriteTime allows for a server whose clock is a few minutes off. It tells seconds from milliseconds, and
// the time of the write from that of the expiry.
func headerIsWriteTime(w *World, name, key string) error {
	const skew = 5 * time.Minute
	write, err := w.lastWrite(w.entryPath(key))
	if err != nil {
		return err
	}
	return w.onAnswer(func(x *client.Exchange) error {
		t, err := headerTime(x, name)
		if millis, notNumber := strconv.ParseInt(x.AnswerHeader.Get(name), 10, 64); notNumber == nil {
			t, err = time.UnixMilli(millis), nil
		}
		if err != nil || t.Sub(write.Sent).Abs() > skew {
			return fmt.Errorf("want about %s, got %s", write.Sent.UTC().Format(http.TimeFormat), header(x, name))
		}
		return nil
	})
}

func jsonMoreThan(w *World, larger string, difference int64, smaller string) error {
	var numbers [2]int64
	for i, path := range []string{larger, smaller} {
		v, err := w.jsonValue(path)
		if err != nil {
			return err
		}
		number, _ := v.(json.Number)
		if numbers[i], err = number.Int64(); err != nil {
			return fmt.Errorf("want a whole number at %s, got %s", path, showJSON(v))
		}
	}
	if numbers[0]-numbers[1] != difference {
		return fmt.Errorf("want %s to be %d more than %s, got %d and %d", larger, difference, smaller, numbers[0], numbers[1])
	}
	return nil
}
