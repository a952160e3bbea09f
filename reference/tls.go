package reference

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"slices"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/keystore"
	"github.com/gridcheck/gridcheck/reference/internal/rest/auth"
)

// tls returns the settings of TLS, or nil for clear text, and which certificates are users.
func (o Options) tls(server *config.Server) (*tls.Config, *auth.Certificates, error) {
	identity, err := o.identity(server.TLS.Keys)
	if err != nil {
		return nil, nil, err
	}
	trusted, users, err := o.trust(server)
	switch {
	case err != nil:
		return nil, nil, err
	case len(trusted) == 0 && (server.Connector.RequireClientCert || server.Realm.Certificates):
		return nil, nil, errors.New("client certificates need a truststore")
	case identity == nil && len(trusted) > 0:
		return nil, nil, errors.New("client certificates need TLS, and the server has no certificate of its own")
	case identity == nil:
		return nil, nil, nil
	}
	c := &tls.Config{Certificates: []tls.Certificate{*identity}, MinVersion: tls.VersionTLS12}
	if versions := server.TLS.Protocols; len(versions) > 0 && !slices.Contains(versions, "TLSv1.2") {
		c.MinVersion = tls.VersionTLS13
	}
	if len(trusted) > 0 {
		c.ClientAuth, c.ClientCAs = tls.VerifyClientCertIfGiven, x509.NewCertPool()
		for _, certificate := range trusted {
			c.ClientCAs.AddCert(certificate)
		}
	}
	if server.Connector.RequireClientCert {
		c.ClientAuth = tls.RequireAndVerifyClientCert
	}
	return c, users, nil
}

func (o Options) identity(store *config.StoreFile) (*tls.Certificate, error) {
	switch {
	case (o.TLSCert == "") != (o.TLSKey == ""):
		return nil, errors.New("TLS needs both a certificate and its key")
	case o.TLSCert != "":
		return keystore.Pair(o.TLSCert, o.TLSKey)
	case store != nil:
		return keystore.Identity(store.Path, store.Password, store.SelfSignedHost)
	}
	return nil, nil
}

func (o Options) trust(server *config.Server) (trusted []*x509.Certificate, users *auth.Certificates, err error) {
	switch store := server.TLS.Trust; {
	case o.TLSClientCA != "":
		trusted, err = keystore.Trusted(o.TLSClientCA, "")
		users = &auth.Certificates{}
	case store != nil:
		if trusted, err = keystore.Trusted(store.Path, store.Password); server.Realm.Certificates {
			users = &auth.Certificates{Listed: trusted}
		}
	}
	return trusted, users, err
}
