package main

import (
	"bufio"
	"io"
	"net/http"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// on limits a fault to a route such as "PUT,POST /caches/*?clear,size". The methods or the action may be *.
func on(route string, f fault) fault {
	methods, rest, _ := strings.Cut(route, " ")
	pattern, actions, _ := strings.Cut(rest, "?")
	among := func(list, s string) bool { return list == "*" || slices.Contains(strings.Split(list, ","), s) }
	return when(func(c *call) bool {
		matches, _ := path.Match(pattern, c.path())
		return matches && among(methods, c.Method) && among(actions, c.param("action"))
	}, f)
}

func when(holds func(*call) bool, f fault) fault {
	return func(c *call) *answer {
		if !holds(c) {
			return nil
		}
		return f(c)
	}
}

func withHeader(name string, f fault) fault {
	return when(func(c *call) bool { return c.Header.Get(name) != "" }, f)
}

func everyNth(n int64, f fault) fault {
	var calls atomic.Int64
	return when(func(*call) bool { return calls.Add(1)%n == 0 }, f)
}

// An edit changes a text. One that leaves it as it is has not struck.
type edit = func(string) string

func replace(pattern, with string) edit {
	re := regexp.MustCompile(pattern)
	return func(s string) string { return re.ReplaceAllString(s, with) }
}

func cutAt(n int) edit { return func(s string) string { return s[:min(n, len(s))] } }

func number(f func(int64) int64) edit {
	return func(s string) string {
		if n, err := strconv.ParseInt(s, 10, 64); err == nil {
			return strconv.FormatInt(f(n), 10)
		}
		return s
	}
}

func plus(d int64) edit { return number(func(n int64) int64 { return n + d }) }

func nothing(string) string { return "" }

// throughFloat rounds long whole numbers as a JSON library does that knows only doubles.
func throughFloat(s string) string {
	return regexp.MustCompile(`\d{16,}`).ReplaceAllStringFunc(s, func(digits string) string {
		f, _ := strconv.ParseFloat(digits, 64)
		return strconv.FormatFloat(f, 'f', 0, 64)
	})
}

// editHeader removes a header that becomes empty.
func editHeader(name string, e edit) fault {
	return func(c *call) *answer {
		if old := c.Header.Get(name); old != "" && e(old) != old {
			c.strike()
			if c.Header.Del(name); e(old) != "" {
				c.Header.Set(name, e(old))
			}
		}
		return nil
	}
}

func ignoreHeader(name string) fault { return editHeader(name, nothing) }

func editParam(name string, e edit) fault {
	return func(c *call) *answer {
		if old := c.param(name); e(old) != old {
			c.strike()
			if c.setParam(name); e(old) != "" {
				c.setParam(name, e(old))
			}
		}
		return nil
	}
}

func ignoreParam(name string) fault { return editParam(name, nothing) }

func firstOnly(param string) fault {
	return func(c *call) *answer {
		if len(c.URL.Query()[param]) > 1 {
			c.strike()
			c.setParam(param, c.param(param))
		}
		return nil
	}
}

func editBody(e edit) fault {
	return func(c *call) *answer {
		if old := c.text(); c.Header.Get("Content-Encoding") == "" && e(old) != old {
			c.strike()
			c.setText(e(old))
		}
		return nil
	}
}

func editAnswer(e edit) fault {
	return func(c *call) *answer {
		a := c.forward()
		if old := a.text(); a.ok() && a.Header.Get("Content-Encoding") == "" && e(old) != old {
			c.strike()
			a.setText(e(old))
		}
		return a
	}
}

// after lets a fault act once the node has answered with that status. Its nil keeps the node's answer.
func after(status int, f fault) fault {
	return func(c *call) *answer {
		c.text()
		a := c.forward()
		if a.StatusCode != status {
			return a
		}
		a.text()
		c.strike()
		if other := f(c); other != nil {
			return other
		}
		return a
	}
}

// acknowledge answers without telling the node.
func acknowledge(status int) fault {
	return func(c *call) *answer {
		c.text()
		c.strike()
		return reply(status, "")
	}
}

// dropWrite acknowledges a write with the ETag that it would have had, by making it under another key.
func dropWrite(c *call) *answer {
	c.strike()
	other := c.path() + "-dropped"
	defer c.ask(http.MethodDelete, other, "")
	return c.ask(http.MethodPut, other, c.text(), "Content-Type", c.Header.Get("Content-Type"))
}

// twice is a retry after an answer that got lost.
func twice(c *call) *answer {
	c.text()
	if a := c.send(); !a.ok() {
		return a
	}
	c.strike()
	return c.forward()
}

// unchecked is a missing permission check.
var unchecked = after(http.StatusForbidden, func(c *call) *answer { return c.asAdmin().forward() })

// cached serves answers with that status from memory for a while. With evict, any change to the same cache or
// counter through this node forgets them, so that only other nodes' changes are missed.
func cached(route string, status int, life time.Duration, evict bool) fault {
	type kept struct {
		header http.Header
		body   string
		at     time.Time
	}
	var mu sync.Mutex
	byOwner := map[string]map[string]kept{}
	forget := func(c *call) {
		mu.Lock()
		defer mu.Unlock()
		delete(byOwner, c.owner())
	}
	read := on(route, func(c *call) *answer {
		key := c.URL.RequestURI() + c.Header.Get("Accept") + c.Header.Get("Authorization") + c.Header.Get("Key-Content-Type")
		a := c.forward()
		body := a.text()
		mu.Lock()
		defer mu.Unlock()
		if k := byOwner[c.owner()][key]; time.Since(k.at) < life && (a.ok() || a.StatusCode == http.StatusNotFound) {
			if k.body != body {
				c.strike()
				a.StatusCode, a.Header = status, k.header.Clone()
				a.setText(k.body)
			}
		} else if a.StatusCode == status {
			if byOwner[c.owner()] == nil {
				byOwner[c.owner()] = map[string]kept{}
			}
			byOwner[c.owner()][key] = kept{a.Header.Clone(), body, time.Now()}
		}
		return a
	})
	return func(c *call) *answer {
		if evict && c.Method != http.MethodGet && c.Method != http.MethodHead {
			defer forget(c)
			return c.forward()
		}
		return read(c)
	}
}

// editEvents changes each event of a stream as it passes. The edit gets its number, from 1.
func editEvents(e func(n int, event string) string) fault {
	return func(c *call) *answer {
		a := c.forward()
		if !a.ok() {
			return a
		}
		source := a.Body
		r, w := io.Pipe()
		a.Body = r
		go func() {
			defer source.Close()
			lines, event := bufio.NewReader(source), ""
			for n := 1; ; {
				line, err := lines.ReadString('\n')
				if err != nil {
					w.CloseWithError(err)
					return
				}
				if event += line; line != "\n" {
					continue
				}
				edited := e(n, event)
				if edited != event {
					c.strike()
				}
				if _, err := io.WriteString(w, edited); err != nil {
					return
				}
				n, event = n+1, ""
			}
		}()
		return a
	}
}

func eachEvent(e edit) fault { return editEvents(func(_ int, event string) string { return e(event) }) }

func editAnswerHeader(name string, e edit) fault {
	return func(c *call) *answer {
		a := c.forward()
		if old := a.Header.Get(name); old != "" && e(old) != old {
			c.strike()
			if a.Header.Del(name); e(old) != "" {
				a.Header.Set(name, e(old))
			}
		}
		return a
	}
}
