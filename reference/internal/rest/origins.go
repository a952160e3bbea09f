package rest

import (
	"net"
	"net/http"
	"net/netip"
	"slices"
	"strconv"
	"strings"

	"github.com/gridcheck/gridcheck/reference/internal/config"
)

// Origins says what web pages may do.
type Origins struct {
	Trusted []string // origins that may do everything
	Rules   []config.CORSRule
	// Hosts are the names, besides those of loopback, under which a server without users answers.
	Hosts []string
}

var trustedRule = config.CORSRule{
	Methods: []string{"GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS"}, Headers: []string{"*"}, Credentials: true,
	Exposed: []string{
		"ETag", "Date", "Location", "Content-Disposition", "WWW-Authenticate", "timeToLiveSeconds", "maxIdleTimeSeconds", "created", "lastUsed",
		"Cluster-Primary-Owner", "Cluster-Backup-Owners", "Cluster-Node-Name", "Cluster-Server-Address", "Key-Content-Type", "Value-Content-Type",
	},
}

func hasFold(list []string, word string) bool {
	return slices.ContainsFunc(list, func(item string) bool { return item == "*" || strings.EqualFold(item, word) })
}

func (o *Origins) ruleFor(origin string) *config.CORSRule {
	if hasFold(o.Trusted, origin) {
		return &trustedRule
	}
	for i := range o.Rules {
		if hasFold(o.Rules[i].Origins, origin) {
			return &o.Rules[i]
		}
	}
	return nil
}

// checkHost keeps out a page whose own name has been pointed at loopback. To the browser it has the server's
// origin, and only the Host tells it apart. A server with users needs no such check: the page has no password.
func (o *Origins) checkHost(host string) error {
	if name, _, err := net.SplitHostPort(host); err == nil {
		host = name
	}
	host = strings.TrimSuffix(strings.ToLower(strings.Trim(host, "[]")), ".")
	if host == "localhost" || host == "" || strings.HasSuffix(host, ".localhost") || hasFold(o.Hosts, host) {
		return nil
	}
	if _, err := netip.ParseAddr(host); err == nil {
		return nil
	}
	return refuse(http.StatusForbidden, "a server without users answers as localhost, not as %q; add a user, or allow that host", host)
}

// admit applies the rules. answered reports that the request was a preflight, which needs no more.
func (o *Origins) admit(w http.ResponseWriter, r *http.Request) (answered bool, err error) {
	h, origin := w.Header(), r.Header.Get("Origin")
	if len(o.Trusted)+len(o.Rules) > 0 {
		h.Add("Vary", "Origin")
	}
	site := r.Header.Get("Sec-Fetch-Site")
	if origin == "" {
		// A page can send this much, as an image or a script, without saying where it is from.
		if (site == "cross-site" || site == "same-site") && r.Header.Get("Sec-Fetch-Dest") != "document" {
			return false, refuse(http.StatusForbidden, "a page from another origin must use CORS")
		}
		return false, nil
	}
	if _, host, _ := strings.Cut(origin, "://"); site == "same-origin" || site == "" && strings.EqualFold(host, r.Host) {
		return false, nil
	}
	rule := o.ruleFor(origin)
	if rule == nil {
		return false, refuse(http.StatusForbidden, "no CORS rule admits the origin %q", origin)
	}
	h.Set("Access-Control-Allow-Origin", origin)
	if rule.Credentials {
		h.Set("Access-Control-Allow-Credentials", "true")
	}
	if r.Method == http.MethodOptions && r.Header.Get("Access-Control-Request-Method") != "" {
		preflight(h, r, rule)
		return true, nil
	}
	// A browser sends a simple POST without a preflight, and only hides the answer.
	if !hasFold(rule.Methods, r.Method) && (r.Method != http.MethodHead || !hasFold(rule.Methods, http.MethodGet)) {
		return false, refuse(http.StatusForbidden, "the CORS rule for %q allows only %s", origin, strings.Join(rule.Methods, ", "))
	}
	if len(rule.Exposed) > 0 {
		h.Set("Access-Control-Expose-Headers", strings.Join(rule.Exposed, ", "))
	}
	return false, nil
}

func preflight(h http.Header, r *http.Request, rule *config.CORSRule) {
	headers := rule.Headers
	if slices.Contains(headers, "*") { // to a browser that sends credentials, a star is just a name
		headers = r.Header["Access-Control-Request-Headers"]
	}
	if len(headers) > 0 {
		h.Set("Access-Control-Allow-Headers", strings.Join(headers, ", "))
	}
	h.Set("Access-Control-Allow-Methods", strings.Join(rule.Methods, ", "))
	h.Set("Access-Control-Max-Age", strconv.Itoa(rule.MaxAge))
}

var sandbox, noSniffing = []string{"sandbox; default-src 'none'"}, []string{"nosniff"}

// keepInert stops a browser from running what a user has stored as a page of the server's own origin.
func keepInert(h http.Header, contentType string) {
	switch name, _, _ := strings.Cut(contentType, ";"); name {
	case "text/plain", "application/json", "application/octet-stream", "application/x-protostream":
		if !strings.Contains(contentType, ",") { // of several types, a browser takes the last
			return
		}
	}
	h["Content-Security-Policy"], h["X-Content-Type-Options"] = sandbox, noSniffing
}
