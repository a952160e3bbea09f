package steps

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

func init() {
	wrapper(`on nodes? {nodes}`, onNodes)
	wrapper(`on every node`, func(w *World, s Step) error { return onNodes(w, w.running(), s) })
}

// nodeList holds indexes of nodes. Scenarios count them from 1.
type nodeList []int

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
