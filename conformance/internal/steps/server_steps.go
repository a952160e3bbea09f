package steps

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"slices"

	"github.com/gridcheck/gridcheck/conformance/client"
)

func init() {
	step(`the server has ended`, serverHasEnded)
	step(`the server keeps running`, func(w *World) error {
		_, err := w.sendExpecting(http.StatusOK, request(http.MethodGet, "/rest/v2/server", ""))
		return err
	})
	answerStep(`the body is a tar\.gz archive`, func(w *World) error {
		return w.onAnswer(func(x *client.Exchange) error {
			_, err := unpack(x.Answer)
			return err
		})
	})
	answerStep(`the body reveals no password`, revealsNoPassword)
	step(`I remember a key of the JSON as {name}`, func(w *World, name string) error {
		v, err := w.jsonValue("")
		if object, _ := v.(map[string]any); len(object) > 0 {
			w.values[name] = slices.Max(slices.Collect(maps.Keys(object)))
		} else if err == nil {
			err = fmt.Errorf("want an object with a key, got %s", showJSON(v))
		}
		return err
	})
	step(`a client named {string} is connected`, func(w *World, name string) error {
		c := w.client(w.node).Apart()
		w.onCleanUp(c.Close)
		x, err := w.sendWith(c, w.node, request(http.MethodGet, "/rest/v2/server", "", "User-Agent", name))
		if err != nil {
			return err
		}
		return wantStatus(x, http.StatusOK)
	})
}

// serverHasEnded asks past the World, for which a server that is gone is an outage.
func serverHasEnded(w *World) error {
	c := w.client(w.node).Apart()
	defer c.Close()
	x, err := c.Do(w.ctx, request(http.MethodGet, "/rest/v2/server", ""))
	switch {
	case err == nil:
		return fmt.Errorf("want the server to have ended, but it answers %s", outcome(x))
	case !client.NeverSent(err):
		return fmt.Errorf("want the server's port to be closed, got %w", err)
	case w.session.Target.Running(w.node):
		return errors.New("the server's port is closed, but its process is still there")
	}
	return nil
}

// unpack returns the content of all the files of a tar.gz archive.
func unpack(data []byte) ([]byte, error) {
	zipped, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("want a gzip stream: %w", err)
	}
	var content bytes.Buffer
	for archive := tar.NewReader(io.LimitReader(zipped, 256<<20)); err == nil; {
		if _, err = archive.Next(); err == nil {
			_, err = content.ReadFrom(archive)
		}
	}
	if !errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("want a tar archive: %w", err)
	}
	if content.Len() == 0 {
		return nil, errors.New("the archive is empty")
	}
	return content.Bytes(), nil
}

func revealsNoPassword(w *World) error {
	// A short password, such as "admin" or "password", may be there as a word.
	secrets := slices.DeleteFunc(w.session.Target.Description.Secrets(), func(s string) bool { return len(s) < 12 })
	return w.onAnswer(func(x *client.Exchange) error {
		body, err := unpack(x.Answer)
		if err != nil {
			body = x.Answer
		}
		for _, secret := range secrets {
			if bytes.Contains(body, []byte(secret)) {
				return errors.New("the answer holds the password of one of the target's users")
			}
		}
		return nil
	})
}
