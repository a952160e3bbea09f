package grid

import (
	"context"
	"encoding/json"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

// The built-in tasks do for transactions in doubt what Infinispan offers through JMX.
const (
	builtInPrefix = "@@"
	listInDoubt   = "@@transaction@in-doubt"
	forceInDoubt  = "@@transaction@force"
)

var builtInTasks = []Task{
	{Name: listInDoubt, Parameters: []string{"cache"}, BuiltIn: true},
	{Name: forceInDoubt, Parameters: []string{"cache", "id", "outcome"}, BuiltIn: true},
}

type writeInDoubt struct {
	ID     string `json:"id"`
	Key    string `json:"key"`
	Status string `json:"status"`
}

// runBuiltIn answers with the writes in doubt that it has found, or forced.
func (g *Grid) runBuiltIn(ctx context.Context, call TaskCall) (json.RawMessage, error) {
	if err := call.Subject.Check(rbac.Admin, nil); err != nil {
		return nil, err
	}
	c, err := g.Cache(call.Parameters["cache"])
	if err != nil {
		return nil, err
	}
	force, id, outcome := call.Name == forceInDoubt, call.Parameters["id"], call.Parameters["outcome"]
	switch {
	case c.Config().Transaction.Mode.Get() != config.FullXA:
		return nil, Invalid("cache %q has no recovery: its transaction mode is not FULL_XA", c.name)
	case force && outcome != "commit" && outcome != "rollback":
		return nil, Invalid("the parameter outcome must be commit or rollback, not %q", outcome)
	}
	doubts, err := c.data.InDoubt(ctx)
	if err != nil {
		return nil, err
	}
	writes := []writeInDoubt{}
	for _, d := range doubts {
		w := writeInDoubt{ID: d.Tx.String(), Key: d.Key, Status: "PREPARED"}
		if d.Committed {
			w.Status = "COMMITTED"
		}
		switch {
		case !force:
		case w.ID != id:
			continue
		case d.Committed && outcome == "rollback":
			return nil, Invalid("transaction %s has been committed, and cannot be rolled back", id)
		default:
			if err := c.data.Force(d, outcome == "commit"); err != nil {
				return nil, err
			}
		}
		writes = append(writes, w)
	}
	if force && len(writes) == 0 {
		return nil, notFound("transaction in doubt", id)
	}
	return json.Marshal(writes)
}
