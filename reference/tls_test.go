package reference_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"software.sslmate.com/src/go-pkcs12"

	"github.com/gridcheck/gridcheck/reference"
)

// certify returns a certificate for loopback. Without an issuer it is an authority.
func certify(issuer *tls.Certificate, name string, units ...string) *tls.Certificate {
	key := must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader))
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: name, OrganizationalUnit: units}, NotAfter: time.Now().Add(time.Hour),
		IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}, IsCA: issuer == nil, BasicConstraintsValid: true,
	}
	if issuer == nil {
		issuer = &tls.Certificate{Leaf: template, PrivateKey: key}
	}
	der := must(x509.CreateCertificate(rand.Reader, template, issuer.Leaf, key.Public(), issuer.PrivateKey))
	return &tls.Certificate{Certificate: [][]byte{der}, PrivateKey: key, Leaf: must(x509.ParseCertificate(der))}
}

func certificatePEM(c *tls.Certificate) string {
	return string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: c.Leaf.Raw}))
}

func keyPEM(c *tls.Certificate) string {
	return string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: must(x509.MarshalPKCS8PrivateKey(c.PrivateKey))}))
}

// getOverTLS returns the status, or 0 if the connection was refused, and the body.
func getOverTLS(url string, authority, own *tls.Certificate) (int, string) {
	c := &tls.Config{RootCAs: x509.NewCertPool()}
	c.RootCAs.AddCert(authority.Leaf)
	if own != nil {
		c.GetClientCertificate = func(*tls.CertificateRequestInfo) (*tls.Certificate, error) { return own, nil }
	}
	transport := &http.Transport{TLSClientConfig: c, ForceAttemptHTTP2: true}
	defer transport.CloseIdleConnections()
	answer, err := (&http.Client{Transport: transport}).Get(url)
	if err != nil {
		return 0, err.Error()
	}
	defer answer.Body.Close()
	return answer.StatusCode, string(must(io.ReadAll(answer.Body)))
}

func TestClientCertificatesFromAnAuthority(t *testing.T) {
	ca, dir := certify(nil, "ca"), t.TempDir()
	server := certify(ca, "server")
	o := reference.Options{
		TLSCert: write(t, dir, "cert", "\ufeff"+strings.ReplaceAll(certificatePEM(server), "\n", "\r\n")),
		TLSKey:  write(t, dir, "key", keyPEM(server)), TLSClientCA: write(t, dir, "ca", certificatePEM(ca)),
	}
	n := startFormatsNode(t, o)
	for own, want := range map[*tls.Certificate]int{
		nil: 401, certify(ca, "admin"): 403, certify(ca, "olga", "observer"): 403, certify(certify(nil, "ca"), "ann", "admin"): 0,
	} {
		if got, body := getOverTLS(n.URL()+"/rest/v2/server/connections", ca, own); got != want {
			t.Errorf("want %d, got %d %s", want, got, body)
		}
	}
	_, body := getOverTLS(n.URL()+"/rest/v2/server/connections", ca, certify(ca, "ann", "admin"))
	for _, part := range []string{`"principal":"CN=ann,OU=admin"`, `"ssl-application-protocol":"h2"`, `"ssl-protocol":"TLSv1.3"`} {
		if !strings.Contains(body, part) {
			t.Errorf("want %s in %s", part, body)
		}
	}
	wantRefusedStart(t, reference.Options{TLSCert: o.TLSCert}, "both a certificate and its key")
	wantRefusedStart(t, reference.Options{TLSCert: o.TLSCert, TLSKey: write(t, dir, "other", keyPEM(ca))}, "does not match")
	wantRefusedStart(t, reference.Options{TLSClientCA: o.TLSClientCA}, "need TLS")
}

func TestKeyStoresOfAConfiguration(t *testing.T) {
	ca := certify(nil, "ca")
	server, listed := certify(ca, "server"), certify(ca, "admin")
	files := map[string]string{
		"server.p12": string(must(pkcs12.Modern.Encode(server.PrivateKey, server.Leaf, nil, "one"))),
		"trust.p12":  string(must(pkcs12.Modern.EncodeTrustStore([]*x509.Certificate{ca.Leaf, listed.Leaf}, "two"))),
		"old.jks":    "\xfe\xed\xfe\xed\x00\x00\x00\x02",
	}
	with := func(keystore string) reference.Options {
		return reference.Options{Config: serverFile(t,
			`<security><authorization group-only-mapping="false"><common-name-role-mapper/></authorization></security>`,
			`<server-identities><ssl><keystore `+keystore+`/><truststore path="trust.p12" password="two"/></ssl></server-identities><truststore-realm/>`,
			`<endpoint require-ssl-client-auth="true"/>`, files)}
	}
	n := startFormatsNode(t, with(`path="server.p12" password="one"`))
	for own, want := range map[*tls.Certificate]int{listed: 200, certify(ca, "admin", "admin"): 401, nil: 0} {
		if got, body := getOverTLS(n.URL()+"/rest/v2/security/roles", ca, own); got != want {
			t.Errorf("want %d, got %d %s", want, got, body)
		}
	}
	wantRefusedStart(t, with(`path="server.p12" password="wrong"`), "this password")
	wantRefusedStart(t, with(`path="old.jks"`), "keytool")
	made := startFormatsNode(t, with(`path="absent" generate-self-signed-certificate-host="127.0.0.1"`))
	if _, complaint := getOverTLS(made.URL(), ca, listed); !strings.Contains(complaint, "unknown authority") {
		t.Errorf("want a certificate that is only not trusted, got %s", complaint)
	}
}
