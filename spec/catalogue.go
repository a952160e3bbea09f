// Package spec says what a server must do: the catalogue of requirements drawn
// from the guides, and the contract that every HTTP exchange must keep. It reads
// only embedded files and touches no network.
package spec

import "slices"

// Level says how strongly a requirement binds.
type Level string

// The levels. A requirement that only the real server's behaviour supports is a Should.
const (
	Must   Level = "must"
	Should Level = "should"
)

// Catalogue is everything that the guides require.
type Catalogue struct {
	Profiles []Profile
	Guides   []Guide
	// Requirements are ordered by area, and within one as written.
	Requirements []Requirement
	Errata       []Erratum
	Unobservable []Unobservable
}

// Profile is one generation of the API.
type Profile struct {
	Name    string `yaml:"name"`
	Title   string `yaml:"title"`
	Default bool   `yaml:"default"`
}

// Guide is a public document that requirements cite by Key.
type Guide struct {
	Key   string `yaml:"key"`
	Title string `yaml:"title"`
}

// Requirement is one rule that can be seen over HTTP.
type Requirement struct {
	ID       string // such as ENTRY-012; never reused
	Area     string // the catalogue file, such as "entries"
	Sentence string
	Level    Level
	Source   Sources
	Profiles []string
}

// In reports whether the requirement binds a server of that profile.
func (r Requirement) In(profile string) bool { return slices.Contains(r.Profiles, profile) }

// Erratum is a place where a guide is wrong and clients rely on what the real server does.
type Erratum struct {
	ID           string
	Source       Sources
	Documented   string
	Observed     string
	Requirements []string
	// Exchange is the evidence: request lines start with "> ", response lines with "< ".
	Exchange string
}

// Unobservable is a part of the guides that no HTTP client can check.
type Unobservable struct {
	Topic  string
	Source Sources
	Reason string
}

// Requirement finds a requirement by its id.
func (c *Catalogue) Requirement(id string) (Requirement, bool) {
	i := slices.IndexFunc(c.Requirements, func(r Requirement) bool { return r.ID == id })
	if i < 0 {
		return Requirement{}, false
	}
	return c.Requirements[i], true
}

// Profile finds a profile by its name. The empty name gives the default one.
func (c *Catalogue) Profile(name string) (Profile, bool) {
	i := slices.IndexFunc(c.Profiles, func(p Profile) bool { return p.Name == name || name == "" && p.Default })
	if i < 0 {
		return Profile{}, false
	}
	return c.Profiles[i], true
}

// ProfileNames lists the profiles, for help texts and errors.
func (c *Catalogue) ProfileNames() []string {
	names := make([]string, len(c.Profiles))
	for i, p := range c.Profiles {
		names[i] = p.Name
	}
	return names
}
