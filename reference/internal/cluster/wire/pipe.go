package wire

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"time"

	"google.golang.org/grpc"
)

// A pipe is one gRPC stream that carries many small calls, several to a message.
// That costs a fraction of a stream for each call.
const pipePath = service + "pipe"

// batch is one message of a pipe: frames, each a call's number, its length, and its bytes.
type batch []byte

func (b batch) each(fn func(id uint64, data []byte)) error {
	for len(b) > 0 {
		if len(b) < 12 || uint32(len(b)-12) < binary.BigEndian.Uint32(b[8:]) {
			return errors.New("a frame is cut short")
		}
		end := 12 + binary.BigEndian.Uint32(b[8:])
		fn(binary.BigEndian.Uint64(b), b[12:end:end])
		b = b[end:]
	}
	return nil
}

// outbox gathers the frames that come while the stream is busy.
type outbox struct {
	mu      sync.Mutex
	waiting batch
	ready   chan struct{}
}

func newOutbox() *outbox { return &outbox{ready: make(chan struct{}, 1)} }

func (o *outbox) add(id uint64, head, body []byte) {
	o.mu.Lock()
	first := len(o.waiting) == 0
	o.waiting = slices.Grow(o.waiting, 12+len(head)+len(body))
	o.waiting = binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint64(o.waiting, id), uint32(len(head)+len(body)))
	o.waiting = append(append(o.waiting, head...), body...)
	o.mu.Unlock()
	if first {
		select {
		case o.ready <- struct{}{}:
		default:
		}
	}
}

func (o *outbox) deliver(ctx context.Context, send func(any) error) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-o.ready:
		}
		runtime.Gosched() // lets the requests that are ready join this message
		o.mu.Lock()
		b := o.waiting
		o.waiting = nil
		o.mu.Unlock()
		if len(b) > 0 && send(&b) != nil {
			return // the receiving side hears why
		}
	}
}

type pipe struct {
	out *outbox

	mu      sync.Mutex
	last    uint64
	pending map[uint64]chan []byte
	broken  error
}

// pipeTo returns the open pipe on a link, or opens one.
func (x *Exchange) pipeTo(link *grpc.ClientConn) *pipe {
	if p, ok := x.pipes.Load(link); ok {
		return p.(*pipe)
	}
	p := &pipe{out: newOutbox(), pending: map[uint64]chan []byte{}}
	if other, raced := x.pipes.LoadOrStore(link, p); raced {
		return other.(*pipe)
	}
	go func() {
		err := p.run(link)
		x.pipes.Delete(link)
		p.mu.Lock()
		defer p.mu.Unlock()
		for _, answer := range p.pending {
			close(answer)
		}
		p.broken, p.pending = err, nil
	}()
	return p
}

func (p *pipe) run(link *grpc.ClientConn) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	stream, err := link.NewStream(ctx, &grpc.StreamDesc{ClientStreams: true, ServerStreams: true}, pipePath)
	if err != nil {
		return err
	}
	go p.out.deliver(ctx, stream.SendMsg)
	for err == nil {
		var b batch
		if err = stream.RecvMsg(&b); err == nil {
			err = b.each(func(id uint64, data []byte) {
				if answer := p.forget(id); answer != nil {
					answer <- data
				}
			})
		}
	}
	return err
}

func (p *pipe) forget(id uint64) chan []byte {
	p.mu.Lock()
	defer p.mu.Unlock()
	answer := p.pending[id]
	delete(p.pending, id)
	return answer
}

func (p *pipe) call(ctx context.Context, method string, args []byte) ([]byte, error) {
	deadline, ok := ctx.Deadline()
	if !ok {
		return nil, errors.New("a call through a pipe needs a deadline")
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	answer := make(chan []byte, 1)
	p.mu.Lock()
	p.last++
	id, broken := p.last, p.broken
	if broken == nil {
		p.pending[id] = answer
	}
	p.mu.Unlock()
	if broken != nil {
		return nil, broken
	}
	var room [40]byte
	head := append(binary.BigEndian.AppendUint64(room[:0], uint64(time.Until(deadline))), byte(len(method)))
	p.out.add(id, append(head, method...), args)
	select {
	case data, ok := <-answer:
		if !ok {
			return nil, errors.New("the connection has ended")
		}
		return data, nil
	case <-ctx.Done():
		p.forget(id)
		return nil, ctx.Err()
	}
}

// Pipe is Call for a small and frequent call. ctx needs a deadline. The handler's context has that deadline,
// but ends only with the connection.
func (m Method[A, R]) Pipe(ctx context.Context, x *Exchange, to Peer, args A) (R, error) {
	if to.ID == x.self {
		return m.Call(ctx, x, to, args)
	}
	var out reply[R]
	var data []byte
	link, err := x.link(to.Address)
	if err == nil {
		data, err = x.pipeTo(link).call(ctx, string(m), Marshal(&request[A]{To: to.ID, Args: args}))
	}
	if err == nil {
		err = Unmarshal(data, &out)
	}
	return out.outcome(to, err)
}

// dated tells a deadline without the cost of a timer.
type dated struct {
	context.Context
	deadline time.Time
}

func (d dated) Deadline() (time.Time, bool) { return d.deadline, true }

type pipedCall struct {
	id   uint64
	data []byte
}

// idleWorkers is how many goroutines of a pipe keep their grown stacks for the next calls.
const idleWorkers = 32

func (x *Exchange) servePipe(stream grpc.ServerStream) (err error) {
	ctx, out, idle := stream.Context(), newOutbox(), make(chan pipedCall)
	defer close(idle)
	sending, stop := context.WithCancel(ctx)
	var sender sync.WaitGroup
	sender.Go(func() { out.deliver(sending, stream.SendMsg) })
	defer sender.Wait()
	defer stop()
	workers := 0
	for err == nil {
		var b batch
		if err = stream.RecvMsg(&b); err != nil {
			break
		}
		err = b.each(func(id uint64, data []byte) {
			select {
			case idle <- pipedCall{id, data}:
			default:
				workers++
				go func(stays bool) {
					for call, more := (pipedCall{id, data}), true; more; call, more = <-idle {
						if out.add(call.id, nil, x.answer(ctx, call.data)); !stays {
							return
						}
					}
				}(workers <= idleWorkers)
			}
		})
	}
	return err
}

func (x *Exchange) answer(ctx context.Context, frame []byte) []byte {
	failure := ErrAbsent
	if len(frame) > 8 && len(frame) > 8+int(frame[8]) {
		patience, method, args := time.Duration(binary.BigEndian.Uint64(frame)), frame[9:9+frame[8]], frame[9+frame[8]:]
		if h, ok := x.handler(method); ok {
			out, err := h.remote(dated{ctx, time.Now().Add(patience)}, func(in any) error { return Unmarshal(args, in) })
			if err == nil {
				return Marshal(out)
			}
			failure = fmt.Errorf("%w: %w", ErrAbsent, err)
		}
	}
	return Marshal(&reply[*struct{}]{Failure: Fail(failure)})
}
