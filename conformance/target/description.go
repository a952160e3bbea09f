package target

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gridcheck/gridcheck/conformance/client"
	"github.com/gridcheck/gridcheck/conformance/internal/yamlfile"
)

// Description says how to reach a server, or how to start and break a cluster of it. It is the content of a
// target file; docs/target-files.md explains each key. Call Prepare before using it.
type Description struct {
	Format  int    `yaml:"format"`
	Name    string `yaml:"name"`
	Profile string `yaml:"profile"`
	// Cache names a cache that exists, for the profiles that cannot create one. The default is "default".
	Cache string `yaml:"cache"`

	// Exactly one of URLs, Processes and Hooks is set.
	URLs      []string   `yaml:"urls"`
	Processes *Processes `yaml:"processes"`
	Hooks     *Hooks     `yaml:"hooks"`

	// Login is the administrator.
	Login Login `yaml:"login"`
	// Roles holds a user for each further role.
	Roles map[string]Login `yaml:"roles"`
	// CAFile holds the certificates to trust, in place of the system's.
	CAFile string `yaml:"ca-file"`

	// Database is for the scenarios on JDBC stores.
	Database Database `yaml:"database"`

	Capabilities  []string `yaml:"capabilities"`
	KnownFailures string   `yaml:"known-failures"`
	Timeouts      Timeouts `yaml:"timeouts"`
	// Refusals are the server's 5xx answers that certainly had no effect.
	Refusals []Refusal `yaml:"refusals"`
	// Concurrency is how many scenarios run at a time.
	Concurrency int `yaml:"concurrency"`
	// SerialDefinitions makes the harness create, delete or list caches, counters and schemas, and change a site's
	// status, one request at a time.
	SerialDefinitions bool `yaml:"serial-definitions"`
	// RehearseSplits makes the harness split and heal once between creating caches and judging them in a fault.
	RehearseSplits bool `yaml:"rehearse-splits"`

	// Dir is the folder that relative paths start from.
	Dir string `yaml:"-"`
	// LogDir, if set, receives the output of the servers that the harness starts.
	LogDir string `yaml:"-"`

	tls *tls.Config
}

// Linearizable is the capability of a target whose caches with DENY_READ_WRITES, and CONSISTENT strong counters,
// are linearizable at all times. That is more than the guide promises, and history runs then hold the target to it.
const Linearizable = "linearizable"

// Refusal recognises an answer by its status and, unless Body is empty, by text in its body.
type Refusal struct {
	Status int    `yaml:"status"`
	Body   string `yaml:"body"`
}

// Timeouts bound the harness's waits.
type Timeouts struct {
	Request time.Duration `yaml:"request"`
	// Start bounds starting or stopping a node, and each hook.
	Start time.Duration `yaml:"start"`
	// Settle bounds the wait for a cluster to notice a change and to finish rebalancing.
	Settle time.Duration `yaml:"settle"`
	// Quiet is how long a cluster must show no change to count as settled.
	Quiet time.Duration `yaml:"quiet"`
	// Listen is how long after its answer a listener may take to hear every event.
	Listen time.Duration `yaml:"listen"`
}

// Load returns the description that a --target value stands for: URLs separated by commas, or a target file.
func Load(value string) (*Description, error) {
	if strings.Contains(value, "://") {
		d := &Description{SerialDefinitions: true, Timeouts: Timeouts{Listen: 500 * time.Millisecond}}
		for u := range strings.SplitSeq(value, ",") {
			d.URLs = append(d.URLs, strings.TrimSpace(u))
		}
		return d, nil
	}
	d := &Description{Name: filepath.Base(value)}
	if err := yamlfile.Read(value, 1, d); errors.Is(err, os.ErrNotExist) {
		return nil, fmt.Errorf("the target %q is neither a file nor a URL such as http://127.0.0.1:11222", value)
	} else if err != nil {
		return nil, fmt.Errorf("target file: %w", err)
	}
	var err error
	d.Dir, err = filepath.Abs(filepath.Dir(value))
	d.KnownFailures = d.path(d.KnownFailures)
	return d, err
}

// Parse returns the description in the content of a target file that refers to no other file.
func Parse(name string, content []byte) (*Description, error) {
	d := &Description{Name: name}
	return d, yamlfile.Decode(name, content, 1, d)
}

// Prepare checks the description, fills in defaults, and reads the passwords.
func (d *Description) Prepare() error {
	if err := d.checkDriver(); err != nil {
		return err
	}
	if d.Concurrency < 0 || min(d.Timeouts.Request, d.Timeouts.Start, d.Timeouts.Settle, d.Timeouts.Quiet, d.Timeouts.Listen) < 0 {
		return errors.New("a target's concurrency and timeouts cannot be negative")
	}
	if slices.ContainsFunc(d.Refusals, func(r Refusal) bool { return r.Status/100 != 5 }) {
		return errors.New("each of a target's refusals needs a status from 500 to 599")
	}
	d.Name = cmp.Or(d.Name, strings.Join(d.URLs, ","))
	d.Profile = cmp.Or(d.Profile, "infinispan-15")
	d.Concurrency = cmp.Or(d.Concurrency, 32)
	d.Timeouts.Request = cmp.Or(d.Timeouts.Request, 20*time.Second)
	d.Timeouts.Start = cmp.Or(d.Timeouts.Start, 2*time.Minute)
	d.Timeouts.Settle = cmp.Or(d.Timeouts.Settle, time.Minute)
	if err := d.resolve(&d.Login); err != nil {
		return err
	}
	for role, login := range d.Roles {
		if login.User == "" {
			return fmt.Errorf("the role %q has no user", role)
		}
		if err := d.resolve(&login); err != nil {
			return err
		}
		d.Roles[role] = login
	}
	if d.CAFile != "" {
		pem, err := os.ReadFile(d.path(d.CAFile))
		if err != nil {
			return fmt.Errorf("ca-file: %w", err)
		}
		d.tls = &tls.Config{RootCAs: x509.NewCertPool()}
		if !d.tls.RootCAs.AppendCertsFromPEM(pem) {
			return fmt.Errorf("ca-file: %s holds no PEM certificate", d.CAFile)
		}
	}
	return nil
}

func (d *Description) checkDriver() error {
	switch urls, processes, hooks := len(d.URLs) > 0, d.Processes != nil, d.Hooks != nil; {
	case urls && !processes && !hooks:
		d.Hooks = &Hooks{}
		for _, u := range d.URLs {
			d.Hooks.Nodes = append(d.Hooks.Nodes, Node{URL: u})
		}
		return d.Hooks.check()
	case hooks && !urls && !processes:
		return d.Hooks.check()
	case processes && !urls && !hooks:
		return d.Processes.check()
	}
	return errors.New("a target needs exactly one of urls, processes and hooks")
}

func (d *Description) path(p string) string {
	if p == "" || filepath.IsAbs(p) {
		return p
	}
	return filepath.Join(d.Dir, p)
}

// Refused reports whether the answer is one of the target's refusals.
func (d *Description) Refused(x *client.Exchange) bool {
	return slices.ContainsFunc(d.Refusals, func(r Refusal) bool {
		return x.Status == r.Status && strings.Contains(string(x.Answer), r.Body)
	})
}

// Owned reports whether the harness starts the servers, and so may do anything to them.
func (d *Description) Owned() bool { return d.Processes != nil || len(d.Hooks.Up) > 0 }

// MaxNodes is the size of the largest cluster that the target offers.
func (d *Description) MaxNodes() int {
	if d.Processes != nil {
		return d.Processes.Nodes
	}
	return len(d.Hooks.Nodes)
}

// HasSetup reports whether the target can start its servers in the named set-up.
func (d *Description) HasSetup(name string) bool {
	return name == "" || (d.Processes != nil && slices.Contains(d.Processes.Setups, name))
}

// Can returns nil if the target's driver can make the fault, or else the reason.
func (d *Description) Can(f Fault) error {
	if d.Processes != nil {
		return d.Processes.can(f)
	}
	return d.Hooks.can(f)
}
