package main

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/http/httputil"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"
)

const (
	nodeCommand = "node"
	// adminVariable holds NAME:PASSWORD of the administrator that the harness made for this node.
	adminVariable = "MUTANT_ADMIN"
	listenFlag    = "--listen="
)

// runNode takes a mutant's name, the folder that its nodes share, and gridd's command line. It serves at gridd's
// address, and moves gridd from 127.0.0.N to the same port of 127.0.1.N, which nobody else can have picked.
func runNode(args []string) error {
	at := slices.IndexFunc(args, func(a string) bool { return strings.HasPrefix(a, listenFlag) })
	if at < 3 {
		return errors.New("usage: mutants node NAME FOLDER GRIDD... --listen=ADDRESS")
	}
	known := append(all(), control)
	i := slices.IndexFunc(known, func(m mutant) bool { return m.name == args[0] })
	if i < 0 {
		return fmt.Errorf("there is no mutant %q", args[0])
	}
	front := strings.TrimPrefix(args[at], listenFlag)
	p := &proxy{mutant: known[i], shared: args[1], behind: strings.Replace(front, "127.0.0.", "127.0.1.", 1)}
	args[at] = listenFlag + p.behind

	// The harness signals the whole process group, and the proxy must outlast the node's orderly end.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGTERM)
	runtime.LockOSThread() // the node dies with the thread that started it
	node := exec.Command(args[2], args[3:]...)
	node.Stdout, node.Stderr, node.SysProcAttr = os.Stdout, os.Stderr, dieWithParent()
	if err := node.Start(); err != nil {
		return err
	}
	server := p.server(front)
	ended := make(chan error, 2)
	go func() { ended <- node.Wait() }()
	go func() { ended <- p.serve(server) }()
	err := <-ended
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	_ = server.Shutdown(ctx) // lets the answer to a stop request out
	return err
}

// poolKey finds the transport of a request in its context.
type poolKey struct{}

func (p *proxy) server(front string) *http.Server {
	p.scheme, p.transport = "http", &http.Transport{DisableCompression: true, MaxIdleConnsPerHost: 256}
	reverse := &httputil.ReverseProxy{
		Transport: p,
		Rewrite: func(r *httputil.ProxyRequest) {
			if r.Out.URL.RawQuery = r.In.URL.RawQuery; r.In.Header.Get("Upgrade") != "" {
				r.Out.Header = r.In.Header.Clone() // HTTP2-Settings is for one hop only
			}
		},
		// A node that is gone gives no answer, and so must its proxy.
		ErrorHandler: func(http.ResponseWriter, *http.Request, error) { panic(http.ErrAbortHandler) },
	}
	s := &http.Server{Addr: front, Protocols: new(http.Protocols), ReadHeaderTimeout: time.Minute}
	s.Handler = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header()["Content-Type"] = nil // or net/http guesses one
		reverse.ServeHTTP(w, r)
	})
	// Each client's connection gets its own to the node, which lists connections by their first request.
	var pools sync.Map
	s.ConnContext = func(ctx context.Context, c net.Conn) context.Context {
		pool := p.transport.Clone()
		pools.Store(c, pool)
		return context.WithValue(ctx, poolKey{}, pool)
	}
	s.ConnState = func(c net.Conn, state http.ConnState) {
		if state == http.StateClosed || state == http.StateHijacked {
			if pool, ok := pools.LoadAndDelete(c); ok {
				pool.(*http.Transport).CloseIdleConnections()
			}
		}
	}
	s.Protocols.SetHTTP1(true)
	s.Protocols.SetHTTP2(true)
	s.Protocols.SetUnencryptedHTTP2(true)
	// The target file leaves this file empty in the set-ups without TLS.
	if identity, err := tls.LoadX509KeyPair("server.pem", "server.pem"); err == nil {
		host, _, _ := net.SplitHostPort(front)
		s.TLSConfig = &tls.Config{Certificates: []tls.Certificate{identity}}
		p.scheme, p.transport.TLSClientConfig = "https", &tls.Config{RootCAs: x509.NewCertPool(), ServerName: host}
		p.transport.TLSClientConfig.RootCAs.AddCert(identity.Leaf)
	}
	return s
}

// serve listens once the node does.
func (p *proxy) serve(s *http.Server) error {
	for range time.Tick(10 * time.Millisecond) {
		if c, err := net.Dial("tcp", p.behind); err == nil {
			_ = c.Close()
			break
		}
	}
	if s.TLSConfig != nil {
		return s.ListenAndServeTLS("", "")
	}
	return s.ListenAndServe()
}
