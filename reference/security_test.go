package reference_test

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/md5"
	"crypto/rand"
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"github.com/icholy/digest"

	"github.com/gridcheck/gridcheck/reference"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// serverFile writes a configuration with the given parts, and other files beside it. It returns its path.
func serverFile(t *testing.T, container, realm, endpoint string, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	write(t, dir, "infinispan.xml", `<infinispan><cache-container>`+container+`</cache-container><server xmlns="urn:infinispan:server:15.2">
		<security><security-realms><security-realm name="default">`+realm+`</security-realm></security-realms></security>
		<endpoints>`+endpoint+`</endpoints></server></infinispan>`)
	for name, text := range files {
		write(t, dir, name, text)
	}
	return filepath.Join(dir, "infinispan.xml")
}

func write(t *testing.T, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func basic(user, password string) []string {
	return []string{"Authorization", "Basic " + base64.StdEncoding.EncodeToString([]byte(user+":"+password))}
}

func wantRefusedStart(t *testing.T, o reference.Options, cause string) {
	t.Helper()
	s, err := reference.Start(t.Context(), o)
	if err == nil {
		s.Close()
	}
	if err == nil || !strings.Contains(err.Error(), cause) {
		t.Errorf("want an error with %q, got %v", cause, err)
	}
}

const (
	authorization = `<security><authorization/></security>`
	plainRealm    = `<properties-realm><user-properties plain-text="true"/></properties-realm>`
)

var (
	root   = []reference.User{{Name: "root", Password: "root-password", Roles: []string{"admin"}}}
	asRoot = basic("root", "root-password")
)

func TestPasswordsInEveryFormOfUsersProperties(t *testing.T) {
	// Infinispan's "user create alice -p s3cret" gave these.
	const (
		header    = "#$REALM_NAME=default$\n#$ALGORITHM=encrypted$\n"
		scram     = `scram-sha-256\:BYGcIAwhLx/WS2lskaZZQlEyefy8PMdVVDWQoia94uCtdM/XEeEgKl+e2mr1SXsIUQ\=\=;`
		digestMD5 = `digest-md5\:AgVhbGljZQdkZWZhdWx0szzNMUCKXHdVd1WxiSyQHQ\=\=;`
		digestSHA = `digest-sha-256\:AgVhbGljZQdkZWZhdWx0HcYgmFTEqcJ8pDKASy0c2uy2EWBqMRjkm40OXOoTRYE\=;`
	)
	for name, c := range map[string]struct{ users, algorithms string }{
		"hashed":           {header + "alice=" + scram + digestMD5 + digestSHA, "MD5 SHA-256"},
		"only SCRAM":       {header + "alice=" + scram, ""},
		"only SHA-256":     {header + "alice=" + digestSHA, "SHA-256"},
		"hexadecimal":      {fmt.Sprintf("#$REALM_NAME=Shop$\nalice=%x", md5.Sum([]byte("alice:Shop:s3cret"))), "MD5"},
		"clear":            {"#$ALGORITHM=clear$\r\n  alice : s3\\\r\n   cr\\u0065t\r\n", "MD5 SHA-256"},
		"clear, in UTF-16": {"\xff\xfe" + strings.Join(strings.Split("#$ALGORITHM=clear$\nalice=s3cret\n", ""), "\x00") + "\x00", "MD5 SHA-256"},
	} {
		t.Run(name, func(t *testing.T) {
			files := map[string]string{"users.properties": c.users, "groups.properties": "alice=x,observer"}
			n := startFormatsNode(t, reference.Options{Config: serverFile(t, authorization, `<properties-realm/>`, "", files)})
			for range 2 { // the second time the password is remembered
				n.want(200, "GET", "/container/stats", "", basic("alice", "s3cret")...)
				n.want(401, "GET", "/container/stats", "", basic("alice", "s3cre")...)
				n.want(401, "GET", "/container/stats", "", basic("bob", "s3cret")...)
			}
			n.want(403, "GET", "/security/roles", "", basic("alice", "s3cret")...)
			refusal := n.open("GET", "/caches", "")
			defer refusal.Body.Close()
			var offered []string
			for _, line := range refusal.Header.Values("WWW-Authenticate") {
				if challenge, err := digest.ParseChallenge(line); err == nil {
					offered = append(offered, challenge.Algorithm)
					for user, status := range map[string]int{"alice": 200, "bob": 401} {
						response := must(digest.Digest(challenge, digest.Options{Method: "GET", URI: "/rest/v2/caches", Username: user, Password: "s3cret", Count: len(offered)}))
						n.want(status, "GET", "/caches", "", "Authorization", response.String())
					}
				}
			}
			if got := strings.Join(offered, " "); got != c.algorithms {
				t.Errorf("Digest is offered with %q, want %q", got, c.algorithms)
			}
		})
	}
	for users, cause := range map[string]string{
		"alice=s3cret":                          `needs plain-text="true"`,
		header + "bob=" + digestMD5:             `made for "alice"`,
		header + `alice=digest-md5\:Av8\=;x\:y`: "not a hash",
	} {
		wantRefusedStart(t, reference.Options{Config: serverFile(t, "", `<properties-realm/>`, "", map[string]string{"users.properties": users})}, cause)
	}
}

func TestAFlushReadsTheUsersAgainOnEveryNode(t *testing.T) {
	file := serverFile(t, "", plainRealm, "", map[string]string{"users.properties": "ann=one\nbob=two"})
	a := startFormatsNode(t, reference.Options{Config: file, ClusterListen: "127.0.0.1:0"})
	b := startFormatsNode(t, reference.Options{Config: file, ClusterListen: "127.0.0.1:0", Join: []string{a.ClusterAddress()}})
	b.want(200, "GET", "/caches", "", basic("bob", "two")...)
	write(t, filepath.Dir(file), "users.properties", "ann=one\ncy=three")
	until(t, "the nodes see each other", func() bool {
		return strings.Contains(a.want(200, "GET", "/container", "", basic("ann", "one")...), `"cluster_size":2`)
	})
	a.want(204, "POST", "/security/cache?action=flush", "", basic("ann", "one")...)
	b.want(401, "GET", "/caches", "", basic("bob", "two")...)
	b.want(200, "GET", "/caches", "", basic("cy", "three")...)
	write(t, filepath.Dir(file), "users.properties", "")
	a.want(204, "POST", "/security/cache?action=flush", "", basic("ann", "one")...)
	b.want(401, "GET", "/caches", "") // a server that has lost its users does not become an open one
}

func TestTokens(t *testing.T) {
	key, stranger := must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader)), must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader))
	public := pem.EncodeToMemory(&pem.Block{Type: "PUBLIC KEY", Bytes: must(x509.MarshalPKIXPublicKey(key.Public()))})
	realm := fmt.Sprintf(`<token-realm principal-claim="sub"><jwt issuer="idp" audience="grid" public-key="%s"/></token-realm>`, public)
	n := startFormatsNode(t, reference.Options{Config: serverFile(t, authorization, realm, "", nil)})
	sign := func(method jwt.SigningMethod, key any, claim string, value any) []string {
		claims := jwt.MapClaims{"sub": "ann", "iss": "idp", "aud": "grid", "exp": time.Now().Add(time.Hour).Unix(), "groups": []string{"monitor"}}
		if claims[claim] = value; value == nil {
			delete(claims, claim)
		}
		return []string{"Authorization", "Bearer " + must(jwt.NewWithClaims(method, claims).SignedString(key))}
	}
	with := func(claim string, value any) []string { return sign(jwt.SigningMethodES256, key, claim, value) }
	n.want(200, "GET", "/container/stats", "", with("", nil)...)
	n.want(403, "GET", "/security/roles", "", with("", nil)...)
	n.want(200, "GET", "/security/roles", "", with("realm_access", map[string]any{"roles": []string{"admin"}})...)
	for _, bad := range [][]string{
		nil, with("exp", time.Now().Add(-time.Hour).Unix()), with("exp", nil), with("nbf", time.Now().Add(time.Hour).Unix()),
		with("iss", "other"), with("iss", nil), with("aud", "other"), with("aud", nil), with("sub", nil),
		sign(jwt.SigningMethodES256, stranger, "", nil), sign(jwt.SigningMethodHS256, public, "", nil),
		sign(jwt.SigningMethodNone, jwt.UnsafeAllowNoneSignatureType, "", nil),
	} {
		n.want(401, "GET", "/container/stats", "", bad...)
	}
}

func TestOnlyTheConfiguredMechanismsWork(t *testing.T) {
	only := func(mechanisms string) reference.Options {
		connector := `<endpoint metrics-auth="false"><rest-connector><authentication mechanisms="` + mechanisms + `"/></rest-connector></endpoint>`
		return reference.Options{Users: root, Config: serverFile(t, "", "", connector, nil)}
	}
	n := startFormatsNode(t, only("DIGEST"))
	n.want(401, "GET", "/caches", "", asRoot...)
	signing := &http.Client{Transport: &digest.Transport{Username: "root", Password: "root-password"}}
	for path, client := range map[string]*http.Client{"/rest/v2/caches": signing, "/metrics": http.DefaultClient} {
		if answer := must(client.Get(n.URL() + path)); answer.Body.Close() != nil || answer.StatusCode != 200 {
			t.Errorf("%s: got %d", path, answer.StatusCode)
		}
	}
	wantRefusedStart(t, only("BEARER_TOKEN"), "nobody could sign in")
	wantRefusedStart(t, reference.Options{Config: serverFile(t, "", "", `<endpoint><ip-filter><reject from="10.0.0.0/8"/></ip-filter></endpoint>`, nil)}, "ip-filter")
}

func TestRoleMappers(t *testing.T) {
	rewriter := func(transformer string) string {
		return `><cluster-role-mapper><name-rewriter>` + transformer + `</name-rewriter></cluster-role-mapper>`
	}
	for _, c := range []struct {
		mapper, user, group string
		status              int
	}{
		{`>`, "ann", "admin", 200},
		{`>`, "admin", "", 403},
		{` group-only-mapping="false">`, "admin", "", 200},
		{`><identity-role-mapper/>`, "ann", "admin", 200},
		{`><common-name-role-mapper/>`, "ann", "admin", 403},
		{` group-only-mapping="false"><common-name-role-mapper/>`, "CN=admin,O=shop", "", 200},
		{` group-only-mapping="false"><common-name-role-mapper/>`, `O=x\,CN=admin,CN=guest`, "", 403},
		{rewriter(`<case-principal-transformer uppercase="false"/>`), "ann", "ADMIN", 200},
		{rewriter(`<regex-principal-transformer pattern="x(a)" replacement="$1d"/>`), "ann", "xamin", 200},
		{rewriter(`<regex-principal-transformer pattern="-" replacement=""/>`), "ann", "a-d-min", 403},
		{rewriter(`<regex-principal-transformer pattern="-" replacement="" replace-all="true"/>`), "ann", "a-d-min", 200},
		{`><role name="boss" permissions="ADMIN"/>`, "ann", "boss", 200},
	} {
		t.Run(c.user+" "+c.group, func(t *testing.T) {
			name := strings.NewReplacer(`\`, `\\`, "=", `\=`).Replace(c.user)
			files := map[string]string{"users.properties": name + "=pw", "groups.properties": name + "=" + c.group}
			file := serverFile(t, `<security><authorization`+c.mapper+`</authorization></security>`, plainRealm, "", files)
			startFormatsNode(t, reference.Options{Config: file}).want(c.status, "GET", "/security/roles", "", basic(c.user, "pw")...)
		})
	}
}

func TestRolesAndGrantsOutliveARestartAndCannotLockOutAGivenUser(t *testing.T) {
	files := map[string]string{"users.properties": "ann=pw\nbob=pw", "groups.properties": "ann=staff\nbob=admin"}
	o := reference.Options{Data: t.TempDir(), NodeName: "n", Config: serverFile(t, authorization, plainRealm, "", files)}
	o.Users = append([]reference.User{{Name: "admin", Password: "pw", Roles: []string{"monitor"}}}, root...)
	n := startFormatsNode(t, o)
	n.want(204, "POST", "/security/permissions/maker?permission=CREATE", "", asRoot...)
	n.want(204, "PUT", "/security/roles/staff?action=grant&role=maker", "", asRoot...)
	n.want(204, "PUT", "/security/roles/admin?action=grant&role=maker", "", asRoot...)
	n.want(200, "GET", "/security/roles", "", basic("bob", "pw")...)
	n.want(403, "GET", "/security/roles", "", basic("admin", "pw")...)
	n.want(204, "PUT", "/security/roles/admin?action=deny&role=admin", "", asRoot...)
	n.want(400, "DELETE", "/security/permissions/admin", "", asRoot...)
	n.want(409, "POST", "/security/permissions/monitor?permission=ALL", "", asRoot...)
	n.Close()
	o.Users = append(o.Users, reference.User{Name: "cy", Password: "pw", Roles: []string{"maker"}})
	n = startFormatsNode(t, o)
	n.want(200, "POST", "/caches/a", "", basic("ann", "pw")...)
	n.want(200, "POST", "/caches/b", "", basic("cy", "pw")...)
	n.want(403, "GET", "/security/roles", "", basic("bob", "pw")...)
	n.want(200, "GET", "/security/roles", "", asRoot...)
	wantRefusedStart(t, reference.Options{Users: []reference.User{{Name: "u", Password: "p", Roles: []string{"admn"}}}}, `no role "admn"`)
}

func unpackReport(archive string) string {
	var text bytes.Buffer
	files := tar.NewReader(must(gzip.NewReader(strings.NewReader(archive))))
	for header, err := files.Next(); err == nil; header, err = files.Next() {
		text.WriteString(header.Name + "\n")
		must(io.Copy(&text, files))
	}
	return text.String()
}

func TestSecretsReachNoLogNoReportAndOnlyAnAdministrator(t *testing.T) {
	const secret = "hunter2"
	t.Setenv("SOME_TOKEN", secret)
	store := func(file string) string {
		return `<persistence><string-keyed-jdbc-store xmlns="urn:infinispan:config:store:jdbc:15.2">
			<connection-pool connection-url="jdbc:sqlite:` + file + `" username="u" password="` + secret + `"/></string-keyed-jdbc-store></persistence>`
	}
	container := `<local-cache name="c">` + store(secret+".db") + `</local-cache><local-cache-configuration name="t">` + store(secret) + `</local-cache-configuration>`
	log := &lockedLog{}
	n := startFormatsNode(t, reference.Options{
		Data: t.TempDir(), Config: serverFile(t, container, "", "", nil), Log: log,
		Users: append([]reference.User{{Name: "dora", Password: secret, Roles: []string{"deployer"}}}, root...),
	})
	n.want(204, "PUT", "/logging/loggers?level=TRACE", "", asRoot...)
	dora := basic("dora", secret)
	n.want(401, "GET", "/caches", "", basic(secret, secret)...)
	n.want(400, "POST", "/tasks/t?action=exec&param.password="+secret, "", dora...)
	const pair = "--b\r\n\r\n<local-cache configuration=\"t\"/>\r\n--b\r\n\r\n<local-cache/>\r\n--b--"
	seen := map[string]string{
		"update":  n.want(400, "PUT", "/caches/c", `<local-cache>`+store("other.db")+`</local-cache>`, dora...),
		"compare": n.want(409, "POST", "/caches?action=compare", pair, append(dora, "Content-Type", "multipart/form-data; boundary=b")...),
		"report":  unpackReport(n.want(200, "GET", "/server/report", "", asRoot...)),
	}
	for _, path := range []string{"/caches/c", "/caches?action=detailed", "/container/config", "/container/cache-configs", "/container/cache-configs/templates"} {
		seen[path] = n.want(200, "GET", path, "", dora...)
	}
	for _, path := range []string{"/server/env", "/server/config", "/server/connections", "/server/threads"} {
		seen[path] = n.want(200, "GET", path, "", asRoot...)
	}
	if config := n.want(200, "GET", "/caches/c?action=config", "", asRoot...); !strings.Contains(config, secret) {
		t.Errorf("an administrator does not see the store: %s", config)
	}
	n.Close()
	seen["log"] = log.String()
	for where, text := range seen {
		if strings.Contains(text, secret) || strings.Contains(text, dora[1][len("Basic "):]) {
			t.Errorf("%s reveals the secret: %.2000s", where, text)
		}
	}
	for _, part := range []string{"env.SOME_TOKEN", "string-keyed-jdbc-store", "refused a request", "goroutine "} {
		if !strings.Contains(seen["report"], part) {
			t.Errorf("the report lacks %q", part)
		}
	}
}

func TestAListenerEndsWithItsUsersRights(t *testing.T) {
	files := map[string]string{"users.properties": "ann=pw", "groups.properties": "ann=application"}
	n := startFormatsNode(t, reference.Options{Users: root, Config: serverFile(t, authorization, plainRealm, "", files)})
	n.want(200, "POST", "/caches/c", `<local-cache><security><authorization/></security></local-cache>`, asRoot...)
	stream := n.open("GET", "/caches/c?action=listen", "", basic("ann", "pw")...)
	defer stream.Body.Close()
	n.want(204, "PUT", "/security/roles/application?action=deny&role=application", "", asRoot...)
	n.want(204, "PUT", "/caches/c/confidential", "", asRoot...)
	if events, err := io.ReadAll(stream.Body); stream.StatusCode != 200 || err != nil || len(events) > 0 {
		t.Errorf("got %d, %q and %v", stream.StatusCode, events, err)
	}
}

func TestAUserFileHoweverItWasSaved(t *testing.T) {
	const want = "[{ann pä:ss [admin monitor]}] <nil>"
	for text, want := range map[string]string{
		"\ufeff# users\r\n \r\nann:pä:ss:admin, monitor \r\n": want,
		"ann:p\xe4:ss:admin,monitor":                          want,
		"\xff\xfea\x00:\x00b\x00:\x00c\x00\n\x00":             "[{a b [c]}] <nil>",
		"\nann:password":                                      "line 2: a user is written NAME:PASSWORD:ROLE",
		"\n":                                                  "has no user",
	} {
		if got := fmt.Sprint(reference.ReadUsers(write(t, t.TempDir(), "users", text))); !strings.HasSuffix(got, want) {
			t.Errorf("%q: want %s, got %s", text, want, got)
		}
	}
}
