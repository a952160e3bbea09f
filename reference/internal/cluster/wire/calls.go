package wire

import (
	"context"
	"fmt"
	"math"
	"net"
	"strings"
	"sync"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/credentials/insecure"
)

var (
	// ErrNoAnswer says that a call may or may not have been carried out.
	ErrNoAnswer = Sentinel("no answer from another node")
	// ErrAbsent says that the node called is not at its address, or does not serve the method yet. Nothing was done.
	ErrAbsent = Sentinel("the node is not there")
)

const service = "/gridd/"

const window = 4 << 20 // fixed, which turns off gRPC's bandwidth probes

// Peer says whom to call. A zero ID means whoever is at the address.
type Peer struct {
	ID      uint64
	Address string
}

// Method names a call and fixes its types. A and R are encoded as CBOR.
type Method[A, R any] string

type request[A any] struct {
	_    struct{} `cbor:",toarray"`
	To   uint64
	Args A
}

type reply[R any] struct {
	_       struct{} `cbor:",toarray"`
	Failure *Failure
	Result  R
}

func (r *reply[R]) outcome(from Peer, err error) (R, error) {
	if err != nil {
		return r.Result, fmt.Errorf("%w: %s: %s", ErrNoAnswer, from.Address, err.Error())
	}
	if r.Failure != nil {
		return r.Result, r.Failure
	}
	return r.Result, nil
}

type handler struct {
	local any // the typed function, for calls to this very node
	// remote decodes a request with receive, and returns the reply.
	remote func(ctx context.Context, receive func(any) error) (any, error)
}

// Exchange makes and answers the calls of one node.
type Exchange struct {
	self   uint64
	port   *Port
	server *grpc.Server
	pipes  sync.Map // *grpc.ClientConn -> *pipe

	mu       sync.RWMutex
	handlers map[string]handler
	links    map[string]*grpc.ClientConn
	closed   bool
}

// NewExchange starts answering calls for the node with this id.
func NewExchange(port *Port, self uint64) *Exchange {
	x := &Exchange{self: self, port: port, handlers: map[string]handler{}, links: map[string]*grpc.ClientConn{}}
	x.server = grpc.NewServer(
		grpc.ForceServerCodec(codec{}),
		grpc.MaxRecvMsgSize(math.MaxInt32),
		grpc.StaticStreamWindowSize(window), grpc.StaticConnWindowSize(window),
		grpc.NumStreamWorkers(16),
		grpc.UnknownServiceHandler(x.dispatch),
	)
	listener := port.Listen(calls)
	go func() { _ = x.server.Serve(listener) }()
	return x
}

func (x *Exchange) dispatch(_ any, stream grpc.ServerStream) error {
	method, _ := grpc.MethodFromServerStream(stream)
	if method == pipePath {
		return x.servePipe(stream)
	}
	h, ok := x.handler([]byte(strings.TrimPrefix(method, service)))
	if !ok {
		return stream.SendMsg(&reply[*struct{}]{Failure: Fail(ErrAbsent)})
	}
	out, err := h.remote(stream.Context(), stream.RecvMsg)
	if err != nil {
		return err
	}
	return stream.SendMsg(out)
}

func (x *Exchange) handler(method []byte) (handler, bool) {
	x.mu.RLock()
	defer x.mu.RUnlock()
	h, ok := x.handlers[string(method)]
	return h, ok
}

// Serve answers the method on this node with fn.
func (m Method[A, R]) Serve(x *Exchange, fn func(context.Context, A) (R, error)) {
	x.mu.Lock()
	defer x.mu.Unlock()
	x.handlers[string(m)] = handler{local: fn, remote: func(ctx context.Context, receive func(any) error) (any, error) {
		var in request[A]
		if err := receive(&in); err != nil {
			return nil, err
		}
		if in.To != 0 && in.To != x.self {
			return &reply[R]{Failure: Fail(ErrAbsent)}, nil
		}
		result, err := fn(ctx, in.Args)
		return &reply[R]{Failure: Fail(err), Result: result}, nil
	}}
}

// Call runs the method on a node, which may be this one. An error is the
// handler's own, ErrAbsent or ErrNoAnswer.
func (m Method[A, R]) Call(ctx context.Context, x *Exchange, to Peer, args A) (R, error) {
	var out reply[R]
	if to.ID != 0 && to.ID == x.self {
		h, ok := x.handler([]byte(m))
		if !ok {
			return out.Result, ErrAbsent
		}
		return h.local.(func(context.Context, A) (R, error))(ctx, args)
	}
	link, err := x.link(to.Address)
	if err == nil {
		err = link.Invoke(ctx, service+string(m), &request[A]{To: to.ID, Args: args}, &out)
	}
	return out.outcome(to, err)
}

func (x *Exchange) link(address string) (*grpc.ClientConn, error) {
	x.mu.RLock()
	link := x.links[address]
	x.mu.RUnlock()
	if link != nil {
		return link, nil
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	if x.closed {
		return nil, net.ErrClosed
	}
	if link = x.links[address]; link != nil {
		return link, nil
	}
	link, err := grpc.NewClient("passthrough:///"+address,
		grpc.WithTransportCredentials(insecure.NewCredentials()), // the port has secured the connection already
		grpc.WithContextDialer(func(ctx context.Context, _ string) (net.Conn, error) { return x.port.Dial(ctx, address, calls) }),
		grpc.WithConnectParams(grpc.ConnectParams{
			Backoff:           backoff.Config{BaseDelay: 50 * time.Millisecond, Multiplier: 1.5, MaxDelay: 250 * time.Millisecond},
			MinConnectTimeout: dialTimeout,
		}),
		grpc.WithStaticStreamWindowSize(window), grpc.WithStaticConnWindowSize(window),
		grpc.WithDisableRetry(),
		grpc.WithDefaultCallOptions(grpc.ForceCodec(codec{}), grpc.MaxCallRecvMsgSize(math.MaxInt32)),
	)
	if err == nil {
		x.links[address] = link
	}
	return link, err
}

// Hangup drops the connection to an address, failing its calls. The next call dials again.
func (x *Exchange) Hangup(address string) {
	x.mu.Lock()
	link := x.links[address]
	delete(x.links, address)
	x.mu.Unlock()
	if link != nil {
		go link.Close() // Close waits for the peer, which is silent
	}
}

// Close ends all calls, in both directions.
func (x *Exchange) Close() {
	x.mu.Lock()
	x.closed = true
	links := x.links
	x.links = nil
	x.mu.Unlock()
	for _, link := range links {
		go link.Close()
	}
	x.server.Stop()
}
