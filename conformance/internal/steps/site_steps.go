package steps

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
)

func init() {
	wrapper(`at (LON|NYC)`, func(w *World, site string, s Step) error { return onNodes(w, nodeList{siteNodes[site]}, s) })
	step(`a cache(?: {string})? that (LON backs up to NYC|the sites back up to each other)(?: with {string})?(?: and the merge policy (\w+))?`, createBackedUp)
	step(`the backup site (\w+) is (online|offline)`, func(w *World, site, status string) error {
		x, err := w.sendExpecting(http.StatusOK, request(http.MethodGet, w.cachePath("")+"/x-site/backups/"+site, ""))
		if err != nil {
			return err
		}
		name, err := w.session.Target.ServerName(w.ctx, w.node)
		if err != nil {
			return err
		}
		got, err := answerJSON(x)
		if err != nil {
			return err
		}
		return about(x, matchJSON(map[string]any{name: status}, got, inAnyOrder, ""))
	})
	step(`{name} is a remote store for the cache {string} on node {nodes}(?: with {string})?`, describeRemoteStore)
}

var siteNodes = map[string]int{"LON": 0, "NYC": 1}

func createBackedUp(w *World, name, direction, list, policy string) error {
	defer func(before int) { w.node = before }(w.node)
	for _, sites := range [][2]string{{"NYC", "LON"}, {"LON", "NYC"}} {
		s := settings{"mode": "SYNC"}
		s.set("encoding.media-type", "text/plain")
		if sites[0] == "LON" || direction != "LON backs up to NYC" {
			backup := settings{}
			if err := backup.setAll(list, nil); err != nil {
				return err
			}
			if s["backups"] = (settings{sites[1]: settings{"backup": backup}}); policy != "" {
				s.set("backups.merge-policy", policy)
			}
		}
		body, _ := json.Marshal(settings{"distributed-cache": s})
		w.node = siteNodes[sites[0]]
		if err := createCacheFrom(w, name, "application/json", docString(body)); err != nil {
			return fmt.Errorf("at %s: %w", sites[0], err)
		}
	}
	return nil
}

// describeRemoteStore saves a remote-store, as JSON, that signs in as the administrator.
func describeRemoteStore(w *World, placeholder, cache string, node nodeList, list string) error {
	t := w.session.Target
	root, err := url.Parse(t.Inside(node[0]))
	if err != nil {
		return fmt.Errorf("%w: %w", ErrHarness, err)
	}
	s := settings{"cache": cache, "shared": true, "raw-values": true, "segmented": false, "socket-timeout": "15000",
		"remote-server": []settings{{"host": root.Hostname(), "port": root.Port()}}}
	if login := t.Description.Login; login.User != "" {
		s["security"] = settings{"authentication": settings{
			"server-name": "infinispan", "digest": settings{"username": login.User, "password": login.Password, "realm": "default"},
		}}
	}
	if err := s.setAll(list, nil); err != nil {
		return err
	}
	persistence := settings{"remote-store": s}
	for _, name := range []string{"availability-interval", "connection-attempts"} { // these belong to the element around the store
		if value, ok := s[name]; ok {
			delete(s, name)
			persistence[name] = value
		}
	}
	text, _ := json.Marshal(persistence)
	w.values[placeholder] = string(text)
	return nil
}
