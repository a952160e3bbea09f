package target

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/netip"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/ory/dockertest/v3"
	"github.com/ory/dockertest/v3/docker"
)

const (
	containerClusterPort = 7800
	// dockerLabel marks all that gridcheck makes, so that what a killed run has left can be found.
	dockerLabel = "gridcheck"
)

// Docker makes the processes driver run each node in a container of an image.
type Docker struct {
	Image string `yaml:"image"`
	// FilterImage has sh and iptables. It runs in a node's network namespace to split the cluster.
	FilterImage string `yaml:"filter-image"`
}

// engine runs nodes in containers on a network of their own. A node's folder is mounted at the path that it has here.
type engine struct {
	Docker
	client  *docker.Client
	name    string
	network string
	gateway string
	members []member
	running map[int]string // container ids, by node number
	cut     []Link
}

func newEngine(d Docker) (*engine, error) {
	pool, err := dockertest.NewPool("")
	if err == nil {
		err = pool.Client.Ping()
	}
	if err != nil {
		return nil, fmt.Errorf("no Docker engine answers (DOCKER_HOST names one): %w", err)
	}
	d.FilterImage = cmp.Or(d.FilterImage, "nicolaka/netshoot")
	return &engine{Docker: d, client: pool.Client, name: "gridcheck-" + strings.ToLower(rand.Text()[:8]), running: map[int]string{}}, nil
}

func (e *engine) layOut(ctx context.Context, members []member) error {
	address, err := e.makeNetwork(ctx)
	if err != nil {
		return fmt.Errorf("making a Docker network: %w", err)
	}
	e.gateway = address.String()
	for i := range members {
		m := &members[i]
		if m.Port, err = freePort("127.0.0.1"); err != nil {
			return err
		}
		address = address.Next()
		m.Host, m.ClusterPort, m.ProxyPort, m.reached = address.String(), containerClusterPort, containerClusterPort, fmt.Sprint("127.0.0.1:", m.Port)
	}
	e.members = members
	return nil
}

func (e *engine) harnessHost() string { return e.gateway }

// makeNetwork returns the gateway's address. Nodes must keep theirs over a restart, which Docker allows
// only in a subnet that was asked for. So it lets Docker choose one, and then asks for that.
func (e *engine) makeNetwork(ctx context.Context) (netip.Addr, error) {
	o := docker.CreateNetworkOptions{Name: e.name, Labels: map[string]string{dockerLabel: e.name}, Context: context.WithoutCancel(ctx)}
	trial, err := e.client.CreateNetwork(o)
	if err != nil {
		return netip.Addr{}, err
	}
	chosen, err := e.client.NetworkInfo(trial.ID)
	if err = errors.Join(err, e.client.RemoveNetwork(trial.ID)); err != nil || len(chosen.IPAM.Config) == 0 {
		return netip.Addr{}, cmp.Or(err, errors.New("it has no subnet"))
	}
	subnet, err := netip.ParsePrefix(chosen.IPAM.Config[0].Subnet)
	if err != nil {
		return netip.Addr{}, err
	}
	gateway := subnet.Addr().Next()
	o.IPAM = &docker.IPAMOptions{Config: []docker.IPAMConfig{{Subnet: subnet.String(), Gateway: gateway.String()}}}
	made, err := e.client.CreateNetwork(o)
	if err == nil {
		e.network = made.ID
	}
	return gateway, err
}

// run starts a container, and pulls its image if need be.
func (e *engine) run(ctx context.Context, o docker.CreateContainerOptions) (id string, err error) {
	// A request that is given up could still make a container.
	o.Config.Labels, o.Context = map[string]string{dockerLabel: e.name}, context.WithoutCancel(ctx)
	c, err := e.client.CreateContainer(o)
	if errors.Is(err, docker.ErrNoSuchImage) {
		repository, tag := docker.ParseRepositoryTag(o.Config.Image)
		if err = e.client.PullImage(docker.PullImageOptions{Repository: repository, Tag: cmp.Or(tag, "latest"), Context: ctx}, docker.AuthConfiguration{}); err != nil {
			return "", fmt.Errorf("the image %s is not here, and cannot be pulled: %w", o.Config.Image, err)
		}
		c, err = e.client.CreateContainer(o)
	}
	if err != nil {
		return "", err
	}
	if err := e.client.StartContainer(c.ID, nil); err != nil {
		return "", errors.Join(err, e.remove(c.ID))
	}
	return c.ID, nil
}

func (e *engine) remove(id string) error {
	return e.client.RemoveContainer(docker.RemoveContainerOptions{ID: id, Force: true, RemoveVolumes: true})
}

func (e *engine) start(ctx context.Context, n launch) (*process, error) {
	log, err := os.OpenFile(n.logPath, os.O_CREATE|os.O_WRONLY|os.O_APPEND, 0o600)
	if err != nil {
		return nil, err
	}
	port := docker.Port(fmt.Sprint(n.Port, "/tcp"))
	id, err := e.run(ctx, docker.CreateContainerOptions{
		Config: &docker.Config{
			Image: e.Image, Hostname: n.Name, Entrypoint: n.argv[:1], Cmd: n.argv[1:], Env: n.env, WorkingDir: n.dir,
			ExposedPorts: map[docker.Port]struct{}{port: {}},
			User:         strconv.Itoa(os.Getuid()), // so that its files can be removed
		},
		HostConfig: &docker.HostConfig{
			NetworkMode: e.name, Mounts: []docker.HostMount{{Type: "bind", Source: n.dir, Target: n.dir}},
			PortBindings: map[docker.Port][]docker.PortBinding{port: {{HostIP: "127.0.0.1", HostPort: strconv.Itoa(n.Port)}}},
		},
		NetworkingConfig: &docker.NetworkingConfig{EndpointsConfig: map[string]*docker.EndpointConfig{
			e.name: {IPAMConfig: &docker.EndpointIPAMConfig{IPv4Address: n.Host}},
		}},
	})
	if err != nil {
		log.Close()
		return nil, err
	}
	e.running[n.Number] = id
	p := &process{exited: make(chan struct{}), send: func(o order) error { return e.send(id, o) }}
	go func() {
		defer close(p.exited)
		defer log.Close()
		_ = e.client.Logs(docker.LogsOptions{Container: id, OutputStream: log, ErrorStream: log, Stdout: true, Stderr: true, Follow: true})
		_, _ = e.client.WaitContainer(id)
		_ = e.remove(id) // close finds what is left
	}()
	return p, e.filter(ctx, n.Number-1, false)
}

func (e *engine) send(id string, o order) error {
	var err error
	switch o {
	case pauseOrder:
		return e.client.PauseContainer(id)
	case resumeOrder:
		return e.client.UnpauseContainer(id)
	case stopOrder:
		err = e.client.KillContainer(docker.KillContainerOptions{ID: id, Signal: docker.SIGTERM})
	default:
		err = e.client.KillContainer(docker.KillContainerOptions{ID: id, Signal: docker.SIGKILL})
	}
	if err != nil && !e.alive(id) {
		return ErrNotRunning
	}
	return err
}

func (e *engine) alive(id string) bool {
	c, err := e.client.InspectContainer(id)
	return err == nil && c.State.Running
}

func (e *engine) split(ctx context.Context, links []Link) error {
	e.cut = append(e.cut, links...)
	return e.filterAll(ctx)
}

func (e *engine) heal(ctx context.Context) error {
	if e.cut == nil {
		return nil
	}
	e.cut = nil
	return e.filterAll(ctx)
}

func (e *engine) filterAll(ctx context.Context) error {
	errs := make(chan error)
	for node := range e.members {
		go func() { errs <- e.filter(ctx, node, true) }()
	}
	var all error
	for range e.members {
		all = errors.Join(all, <-errs)
	}
	return all
}

// filter makes a running node drop the packets of those who are cut off from it. Clients come from the gateway.
func (e *engine) filter(ctx context.Context, node int, evenIfNone bool) error {
	var senders []string
	for _, l := range e.cut {
		if l.To == node {
			senders = append(senders, e.members[l.From].Host)
		}
	}
	if senders == nil && !evenIfNone || !e.alive(e.running[node+1]) {
		return nil
	}
	const script = `iptables -w -F INPUT && for host; do iptables -w -A INPUT -s "$host" -j DROP || exit; done`
	id, err := e.run(ctx, docker.CreateContainerOptions{
		Config:     &docker.Config{Image: e.FilterImage, Entrypoint: []string{"sh", "-c", script, "filter"}, Cmd: senders, User: "0"},
		HostConfig: &docker.HostConfig{NetworkMode: "container:" + e.running[node+1], CapAdd: []string{"NET_ADMIN"}},
	})
	if err != nil {
		return fmt.Errorf("the filter-image: %w", err)
	}
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	code, err := e.client.WaitContainerWithContext(id, ctx)
	if err == nil && code != 0 {
		var said strings.Builder
		_ = e.client.Logs(docker.LogsOptions{Container: id, OutputStream: &said, ErrorStream: &said, Stdout: true, Stderr: true})
		err = fmt.Errorf("iptables failed in the filter-image: %s", lastLines([]byte(said.String())))
	}
	return errors.Join(err, e.remove(id))
}

func (e *engine) close() error {
	left, err := e.client.ListContainers(docker.ListContainersOptions{All: true, Filters: map[string][]string{"label": {dockerLabel + "=" + e.name}}})
	for _, c := range left {
		err = errors.Join(err, e.remove(c.ID))
	}
	if e.network != "" {
		err = errors.Join(err, e.client.RemoveNetwork(e.network))
	}
	return err
}
