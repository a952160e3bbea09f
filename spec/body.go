package spec

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
	"go.yaml.in/yaml/v3"
)

// findMediaType picks the declaration for a Content-Type. Only */* admits a missing one.
func findMediaType(content openapi3.Content, contentType string) (string, *openapi3.MediaType, error) {
	mediaType, _, _ := strings.Cut(contentType, ";")
	mediaType = strings.ToLower(strings.TrimSpace(mediaType))
	family, _, _ := strings.Cut(mediaType, "/")
	for _, key := range []string{mediaType, family + "/*", "*/*"} {
		if declared := content[key]; declared != nil {
			return key, declared, nil
		}
	}
	listed := strings.Join(slices.Sorted(maps.Keys(content)), ", ")
	return "", nil, fmt.Errorf("want a Content-Type of %s, got %q", listed, contentType)
}

// checkBody reads a body as the media type that the contract declares. So a stored value,
// declared as */*, stays opaque even where it claims to be JSON.
func checkBody(mediaType string, declared *openapi3.MediaType, body []byte) error {
	if declared.Schema == nil {
		return nil
	}
	schema := declared.Schema.Value
	var err error
	switch mediaType {
	case "application/json":
		var value any
		if err = json.Unmarshal(body, &value); err == nil {
			err = checkValue(schema, value)
		}
	case "application/yaml":
		err = yaml.Unmarshal(body, new(yaml.Node))
	case "application/xml":
		err = checkXML(body)
	case "multipart/form-data", "application/x-www-form-urlencoded":
	default:
		err = checkText(schema, string(body))
	}
	if err != nil {
		return fmt.Errorf("%s body: %w", mediaType, err)
	}
	return nil
}

// checkXML asks for a well-formed document; the contract has no XML schemas.
func checkXML(body []byte) error {
	decoder := xml.NewDecoder(bytes.NewReader(body))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	hasRoot := false
	for {
		token, err := decoder.Token()
		switch {
		case errors.Is(err, io.EOF) && hasRoot:
			return nil
		case errors.Is(err, io.EOF):
			return errors.New("no root element")
		case err != nil:
			return err
		}
		if _, ok := token.(xml.StartElement); ok {
			hasRoot = true
		}
	}
}

// checkText reads a header, a parameter or a plain body as the scalar that its schema names.
func checkText(schema *openapi3.Schema, text string) error {
	switch {
	case schema.Type.Is(openapi3.TypeInteger):
		n, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			return fmt.Errorf("want an integer, got %.60q", text)
		}
		return checkValue(schema, float64(n))
	case schema.Type.Is(openapi3.TypeNumber):
		n, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return fmt.Errorf("want a number, got %.60q", text)
		}
		return checkValue(schema, n)
	case schema.Type.Is(openapi3.TypeBoolean):
		if text != "true" && text != "false" {
			return fmt.Errorf("want true or false, got %.60q", text)
		}
		return checkValue(schema, text == "true")
	case schema.Format == "binary":
		return nil
	}
	if err := checkValue(schema, text); err != nil {
		return fmt.Errorf("%w, got %.60q", err, text)
	}
	return nil
}

// checkValue shortens the library's error, which prints the whole schema and value.
func checkValue(schema *openapi3.Schema, value any) error {
	err := schema.VisitJSON(value)
	var breach *openapi3.SchemaError
	if !errors.As(err, &breach) {
		return err
	}
	for inner := breach; breach.SchemaField == "allOf" && errors.As(breach.Origin, &inner); {
		breach = inner
	}
	place := breach.JSONPointer()
	reason := breach.Reason
	if reason == "" {
		reason = "does not meet the schema's " + breach.SchemaField
	}
	if len(place) == 0 {
		return errors.New(reason)
	}
	return fmt.Errorf("at /%s: %s", strings.Join(place, "/"), reason)
}
