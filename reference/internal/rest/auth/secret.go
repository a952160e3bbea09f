package auth

import (
	"crypto/md5"
	"crypto/pbkdf2"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/base64"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"strings"
)

// hashes are named as in users.properties, after "digest-" or "scram-".
var hashes = map[string]func() hash.Hash{
	"md5": md5.New, "sha": sha1.New, "sha-1": sha1.New, "sha-256": sha256.New, "sha-384": sha512.New384, "sha-512": sha512.New,
}

func hexHash(algorithm string, parts ...string) string {
	h := hashes[algorithm]()
	h.Write([]byte(strings.Join(parts, ":")))
	return hex.EncodeToString(h.Sum(nil))
}

// secret is what is kept of a password.
type secret struct {
	digests map[string]string // of name:realm:password, by algorithm
	salted  *salted
}

// salted is a SCRAM password, which is PBKDF2.
type salted struct {
	algorithm string
	rounds    int
	salt, key []byte
}

var errNotHashed = errors.New(`the password is not a hash that gridd can read; if it is plain text, the file needs plain-text="true"`)

func secretOf(u User, realm string) (secret, error) {
	s := secret{digests: map[string]string{}}
	if u.Hashes == "" {
		for _, a := range algorithms {
			s.digests[a.hash] = hexHash(a.hash, u.Name, realm, u.Password)
		}
		return s, nil
	}
	if raw, err := hex.DecodeString(u.Hashes); err == nil && len(raw) == md5.Size {
		s.digests["md5"] = hex.EncodeToString(raw)
		return s, nil
	}
	for item := range strings.SplitSeq(u.Hashes, ";") {
		name, encoded, _ := strings.Cut(strings.TrimSpace(item), ":")
		kind, algorithm, _ := strings.Cut(name, "-")
		raw, err := base64.StdEncoding.DecodeString(encoded)
		if err != nil || hashes[algorithm] == nil || len(raw) == 0 {
			continue
		}
		// One byte tells the kind. The fields follow, and the hash takes the rest.
		fields, size := packed(raw[1:]), hashes[algorithm]().Size()
		switch kind {
		case "digest":
			user, madeFor := string(fields.bytes()), string(fields.bytes())
			if len(fields) == size && (user != u.Name || madeFor != realm) {
				return s, fmt.Errorf("the hash was made for %q in the realm %q, and this is the realm %q", user, madeFor, realm)
			} else if len(fields) == size {
				s.digests[algorithm] = hex.EncodeToString(fields)
			}
		case "scram":
			if rounds, salt := fields.number(), fields.bytes(); len(fields) == size && rounds > 0 {
				s.salted = &salted{algorithm, rounds, salt, fields}
			}
		}
	}
	if len(s.digests) == 0 && s.salted == nil {
		return s, errNotHashed
	}
	return s, nil
}

func (s secret) matches(name, realm, password string) bool {
	for _, algorithm := range []string{"sha-512", "sha-384", "sha-256", "sha", "md5"} {
		if want, ok := s.digests[algorithm]; ok {
			return equal(hexHash(algorithm, name, realm, password), want)
		}
	}
	if s.salted == nil {
		return false
	}
	key, err := pbkdf2.Key(hashes[s.salted.algorithm], password, s.salted.salt, s.salted.rounds, len(s.salted.key))
	return err == nil && equal(string(key), string(s.salted.key))
}

// packed is the rest of an encoded hash. Reading past its end gives zeros.
type packed []byte

// number reads seven bits a byte, the highest first.
func (p *packed) number() (n int) {
	for i := 0; i < 4 && len(*p) > 0; i++ {
		b := (*p)[0]
		if *p, n = (*p)[1:], n<<7|int(b&0x7f); b < 0x80 {
			break
		}
	}
	return n
}

func (p *packed) bytes() []byte {
	n := p.number()
	field := (*p)[:min(n, len(*p))]
	*p = (*p)[len(field):]
	return field
}
