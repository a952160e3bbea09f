package steps

import (
	"fmt"
	"net/http"
	"strconv"

	"golang.org/x/sync/errgroup"

	"github.com/gridcheck/gridcheck/conformance/client"
)

func init() {
	step(`the nodes take {int} turns to write the entry {string}, and all read each value at once`, func(w *World, turns int, key string) error {
		path := w.entryPath(key)
		return takeTurns(w, turns, path, http.StatusNoContent, func(value string) client.Request { return request(http.MethodPut, path, value) })
	})
	step(`the nodes take {int} turns to increment the counter from 0, and all read each value at once`, func(w *World, turns int) error {
		path := w.counterPath("")
		return takeTurns(w, turns, path, http.StatusOK, func(string) client.Request { return request(http.MethodPost, path+"?action=increment", "") })
	})
}

// takeTurns leaves no time between a read, a write on another node and the next read, so that even a copy that
// a node keeps only briefly is found out.
func takeTurns(w *World, turns int, path string, status int, write func(value string) client.Request) error {
	for turn := range turns {
		value, writer := strconv.Itoa(turn+1), turn%w.nodes
		x, err := w.sendTo(writer, write(value))
		if err != nil {
			return err
		}
		if err := wantStatus(x, status); err != nil {
			return about(x, err)
		}
		var g errgroup.Group
		for node := range w.nodes {
			g.Go(func() error {
				x, err := w.sendTo(node, request(http.MethodGet, path, "", "Accept", "text/plain"))
				if err != nil {
					return err
				}
				if err := wantAnswer(x, http.StatusOK, value); err != nil {
					return about(x, fmt.Errorf("on node %d, after a write on node %d: %w", node+1, writer+1, err))
				}
				return nil
			})
		}
		if err := g.Wait(); err != nil {
			return err
		}
	}
	return nil
}
