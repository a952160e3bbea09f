package interop

import (
	"crypto/sha256"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gridcheck/gridcheck/reference"
	"github.com/gridcheck/gridcheck/spec"
)

var pythonTools = []string{"schemathesis==4.32.5", "hypothesis==6.177.1", "requests==2.34.2"}

// pythonWithTools returns the Python of a virtual environment in the user's cache folder, which it makes once.
func pythonWithTools(t *testing.T) string {
	t.Helper()
	system := program(t, "PYTHON")
	cache, err := os.UserCacheDir()
	if err != nil {
		t.Fatal(err)
	}
	dir := filepath.Join(cache, "gridcheck", fmt.Sprintf("python-%.4x", sha256.Sum256(fmt.Append(nil, pythonTools))))
	python := filepath.Join(dir, "bin", "python")
	if _, err := os.Stat(filepath.Join(dir, "complete")); err != nil {
		output(t, "", system, "-m", "venv", "--clear", dir)
		output(t, "", append([]string{python, "-m", "pip", "install", "--quiet"}, pythonTools...)...)
		writeFiles(t, dir, map[string]string{"complete": ""})
	}
	return python
}

// fuzzable leaves out what would stop the server, make it dial an address, never end, or rightly answer 5xx to what follows.
func fuzzable(o *spec.Operation) bool {
	return o.Access.Permission != "LIFECYCLE" && !o.Streams() && !strings.Contains(o.Path, "rolling-upgrade") &&
		!slices.Contains([]string{"ignoreCache", "setCacheAvailability"}, o.ID)
}

func TestSchemathesisFindsNoServerErrorAndNoBreach(t *testing.T) {
	python, dir := pythonWithTools(t), t.TempDir()
	contract, err := spec.LoadContract("")
	if err != nil {
		t.Fatal(err)
	}
	document, err := contract.OpenAPI(fuzzable)
	if err != nil {
		t.Fatal(err)
	}
	url := griddWithUser(t, reference.Options{}).URL()
	// What the contract's examples name exists, so that requests get past the 404.
	for _, fixture := range [][2]string{
		{"/caches/prices", `<distributed-cache statistics="true"><encoding media-type="application/x-protostream"/></distributed-cache>`},
		{"/caches/sessions", `<distributed-cache><encoding media-type="application/x-protostream"/></distributed-cache>`},
		{"/schemas/shop", "package shop; message Book { optional string title = 1; }"},
		{"/caches/prices/colour", "red"},
		{"/counters/visits", `{"strong-counter":{}}`},
		{"/tasks/greet", "// mode=local,language=javascript\n1"},
		{"/security/permissions/reader?permission=READ", ""},
	} {
		r, _ := http.NewRequestWithContext(t.Context(), http.MethodPost, url+"/rest/v2"+fixture[0], strings.NewReader(fixture[1]))
		r.SetBasicAuth(clientUser, clientPassword)
		if answer, err := http.DefaultClient.Do(r); err != nil || answer.Body.Close() != nil || answer.StatusCode/100 != 2 {
			t.Fatalf("%s: %v %v", fixture[0], answer, err)
		}
	}
	writeFiles(t, dir, map[string]string{"openapi.json": string(document)})
	out := output(t, dir, python, "-m", "schemathesis.cli", "run", "openapi.json", "--url", url, "--auth", clientUser+":"+clientPassword,
		"--checks", "not_a_server_error,status_code_conformance,content_type_conformance,response_headers_conformance,response_schema_conformance",
		"--phases", "examples,coverage,fuzzing", "--max-time", "60", "--seed", "1", "--max-redirects", "0",
		"--generation-database", "none", "--generation-with-security-parameters", "false", "--suppress-health-check", "all", "--no-color")
	t.Log(out[max(0, len(out)-1500):])
	if want := fmt.Sprintf("Tested: %d\n", len(slices.DeleteFunc(contract.Operations(), func(o *spec.Operation) bool { return !fuzzable(o) }))); !strings.Contains(out, want) {
		t.Errorf("not every operation was reached: want %s", want)
	}
}
