package steps

import (
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/spec"
)

// fixture is a resource for operations to be tried on.
type fixture struct {
	// steps create it.
	steps []string
	docs  []string // for those that end in a colon
	// probes show its state, and that of a second one which must not come to be. Each is a path, and may
	// go on with the parts of the JSON that count.
	probes []string
}

var fixtures = map[string]fixture{
	"cache": {
		steps: []string{`a distributed cache of "text/plain" with "statistics=true, security.authorization.enabled=true"`, `the entry "colour" is "crimson"`},
		probes: []string{
			"/rest/v2/caches/{cache}?action=config", "/rest/v2/caches/{cache}?action=entries", "/rest/v2/caches/{cache}?action=health",
			"/rest/v2/caches/{cache} /rebalancing_enabled /stats/stores", "/rest/v2/caches/{cache2}",
		},
	},
	"index": {
		steps: []string{
			`a schema "{schema3}.proto":`,
			`a cache "{cache3}" configured as "application/xml":`,
			`I PUT '{"_type": "{id}_index.Walked", "pages": 7}' to "/rest/v2/caches/{cache3}/book" as "application/json"`, `the status is 204`,
		},
		docs: []string{
			"package {id}_index;\n/** @Indexed */\nmessage Walked {\n/** @Basic */\noptional int32 pages = 1;\n}",
			`<distributed-cache statistics="true"><encoding media-type="application/x-protostream"/><security><authorization/></security>
			<indexing storage="local-heap"><indexed-entities><indexed-entity>{id}_index.Walked</indexed-entity></indexed-entities></indexing></distributed-cache>`,
		},
		probes: []string{"/rest/v2/caches/{cache3}?action=search&query=from+{id}_index.Walked+where+pages=7 /hits"},
	},
	"counter": {
		steps:  []string{`a strong counter with "initial-value=7"`, `I POST to "/rest/v2/counters/{counter}?action=decrement"`},
		probes: []string{"/rest/v2/counters/{counter}", "/rest/v2/counters/{counter2}"},
	},
	"schema": {
		steps: []string{`a schema:`}, docs: []string{"package {id}; message Walked { optional string name = 1; }"},
		probes: []string{"/rest/v2/schemas/{schema}", "/rest/v2/schemas/{schema2}"},
	},
	"task": {
		steps: []string{`a script:`}, docs: []string{"// mode=local,language=javascript\n'walked'"},
		probes: []string{"/rest/v2/tasks/{task}?action=script", "/rest/v2/tasks/{task2}?action=script"},
	},
	"role": {
		steps:  []string{`I POST to "/rest/v2/security/permissions/{role}?permission=EXEC"`, `the status is 204`},
		probes: []string{"/rest/v2/security/permissions/{role}", "/rest/v2/security/permissions/{role2}"},
	},
	"logger": {
		steps:  []string{`I PUT to "/rest/v2/logging/loggers/{logger}?level=ERROR"`, `the status is 204`},
		probes: []string{"/rest/v2/logging/loggers /[name={logger}]/level /[name={logger2}]/level"},
	},
	"principal": {probes: []string{"/rest/v2/security/roles/{principal}"}},
	"backup":    {probes: []string{"/rest/v2/container/backups/{backup}", "/rest/v2/container/backups/{backup2}"}},
	"server":    {probes: []string{"/rest/v2/container /rebalancing_enabled /cluster_size", "/rest/v2/logging/loggers /[name=]/level"}},
}

// furnished lists the fixtures that a scenario has.
type furnished []string

func needsIndex(o *spec.Operation) bool { return strings.Contains(o.Path, "/search/") }

func kindsOf(operations []*spec.Operation) (kinds []string) {
	for _, o := range operations {
		for _, v := range o.Variables() {
			if kind, own := ownKind(v); own && needsIndex(o) {
				kinds = append(kinds, "index")
			} else if own {
				kinds = append(kinds, kind)
			}
		}
		if Disturbs(o) {
			kinds = append(kinds, "server", "cache")
		}
	}
	slices.Sort(kinds)
	return slices.Compact(kinds)
}

func (w *World) furnish(kinds []string) error {
	has := stateOf[furnished](w)
	for _, kind := range kinds {
		if slices.Contains(*has, kind) {
			continue
		}
		*has = append(*has, kind)
		docs := fixtures[kind].docs
		for _, text := range fixtures[kind].steps {
			s := Step{Keyword: "Given", Text: text}
			if strings.HasSuffix(text, ":") {
				s.Doc, docs = &docs[0], docs[1:]
			}
			if err := w.Run(s); err != nil {
				return err
			}
		}
	}
	return nil
}

// observe returns a line for each probe.
func (w *World) observe(kinds []string) (state []string, err error) {
	defer func(before error) { w.breach = before }(w.breach) // other scenarios judge these answers
	for _, kind := range kinds {
		for _, probe := range fixtures[kind].probes {
			if probe, err = w.expand(probe); err != nil {
				return nil, err
			}
			words := strings.Fields(probe)
			x, err := w.send(request(http.MethodGet, words[0], ""))
			if err != nil {
				return nil, err
			}
			line := fmt.Sprintf("GET %s gives %d", words[0], x.Status)
			whole, _ := parseJSON(x.Answer)
			for _, path := range words[1:] {
				part, _ := jsonAt(whole, path)
				line += fmt.Sprintf(" %s=%s", path, showJSON(part))
			}
			if len(words) == 1 && x.Status == http.StatusOK {
				line += " " + string(x.Answer)
			}
			state = append(state, line)
		}
	}
	return state, nil
}

// changingNothing creates what the operations act on, and needs it to be the same after the refused attempts.
func (w *World) changingNothing(operations []*spec.Operation, attempt func() error) error {
	kinds := kindsOf(operations)
	if err := w.furnish(kinds); err != nil {
		return err
	}
	if !slices.ContainsFunc(operations, writes) {
		return attempt()
	}
	before, err := w.observe(kinds)
	if err != nil {
		return err
	}
	if err := attempt(); err != nil {
		return err
	}
	after, err := w.observe(kinds)
	for i := range after {
		if after[i] != before[i] {
			return fmt.Errorf("a refused request has changed something: before, %s; now, %s", short(before[i]), short(after[i]))
		}
	}
	return err
}
