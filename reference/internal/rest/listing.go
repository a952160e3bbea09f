package rest

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/media"
)

const (
	defaultBatch = 1000
	listingChunk = 32 << 10
)

func listKeys(c *call) error {
	keys, _ := c.listedForms(false)
	if keys.shown == media.JSON {
		keys.shown = media.Text // this listing holds only strings
	}
	return c.stream(false, func(out []byte, it grid.Item) []byte { return c.appendListed(out, []byte(it.Key), keys) })
}

func listEntries(c *call) error {
	metadata, badMetadata := c.boolean("metadata")
	negotiate, badNegotiation := c.boolean("content-negotiation")
	if err := errors.Join(badMetadata, badNegotiation); err != nil {
		return err
	}
	keys, values := c.listedForms(negotiate)
	c.w.Header()["key-content-type"] = []string{keys.shown.String()}
	c.w.Header()["value-content-type"] = []string{values.shown.String()}
	return c.stream(true, func(out []byte, it grid.Item) []byte {
		out = c.appendListed(append(out, `{"key":`...), []byte(it.Key), keys)
		out = c.appendListed(append(out, `,"value":`...), it.Entry.Value, values)
		if metadata {
			out = appendMetadata(out, it.Entry)
		}
		return append(out, '}')
	})
}

func appendMetadata(out []byte, e grid.Entry) []byte {
	when := func(applies bool, n int64) int64 {
		if applies {
			return n
		}
		return -1
	}
	return fmt.Appendf(out, `,"timeToLiveSeconds":%d,"maxIdleTimeSeconds":%d,"created":%d,"lastUsed":%d,"expireTime":%d`,
		when(e.Lifespan > 0, e.Lifespan/1000), when(e.MaxIdle > 0, e.MaxIdle/1000),
		when(e.Lifespan > 0, e.Created), when(e.MaxIdle > 0, e.LastUsed), when(e.Mortal(), e.ExpiresAt()))
}

func appendString(out []byte, s string) []byte {
	quoted, _ := json.Marshal(s) // a string always can be
	return append(out, quoted...)
}

// stream answers with a JSON array of the cache's items, without holding them all.
func (c *call) stream(values bool, appendItem func([]byte, grid.Item) []byte) error {
	limit, badLimit := c.integerOr("limit", -1)
	batch, badBatch := c.integerOr("batch", defaultBatch)
	if err := errors.Join(badLimit, badBatch); err != nil {
		return err
	}
	if batch < 1 {
		return grid.Invalid("the parameter batch must be at least 1, not %d", batch)
	}
	c.w.Header().Set("Content-Type", "application/json")
	out, count, started := []byte{'['}, int64(0), false
	var failure error
	err := c.cache.Scan(int(min(batch, 100*defaultBatch)), values, func(it grid.Item) bool {
		if count == limit {
			return false
		}
		if count++; count > 1 {
			out = append(out, ',')
		}
		if out = appendItem(out, it); len(out) >= listingChunk {
			_, failure = c.w.Write(out)
			out, started = out[:0], true
		}
		return failure == nil
	})
	if err = errors.Join(err, failure); err != nil && started {
		panic(http.ErrAbortHandler) // a cut connection is the only way left to say that the list is not whole
	} else if err != nil {
		return err
	}
	_, _ = c.w.Write(append(out, ']'))
	return nil
}
