package endpoint

import (
	"bytes"
	"net/http"
	"net/textproto"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/http/httpguts"
)

// plainRequest reads the requests that have just one meaning: HTTP/1.1 in its strictest form, with a path, one Host,
// and at most a Content-Length. Whatever else the RFC allows or forbids is left to net/http.
type plainRequest struct {
	http.Request
	url    url.URL
	values []string
	// fields is the header as it was last parsed. Most clients send the same one each time.
	fields []byte
}

// newPlainRequest takes the connection's context and address from an earlier request.
func newPlainRequest(earlier *http.Request) plainRequest {
	r := &http.Request{Proto: "HTTP/1.1", ProtoMajor: 1, ProtoMinor: 1, Header: http.Header{}, RemoteAddr: earlier.RemoteAddr}
	return plainRequest{Request: *r.WithContext(earlier.Context())}
}

var plainMethods = []string{http.MethodGet, http.MethodPut, http.MethodPost, http.MethodDelete, http.MethodHead}

// parse returns the length of the request's line and header, if data starts with those of a plain request.
func (p *plainRequest) parse(data []byte) (length int, plain bool) {
	end := bytes.Index(data, []byte("\r\n\r\n"))
	if end < 0 {
		return 0, false
	}
	line, fields, _ := bytes.Cut(data[:end+2], []byte("\r\n"))
	if !p.parseLine(string(line)) {
		return 0, false
	}
	if len(p.fields) == 0 || !bytes.Equal(fields, p.fields) {
		if p.fields = p.fields[:0]; !p.parseFields(string(fields)) {
			return 0, false
		}
		p.fields = append(p.fields, fields...)
	}
	return end + 4, true
}

func (p *plainRequest) parseLine(line string) bool {
	line, versioned := strings.CutSuffix(line, " HTTP/1.1")
	p.Method, p.RequestURI, _ = strings.Cut(line, " ")
	if !versioned || !slices.Contains(plainMethods, p.Method) || !strings.HasPrefix(p.RequestURI, "/") || strings.Contains(p.RequestURI, " ") {
		return false
	}
	if p.url, p.URL = (url.URL{Path: p.RequestURI}), &p.url; !strings.ContainsFunc(p.RequestURI, needsParsing) {
		return true
	}
	var err error
	p.URL, err = url.ParseRequestURI(p.RequestURI)
	return err == nil
}

func needsParsing(r rune) bool {
	return (r < 'a' || r > 'z') && (r < '-' || r > ':') && (r < 'A' || r > 'Z') && r != '_'
}

func (p *plainRequest) parseFields(fields string) bool {
	clear(p.Header)
	p.values, p.ContentLength = p.values[:0], 0
	for fields != "" {
		var field string
		field, fields, _ = strings.Cut(fields, "\r\n")
		name, value, found := strings.Cut(field, ":")
		if !found || !httpguts.ValidHeaderFieldName(name) || !httpguts.ValidHeaderFieldValue(value) {
			return false
		}
		name, value = textproto.CanonicalMIMEHeaderKey(name), strings.Trim(value, " \t")
		if p.Header[name] != nil || !p.heed(name, value) {
			return false
		}
		p.values = append(p.values, value)
		p.Header[name] = slices.Clip(p.values[len(p.values)-1:])
	}
	hosted := p.Header["Host"] != nil
	delete(p.Header, "Host")
	return hosted
}

// heed takes note of a field that belongs to HTTP itself, and reports whether the request is still plain.
func (p *plainRequest) heed(name, value string) bool {
	switch name {
	case "Host":
		p.Host = value
		return value != "" && httpguts.ValidHostHeader(value)
	case "Content-Length":
		length, err := strconv.ParseUint(value, 10, 31)
		p.ContentLength = int64(length)
		return err == nil && length <= Stride
	case "Connection":
		return strings.EqualFold(value, "keep-alive")
	case "Transfer-Encoding", "Trailer", "Expect", "Upgrade", "Pragma":
		return false
	}
	return true
}
