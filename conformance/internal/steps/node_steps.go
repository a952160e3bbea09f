package steps

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/gridcheck/gridcheck/conformance/client"
)

func init() {
	wrapper(`on nodes? {nodes}`, onNodes)
	wrapper(`on every node`, func(w *World, s Step) error { return onNodes(w, w.running(), s) })
	wrapper(`on the coordinator`, func(w *World, s Step) error {
		for _, node := range w.running() {
			if v, err := w.view(node); err != nil {
				return err
			} else if v.IsCoordinator {
				return onNodes(w, nodeList{node}, s)
			}
		}
		return errors.New("no node calls itself the coordinator")
	})
	step(`the members are nodes? {nodes}`, membersAre)
	step(`all nodes list the same members, and one is the coordinator`, oneCoordinator)
	step(`I know the nodes' names`, func(w *World) error {
		names, err := w.nodeNames()
		for i, name := range names {
			w.values[fmt.Sprintf("node%d", i+1)] = name
		}
		return err
	})
	step(`all nodes agree that the entry {string} is `+alternatives, agreeOnEntry)
	step(`all nodes agree that the counter is from {int} to {int}`, agreeOnCounter)
}

// alternatives matches "a", or "a" or "b", with absent as a last choice.
const alternatives = `((?:` + stringPattern + `)(?: or (?:` + stringPattern + `))*)( or absent)?`

// nodeList holds indexes of nodes. Scenarios count them from 1.
type nodeList []int

func (l nodeList) String() string {
	words := make([]string, len(l))
	for i, node := range l {
		words[i] = strconv.Itoa(node + 1)
	}
	return strings.Join(words, ",")
}

func parseNodes(text string, nodes int) (nodeList, error) {
	var list nodeList
	for word := range strings.SplitSeq(text, ",") {
		n, err := strconv.Atoi(word)
		if err != nil || n < 1 || n > nodes {
			return nil, fmt.Errorf("there is no node %s: the scenario needs a tag such as @nodes-%s", word, word)
		}
		list = append(list, n-1)
	}
	return list, nil
}

// running lists the nodes that no fault has stopped or paused.
func (w *World) running() nodeList {
	all := nodeList(w.session.Target.All()[:w.nodes])
	if w.options.Seat == nil {
		return all
	}
	return slices.DeleteFunc(all, w.options.Seat.stage.isDown)
}

func onNodes(w *World, nodes nodeList, s Step) error {
	defer func(before int) { w.node = before }(w.node)
	for _, w.node = range nodes {
		if err := w.Run(s); err != nil {
			return fmt.Errorf("on node %d: %w", w.node+1, err)
		}
	}
	return nil
}

// view is what a node says about the cluster.
type view struct {
	Self          string   `json:"node_address"`
	Members       []string `json:"cluster_members"`
	Size          int      `json:"cluster_size"`
	Coordinator   string   `json:"coordinator_address"`
	IsCoordinator bool     `json:"coordinator"`
}

func (w *World) view(node int) (view, error) {
	var v view
	x, err := w.sendTo(node, request(http.MethodGet, "/rest/v2/container", ""))
	if err != nil {
		return v, err
	}
	if x.Status != http.StatusOK || json.Unmarshal(x.Answer, &v) != nil {
		return v, fmt.Errorf("want the container's information from node %d, got %s", node+1, outcome(x))
	}
	slices.Sort(v.Members)
	return v, nil
}

// nodeNames returns the server's own name for each node, or "" for one that is down.
func (w *World) nodeNames() ([]string, error) {
	names := make([]string, w.nodes)
	for _, node := range w.running() {
		var err error
		if names[node], err = w.session.Target.ServerName(w.ctx, node); err != nil {
			return nil, err
		}
	}
	return names, nil
}

func membersAre(w *World, nodes nodeList) error {
	names, err := w.nodeNames()
	if err != nil {
		return err
	}
	var want []string
	for _, node := range nodes {
		want = append(want, names[node])
	}
	slices.Sort(want)
	v, err := w.view(w.node)
	if err == nil && (!slices.Equal(v.Members, want) || v.Size != len(want)) {
		return fmt.Errorf("want the members %q, got %q and the size %d", want, v.Members, v.Size)
	}
	return err
}

func oneCoordinator(w *World) error {
	var first view
	for i, node := range w.running() {
		v, err := w.view(node)
		if i == 0 {
			first = v
		}
		switch {
		case err != nil:
			return err
		case !slices.Equal(v.Members, first.Members) || v.Coordinator != first.Coordinator:
			return fmt.Errorf("%s has the members %q and the coordinator %s, but %s has %q and %s",
				first.Self, first.Members, first.Coordinator, v.Self, v.Members, v.Coordinator)
		case !slices.Contains(v.Members, v.Self) || !slices.Contains(v.Members, v.Coordinator):
			return fmt.Errorf("the members %q lack %s or the coordinator %s", v.Members, v.Self, v.Coordinator)
		case v.IsCoordinator != (v.Self == v.Coordinator):
			return fmt.Errorf("%s names %s as the coordinator, but gives coordinator: %t", v.Self, v.Coordinator, v.IsCoordinator)
		}
	}
	return nil
}

// agreed returns the answer that all running nodes give. Only the status of an error counts.
func (w *World) agreed(read func(node int) (*client.Exchange, error)) (*client.Exchange, error) {
	nodes := w.running()
	var first *client.Exchange
	for _, node := range nodes {
		x, err := read(node)
		if first == nil {
			first = x
		}
		if err != nil {
			return nil, err
		}
		if x.Status != first.Status || (x.Status == http.StatusOK && string(x.Answer) != string(first.Answer)) {
			return nil, fmt.Errorf("the nodes disagree: node %d gives %s, and node %d gives %s", nodes[0]+1, outcome(first), node+1, outcome(x))
		}
	}
	return first, nil
}

func agreeOnEntry(w *World, key, list, orAbsent string) error {
	values, err := w.unquoteAll(list)
	if err != nil {
		return err
	}
	x, err := w.agreed(func(node int) (*client.Exchange, error) {
		return w.sendTo(node, request(http.MethodGet, w.entryPath(key), ""))
	})
	if err != nil || (x.Status == http.StatusNotFound && orAbsent != "") ||
		(x.Status == http.StatusOK && slices.Contains(values, string(x.Answer))) {
		return err
	}
	return fmt.Errorf("want one of %q%s, but all nodes give %s", values, orAbsent, outcome(x))
}

func agreeOnCounter(w *World, low, high int64) error {
	x, err := w.agreed(func(node int) (*client.Exchange, error) { return w.readCounter(node, "") })
	if err != nil {
		return err
	}
	if n, err := strconv.ParseInt(string(x.Answer), 10, 64); x.Status != http.StatusOK || err != nil || n < low || n > high {
		return fmt.Errorf("want a value from %d to %d, but all nodes give %s", low, high, outcome(x))
	}
	return nil
}
