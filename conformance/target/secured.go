package target

import (
	"compress/gzip"
	"crypto/rand"
	"crypto/rsa"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/hex"
	"encoding/pem"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"slices"
	"sync"
	"time"

	traces "go.opentelemetry.io/proto/otlp/trace/v1"
	"google.golang.org/protobuf/proto"
)

// securedSetup is the set-up that is reached by HTTPS, and that sends traces.
const securedSetup = "secured"

// Secured is what the harness provides for the templates of that set-up. In any other it is empty.
type Secured struct {
	// Certificate and Key are in PEM. The harness trusts this certificate alone.
	Certificate, Key string
	// Collector is a URL that takes traces by OTLP over HTTP.
	Collector string
}

type surroundings struct {
	Secured
	trust     *tls.Config
	collector *http.Server

	mu      sync.Mutex
	parents map[string][]string // of the spans, by trace
}

func surround(members []member, host string) (*surroundings, error) {
	s := &surroundings{parents: map[string][]string{}}
	if err := s.certify(members); err != nil {
		return nil, err
	}
	listener, err := net.Listen("tcp", net.JoinHostPort(host, "0"))
	if err != nil {
		return nil, err
	}
	s.Collector, s.collector = "http://"+listener.Addr().String(), &http.Server{Handler: s, ReadHeaderTimeout: time.Minute}
	go func() { _ = s.collector.Serve(listener) }()
	return s, nil
}

func (s *surroundings) certify(members []member) error {
	key, err := rsa.GenerateKey(rand.Reader, 2048)
	if err != nil {
		return err
	}
	template := &x509.Certificate{Subject: pkix.Name{CommonName: "gridcheck"}, NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().AddDate(0, 0, 7)}
	for _, m := range members {
		host, _, _ := net.SplitHostPort(m.reached)
		template.IPAddresses = append(template.IPAddresses, net.ParseIP(host))
	}
	certificate, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	if err != nil {
		return err
	}
	private, err := x509.MarshalPKCS8PrivateKey(key)
	s.Certificate = string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate}))
	s.Key = string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: private}))
	s.trust = &tls.Config{RootCAs: x509.NewCertPool()}
	s.trust.RootCAs.AppendCertsFromPEM([]byte(s.Certificate))
	return err
}

func (s *surroundings) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	var body io.Reader = r.Body
	var batch traces.TracesData // on the wire, the same as a request to export
	var data []byte
	var err error
	if r.Header.Get("Content-Encoding") == "gzip" {
		body, err = gzip.NewReader(body)
	}
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(body, 64<<20))
	}
	if err = errors.Join(err, proto.Unmarshal(data, &batch)); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, resource := range batch.ResourceSpans {
		for _, scope := range resource.ScopeSpans {
			for _, span := range scope.Spans {
				trace := hex.EncodeToString(span.TraceId)
				s.parents[trace] = append(s.parents[trace], hex.EncodeToString(span.ParentSpanId))
			}
		}
	}
	w.Header().Set("Content-Type", "application/x-protobuf")
}

// Traced returns an error unless the collector has got a span of this trace, with this parent.
func (t *Target) Traced(trace, parent string) error {
	p, _ := t.Driver.(*processDriver)
	if p == nil || p.around == nil {
		return fmt.Errorf("only the set-up %s has a collector", securedSetup)
	}
	p.around.mu.Lock()
	defer p.around.mu.Unlock()
	if got := p.around.parents[trace]; !slices.Contains(got, parent) {
		return fmt.Errorf("want a span with the parent %s; the collector has %d traces, and of this one spans with the parents %q", parent, len(p.around.parents), got)
	}
	return nil
}
