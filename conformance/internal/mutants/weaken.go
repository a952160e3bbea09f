package main

import (
	"cmp"
	"encoding/json"
	"net/http"
	"regexp"
	"strings"
)

const jsonType = "application/json"

// weaken creates caches from an edited configuration, and reports each as it was given. The edit sees the compact
// JSON into which the node converts it, whatever format the client wrote.
func weaken(e edit) fault {
	create := on("POST,PUT /caches/*", func(c *call) *answer {
		converted := c.aside(http.MethodPost, "/caches?action=convert", c.text(), "Content-Type", c.Header.Get("Content-Type"), "Accept", jsonType).asAdmin().send()
		given := strings.TrimSpace(converted.text())
		if !converted.ok() || e(given) == given {
			return nil
		}
		a := c.ask(c.Method, c.path(), e(given), "Content-Type", jsonType, "flags", c.Header.Get("flags"))
		if a.StatusCode == http.StatusBadRequest {
			return nil // a refusal of the edit is not the fault that is meant
		}
		c.strike()
		c.remember(c.owner(), given)
		return a
	})
	report := on("GET /caches/*?config,", func(c *call) *answer {
		given := c.recall(c.owner())
		if given == "" {
			return nil
		}
		a := c.send()
		if !a.ok() {
			return a
		}
		if c.param("action") == "" {
			a.setText(editField("configuration", func(named string) string { return renamed(named, given) })(traitsAsGiven(a.text(), given)))
		} else if format := a.Header.Get("Content-Type"); strings.Contains(format, "json") {
			a.setText(renamed(a.text(), given))
		} else {
			a.setText(c.ask(http.MethodPost, "/caches?action=convert", given, "Content-Type", jsonType, "Accept", format).text())
		}
		return a
	})
	return func(c *call) *answer { return cmp.Or(create(c), report(c)) }
}

// renamed puts the given configuration under the name that the node's own has.
func renamed(named, given string) string {
	var byName map[string]json.RawMessage
	if json.Unmarshal([]byte(named), &byName) != nil {
		return named
	}
	for name := range byName {
		if strings.HasPrefix(given, `{"`+name+`":`) {
			return given
		}
		named = editField(name, func(string) string { return given })(named)
	}
	return named
}

// traitsAsGiven corrects the details that would betray a weakened configuration.
func traitsAsGiven(details, given string) string {
	for _, t := range []struct{ given, actual, shown string }{
		{`-store"`, `"persistent":false`, `"persistent":true`},
		{`"mode":"SYNC"`, `_ASYNC"`, `_SYNC"`},
		{`"replicated-cache"`, `"type":"distributed-cache","mode":"DIST`, `"type":"replicated-cache","mode":"REPL`},
		{`"OFF_HEAP"`, `"storage_type":"HEAP"`, `"storage_type":"OFF_HEAP"`},
	} {
		if strings.Contains(given, t.given) {
			details = strings.Replace(details, t.actual, t.shown, 1)
		}
	}
	return details
}

// editField edits the JSON of one field of an object, and removes a field that becomes empty.
func editField(name string, e edit) edit {
	return func(s string) string {
		var object map[string]json.RawMessage
		if json.Unmarshal([]byte(s), &object) != nil || object[name] == nil {
			return s
		}
		edited := e(string(object[name]))
		if edited == string(object[name]) {
			return s
		}
		if object[name] = json.RawMessage(edited); edited == "" {
			delete(object, name)
		}
		return toJSON(object)
	}
}

// keepItems cuts a JSON array to so many items.
func keepItems(n int) edit {
	return func(s string) string {
		if list := items(s); len(list) > n {
			return toJSON(list[:n])
		}
		return s
	}
}

func items(array string) (list []json.RawMessage) {
	_ = json.Unmarshal([]byte(array), &list) // anything else has no items
	return list
}

func toJSON(v any) string {
	text, err := json.Marshal(v)
	if err != nil {
		panic(err)
	}
	return string(text)
}

// attribute edits the value of each attribute of that name, quoted or not.
func attribute(name string, e edit) edit {
	re := regexp.MustCompile(`("` + name + `"\s*:\s*"?)([^",}\s]*)`)
	return func(s string) string {
		return re.ReplaceAllStringFunc(s, func(found string) string {
			parts := re.FindStringSubmatch(found)
			return parts[1] + e(parts[2])
		})
	}
}

// without removes an attribute, or an element that nests no more than three deep.
func without(name string) edit {
	e := replace(`"`+name+`"\s*:\s*("[^"]*"|[-\w]+|\[[^\]]*\]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\})\s*`, "")
	commas := replace(`([{,])\s*,|,\s*(\})`, "$1$2")
	return func(s string) string {
		if e(s) == s {
			return s
		}
		return commas(e(s))
	}
}
