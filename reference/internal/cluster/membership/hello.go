package membership

import (
	"context"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

// Hello is how a node introduces itself.
type Hello struct {
	Cluster string
	Self    topology.Member
	View    topology.Members
}

var helloCall = wire.Method[struct{}, Hello]("hello")

// Greet asks who is at an address. It returns wire.ErrSecret if the secrets differ.
func Greet(ctx context.Context, port *wire.Port, exchange *wire.Exchange, address string) (Hello, error) {
	// A plain dial first, because gRPC reduces the reason for a failed one to text.
	conn, err := port.Dial(ctx, address, wire.Gossip)
	if err != nil {
		return Hello{}, err
	}
	conn.Close()
	ctx, cancel := context.WithTimeout(ctx, silence)
	defer cancel()
	return helloCall.Call(ctx, exchange, wire.Peer{Address: address}, struct{}{})
}
