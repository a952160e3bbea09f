package gridd

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/rs/zerolog"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/gridcheck/gridcheck/internal/apipage"
	"github.com/gridcheck/gridcheck/reference"
)

// leaveTimeout bounds the handing over of data at shutdown. A second signal cuts it short.
const leaveTimeout = 4 * time.Minute

type serveFlags struct {
	reference.Options
	relays               []string
	users                []string
	userFile, secretFile string
}

func serveCommand() *cobra.Command {
	s := serveFlags{Options: reference.Options{DefaultListen: "127.0.0.1:11222"}}
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run a node",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := s.complete(); err != nil {
				return err
			}
			s.Log = logWriter(cmd.ErrOrStderr())
			s.Pages = func() (map[string][]byte, error) { return apipage.Files(apipage.Extras{}) }
			paceCollector(defaultPercent)
			go fitThreads(cmd.Context())
			return serve(cmd.Context(), s.Options)
		},
	}
	f := cmd.Flags()
	f.StringVar(&s.Listen, "listen", "", "the `HOST:PORT` of the REST interface (default: that of the --config file, or "+s.DefaultListen+")")
	f.StringVar(&s.Data, "data", "", "the `DIR` for definitions, stores and backups; without it everything is in memory")
	f.StringVar(&s.Profile, "profile", "infinispan-15", "the `NAME` of the API to serve: infinispan-15, infinispan-12, infinispan-5 or datagrid-6")
	f.StringVar(&s.Config, "config", "", "an infinispan.xml, .json or .yaml `FILE`")
	f.StringArrayVar(&s.users, "user", nil, "a user, as `NAME:PASSWORD:ROLE[,ROLE]`; repeatable; without any the server is open, on loopback only")
	f.StringVar(&s.userFile, "user-file", "", "a `FILE` with one NAME:PASSWORD:ROLE a line, which keeps passwords off the command line")
	f.StringVar(&s.NodeName, "node-name", "", "this node's `NAME`, unique in the cluster (default: its host and port)")
	f.StringVar(&s.ClusterListen, "cluster-listen", "", "the `HOST:PORT` for other nodes; without it or --join the node stays alone")
	f.StringVar(&s.ClusterAdvertise, "cluster-advertise", "", "the `HOST:PORT` that other nodes should dial, if that differs")
	f.StringSliceVar(&s.Join, "join", nil, "the cluster addresses, `HOST:PORT,...`, of running nodes; without any the node starts a cluster")
	f.StringVar(&s.Site, "site", "", "this cluster's `NAME` for cross-site replication")
	f.StringArrayVar(&s.relays, "relay", nil, "another site and cluster addresses of its nodes, as `SITE=HOST:PORT,...`; repeatable")
	secretFlag(cmd, &s.secretFile)
	f.StringVar(&s.TLSCert, "tls-cert", "", "a PEM `FILE` with the server's certificate and its chain; turns on HTTPS")
	f.StringVar(&s.TLSKey, "tls-key", "", "a PEM `FILE` with that certificate's key")
	f.StringVar(&s.TLSClientCA, "tls-client-ca", "", "a PEM `FILE` of authorities; a client with a certificate from one has the roles in its OU")
	f.StringSliceVar(&s.CORSAllow, "cors-allow", nil, "the `ORIGIN,...` whose web pages may do everything")
	f.StringSliceVar(&s.AllowHosts, "allow-host", nil, "the `NAME,...`, besides localhost, under which a server without users answers")
	f.BoolVar(&s.AccessLog, "access-log", false, "log every request: into log/rest-access.log of the data folder, or else to standard error")
	f.StringVar(&s.TraceCollector, "trace-collector", "", "the `URL` of an OpenTelemetry collector, for OTLP over HTTP")
	limitFlags(cmd, &s.Limits)
	return cmd
}

// complete fills in the options that come from files, or need parsing.
func (s *serveFlags) complete() (err error) {
	s.Join = slices.DeleteFunc(s.Join, func(address string) bool { return address == "" })
	if s.ClusterSecret, err = readSecret(s.secretFile); err != nil {
		return err
	}
	s.Relays = map[string][]string{}
	for _, relay := range s.relays {
		site, addresses, ok := strings.Cut(relay, "=")
		if !ok || strings.Contains(addresses, "=") {
			return fmt.Errorf("the relay %q is not of the form SITE=HOST:PORT,...; repeat the flag for each site", relay)
		}
		s.Relays[site] = append(s.Relays[site], strings.Split(addresses, ",")...)
	}
	for i, text := range s.users {
		user, err := reference.ParseUser(text)
		if err != nil {
			return fmt.Errorf("--user number %d: %w", i+1, err)
		}
		s.Users = append(s.Users, user)
	}
	if s.userFile != "" {
		users, err := reference.ReadUsers(s.userFile)
		if err != nil {
			return fmt.Errorf("user file: %w", err)
		}
		s.Users = append(s.Users, users...)
	}
	// As Infinispan's image takes them. A shell always sets USER, so only both together count.
	if name, password := os.Getenv("USER"), os.Getenv("PASS"); name != "" && password != "" && len(s.Users) == 0 {
		s.Users = []reference.User{{Name: name, Password: password, Roles: []string{"admin"}}}
	}
	return nil
}

// logWriter gives people at a terminal text, and programs JSON.
func logWriter(w io.Writer) io.Writer {
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		return zerolog.ConsoleWriter{Out: w, TimeFormat: time.TimeOnly}
	}
	return w
}

func serve(ctx context.Context, o reference.Options) error {
	server, err := reference.Start(ctx, o)
	if err != nil {
		if errors.Is(ctx.Err(), context.Canceled) {
			return nil
		}
		return err
	}
	select {
	case <-ctx.Done():
	case <-server.Done():
	}
	leaving, cancel := context.WithTimeout(context.WithoutCancel(ctx), leaveTimeout)
	defer cancel()
	if err := server.Shutdown(leaving); err != nil {
		return fmt.Errorf("the node has stopped without handing over its data: %w", err)
	}
	return nil
}
