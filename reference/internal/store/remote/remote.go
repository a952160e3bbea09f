// Package remote keeps entries in a cache of another cluster, gridd or Infinispan, through its REST interface.
package remote

import (
	"context"
	"crypto/tls"
	"encoding/hex"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/gridcheck/gridcheck/reference/internal/media"
	"github.com/gridcheck/gridcheck/reference/internal/store"
)

const maxValue = 256 << 20

// Options say where the entries are.
type Options struct {
	Servers        []string // host:port
	Cache          string
	User, Password string
	Digest         bool
	TLS            *tls.Config

	ConnectTimeout, SocketTimeout time.Duration
	MaxConnections                int // to each server; 0 for no limit
	IdleTimeout                   time.Duration

	Keys, Values media.Type // of the local cache; the other cluster converts to its own
	Schemas      func() *media.Schemas
}

// Store is a store.Store. It keeps lifespans and idle limits to the second, and no versions.
type Store struct{ *client }

// Open contacts no server yet.
func Open(o Options) Store { return Store{newClient(o)} }

func (s Store) convert(data []byte, from, to media.Type) ([]byte, error) {
	var schemas *media.Schemas
	if s.Schemas != nil && (from.Name == media.ProtoStream.Name || to.Name == media.ProtoStream.Name) {
		schemas = s.Schemas()
	}
	return schemas.Convert(data, from, to)
}

// about starts a call about one key, in a spelling that both kinds of server read without loss.
func (s Store) about(method, key string) (call, error) {
	as := s.Keys.ReadAs()
	text, err := s.convert([]byte(key), s.Keys, as)
	if err != nil {
		return call{}, fmt.Errorf("%w: its key: %w", store.ErrUnfit, err)
	}
	r := call{method: method, header: http.Header{}}
	switch key = string(text); {
	case as.Name == media.JSON.Name:
		r.header.Set("Key-Content-Type", as.Name)
	case !utf8.ValidString(key) || strings.ContainsFunc(key, unicode.IsControl) || key == "search" || strings.Trim(key, ".") == "":
		key = "0x" + hex.EncodeToString(text)
		r.header.Set("Key-Content-Type", media.Hex.String())
	}
	r.path = "/" + escape(key)
	return r, nil
}

// valueType is the type in which values travel.
func (s Store) valueType() media.Type {
	if s.Values.Name == media.Unknown.Name {
		return media.Bytes
	}
	return s.Values.WrittenAs()
}

func (s Store) noCache() error {
	return fmt.Errorf("%w: the other cluster has no cache %q", store.ErrRefused, s.Cache)
}

// Load implements store.Store.
func (s Store) Load(ctx context.Context, key string) (store.Entry, bool, error) {
	r, err := s.about(http.MethodGet, key)
	if err != nil {
		return store.Entry{}, false, err
	}
	r.header.Set("Accept", s.valueType().String())
	answer, err := s.do(ctx, r)
	if err != nil {
		return store.Entry{}, false, err
	}
	defer answer.Body.Close()
	value, err := io.ReadAll(io.LimitReader(answer.Body, maxValue+1))
	switch {
	case err != nil:
		return store.Entry{}, false, err
	case len(value) > maxValue:
		return store.Entry{}, false, fmt.Errorf("the value is over the limit of %d bytes", maxValue)
	case answer.StatusCode == http.StatusNotFound && len(value) > 0: // for a key that is missing, servers give no reason
		return store.Entry{}, false, s.Ping(ctx)
	case answer.StatusCode == http.StatusNotFound:
		return store.Entry{}, false, nil
	}
	number := func(name string) int64 {
		n, err := strconv.ParseInt(answer.Header.Get(name), 10, 64)
		if err != nil {
			return -1
		}
		return n
	}
	e := limits{number("timeToLiveSeconds"), number("maxIdleTimeSeconds"), number("created"), -1}.entry()
	if e.Value = value; s.Values.Name == media.JavaObject.Name {
		e.Value, err = s.convert(value, s.valueType(), s.Values)
	}
	return e, err == nil, err
}

// limits is an entry's metadata as servers give it, with -1 for none.
type limits struct{ TimeToLiveSeconds, MaxIdleTimeSeconds, Created, LastUsed int64 }

func (l limits) entry() store.Entry {
	e := store.Entry{Created: l.Created, LastUsed: l.LastUsed}
	now := time.Now().UnixMilli()
	if e.Created <= 0 {
		e.Created = now
	}
	if e.LastUsed <= 0 {
		e.LastUsed = now
	}
	// A limit of under a second is given as 0, which must not become none.
	if l.TimeToLiveSeconds >= 0 {
		e.Lifespan = max(l.TimeToLiveSeconds, 1) * 1000
	}
	if l.MaxIdleTimeSeconds >= 0 {
		e.MaxIdle = max(l.MaxIdleTimeSeconds, 1) * 1000
	}
	return e
}

// Write implements store.Store.
func (s Store) Write(ctx context.Context, changes []store.Change) error {
	for i, c := range changes {
		if err := s.write(ctx, c); err != nil && i > 0 {
			return fmt.Errorf("after %d changes: %s", i, err.Error()) // no refusal, as those have taken effect
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (s Store) write(ctx context.Context, c store.Change) error {
	r, err := s.about(http.MethodDelete, c.Key)
	if err != nil {
		return err
	}
	if e := c.Entry; e != nil {
		if r.method, r.body = http.MethodPut, e.Value; s.Values.Name == media.JavaObject.Name {
			if r.body, err = s.convert(e.Value, s.Values, s.valueType()); err != nil {
				return fmt.Errorf("%w: %w", store.ErrUnfit, err)
			}
		}
		r.header.Set("Content-Type", s.valueType().String())
		r.header.Set("timeToLiveSeconds", seconds(e.Lifespan > 0, e.Created+e.Lifespan-time.Now().UnixMilli()))
		r.header.Set("maxIdleTimeSeconds", seconds(e.MaxIdle > 0, e.MaxIdle))
	}
	return s.expect(ctx, r)
}

func seconds(limited bool, millis int64) string {
	if !limited {
		return "-1"
	}
	return strconv.FormatInt(max((millis+999)/1000, 1), 10)
}

// expect makes a call whose answer has nothing to read.
func (s Store) expect(ctx context.Context, r call) error {
	answer, err := s.do(ctx, r)
	if err != nil {
		return err
	}
	if answer.Body.Close(); answer.StatusCode == http.StatusNotFound && r.method != http.MethodDelete {
		return s.noCache()
	}
	return nil
}

// Clear implements store.Store.
func (s Store) Clear(ctx context.Context) error {
	return s.expect(ctx, call{method: http.MethodPost, path: "?action=clear"})
}

// Ping implements store.Store.
func (s Store) Ping(ctx context.Context) error { return s.expect(ctx, call{method: http.MethodHead}) }

// Close implements store.Store.
func (s Store) Close() error {
	s.pool.CloseIdleConnections()
	return nil
}
