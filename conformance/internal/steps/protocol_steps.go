package steps

import (
	"fmt"
	"net/http"
	"regexp"
	"strconv"
	"strings"

	"github.com/icholy/digest"

	"github.com/gridcheck/gridcheck/conformance/client"
)

func init() {
	wrapper(`over HTTP/2`, func(w *World, s Step) error {
		defer func(before *client.Client) { w.via = before }(w.via)
		w.via = w.session.Target.Client(w.node).OverHTTP2()
		w.onCleanUp(w.via.Close)
		return w.Run(s)
	})
	step(`the server speaks in clear text`, func(w *World) error {
		if strings.HasPrefix(w.client(w.node).Root(), "https:") {
			return fmt.Errorf("%w: the target is reached by TLS", ErrSkipped)
		}
		return nil
	})
	step(`I GET {string}, asking to upgrade to HTTP/2`, func(w *World, path string) (err error) {
		w.last, err = w.client(w.node).Upgrade(w.ctx, path)
		w.blame(w.last)
		return err
	})
	step(`I remember a Digest response for (GET|PUT) {string} as {name}`, rememberDigest)
	answerStep(`the header {string} (lists|does not list) `+stringsPattern, headerLists)
	answerStep(`the metric {string} is ([\d.]+)`, metricIs)
	step(`the collector has a span of the trace {string} with the parent {string}`, func(w *World, trace, parent string) error {
		return w.session.Target.Traced(trace, parent)
	})
}

func rememberDigest(w *World, method, path, name string) error {
	x, err := w.sendWith(w.client(w.node).As(client.Credentials{}, client.Anonymous), w.node, request(http.MethodGet, path, ""))
	if err != nil {
		return err
	}
	challenge, err := digest.FindChallenge(x.AnswerHeader)
	if err != nil {
		return fmt.Errorf("want a Digest challenge, got %s", header(x, "WWW-Authenticate"))
	}
	login := w.session.Target.Description.Login
	response, err := digest.Digest(challenge, digest.Options{Method: method, URI: path, Username: login.User, Password: login.Password, Count: 1})
	if err == nil {
		w.values[name] = response.String()
	}
	return err
}

// headerLists compares the items of a header, in all its lines, whatever their case and order.
func headerLists(w *World, name, verb, list string) error {
	want, err := w.unquoteAll(list)
	if err != nil {
		return err
	}
	return w.onAnswer(func(x *client.Exchange) error {
		items := map[string]bool{}
		for item := range strings.SplitSeq(strings.Join(x.AnswerHeader.Values(name), ","), ",") {
			items[strings.ToLower(strings.TrimSpace(item))] = true
		}
		for _, item := range want {
			if items[strings.ToLower(item)] != (verb == "lists") {
				return fmt.Errorf("want a header %s that %s %s, got %s", name, verb, item, header(x, name))
			}
		}
		return nil
	})
}

// metricIs takes a name in which * is any text, and then labels that the sample must have, with spaces between.
func metricIs(w *World, selector, number string) error {
	want, _ := strconv.ParseFloat(number, 64)
	words := strings.Fields(selector)
	sample := regexp.MustCompile(`(?m)^` + strings.ReplaceAll(regexp.QuoteMeta(words[0]), `\*`, `\w*`) + `(\{.*\})? (\S+)`)
	return w.onAnswer(func(x *client.Exchange) error {
	samples:
		for _, m := range sample.FindAllStringSubmatch(string(x.Answer), -1) {
			for _, label := range words[1:] {
				if !strings.Contains(m[1], "{"+label) && !strings.Contains(m[1], ","+label) {
					continue samples
				}
			}
			if got, err := strconv.ParseFloat(m[2], 64); err != nil || got != want {
				return fmt.Errorf("want %s, got %s", number, m[0])
			}
			return nil
		}
		return fmt.Errorf("want a sample of %s, got status %d and none", selector, x.Status)
	})
}
