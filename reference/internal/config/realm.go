package config

import (
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
)

// Realm is how the users of the endpoint are known.
type Realm struct {
	Files  *UserFiles
	Tokens *Tokens
	// Certificates says that a certificate of the trust store is a user.
	Certificates bool
	// Other names the kind of a realm that gridd cannot ask, such as ldap-realm.
	Other string
}

// UserFiles is a properties realm.
type UserFiles struct {
	Users, Groups string // paths
	PlainText     bool
	DigestRealm   string
}

// User is a user of a properties realm. Of Password and Hashes one is set.
type User struct {
	Name, Password string
	Hashes         string // as Infinispan's tool writes them, or one MD5 digest in hexadecimal
	Groups         []string
}

// Tokens says which JSON Web Tokens to accept.
type Tokens struct {
	PublicKey          string
	Issuers, Audiences []string
	PrincipalClaim     string
}

func inFolder(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

func readRealm(realm *node, dir string) (r Realm) {
	if p := realm.child("properties-realm"); p != nil {
		users := p.child("user-properties")
		r.Files = &UserFiles{
			Users:       inFolder(dir, cmp.Or(users.value("path"), "users.properties")),
			Groups:      inFolder(dir, cmp.Or(p.child("group-properties").value("path"), "groups.properties")),
			DigestRealm: cmp.Or(users.value("digest-realm-name"), realm.value("name")),
		}
		r.Files.PlainText, _ = parseBool(users.value("plain-text"))
	}
	if t := realm.child("token-realm"); t != nil {
		if jwt := t.child("jwt"); jwt.value("public-key") != "" {
			r.Tokens = &Tokens{jwt.value("public-key"), jwt.words("issuer"), jwt.words("audience"), cmp.Or(t.value("principal-claim"), "username")}
		} else {
			r.Other = "a token-realm without a public-key"
		}
	}
	r.Certificates = realm.child("truststore-realm") != nil
	for _, kind := range []string{"ldap-realm", "local-realm", "aggregate-realm"} {
		if realm.child(kind) != nil {
			r.Other = kind
		}
	}
	return r
}

var realmName = regexp.MustCompile(`\$REALM_NAME=([^$]+)\$`)

// Read returns the users as the files are now, and the realm that their hashes were made for.
func (f *UserFiles) Read() (users []User, realm string, err error) {
	passwords, text, err := readProperties(f.Users)
	if err != nil {
		return nil, "", err
	}
	groups, _, err := readProperties(f.Groups)
	if err != nil {
		return nil, "", err
	}
	realm = f.DigestRealm
	if m := realmName.FindStringSubmatch(text); m != nil {
		realm = m[1]
	}
	hashed := strings.Contains(text, "$ALGORITHM=encrypted$") || !f.PlainText && !strings.Contains(text, "$ALGORITHM=clear$")
	for _, name := range slices.Sorted(maps.Keys(passwords)) {
		u := User{Name: name, Password: passwords[name]}
		if hashed {
			u.Password, u.Hashes = "", u.Password
		}
		for group := range strings.SplitSeq(groups[name], ",") {
			if group = strings.TrimSpace(group); group != "" {
				u.Groups = append(u.Groups, group)
			}
		}
		users = append(users, u)
	}
	return users, realm, nil
}

var (
	propertyLine = regexp.MustCompile(`^((?:[^\\=:\s]|\\.)+)\s*[=:\s]\s*(.*)$`)
	continuation = regexp.MustCompile(`(?m)^((?:[^\\\n]|\\.)*)\\\n[ \t]*`)
	escape       = regexp.MustCompile(`(?:\\u[0-9a-fA-F]{4})+|\\.`)
)

// readProperties reads a file in Java's properties format. A missing file has none.
func readProperties(path string) (Properties, string, error) {
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, "", err
	}
	text, err := toUTF8(data, "")
	if err != nil {
		return nil, "", position{file: path}.errorf("%w", err)
	}
	properties := Properties{}
	for line := range strings.Lines(continuation.ReplaceAllString(text, "$1")) {
		line = strings.TrimSpace(line)
		if m := propertyLine.FindStringSubmatch(line); m != nil && line[0] != '#' && line[0] != '!' {
			properties[escape.ReplaceAllStringFunc(m[1], unescape)] = escape.ReplaceAllStringFunc(m[2], unescape)
		}
	}
	return properties, text, nil
}

func unescape(sequence string) string {
	if len(sequence) < len(`\u0000`) {
		return cmp.Or(map[string]string{`\t`: "\t", `\n`: "\n", `\r`: "\r", `\f`: "\f"}[sequence], sequence[1:])
	}
	var units []uint16
	for hex := range strings.SplitSeq(sequence[2:], `\u`) {
		unit, _ := strconv.ParseUint(hex, 16, 16) // the pattern has checked it
		units = append(units, uint16(unit))
	}
	return string(utf16.Decode(units))
}
