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
	if err := p.running[node].stop(ctx); !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return fmt.Errorf("%s %w within %s of SIGTERM", p.members[node].Name, ErrStillRunning, p.desc.Timeouts.Start)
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
