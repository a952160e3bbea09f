package reference_test

import (
	"strings"
	"testing"

	"github.com/gridcheck/gridcheck/reference"
)

func TestAPageFromElsewhereCannotDriveAnOpenServer(t *testing.T) {
	n := startFormatsNode(t, reference.Options{CORSAllow: []string{"http://localhost:3000"}, AllowHosts: []string{"grid.test"}})
	n.want(200, "POST", "/caches/c", localText)
	for headers, want := range map[string]int{
		"Host: localhost:1":     204,
		"Host: [::1]:1":         204,
		"Host: GRID.test":       204,
		"Host: rebound.example": 403,
		"Host: rebound.example\r\nOrigin: http://rebound.example\r\nSec-Fetch-Site: same-origin": 403,
		"Host: localhost.rebound.example":                                         403,
		"Host: localhost:1\r\nOrigin: http://localhost:1":                         204,
		"Host: localhost:1\r\nOrigin: http://localhost:2":                         403,
		"Host: localhost:1\r\nOrigin: http://localhost:3000":                      204,
		"Host: localhost:1\r\nOrigin: null":                                       403,
		"Host: localhost\r\nSec-Fetch-Site: cross-site\r\nSec-Fetch-Dest: script": 403,
	} {
		n.want(204, "PUT", "/caches/c/k", "kept")
		got := statusOn(n.dial("POST /rest/v2/caches/c?action=clear HTTP/1.1\r\n" + headers + "\r\n\r\n"))
		if kept := n.read("/caches/c/k") == "kept"; got != want || kept != (want == 403) {
			t.Errorf("%q: want %d, got %d; the entry is kept: %t", headers, want, got, kept)
		}
	}
	wantRefusedStart(t, reference.Options{CORSAllow: []string{"localhost:3000"}}, "not an origin")
}

func TestCORSRulesInEachSpellingHoldToTheirMethods(t *testing.T) {
	for name, text := range map[string]string{
		"guide.xml": `<infinispan><server><endpoints><rest-connector><cors-rules><cors-rule name="r">
			<allowed-origins>http://a,http://b</allowed-origins><allowed-methods>GET,PUT</allowed-methods>
			</cors-rule></cors-rules></rest-connector></endpoints></server></infinispan>`,
		"list.json": `{"infinispan":{"server":{"endpoints":{"endpoint":{"rest-connector":{"cors-rules":[
			{"name":"r","allowed-origins":["http://a","http://b"],"allowed-methods":["GET","PUT"]}]}}}}}}`,
		"named.yaml": "infinispan:\n server:\n  endpoints:\n   endpoint:\n    connectors:\n     rest:\n      restConnector:\n       corsRules:\n" +
			"        - {name: r, allowedOrigins: [http://a, http://b], allowedMethods: [GET, PUT]}\n",
	} {
		t.Run(name, func(t *testing.T) {
			n := startFormatsNode(t, reference.Options{Config: write(t, t.TempDir(), name, text)})
			n.want(200, "PUT", "/caches/c", "", "Origin", "http://b")
			n.want(403, "POST", "/caches/c?action=clear", "", "Origin", "http://b")
			n.want(403, "GET", "/caches", "", "Origin", "http://c")
		})
	}
}

func TestAStoredPageCannotRunInTheServersOrigin(t *testing.T) {
	n := startFormatsNode(t, reference.Options{Profile: "datagrid-6"})
	for _, contentType := range []string{"text/html", "image/svg+xml", "application/xml", "TEXT/HTML; charset=UTF-8"} {
		put := "PUT /rest/default/k HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1\r\nContent-Type: " + contentType + "\r\n\r\nx"
		if got := statusOn(n.dial(put)); got != 200 {
			t.Fatalf("%s: got %d", contentType, got)
		}
		if answer, _ := exchange(t, "GET", n.URL()+"/rest/default/k", ""); !strings.HasPrefix(answer.Header.Get("Content-Security-Policy"), "sandbox") {
			t.Errorf("%s is served with %v", contentType, answer.Header)
		}
	}
}

func TestYAMLInAnUnknownCodePageIsToldSo(t *testing.T) {
	const cyrillic = "# \xca\xfd\xf8 \xf6\xe5\xed\nlocalCache:\n  statistics: true\n"
	reason := startFormatsNode(t, reference.Options{}).want(400, "POST", "/caches/c", cyrillic, "Content-Type", "application/x-www-form-urlencoded")
	if !strings.Contains(reason, "not UTF-8") {
		t.Errorf("got %s", reason)
	}
}
