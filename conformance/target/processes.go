package target

import (
	"errors"
	"fmt"
	"path/filepath"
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
