package spec

import (
	"context"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/gridcheck/gridcheck"
)

func TestContractIsValidForOrdinaryTools(t *testing.T) {
	document, err := openapi3.NewLoader().LoadFromData(gridcheck.OpenAPI)
	if err != nil {
		t.Fatal(err)
	}
	if err := document.Validate(context.Background()); err != nil {
		t.Fatal(err)
	}
	for path := range document.Paths.Map() {
		if strings.ContainsAny(path, "?#") {
			t.Errorf("path %q holds a query or a fragment", path)
		}
	}
}

func mustContract(t *testing.T, profile string) *Contract {
	t.Helper()
	c, err := LoadContract(profile)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestEveryStatusIsListedByItsNumber(t *testing.T) {
	operations, err := embeddedOperations()
	if err != nil {
		t.Fatal(err)
	}
	for _, o := range operations {
		for status := range o.definition.Responses.Map() {
			if len(status) != 3 || strings.Contains(status, "X") {
				t.Errorf("%s: %q would admit statuses that nobody decided on", o.ID, status)
			}
		}
	}
}

func TestMatch(t *testing.T) {
	c := mustContract(t, "")
	for request, want := range map[string]string{
		"GET /rest/v2/caches/":                              "listCaches",
		"GET /rest/v2/caches/c":                             "getCacheDetail",
		"GET /rest/v2/caches/c?action=size":                 "getCacheSize",
		"GET /rest/v2/caches/c%2Fk":                         "getCacheDetail",
		"GET /rest/v2/caches/c/a%2Fb":                       "getEntry",
		"GET /rest/v2/caches/c/k?action=distribution":       "getKeyDistribution",
		"POST /rest/v2/container?action=enable-rebalancing": "enableRebalancing",
		"POST /rest/v2/container":                           "",
		"GET /rest/v2/caches/c?action=clear":                "",
		"PATCH /rest/v2/caches/c/k":                         "",
		"GET /rest/v2/caches//k":                            "",
	} {
		e := exchange(request, 0, "")
		got := ""
		if o, ok := c.Match(e.Method, e.URL); ok {
			got = o.ID
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", request, got, want)
		}
	}
}

func exchange(request string, status int, body string, headers ...string) Exchange {
	method, target, _ := strings.Cut(request, " ")
	u, _ := url.Parse(target)
	e := Exchange{Method: method, URL: u, Status: status, ResponseBody: []byte(body), RequestHeader: http.Header{}, ResponseHeader: http.Header{}}
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		e.ResponseHeader.Add(name, value)
	}
	return e
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if (err == nil) != (part == "") || err != nil && !strings.Contains(err.Error(), part) {
		t.Errorf("got error %v, want %q", err, part)
	}
}

func TestCheckResponse(t *testing.T) {
	const json, text = "Content-Type: application/json", "Content-Type: text/plain; charset=UTF-8"
	c := mustContract(t, "")
	for name, test := range map[string]struct {
		exchange Exchange
		breach   string
	}{
		"an action's own body":    {exchange("GET /rest/v2/caches/c?action=size", 200, "3", json), ""},
		"another action's body":   {exchange("GET /rest/v2/caches/c?action=size", 200, `["k"]`, json), "integer"},
		"another action's status": {exchange("POST /rest/v2/caches/c?action=clear", 200, ""), "status 200 is not in the contract"},
		"a server error":          {exchange("GET /rest/v2/caches/c/k", 500, ""), "status 500"},
		"broken JSON":             {exchange("GET /rest/v2/caches", 200, `["a"`, json), "unexpected end"},
		"the place of a fault":    {exchange("GET /rest/v2/caches/c/k?action=distribution", 200, `{"contains_key":true,"owners":[{"node_name":1,"node_addresses":[],"primary":true}]}`, json), "at /owners/0/node_name"},
		"the wrong media type":    {exchange("GET /rest/v2/caches", 200, `[]`, text), "want a Content-Type of application/json"},
		"no media type":           {exchange("GET /rest/v2/caches", 200, `[]`), "want a Content-Type"},
		"allowed to be untyped":   {exchange("POST /rest/v2/counters/n?action=getAndSet&value=1", 200, `4`), ""},
		"untyped and wrong":       {exchange("POST /rest/v2/counters/n?action=getAndSet&value=1", 200, `"4"`), "integer"},
		"the greatest counter":    {exchange("POST /rest/v2/counters/n?action=increment", 200, `9223372036854775807`, json), ""},
		"a plain integer":         {exchange("GET /rest/v2/counters/n", 200, "seven", text), "want an integer"},
		"a plain enum":            {exchange("GET /rest/v2/container/health/status", 200, "FINE", text), "FINE"},
		"broken XML":              {exchange("GET /rest/v2/caches/c?action=config", 200, "<a>", "Content-Type: application/xml"), "XML syntax"},
		"a value is opaque":       {exchange("GET /rest/v2/caches/c/k", 200, "{", json, "ETag: 1"), ""},
		"HEAD lacks a header":     {exchange("HEAD /rest/v2/caches/c/k", 200, "", text), "ETag is missing"},
		"a malformed header":      {exchange("HEAD /rest/v2/caches/c/k", 200, "", text, "ETag: 1", "Expires: soon"), "Expires"},
		"304 with a body":         {exchange("GET /rest/v2/caches/c/k", 304, "red"), "want no body"},
		"304 where none is due":   {exchange("GET /rest/v2/caches", 304, ""), "status 304"},
		"401 lacks its challenge": {exchange("GET /rest/v2/caches", 401, ""), "WWW-Authenticate"},
		"unknown and refused":     {exchange("GET /rest/v2/caches/c?action=dance", 400, "no"), ""},
		"unknown and served":      {exchange("GET /rest/v2/caches/c?action=dance", 200, "{}", json), "want a 4xx"},
	} {
		t.Run(name, func(t *testing.T) { wantError(t, c.Check(test.exchange).Response, test.breach) })
	}
}

func TestABadRequestIsNamedAndItsResponseStillJudged(t *testing.T) {
	c := mustContract(t, "")
	for request, want := range map[string]string{
		"POST /rest/v2/counters/n?action=add&delta=1":       "",
		"POST /rest/v2/counters/n?action=add":               "delta is missing",
		"POST /rest/v2/counters/n?action=add&delta=x":       "want an integer",
		"POST /rest/v2/counters/n?action=increment&delta=1": "delta is not in the contract",
		"POST /rest/v2/counters/n":                          "Content-Type",
	} {
		refused, crashed := c.Check(exchange(request, 400, "no")), c.Check(exchange(request, 500, "no"))
		wantError(t, refused.Request, want)
		wantError(t, refused.Response, "")
		wantError(t, crashed.Response, "status 500")
	}
}

const profiled = `
openapi: 3.0.3
info: {title: t, version: "1"}
x-profiles: [infinispan-15]
paths:
  /a/{x}:
    parameters: [{name: x, in: path, required: true, schema: {type: string}}]
    get:
      operationId: new
      responses: {"200": {description: d}}
      x-variants:
        - {operationId: old, x-profiles: [OLD], responses: {"204": {description: d}}}
  /a/b:
    get: {operationId: literal, responses: {"200": {description: d}}}
`

func TestProfilesChooseAmongVariants(t *testing.T) {
	catalogue, err := LoadCatalogue()
	if err != nil {
		t.Fatal(err)
	}
	operations, err := readOperations([]byte(strings.Replace(profiled, "OLD", "infinispan-12", 1)), catalogue)
	if err != nil {
		t.Fatal(err)
	}
	for _, test := range [][3]string{{"infinispan-15", "/a/c", "new"}, {"infinispan-15", "/a/b", "literal"}, {"infinispan-12", "/a/b", "old"}} {
		if o, ok := contractFor(operations, test[0]).Match("GET", &url.URL{Path: test[1]}); !ok || o.ID != test[2] {
			t.Errorf("%v: got %v", test, o)
		}
	}
	for profile, want := range map[string]string{"infinispan-15": "both describe", "infinispan-99": "unknown profile"} {
		_, err = readOperations([]byte(strings.Replace(profiled, "OLD", profile, 1)), catalogue)
		wantError(t, err, want)
	}
	_, err = LoadContract("infinispan-99")
	wantError(t, err, "want one of infinispan-15")
}

func TestEveryOperationSaysWhoMayCallIt(t *testing.T) {
	operations, err := embeddedOperations()
	if err != nil {
		t.Fatal(err)
	}
	for _, o := range operations {
		if o.definition.Extensions[extPermission] == nil {
			t.Errorf("%s (%s) has no x-permission", o.ID, o)
		}
		if open := o.definition.Security != nil && len(*o.definition.Security) == 0; open != o.Access.Anonymous {
			t.Errorf("%s: x-permission and security disagree on whether it needs a login", o.ID)
		}
	}
}
