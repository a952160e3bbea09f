package rest

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"maps"
	"mime"
	"slices"
	"strings"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/process"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
	"github.com/gridcheck/gridcheck/reference/internal/rest/endpoint"
)

func (s *Server) diagnosticRoutes() {
	const server = " /rest/v2/server"
	admin := needs(rbac.Admin)
	s.Grid.SetInspector(inspector{s})
	s.handle("GET"+server+"/config", admin, func(c *call) error { return c.json(s.describeSettings()) })
	s.handle("GET"+server+"/env", admin, func(c *call) error { return c.json(s.environment()) })
	s.handle("GET"+server+"/memory", admin, func(c *call) error { return c.json(process.ReadMemory()) })
	s.handle("POST"+server+"/memory?action=heap-dump", admin, dumpHeap)
	s.handle("GET"+server+"/threads", admin, func(c *call) error { return c.send("text/plain; charset=UTF-8", process.Goroutines()) })
	s.handle("GET"+server+"/connections", admin, s.listConnections)
	s.handle("GET"+server+"/report", admin, func(c *call) error { return sendReport(c, c.grid.Self().Name) })
	s.handle("GET"+server+"/report/{node}", admin, func(c *call) error { return sendReport(c, c.vars[0]) })
}

func (s *Server) environment() map[string]string {
	env := process.Environment()
	env["gridd.version"], env["gridd.profile"], env["infinispan.node.name"] = s.Version, string(s.Profile), s.Grid.Self().Name
	return env
}

func dumpHeap(c *call) error {
	live, err := c.boolean("live")
	if err != nil {
		return err
	}
	path, err := c.grid.DumpFolder()
	if err == nil {
		path, err = process.DumpHeap(path, live)
	}
	if err != nil {
		return err
	}
	return c.json(map[string]string{"filename": path})
}

type connection struct {
	ID       uint64    `json:"id"`
	Node     string    `json:"server-node-name"`
	Created  time.Time `json:"created"`
	User     string    `json:"principal,omitempty"`
	Local    string    `json:"local-address"`
	Remote   string    `json:"remote-address"`
	Protocol string    `json:"protocol-version,omitempty"`
	Agent    string    `json:"client-library,omitempty"`
	ALPN     string    `json:"ssl-application-protocol,omitempty"`
	Cipher   string    `json:"ssl-cipher-suite,omitempty"`
	TLS      string    `json:"ssl-protocol,omitempty"`
}

func (s *Server) connections() []connection {
	return mapped(s.Endpoint.Connections(), func(c endpoint.Connection) connection {
		// Addresses and versions are spelt as Java spells them.
		return connection{
			c.ID, s.Grid.Self().Name, c.Created.UTC(), c.User, "/" + c.Local, "/" + c.Remote,
			c.Protocol, c.Agent, c.ALPN, c.Cipher, strings.Replace(c.TLS, " ", "v", 1),
		}
	})
}

func (s *Server) listConnections(c *call) error {
	global, err := c.boolean("global")
	if err != nil {
		return err
	}
	if !global {
		return c.json(s.connections())
	}
	lists, err := c.grid.Connections(c.r.Context())
	if err != nil {
		return err
	}
	all := []connection{}
	for _, text := range lists {
		var some []connection
		if err := json.Unmarshal(text, &some); err != nil {
			return err
		}
		all = append(all, some...)
	}
	return c.json(all)
}

func sendReport(c *call, node string) error {
	archive, err := c.grid.Report(c.r.Context(), node)
	if err != nil {
		return err
	}
	c.w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": "gridd-" + node + "-report.tar.gz"}))
	return c.send("application/gzip", archive)
}

type inspector struct{ *Server }

func (s inspector) Connections() ([]byte, error) { return json.Marshal(s.connections()) }

func (s inspector) Flush() error {
	if err := s.Realm.Flush(); err != nil {
		return grid.Invalid("node %s keeps its users as they were: %v", s.Grid.Self().Name, err)
	}
	return nil
}

// Report is made to be passed on, so it holds no entry, and nothing that could be a secret.
func (s inspector) Report() ([]byte, error) {
	files := map[string][]byte{"goroutines.txt": process.Goroutines(), "recent.log": s.Logs.Recent()}
	for name, text := range process.Host() {
		files["host/"+name] = text
	}
	caches := map[string]json.RawMessage{}
	for _, c := range s.Grid.Caches() {
		caches[c.Name()] = c.Config().WithoutStoreSettings().Named("").Write(config.JSON, false)
	}
	var err error
	for name, content := range map[string]any{
		"environment": s.environment(), "memory": process.ReadMemory(), "server": s.describeSettings(), "loggers": s.Logs.Loggers(),
		"connections": s.connections(), "members": s.Grid.Members(), "caches": caches, "cache-states": mapped(s.Grid.Caches(), summarise),
	} {
		if files[name+".json"], err = json.MarshalIndent(content, "", "  "); err != nil {
			return nil, err
		}
	}
	return pack("gridd-report/", files)
}

func pack(folder string, files map[string][]byte) ([]byte, error) {
	var out bytes.Buffer
	zipped := gzip.NewWriter(&out)
	archive := tar.NewWriter(zipped)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		err := archive.WriteHeader(&tar.Header{Name: folder + name, Mode: 0o600, Size: int64(len(files[name])), ModTime: time.Now()})
		if err == nil {
			_, err = archive.Write(files[name])
		}
		if err != nil {
			return nil, err
		}
	}
	err := errors.Join(archive.Close(), zipped.Close())
	return out.Bytes(), err
}
