package target

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"os/exec"
	"time"

	"github.com/gridcheck/gridcheck/conformance/client"
)

// Hooks describes a cluster that the user's own commands break. Each command is a list of templates.
type Hooks struct {
	Nodes []Node `yaml:"nodes"`
	// Up and Down deploy and remove the whole cluster.
	Up   []string `yaml:"up"`
	Down []string `yaml:"down"`
	// Cut runs once for each link of a split, with .From and .To.
	Cut  []string `yaml:"cut"`
	Heal []string `yaml:"heal"`
	// These run with .Node.
	Kill   []string `yaml:"kill"`
	Leave  []string `yaml:"leave"`
	Start  []string `yaml:"start"`
	Pause  []string `yaml:"pause"`
	Resume []string `yaml:"resume"`
}

func (h *Hooks) check() error {
	if len(h.Nodes) == 0 {
		return errors.New("hooks: nodes is empty")
	}
	for i := range h.Nodes {
		n := &h.Nodes[i]
		if _, err := client.New(n.URL, client.Options{}); err != nil {
			return err
		}
		u, _ := url.Parse(n.URL)
		n.Name, n.Host = cmp.Or(n.Name, fmt.Sprintf("n%d", i+1)), cmp.Or(n.Host, u.Hostname())
	}
	for _, pair := range []struct {
		name, undoName string
		do, undo       []string
	}{
		{"up", "down", h.Up, h.Down}, {"cut", "heal", h.Cut, h.Heal}, {"kill", "start", h.Kill, h.Start},
		{"leave", "start", h.Leave, h.Start}, {"pause", "resume", h.Pause, h.Resume},
	} {
		if len(pair.do) > 0 && len(pair.undo) == 0 {
			return fmt.Errorf("hooks: %s needs %s, to undo it", pair.name, pair.undoName)
		}
		// A misspelt undo must show now, not when the cluster is already broken.
		for name, words := range map[string][]string{pair.name: pair.do, pair.undoName: pair.undo} {
			if _, err := renderCommand(name, words, hookData{}); err != nil {
				return fmt.Errorf("hooks: %w", err)
			}
		}
	}
	return nil
}

func (h *Hooks) can(f Fault) error {
	if len(map[Fault][]string{Split: h.Cut, Kill: h.Kill, Leave: h.Leave, Pause: h.Pause}[f]) == 0 {
		return fmt.Errorf("the target cannot make the fault %q: that takes a target file with processes or hooks", f)
	}
	return nil
}

// hookData is what a hook's templates see.
type hookData struct{ Node, From, To Node }

// hookDriver remembers each fault before making it, so that Close undoes even one whose hook failed half-way.
type hookDriver struct {
	desc            *Description
	hooks           *Hooks
	cut             bool
	stopped, paused map[int]bool
}

func openHooks(ctx context.Context, d *Description) (Driver, error) {
	h := &hookDriver{desc: d, hooks: d.Hooks, stopped: map[int]bool{}, paused: map[int]bool{}}
	if len(h.hooks.Up) == 0 {
		return h, nil
	}
	err := h.run(ctx, "up", h.hooks.Up, hookData{})
	if err == nil {
		err = h.await(ctx, indexes(len(h.hooks.Nodes)))
	}
	if err != nil {
		return nil, errors.Join(err, h.Close())
	}
	return h, nil
}

func (h *hookDriver) Nodes() []Node     { return h.hooks.Nodes }
func (h *hookDriver) Can(f Fault) error { return h.hooks.can(f) }

func (h *hookDriver) Split(ctx context.Context, links []Link) error {
	if err := h.Can(Split); err != nil {
		return err
	}
	h.cut = true
	for _, l := range links {
		if err := h.run(ctx, "cut", h.hooks.Cut, hookData{From: h.hooks.Nodes[l.From], To: h.hooks.Nodes[l.To]}); err != nil {
			return err
		}
	}
	return nil
}

func (h *hookDriver) Heal(ctx context.Context) error {
	if !h.cut {
		return nil
	}
	err := h.run(ctx, "heal", h.hooks.Heal, hookData{})
	h.cut = err != nil
	return err
}

func (h *hookDriver) Kill(ctx context.Context, node int) error {
	return h.harm(ctx, Kill, h.hooks.Kill, node, h.stopped)
}

func (h *hookDriver) Leave(ctx context.Context, node int) error {
	return h.harm(ctx, Leave, h.hooks.Leave, node, h.stopped)
}

func (h *hookDriver) Pause(ctx context.Context, node int) error {
	return h.harm(ctx, Pause, h.hooks.Pause, node, h.paused)
}

func (h *hookDriver) harm(ctx context.Context, f Fault, words []string, node int, harmed map[int]bool) error {
	if err := h.Can(f); err != nil {
		return err
	}
	harmed[node] = true
	return h.run(ctx, string(f), words, hookData{Node: h.hooks.Nodes[node]})
}

func (h *hookDriver) Start(ctx context.Context, nodes ...int) error {
	var errs []error
	var started []int
	for _, node := range nodes {
		if h.stopped[node] {
			err := h.run(ctx, "start", h.hooks.Start, hookData{Node: h.hooks.Nodes[node]})
			if errs = append(errs, err); err == nil {
				delete(h.stopped, node)
				started = append(started, node)
			}
		}
	}
	return errors.Join(append(errs, h.await(ctx, started))...)
}

func (h *hookDriver) await(ctx context.Context, nodes []int) error {
	for _, node := range nodes {
		if err := awaitReady(ctx, h.desc, h.hooks.Nodes[node], nil); err != nil {
			return err
		}
	}
	return nil
}

func (h *hookDriver) Resume(ctx context.Context, node int) error {
	if !h.paused[node] {
		return nil
	}
	err := h.run(ctx, "resume", h.hooks.Resume, hookData{Node: h.hooks.Nodes[node]})
	h.paused[node] = err != nil
	return err
}

func (h *hookDriver) Close() error {
	ctx := context.Background()
	errs := []error{h.Heal(ctx)}
	for node := range h.hooks.Nodes {
		errs = append(errs, h.Resume(ctx, node))
	}
	if len(h.hooks.Up) > 0 {
		return errors.Join(append(errs, h.run(ctx, "down", h.hooks.Down, hookData{}))...)
	}
	return errors.Join(append(errs, h.Start(ctx, indexes(len(h.hooks.Nodes))...))...)
}

func (h *hookDriver) run(ctx context.Context, name string, words []string, data hookData) error {
	argv, err := renderCommand(name, words, data)
	if err != nil || len(argv) == 0 {
		return fmt.Errorf("the %s hook: %w", name, cmp.Or(err, errors.New("the command is empty")))
	}
	ctx, cancel := context.WithTimeout(ctx, h.desc.Timeouts.Start)
	defer cancel()
	cmd := exec.CommandContext(ctx, argv[0], argv[1:]...)
	cmd.Dir, cmd.SysProcAttr = h.desc.Dir, ownGroup()
	cmd.Cancel = func() error { return signalGroup(cmd.Process, killSignal) }
	// A start hook may leave a server behind that holds the output open.
	cmd.WaitDelay = time.Second
	if out, err := cmd.CombinedOutput(); err != nil && !errors.Is(err, exec.ErrWaitDelay) {
		return fmt.Errorf("the %s hook failed: %w: %s", name, cmp.Or(ctx.Err(), err), lastLines(bytes.TrimSpace(out)))
	}
	return nil
}
