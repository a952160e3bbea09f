package steps

import (
	"fmt"
	"net/http"
	"strconv"

	"golang.org/x/sync/errgroup"

	"github.com/gridcheck/gridcheck/conformance/client"
)

func init() {
	step(`{int} clients race to (POST a new entry|DELETE an entry|PUT an entry with If-Match), {int} times over`, raceOnEntries)
	step(`{int} clients race to move the counter on from 0 by (compareAndSet|compareAndSwap), {int} times over, and one wins each time`, raceOnCounter)
	step(`each race has one winner with status {int}, and the others get {int}`, oneWinner)
	step(`each entry is as its winner left it`, winnersPrevail)
	step(`{int} clients at once each POST {int} times? to {string}`, postMany)
	step(`{int} clients at once each PUT their number {int} times to {string}`, func(w *World, clients, each int, path string) error {
		return w.race(clients, each, func(c int) client.Request { return request(http.MethodPut, path, strconv.Itoa(c+1)) })
	})
	step(`every answer has status {int}`, func(w *World, status int) error {
		return eachRaced(w, func(x *client.Exchange) error { return wantStatus(x, status) })
	})
	step(`the answers are the numbers from {int} to {int}, each once`, answersCount)
	step(`exactly {int} answers? (?:is|are) {int}(?: with the body {string})?`, answersCounted)
}

// races holds the answers of clients that sent at the same time, one list for each round.
type races struct{ rounds [][]*client.Exchange }

// race has each client send its requests in turn, all starting together, spread over the nodes.
func (w *World) race(clients, each int, build func(client int) client.Request) error {
	answers := make([]*client.Exchange, clients*each)
	start := make(chan struct{})
	var g errgroup.Group
	for c := range clients {
		g.Go(func() (err error) {
			r := build(c)
			<-start
			for i := 0; i < each && err == nil; i++ {
				answers[c*each+i], err = w.sendTo(c%w.nodes, r)
			}
			return err
		})
	}
	close(start)
	if err := g.Wait(); err != nil {
		return err
	}
	r := stateOf[races](w)
	r.rounds = append(r.rounds, answers)
	return nil
}

func raceOnEntries(w *World, clients int, kind string, rounds int) error {
	for round := range rounds {
		path := w.entryPath(fmt.Sprintf("race-%d", round))
		method, etag := http.MethodPost, ""
		if kind != "POST a new entry" {
			x, err := w.sendExpecting(http.StatusNoContent, request(http.MethodPut, path, "start"))
			if err != nil {
				return err
			}
			if method = http.MethodDelete; kind != "DELETE an entry" {
				if x, err = w.sendExpecting(http.StatusOK, request(http.MethodGet, x.Path, "")); err != nil {
					return err
				}
				method, etag = http.MethodPut, x.AnswerHeader.Get("ETag")
			}
		}
		err := w.race(clients, 1, func(c int) client.Request {
			if method == http.MethodDelete {
				return request(method, path, "")
			}
			return request(method, path, fmt.Sprintf("client-%d", c), "If-Match", etag)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func raceOnCounter(w *World, clients int, action string, rounds int) error {
	for round := range rounds {
		if err := postMany(w, clients, 1, fmt.Sprintf("%s?action=%s&expect=%d&update=%d", w.counterPath(""), action, round, round+1)); err != nil {
			return err
		}
		won := "true"
		if action == "compareAndSwap" {
			won = strconv.Itoa(round)
		}
		if err := answersCounted(w, 1, http.StatusOK, won); err != nil {
			return fmt.Errorf("winners of the race from %d: %w", round, err)
		}
		*stateOf[races](w) = races{}
	}
	return nil
}

func postMany(w *World, clients, each int, path string) error {
	return w.race(clients, each, func(int) client.Request { return request(http.MethodPost, path, "") })
}

func racedRounds(w *World) ([][]*client.Exchange, error) {
	if rounds := stateOf[races](w).rounds; len(rounds) > 0 {
		return rounds, nil
	}
	return nil, fmt.Errorf("%w: no clients have raced", ErrHarness)
}

func eachRaced(w *World, check func(*client.Exchange) error) error {
	rounds, err := racedRounds(w)
	for _, round := range rounds {
		for _, x := range round {
			if err := check(x); err != nil {
				return about(x, err)
			}
		}
	}
	return err
}

func oneWinner(w *World, won, lost int) error {
	if err := eachRaced(w, func(x *client.Exchange) error { return wantStatus(x, won, lost) }); err != nil {
		return err
	}
	for _, round := range stateOf[races](w).rounds {
		winners := 0
		for _, x := range round {
			if x.Status == won {
				winners++
			}
		}
		if winners != 1 {
			return about(round[0], fmt.Errorf("want one winner, but %d of %d clients got %d", winners, len(round), won))
		}
	}
	return nil
}

func winnersPrevail(w *World) error {
	return eachRaced(w, func(write *client.Exchange) error {
		if write.Status != http.StatusNoContent {
			return nil
		}
		x, err := w.send(request(http.MethodGet, write.Path, ""))
		if err != nil {
			return err
		}
		if write.Method == http.MethodDelete {
			return wantStatus(x, http.StatusNotFound)
		}
		return wantAnswer(x, http.StatusOK, string(write.Body))
	})
}

func answersCount(w *World, first, last int64) error {
	seen := map[int64]bool{}
	err := eachRaced(w, func(x *client.Exchange) error {
		n, err := strconv.ParseInt(string(x.Answer), 10, 64)
		switch {
		case x.Status != http.StatusOK || err != nil || n < first || n > last:
			return fmt.Errorf("want a number from %d to %d, got %s", first, last, outcome(x))
		case seen[n]:
			return fmt.Errorf("two clients got %d", n)
		}
		seen[n] = true
		return nil
	})
	if err == nil && int64(len(seen)) != last-first+1 {
		return fmt.Errorf("want %d answers, got %d", last-first+1, len(seen))
	}
	return err
}

func answersCounted(w *World, want, status int, body string) error {
	got := 0
	err := eachRaced(w, func(x *client.Exchange) error {
		if x.Status == status && (body == "" || string(x.Answer) == body) {
			got++
		}
		return nil
	})
	if err == nil && got != want {
		return fmt.Errorf("want %d such answers, got %d", want, got)
	}
	return err
}
