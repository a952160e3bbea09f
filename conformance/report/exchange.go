package report

import (
	"fmt"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gridcheck/gridcheck/conformance/client"
)

const maxShownBody = 2000

// Exchange is a request and its answer as a report shows them: without credentials, and with long bodies cut.
type Exchange struct {
	Curl    string   `json:"curl"`
	Status  int      `json:"status"`
	Headers []string `json:"headers,omitempty"`
	Body    string   `json:"body,omitempty"`
}

// Redactor removes secrets from text.
type Redactor struct{ replacer *strings.Replacer }

// NewRedactor returns a redactor of these secrets.
func NewRedactor(secrets []string) Redactor {
	// The longest go first, so that a secret which begins with another is removed whole.
	secrets = slices.SortedFunc(slices.Values(secrets), func(a, b string) int { return len(b) - len(a) })
	var pairs []string
	for _, s := range secrets {
		if s != "" {
			escaped := strconv.Quote(s)
			pairs = append(pairs, s, "[redacted]", escaped[1:len(escaped)-1], "[redacted]")
		}
	}
	return Redactor{strings.NewReplacer(pairs...)}
}

var digestProof = regexp.MustCompile(`response=\\?"[0-9a-fA-F]{32,}`)

// Text returns s without the secrets.
func (r Redactor) Text(s string) string {
	if r.replacer != nil {
		s = r.replacer.Replace(s)
	}
	return digestProof.ReplaceAllString(s, `response="[redacted]`)
}

// Exchange returns x as a report shows it.
func (r Redactor) Exchange(x *client.Exchange) Exchange {
	body := r.Text(string(x.Answer))
	if len(body) > maxShownBody {
		body = fmt.Sprintf("%s... (%d bytes)", body[:maxShownBody], len(x.Answer))
	}
	return Exchange{Curl: r.curl(x), Status: x.Status, Headers: r.headers(x.AnswerHeader), Body: printable(body)}
}

func (r Redactor) headers(h http.Header) []string {
	var lines []string
	for _, name := range slices.Sorted(maps.Keys(h)) {
		for _, value := range h[name] {
			if name == "Authorization" || name == "Cookie" || name == "Set-Cookie" {
				value = "[redacted]"
			}
			lines = append(lines, name+": "+printable(r.Text(value)))
		}
	}
	return lines
}

func (r Redactor) curl(x *client.Exchange) string {
	words := []string{"curl"}
	if x.Scheme == client.Digest {
		words = append(words, "--digest")
	}
	if x.Scheme != client.Anonymous {
		words = append(words, `-u "$GRID_USER"`)
	}
	switch x.Method {
	case http.MethodGet:
	case http.MethodHead:
		words = append(words, "-I")
	default:
		words = append(words, "-X", x.Method)
	}
	for _, line := range r.headers(x.Header) {
		words = append(words, "-H", ShellQuote(line))
	}
	if len(x.Body) > 0 && x.Header.Get("Content-Type") == "" {
		words = append(words, "-H", "Content-Type:") // or curl would add its own
	}
	switch body := r.Text(string(x.Body)); {
	case body == "":
	case len(body) > maxShownBody || printable(body) != body:
		words = append(words, "--data-binary", fmt.Sprintf("@body-of-%d-bytes", len(x.Body)))
	default:
		words = append(words, "--data-raw", ShellQuote(body))
	}
	return strings.Join(append(words, ShellQuote(x.Root+r.Text(x.Path))), " ")
}

var plainWord = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

// ShellQuote returns s as one word of a POSIX shell.
func ShellQuote(s string) string {
	if plainWord.MatchString(s) {
		return s
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}

// printable spells out control characters and stray bytes, which could drive a terminal or break XML.
func printable(s string) string {
	var b strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if r == '\n' || r == '\t' || (unicode.IsGraphic(r) && (r != utf8.RuneError || size > 1)) {
			b.WriteString(s[:size])
		} else {
			b.WriteString(strings.Trim(strconv.QuoteToASCII(s[:size]), `"`))
		}
		s = s[size:]
	}
	return b.String()
}
