// Package apipage makes the API reference: the contract on Swagger UI, as files that need no server and no network.
package apipage

import (
	"bytes"
	"compress/gzip"
	"embed"
	"encoding/json"
	"io"

	"github.com/swaggest/swgui/v5/static"

	"github.com/gridcheck/gridcheck"
	"github.com/gridcheck/gridcheck/internal/actions"
)

//go:embed index.html start.js
var own embed.FS

// Extras are what a whole site adds to the page.
type Extras struct {
	// Notes holds Markdown to show below an operation's description, by its id.
	Notes map[string]string `json:"notes"`
	// Links are the title and address of each other page.
	Links [][2]string `json:"links"`
}

// Files returns the page, index.html, and what it needs.
func Files(extras Extras) (map[string][]byte, error) {
	contract, err := actions.Expand(gridcheck.OpenAPI)
	if err != nil {
		return nil, err
	}
	// A script, because a page that is opened as a file may not fetch JSON.
	content, err := json.Marshal(struct {
		Extras
		Contract json.RawMessage `json:"contract"`
	}{extras, contract})
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{"openapi.yaml": gridcheck.OpenAPI, "content.js": append([]byte("const content = "), content...)}
	for _, name := range []string{"index.html", "start.js"} {
		if files[name], err = own.ReadFile(name); err != nil {
			return nil, err
		}
	}
	for _, name := range []string{"swagger-ui-bundle.js", "swagger-ui.css"} {
		if files[name], err = renderer(name); err != nil {
			return nil, err
		}
	}
	return files, nil
}

func renderer(name string) ([]byte, error) {
	packed, err := static.FS.ReadFile(name + ".gz")
	if err != nil {
		return nil, err
	}
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}
