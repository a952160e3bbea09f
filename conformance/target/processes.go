package target

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/gridcheck/gridcheck/conformance/report"
)

const maxProcesses = 32

// Processes describes a server that the harness starts itself, one process a node. The command's words, the
// environment's values and the files' contents are templates, which see a nodeData.
type Processes struct {
	// Nodes is the size of a cluster. 1 means that the server cannot form one.
	Nodes   int               `yaml:"nodes"`
	Command []string          `yaml:"command"`
	Env     map[string]string `yaml:"env"`
	// Files are written into a node's own folder before each start.
	Files map[string]string `yaml:"files"`
	// Setups names the set-ups that the templates know, besides the plain one.
	Setups []string `yaml:"setups"`
	// Docker, if given, puts each node in a container.
	Docker *Docker `yaml:"docker"`
}

func (p *Processes) check() error {
	if p.Nodes == 0 {
		p.Nodes = 1
	}
	if p.Nodes < 1 || p.Nodes > maxProcesses {
		return fmt.Errorf("processes: nodes must be between 1 and %d", maxProcesses)
	}
	if len(p.Command) == 0 {
		return errors.New("processes: command is empty")
	}
	if p.Docker != nil && p.Docker.Image == "" {
		return errors.New("processes: docker needs an image")
	}
	for name := range p.Files {
		if !filepath.IsLocal(name) {
			return fmt.Errorf("processes: the file %q is outside the node's folder", name)
		}
	}
	return nil
}

func (p *Processes) can(f Fault) error {
	switch {
	case p.Docker != nil:
	case f == Split:
		return ownAddresses(p.Nodes)
	case f != Kill && f != Variants && !hasSignals:
		return fmt.Errorf("the fault %q needs signals that this system lacks", f)
	}
	return nil
}

// member is the addresses of one node.
type member struct {
	Name string
	// Number counts from 1.
	Number int
	Host   string
	// Port serves HTTP. The node listens for its peers on ClusterPort, and tells them ProxyPort.
	Port, ClusterPort, ProxyPort int
	// reached is the host and port at which the harness reaches it.
	reached string
}

// nodeData is what the templates of a node see.
type nodeData struct {
	member
	Secured
	// Members is every node of the cluster, this one included, running or not.
	Members []member
	// Peers is the advertised addresses of the other running nodes. It is empty for the node that starts a cluster.
	Peers []string
	// Dir is the node's own folder and working directory, which outlives restarts. TargetDir holds the target file.
	Dir, TargetDir string
	// Secret is random, and the same on all nodes.
	Secret         string
	Setup, Profile string
	Users          []userData
	// Variant is empty, unless a scenario starts this one node otherwise than the rest.
	Variant string
	// Site is empty, except in the set-up TwoSites. Sites then has every node, and Members only this one.
	Site  string
	Sites []siteMember
}

type userData struct{ Name, Password, Role string }

type processDriver struct {
	desc          *Description
	dir           string
	setup, secret string
	members       []member
	running       []*process
	ground        ground
	around        *surroundings
}

func openProcesses(ctx context.Context, d *Description, shape Shape) (Driver, error) {
	var g ground = new(machine)
	if docker := d.Processes.Docker; docker != nil {
		var err error
		if g, err = newEngine(*docker); err != nil {
			return nil, err
		}
	}
	dir, err := os.MkdirTemp("", "gridcheck-")
	if err != nil {
		return nil, err
	}
	p := &processDriver{desc: d, ground: g, dir: dir, setup: shape.Setup, secret: rand.Text(), running: make([]*process, shape.Nodes)}
	for i := range shape.Nodes {
		p.members = append(p.members, member{Name: fmt.Sprint("n", i+1), Number: i + 1})
	}
	if err = g.layOut(ctx, p.members); err == nil && shape.Setup == securedSetup {
		p.around, err = surround(p.members, g.harnessHost())
	}
	if err == nil {
		err = p.Start(ctx, 0)
	}
	if err == nil {
		err = p.Start(ctx, indexes(shape.Nodes)[1:]...)
	}
	if err != nil {
		return nil, errors.Join(err, p.Close())
	}
	return p, nil
}

func (p *processDriver) Nodes() []Node {
	nodes := make([]Node, len(p.members))
	for i, m := range p.members {
		nodes[i] = Node{Name: m.Name, Host: m.Host, URL: "http://" + m.reached}
		if p.around != nil {
			nodes[i].URL, nodes[i].trust = "https://"+m.reached, p.around.trust
		}
	}
	return nodes
}

func (p *processDriver) Can(f Fault) error { return p.desc.Processes.can(f) }

func (p *processDriver) Split(ctx context.Context, links []Link) error {
	if err := p.Can(Split); err != nil {
		return err
	}
	return p.ground.split(ctx, links)
}

func (p *processDriver) Heal(ctx context.Context) error { return p.ground.heal(ctx) }

func (p *processDriver) Kill(_ context.Context, node int) error {
	p.running[node].kill()
	return nil
}

func (p *processDriver) Leave(ctx context.Context, node int) error {
	ctx, cancel := context.WithTimeout(ctx, p.desc.Timeouts.Start)
	defer cancel()
	if err := p.running[node].stop(ctx); err != nil {
		return fmt.Errorf("%s did not stop after SIGTERM: %w", p.members[node].Name, err)
	}
	return nil
}

func (p *processDriver) Pause(_ context.Context, node int) error {
	return p.running[node].signal(pauseOrder)
}

func (p *processDriver) Resume(_ context.Context, node int) error {
	return p.running[node].signal(resumeOrder)
}

func (p *processDriver) Start(ctx context.Context, nodes ...int) error {
	for _, node := range nodes {
		if !p.running[node].alive() {
			if err := p.launch(ctx, node, p.data(node)); err != nil {
				return err
			}
		}
	}
	g, ctx := errgroup.WithContext(ctx)
	for _, node := range nodes {
		g.Go(func() error { return p.await(ctx, node) })
	}
	return g.Wait()
}

func (p *processDriver) await(ctx context.Context, node int) error {
	err := awaitReady(ctx, p.desc, p.Nodes()[node], p.running[node].exited)
	if err != nil && ctx.Err() == nil {
		return fmt.Errorf("%w; its output ends:\n%s", err, lastLines(p.output(node)))
	}
	return err
}

func (p *processDriver) launch(ctx context.Context, node int, data nodeData) error {
	spec := p.desc.Processes
	if err := os.MkdirAll(data.Dir, 0o700); err != nil {
		return err
	}
	for name, text := range spec.Files {
		content, err := render(name, text, data)
		if err != nil {
			return err
		}
		path := filepath.Join(data.Dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(content), 0o600)); err != nil {
			return err
		}
	}
	var env []string
	for name, text := range spec.Env {
		value, err := render(name, text, data)
		if err != nil {
			return err
		}
		env = append(env, name+"="+value)
	}
	argv, err := renderCommand("command", spec.Command, data)
	if err != nil {
		return err
	}
	if len(argv) == 0 {
		return errors.New("the command is empty")
	}
	if p.running[node], err = p.ground.start(ctx, launch{data.member, argv, env, data.Dir, p.logPath(node)}); err != nil {
		return fmt.Errorf("starting %s: %w", data.Name, err)
	}
	return nil
}

func (p *processDriver) data(node int) nodeData {
	m, d := p.members[node], p.desc
	data := nodeData{member: m, Members: p.members, Dir: filepath.Join(p.dir, m.Name), TargetDir: d.Dir, Secret: p.secret, Setup: p.setup, Profile: d.Profile}
	for i, peer := range p.members {
		if i != node && p.running[i].alive() {
			data.Peers = append(data.Peers, address(peer.Host, peer.ProxyPort))
		}
	}
	if p.around != nil {
		data.Secured = p.around.Secured
	}
	if d.Login.User != "" {
		data.Users = []userData{{d.Login.User, d.Login.Password, "admin"}}
	}
	for _, role := range slices.Sorted(maps.Keys(d.Roles)) {
		data.Users = append(data.Users, userData{d.Roles[role].User, d.Roles[role].Password, role})
	}
	if p.setup == TwoSites {
		data.separate()
	}
	return data
}

func (p *processDriver) logPath(node int) string {
	return filepath.Join(p.dir, p.members[node].Name+".log")
}

// output is what the node has printed, without secrets.
func (p *processDriver) output(node int) []byte {
	out, _ := os.ReadFile(p.logPath(node))
	return []byte(report.NewRedactor(append(p.desc.Secrets(), p.secret)).Text(string(out)))
}

func (p *processDriver) Close() error {
	for _, proc := range p.running {
		proc.kill()
	}
	if p.around != nil {
		_ = p.around.collector.Close()
	}
	return errors.Join(p.ground.close(), p.saveLogs(), os.RemoveAll(p.dir))
}

// saveLogs keeps the nodes' output in a new folder of the log folder, since one run starts several clusters.
func (p *processDriver) saveLogs() error {
	if p.desc.LogDir == "" {
		return nil
	}
	if err := os.MkdirAll(p.desc.LogDir, 0o755); err != nil {
		return err
	}
	earlier, err := os.ReadDir(p.desc.LogDir)
	dir := filepath.Join(p.desc.LogDir, fmt.Sprintf("%02d", len(earlier)+1))
	errs := []error{err, os.MkdirAll(dir, 0o755)}
	for node, m := range p.members {
		errs = append(errs, os.WriteFile(filepath.Join(dir, m.Name+".log"), p.output(node), 0o644))
	}
	return errors.Join(errs...)
}
