package registry

import (
	"context"
	"fmt"
	"io"
	"net"
	"time"

	"github.com/hashicorp/raft"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

// stream puts Raft on the cluster port. A Raft address is a voter's name, looked up
// in the view, so that a node may come back elsewhere. The dialler sends that name
// first: a node that lost its log must never answer for the voter it once was.
type stream struct {
	net.Listener
	o Options
}

func (s stream) Addr() net.Addr { return wire.Address(s.o.Voter) }

func (s stream) Dial(voter raft.ServerAddress, timeout time.Duration) (net.Conn, error) {
	member, ok := s.o.reachable(string(voter))
	if !ok {
		return nil, fmt.Errorf("voter %s is out of reach", voter)
	}
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()
	conn, err := s.o.Port.Dial(ctx, member.Address, wire.Raft)
	if err != nil {
		return nil, err
	}
	if _, err := io.WriteString(conn, string(voter)); err != nil {
		conn.Close()
		return nil, err
	}
	return conn, nil
}

func (s stream) Accept() (net.Conn, error) {
	conn, err := s.Listener.Accept()
	if err != nil {
		return nil, err
	}
	return &addressed{Conn: conn, voter: s.o.Voter}, nil
}

// addressed checks the voter's name at the first read, so that a silent caller does not hold up Accept.
type addressed struct {
	net.Conn
	voter string
}

func (a *addressed) Read(p []byte) (int, error) {
	if a.voter != "" {
		name := make([]byte, len(a.voter))
		if _, err := io.ReadFull(a.Conn, name); err != nil {
			return 0, err
		}
		if string(name) != a.voter {
			return 0, io.EOF
		}
		a.voter = ""
	}
	return a.Conn.Read(p)
}
