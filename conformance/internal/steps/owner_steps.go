package steps

import (
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"
)

// Scenarios learn owners from the server, and assume no hash function.
func init() {
	given(`the entry {name}, owned by nodes? {nodes}, is {string}`, putOwnedBy)
	given(`the entry {name}, whose primary owner is node {int}, is {string}`, putWithPrimary)
	step(`every numbered entry has {int} owners?`, func(w *World, want int) error {
		return eachOwners(w, fmt.Sprintf("%d owners", want), func(owners nodeList) bool { return len(owners) == want })
	})
	step(`every numbered entry has (an|no) owner among nodes? {nodes}`, func(w *World, how string, among nodeList) error {
		return eachOwners(w, fmt.Sprintf("%s owner among nodes %s", how, among), func(owners nodeList) bool {
			return slices.ContainsFunc(owners, func(n int) bool { return slices.Contains(among, n) }) == (how == "an")
		})
	})
	step(`every node names the same owners for each numbered entry`, sameOwnersEverywhere)
	step(`all numbered entries have the same owners`, sameOwnersForAll)
	step(`{int} entries whose keys begin with {string} have (the same|different) owners`, groupOwners)
	step(`node {nodes} is the primary owner of {int} to {int} numbered entries`, primaryOf)
	step(`the cluster holds {int} copies`, func(w *World, n int) error { return holdsCopies(w, nil, n, n) })
	step(`the cluster holds {int} to {int} copies`, func(w *World, low, high int) error { return holdsCopies(w, nil, low, high) })
	step(`(?:node|each of nodes) {nodes} holds {int} to {int} copies`, holdsCopies)
}

// owners asks one node who owns a key that has a value. The primary comes first.
func (w *World) owners(node int, names []string, key string) (nodeList, error) {
	x, err := w.sendTo(node, request(http.MethodGet, w.entryPath(key)+"?extended", ""))
	if err != nil {
		return nil, err
	}
	if err := wantStatus(x, http.StatusOK); err != nil {
		return nil, about(x, fmt.Errorf("asking for the owners of %q: %w", key, err))
	}
	owners, ok := readNames(x.AnswerHeader.Get("Cluster-Primary-Owner")+" "+x.AnswerHeader.Get("Cluster-Backup-Owners"), names)
	if !ok || x.AnswerHeader.Get("Cluster-Primary-Owner") == "" {
		return nil, about(x, fmt.Errorf("want owners that are different nodes of %q, got %s and %s",
			names, header(x, "Cluster-Primary-Owner"), header(x, "Cluster-Backup-Owners")))
	}
	return owners, nil
}

// readNames reads different names, separated by spaces. A name may itself hold spaces.
func readNames(text string, names []string) (nodeList, bool) {
	var nodes nodeList
	for text = strings.TrimSpace(text); text != ""; {
		node := slices.IndexFunc(names, func(name string) bool { return name != "" && strings.HasPrefix(text+" ", name+" ") })
		if node < 0 || slices.Contains(nodes, node) {
			return nil, false
		}
		nodes, text = append(nodes, node), strings.TrimSpace(text[len(names[node]):])
	}
	return nodes, true
}

// putOwnedBy tries keys until one has these owners, the primary first, and removes the others.
func putOwnedBy(w *World, name string, want nodeList, value string) error {
	const tries = 500
	names, err := w.nodeNames()
	if err != nil {
		return err
	}
	deadline := time.Now().Add(w.session.Target.Description.Timeouts.Settle)
	for i := range tries {
		key := fmt.Sprintf("%s-%d", name, i)
		if err := putEntry(w, key, value, ""); err != nil {
			return err
		}
		owners, err := w.owners(w.node, names, key)
		// While a server resolves conflicts after a heal, it may name all former owners and still report itself healthy.
		for err == nil && len(owners) > len(want) && time.Now().Before(deadline) {
			if err = w.pause(3 * pollInterval); err == nil {
				owners, err = w.owners(w.node, names, key)
			}
		}
		switch {
		case err != nil:
			return err
		case slices.Equal(owners, want):
			w.values[name] = key
			return nil
		case len(owners) != len(want):
			return fmt.Errorf("want %d owners, got nodes %s", len(want), owners)
		}
		if _, err := w.sendExpecting(http.StatusNoContent, request(http.MethodDelete, w.entryPath(key), "")); err != nil {
			return err
		}
	}
	return fmt.Errorf("%w: none of %d keys is owned by nodes %s", ErrInconclusive, tries, want)
}

func putWithPrimary(w *World, name string, primary int, value string) error {
	const tries = 100
	names, err := w.nodeNames()
	if err != nil {
		return err
	}
	for i := range tries {
		w.values[name] = fmt.Sprintf("%s-%d", name, i)
		if err := putEntry(w, w.values[name], value, ""); err != nil {
			return err
		}
		if owners, err := w.owners(w.node, names, w.values[name]); err != nil || owners[0] == primary-1 {
			return err
		}
	}
	return fmt.Errorf("%w: node %d is the primary owner of none of %d keys", ErrInconclusive, primary, tries)
}

// numberedOwners asks one node for the owners of every numbered entry.
func numberedOwners(w *World, node int) (map[string]nodeList, error) {
	names, err := w.nodeNames()
	if err != nil {
		return nil, err
	}
	var mu sync.Mutex
	all := map[string]nodeList{}
	err = eachNumbered(w, func(key, _ string) error {
		owners, err := w.owners(node, names, key)
		mu.Lock()
		defer mu.Unlock()
		all[key] = owners
		return err
	})
	return all, err
}

func eachOwners(w *World, want string, fits func(nodeList) bool) error {
	all, err := numberedOwners(w, w.node)
	if err != nil {
		return err
	}
	for key, owners := range all {
		if !fits(owners) {
			return fmt.Errorf("want %q to have %s, got nodes %s", key, want, owners)
		}
	}
	return nil
}

func sameOwnersEverywhere(w *World) error {
	nodes := w.running()
	first, err := numberedOwners(w, nodes[0])
	if err != nil {
		return err
	}
	for _, node := range nodes[1:] {
		all, err := numberedOwners(w, node)
		if err != nil {
			return err
		}
		for key, owners := range all {
			if !owners.sameOwners(first[key]) {
				return fmt.Errorf("for %q node %d names the owners %s, and node %d names %s", key, nodes[0]+1, first[key], node+1, owners)
			}
		}
	}
	return nil
}

func sameOwnersForAll(w *World) error {
	var first nodeList
	return eachOwners(w, "the owners of the other entries", func(owners nodeList) bool {
		if first == nil {
			first = owners
		}
		return owners.sameOwners(first)
	})
}

// groupOwners writes the entries that it asks about.
func groupOwners(w *World, count int, prefix, how string) error {
	names, err := w.nodeNames()
	if err != nil {
		return err
	}
	var seen []nodeList
	for i := range count {
		key := fmt.Sprint(prefix, i)
		if err := putEntry(w, key, "value", ""); err != nil {
			return err
		}
		owners, err := w.owners(w.node, names, key)
		if err != nil {
			return err
		}
		if !slices.ContainsFunc(seen, owners.sameOwners) {
			seen = append(seen, owners)
		}
	}
	if (len(seen) == 1) != (how == "the same") {
		return fmt.Errorf("want %s owners, got the nodes %v", how, seen)
	}
	return nil
}

// sameOwners disregards the order of the backups.
func (l nodeList) sameOwners(other nodeList) bool {
	return l[0] == other[0] && slices.Equal(slices.Sorted(slices.Values(l)), slices.Sorted(slices.Values(other)))
}

func primaryOf(w *World, node nodeList, low, high int) error {
	all, err := numberedOwners(w, w.node)
	if err != nil {
		return err
	}
	count := 0
	for _, owners := range all {
		if owners[0] == node[0] {
			count++
		}
	}
	if count < low || count > high {
		return fmt.Errorf("want node %s to be the primary owner of %d to %d entries, got %d of %d", node, low, high, count, len(all))
	}
	return nil
}

// holdsCopies checks each of the nodes, or without any the sum over all.
func holdsCopies(w *World, nodes nodeList, low, high int) error {
	names, err := w.nodeNames()
	if err != nil {
		return err
	}
	x, err := w.sendExpecting(http.StatusOK, request(http.MethodGet, w.cachePath("")+"?action=distribution", ""))
	if err != nil {
		return err
	}
	var shares []struct {
		Node    string `json:"node_name"`
		Entries int    `json:"memory_entries"`
	}
	if err := json.Unmarshal(x.Answer, &shares); err != nil {
		return fmt.Errorf("want a list of nodes, got %s", outcome(x))
	}
	held, total := map[string]int{}, 0
	for _, share := range shares {
		held[share.Node] = share.Entries
		total += share.Entries
	}
	if nodes == nil && (total < low || total > high) {
		return fmt.Errorf("want %d to %d copies in all, got %d: %v", low, high, total, held)
	}
	for _, node := range nodes {
		if n := held[names[node]]; n < low || n > high {
			return fmt.Errorf("want %d to %d copies on node %d, got %v", low, high, node+1, held)
		}
	}
	return nil
}
