package steps

import (
	_ "embed"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"
)

//go:embed puppet.js
var puppetScript string

// puppet is a transaction that the harness moves one command at a time. The REST API has no transactions,
// so it runs in a script task, which takes its commands from a local cache on the same node.
type puppet struct {
	w       *World
	name    string
	node    int
	signals string
	// commands have been sent, and the first len(answers) of them answered.
	commands, answers []string
	// ended is closed when the task has answered, and err then says how.
	ended chan struct{}
	err   error
}

// startPuppets begins a transaction for each name, on the nodes in turn. The caller must call end on each.
func (w *World) startPuppets(names []string) ([]*puppet, error) {
	signals, task := w.ownName("signals"), w.ownName("puppet")
	if err := createCache(w, "local", signals, "text/plain", "", nil); err != nil {
		return nil, err
	}
	if err := w.upload(task, puppetScript); err != nil {
		return nil, err
	}
	var puppets []*puppet
	for i, name := range names {
		p := &puppet{w: w, name: name, node: i % w.nodes, signals: w.cachePath(signals), ended: make(chan struct{})}
		puppets = append(puppets, p)
		query := url.Values{"param.data": {w.cache}, "param.signals": {signals}, "param.puppet": {name}}
		go func() {
			defer close(p.ended)
			x, err := w.sendTo(p.node, request(http.MethodPost, taskPath(task)+"?action=exec&"+query.Encode(), ""))
			if p.err = err; err == nil {
				p.err = about(x, wantStatus(x, http.StatusOK))
			}
		}()
		if err := p.do("begin"); err != nil {
			return puppets, err
		}
		if failure, failed := strings.CutPrefix(p.answers[0], "!"); failed {
			return puppets, fmt.Errorf("transaction %s could not begin: %s", name, failure)
		}
	}
	return puppets, nil
}

func (p *puppet) key(n int) string { return fmt.Sprintf("%s/%s.%d", p.signals, segment(p.name), n) }

// do sends a command and waits for its answer.
func (p *puppet) do(command string) error {
	if err := p.tell(command); err != nil {
		return err
	}
	return p.await(0)
}

// tell sends a command once the earlier ones have been answered.
func (p *puppet) tell(command string) error {
	if err := p.await(0); err != nil {
		return err
	}
	p.commands = append(p.commands, command)
	x, err := p.w.sendTo(p.node, request(http.MethodPut, p.key(len(p.commands)), command, "Content-Type", "text/plain"))
	if err != nil {
		return err
	}
	return about(x, wantStatus(x, http.StatusNoContent))
}

// await polls for the answer to the last command, for as long as the task runs or, if it is not 0, for limit.
func (p *puppet) await(limit time.Duration) error {
	const longestPause = 50 * time.Millisecond
	start := time.Now()
	for pause := 4 * time.Millisecond; len(p.answers) < len(p.commands); pause = min(2*pause, longestPause) {
		select {
		case <-p.ended:
			if p.err != nil {
				return fmt.Errorf("the task of transaction %s: %w", p.name, p.err)
			}
			return fmt.Errorf("the task of transaction %s ended before %q", p.name, p.commands[len(p.answers)])
		case <-time.After(pause):
		}
		x, err := p.w.sendTo(p.node, request(http.MethodGet, p.key(len(p.commands))+".answer", ""))
		if err == nil {
			err = about(x, wantStatus(x, http.StatusOK, http.StatusNotFound))
		}
		switch {
		case err != nil:
			return err
		case x.Status == http.StatusOK:
			p.answers = append(p.answers, string(x.Answer))
		case limit > 0 && time.Since(start) > limit:
			return nil
		}
	}
	return nil
}

// dismiss tells the task to end, which rolls back a transaction that is still open. It works after Ctrl-C too.
func (p *puppet) dismiss() {
	s := p.w.session
	// If this fails the script gives up by itself, and the wait for it reports that.
	_, _ = s.Target.Client(p.node).Do(s.Alive, request(http.MethodPut, p.key(len(p.commands)+1), "end", "Content-Type", "text/plain"))
}

// story tells what the transaction saw: the values that it read, the commands that failed, and how it ended.
func (p *puppet) story() string {
	var words []string
	for i, answer := range p.answers {
		verb, _, _ := strings.Cut(p.commands[i], " ")
		value, ok := strings.CutPrefix(answer, "=")
		switch {
		case verb == "commit" && ok:
			words = append(words, "commits")
		case verb == "commit", verb == "rollback" && ok:
			words = append(words, "rolls back")
		case !ok:
			words = append(words, verb+" fails")
		case verb == "get":
			words = append(words, "reads "+value)
		}
	}
	return strings.Join(words, ", ")
}

// failures gives the server's words for the commands that failed.
func (p *puppet) failures() []string {
	var lines []string
	for i, answer := range p.answers {
		if failure, failed := strings.CutPrefix(answer, "!"); failed {
			lines = append(lines, fmt.Sprintf("%s: %s: %s", p.name, p.commands[i], short(failure)))
		}
	}
	return lines
}
