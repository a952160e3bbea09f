package target

import (
	"context"
	"crypto/rand"
	"errors"
)

// Variants is the fault of starting a node otherwise than the rest. Only the processes driver can.
const Variants Fault = "variants"

// WrongSecret is the variant in which a node gets a secret of its own. Any other is up to the target's templates.
const WrongSecret = "wrong-secret"

// TryStart starts a stopped node in a variant, and reports whether it came to answer or gave up.
// The node must be killed or made to leave before it is started again.
func (t *Target) TryStart(ctx context.Context, node int, variant string) (answers bool, err error) {
	p, ok := t.Driver.(*processDriver)
	if !ok {
		return false, errors.New("only the processes driver can start a node in a variant")
	}
	t.clients[node].Close()
	t.names.Delete(node)
	data := p.data(node)
	if data.Variant = variant; variant == WrongSecret {
		data.Secret = rand.Text()
	}
	if err := p.launch(ctx, node, data); err != nil {
		return false, err
	}
	if err := p.await(ctx, node); err != nil && p.running[node].alive() {
		return false, err
	}
	return p.running[node].alive(), nil
}

// AwaitSilence returns once a node that was told to stop takes no more connections.
func (t *Target) AwaitSilence(ctx context.Context, node int) error {
	return poll(ctx, t.Description.Timeouts.Settle, func(ctx context.Context) error {
		t.clients[node].Close()
		if _, err := get(ctx, t.clients[node], t.Description.routes().ready); err == nil || ctx.Err() != nil {
			return errors.New(t.Nodes()[node].Name + " still answers")
		}
		return nil
	})
}
