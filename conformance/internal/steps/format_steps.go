package steps

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"net/textproto"
)

func init() {
	step(`a schema(?: {string})?:`, registerSchema)
	step(`I POST the parts {string} and {string} to {string}`, postParts)
	step(`I (PUT|POST) {string} to {string}, compressed with gzip`, sendCompressed)
	answerStep(`the body is {string}, compressed with gzip`, bodyIsCompressed)
}

func registerSchema(w *World, name string, text docString) error {
	if name == "" {
		name = w.ownName("schema") + ".proto"
	}
	x, err := w.sendExpecting(http.StatusOK, request(http.MethodPost, "/rest/v2/schemas/"+segment(name), string(text), "Content-Type", "text/plain"))
	if err != nil {
		return fmt.Errorf("registering the schema: %w", err)
	}
	state, err := answerJSON(x)
	if problem, _ := jsonAt(state, "/error"); err != nil || problem != nil {
		return about(x, fmt.Errorf("want a schema without an error, got %s", outcome(x)))
	}
	return nil
}

// postParts sends a multipart form, each part as XML if it begins like XML, and else as JSON.
func postParts(w *World, first, second, path string) error {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for i, text := range []string{first, second} {
		contentType := "application/json"
		if bytes.HasPrefix([]byte(text), []byte("<")) {
			contentType = "application/xml"
		}
		// A Buffer does not fail.
		part, _ := form.CreatePart(textproto.MIMEHeader{
			"Content-Disposition": {fmt.Sprintf(`form-data; name="%s"`, []string{"one", "two"}[i])}, "Content-Type": {contentType},
		})
		_, _ = io.WriteString(part, text)
	}
	_ = form.Close()
	return w.ask(request(http.MethodPost, escapeURL(path), body.String(), "Content-Type", form.FormDataContentType()))
}

func sendCompressed(w *World, method, value, path string) error {
	var body bytes.Buffer
	compressor := gzip.NewWriter(&body)
	_, _ = io.WriteString(compressor, value) // a Buffer does not fail
	_ = compressor.Close()
	return w.ask(request(method, escapeURL(path), body.String(), "Content-Encoding", "gzip"))
}

func bodyIsCompressed(w *World, want string) error {
	x, err := w.answer()
	if err != nil {
		return err
	}
	if encoding := x.AnswerHeader.Get("Content-Encoding"); encoding != "gzip" {
		return fmt.Errorf("want the Content-Encoding gzip, got %q", encoding)
	}
	got, err := decode(x.AnswerHeader, x.Answer)
	if err == nil && string(got) != want {
		err = fmt.Errorf("want %q once it is decompressed, got %q", short(want), short(string(got)))
	}
	return err
}
