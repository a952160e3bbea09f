package stores

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/datadir"
	"github.com/gridcheck/gridcheck/reference/internal/keystore"
)

var tlsVersions = map[string]uint16{"": tls.VersionTLS12, "TLS": tls.VersionTLS12, "TLSv1.2": tls.VersionTLS12, "TLSv1.3": tls.VersionTLS13}

// clientTLS trusts the system's authorities unless there is a truststore.
func (n Node) clientTLS(e *config.RemoteEncryption) (*tls.Config, error) {
	c := &tls.Config{ServerName: e.SNIHostname.Get(), MinVersion: tlsVersions[e.Protocol.Get()]}
	if c.MinVersion == 0 {
		return nil, fmt.Errorf("the protocol %q is not TLSv1.2 or TLSv1.3", e.Protocol.Get())
	}
	if s := &e.Truststore; s.Filename.Given() {
		path, err := n.keystorePath(s)
		if err != nil {
			return nil, err
		}
		trusted, err := keystore.Trusted(path, s.Password.Get())
		if err != nil {
			return nil, err
		}
		c.RootCAs = x509.NewCertPool()
		for _, certificate := range trusted {
			c.RootCAs.AddCert(certificate)
		}
	}
	if s := &e.Keystore; s.Filename.Given() {
		path, err := n.keystorePath(s)
		if err != nil {
			return nil, err
		}
		identity, err := keystore.Identity(path, s.Password.Get(), "")
		if err != nil {
			return nil, err
		}
		c.Certificates = []tls.Certificate{*identity}
	}
	return c, nil
}

func (n Node) keystorePath(s *config.Keystore) (string, error) {
	if n.Data == "" {
		return "", errors.New("a keystore or truststore must be in the data folder: start gridd with --data")
	}
	if s.CertificatePassword.Given() && s.CertificatePassword.Get() != s.Password.Get() {
		return "", errors.New("gridd does not support a certificate-password that differs from the password")
	}
	return datadir.Inside(n.Data, ".", s.Filename.Get())
}
