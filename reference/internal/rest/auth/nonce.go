package auth

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"maps"
	"math/big"
	"sync"
	"time"
)

const (
	nonceLife = 5 * time.Minute
	maxCount  = 1 << 16 // uses of one nonce
	stampSize = 16      // the time of issue, then random bytes
)

// nonces issues signed nonces, and so remembers only those that were used with a right password.
type nonces struct {
	key   []byte
	start time.Time
	now   func() time.Time

	mu    sync.Mutex
	used  map[string]*usage
	swept time.Duration
}

type usage struct {
	issued time.Duration
	counts big.Int // a bit for each count seen: requests overtake each other
}

func newNonces() *nonces {
	return &nonces{key: []byte(rand.Text()), start: time.Now(), now: time.Now, used: map[string]*usage{}}
}

func (n *nonces) sign(stamp []byte) string {
	mac := hmac.New(sha256.New, n.key)
	mac.Write(stamp)
	return base64.RawURLEncoding.EncodeToString(mac.Sum(stamp[:stampSize:stampSize])[:2*stampSize])
}

func (n *nonces) issue() string {
	stamp := make([]byte, stampSize)
	binary.BigEndian.PutUint64(stamp, uint64(n.now().Sub(n.start)))
	_, _ = rand.Read(stamp[8:])
	return n.sign(stamp)
}

// use reports whether the nonce is ours and current, and has not been used with this count before.
func (n *nonces) use(nonce string, count int) bool {
	raw, err := base64.RawURLEncoding.DecodeString(nonce)
	if err != nil || len(raw) < stampSize || !equal(n.sign(raw[:stampSize]), nonce) {
		return false
	}
	issued, now := time.Duration(binary.BigEndian.Uint64(raw)), n.now().Sub(n.start)
	if now-issued > nonceLife || count >= maxCount {
		return false
	}
	n.mu.Lock()
	defer n.mu.Unlock()
	if now-n.swept > nonceLife/5 {
		n.swept = now
		maps.DeleteFunc(n.used, func(_ string, u *usage) bool { return now-u.issued > nonceLife })
	}
	u := n.used[nonce]
	if u == nil {
		u = &usage{issued: issued}
		n.used[nonce] = u
	}
	if u.counts.Bit(count) == 1 {
		return false
	}
	u.counts.SetBit(&u.counts, count, 1)
	return true
}
