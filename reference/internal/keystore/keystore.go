// Package keystore reads keys and certificates from files in PEM or PKCS12.
package keystore

import (
	"bytes"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"time"

	"software.sslmate.com/src/go-pkcs12"

	"github.com/gridcheck/gridcheck/reference/internal/config"
)

// read returns a file, and whether it is PEM, however an editor has saved that.
func read(path string) (data []byte, isPEM bool, err error) {
	if data, err = os.ReadFile(path); err != nil {
		return nil, false, err
	}
	if bytes.HasPrefix(data, []byte{0xfe, 0xed, 0xfe, 0xed}) {
		return nil, false, fmt.Errorf("%s is a JKS store; convert it with keytool -importkeystore -deststoretype pkcs12", path)
	}
	if text, err := config.DecodeText(data, ""); err == nil && bytes.Contains([]byte(text), []byte("-----BEGIN ")) {
		return []byte(text), true, nil
	}
	return data, false, nil
}

// Pair reads a certificate, with its chain, and its key from two PEM files.
func Pair(certFile, keyFile string) (*tls.Certificate, error) {
	chain, _, err := read(certFile)
	if err != nil {
		return nil, fmt.Errorf("TLS certificate: %w", err)
	}
	key, _, err := read(keyFile)
	if err != nil {
		return nil, fmt.Errorf("TLS key: %w", err)
	}
	pair, err := tls.X509KeyPair(chain, key)
	if err != nil {
		return nil, fmt.Errorf("%s and %s are not a certificate and its unencrypted key in PEM: %w", certFile, keyFile, err)
	}
	return &pair, nil
}

// Identity reads a store with one key. If there is no such file and host is given, it makes up a certificate.
func Identity(path, password, host string) (*tls.Certificate, error) {
	data, isPEM, err := read(path)
	switch {
	case errors.Is(err, fs.ErrNotExist) && host != "":
		return selfSigned(host)
	case err != nil:
		return nil, fmt.Errorf("keystore: %w", err)
	case isPEM:
		return Pair(path, path)
	}
	key, leaf, chain, err := pkcs12.DecodeChain(data, password)
	if err != nil {
		return nil, fmt.Errorf("%s is not PEM, nor PKCS12 with one key and this password: %w", path, err)
	}
	identity := &tls.Certificate{PrivateKey: key, Leaf: leaf, Certificate: [][]byte{leaf.Raw}}
	for _, issuer := range chain {
		identity.Certificate = append(identity.Certificate, issuer.Raw)
	}
	return identity, nil
}

// Trusted reads a store of certificates.
func Trusted(path, password string) (all []*x509.Certificate, err error) {
	data, isPEM, err := read(path)
	if err != nil {
		return nil, fmt.Errorf("trusted certificates: %w", err)
	}
	if !isPEM {
		all, err = pkcs12.DecodeTrustStore(data, password)
	}
	for block, rest := pem.Decode(data); isPEM && block != nil && err == nil; block, rest = pem.Decode(rest) {
		if block.Type == "CERTIFICATE" {
			var certificate *x509.Certificate
			certificate, err = x509.ParseCertificate(block.Bytes)
			all = append(all, certificate)
		}
	}
	if err == nil && len(all) == 0 {
		err = errors.New("it has none")
	}
	if err != nil {
		return nil, fmt.Errorf("%s does not hold certificates in PEM, or in PKCS12 with this password: %w", path, err)
	}
	return all, nil
}

func selfSigned(host string) (*tls.Certificate, error) {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		return nil, err
	}
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: host}, NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().AddDate(10, 0, 0),
		ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth},
	}
	if ip := net.ParseIP(host); ip != nil {
		template.IPAddresses = []net.IP{ip}
	} else {
		template.DNSNames = []string{host}
	}
	der, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	return &tls.Certificate{Certificate: [][]byte{der}, PrivateKey: key}, err
}
