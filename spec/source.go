package spec

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

const (
	observed = "observed"
	// claimed is the source of a rule that only a target's own claim of a capability holds it to.
	claimed = "claimed"
)

// Source is where a rule comes from: a guide, an RFC, or the real server's behaviour.
type Source struct {
	Document string // a guide's title, "RFC 9110", "observed" or "claimed"
	Section  string // a number, or the heading in a guide without numbers
}

// String gives the citation as people read it.
func (s Source) String() string {
	switch {
	case s.Document == observed:
		return "observed on Infinispan 15.2.6"
	case s.Document == claimed:
		return "claimed by the target"
	case s.Section == "":
		return s.Document
	case s.Section[0] >= '0' && s.Section[0] <= '9':
		return s.Document + ", section " + s.Section
	}
	return fmt.Sprintf("%s, %q", s.Document, s.Section)
}

// Sources are all the places that state one rule.
type Sources []Source

// String joins the citations.
func (s Sources) String() string {
	parts := make([]string, len(s))
	for i, source := range s {
		parts[i] = source.String()
	}
	return strings.Join(parts, "; ")
}

func (s Sources) onlyObserved() bool {
	return !slices.ContainsFunc(s, func(s Source) bool { return s.Document != observed })
}

var rfcCitation = regexp.MustCompile(`^(RFC \d+)(?: (\S+))?$`)

// parseSources reads citations such as "rest-12 2.1.7; RFC 9110 13.1.1; observed".
func parseSources(text string, guides []Guide) (Sources, error) {
	var sources Sources
	for citation := range strings.SplitSeq(text, ";") {
		citation = strings.TrimSpace(citation)
		key, section, _ := strings.Cut(citation, " ")
		guide := slices.IndexFunc(guides, func(g Guide) bool { return g.Key == key })
		rfc := rfcCitation.FindStringSubmatch(citation)
		switch {
		case citation == observed || citation == claimed:
			sources = append(sources, Source{Document: citation})
		case rfc != nil:
			sources = append(sources, Source{Document: rfc[1], Section: rfc[2]})
		case guide >= 0 && section != "":
			sources = append(sources, Source{Document: guides[guide].Title, Section: section})
		default:
			return nil, fmt.Errorf("source %q: want a guide's key and a section, an RFC, or %q", citation, observed)
		}
	}
	return sources, nil
}
