package spec

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"
)

//go:embed profiles.yaml errata.yaml unobservable.yaml catalogue
var catalogueFiles embed.FS

var embeddedCatalogue = sync.OnceValues(func() (*Catalogue, error) { return readCatalogue(catalogueFiles) })

// LoadCatalogue gives the embedded catalogue. Callers share it and must not change it.
func LoadCatalogue() (*Catalogue, error) { return embeddedCatalogue() }

var requirementID = regexp.MustCompile(`^[A-Z][A-Z0-9]*-\d{3}$`)

// IsRequirementID reports whether a tag, without its "@", has the form of a requirement id.
func IsRequirementID(tag string) bool { return requirementID.MatchString(tag) }

func readCatalogue(files fs.FS) (*Catalogue, error) {
	var head struct {
		Profiles []Profile `yaml:"profiles"`
		Guides   []Guide   `yaml:"guides"`
	}
	if err := decodeFile(files, "profiles.yaml", &head); err != nil {
		return nil, err
	}
	c := &Catalogue{Profiles: head.Profiles, Guides: head.Guides}
	areas, err := fs.Glob(files, "catalogue/*.yaml")
	if err != nil {
		return nil, err
	}
	for _, name := range areas {
		if err := c.readArea(files, name); err != nil {
			return nil, err
		}
	}
	if err := errors.Join(c.readErrata(files), c.readUnobservable(files)); err != nil {
		return nil, err
	}
	return c, nil
}

func (c *Catalogue) readArea(files fs.FS, name string) error {
	var area struct {
		Profiles     []string `yaml:"profiles"`
		Requirements []struct {
			ID       string   `yaml:"id"`
			Level    Level    `yaml:"level"`
			Source   string   `yaml:"source"`
			Profiles []string `yaml:"profiles"`
			Text     string   `yaml:"text"`
		} `yaml:"requirements"`
	}
	if err := decodeFile(files, name, &area); err != nil {
		return err
	}
	for _, entry := range area.Requirements {
		r := Requirement{
			ID: entry.ID, Area: strings.TrimSuffix(path.Base(name), ".yaml"),
			Sentence: strings.TrimSpace(entry.Text), Level: entry.Level, Profiles: entry.Profiles,
		}
		if r.Profiles == nil {
			r.Profiles = area.Profiles
		}
		var err error
		if r.Source, err = parseSources(entry.Source, c.Guides); err == nil {
			err = c.admit(r)
		}
		if err != nil {
			return fmt.Errorf("%s: %s: %w", name, r.ID, err)
		}
		c.Requirements = append(c.Requirements, r)
	}
	return nil
}

func (c *Catalogue) admit(r Requirement) error {
	first, taken := c.Requirement(r.ID)
	switch {
	case !IsRequirementID(r.ID):
		return errors.New("an id has the form AREA-001")
	case taken:
		return fmt.Errorf("the id is already used in the area %q", first.Area)
	case r.Sentence == "":
		return errors.New("text is missing")
	case r.Level != Must && r.Level != Should:
		return fmt.Errorf("level %q: want must or should", r.Level)
	case r.Level == Must && r.Source.onlyObserved():
		return errors.New("what no document states has the level should")
	}
	return c.checkProfiles(r.Profiles)
}

func (c *Catalogue) checkProfiles(names []string) error {
	if len(names) == 0 {
		return errors.New("no profile is named")
	}
	for _, name := range names {
		if _, ok := c.Profile(name); !ok || name == "" {
			return fmt.Errorf("unknown profile %q", name)
		}
	}
	return nil
}

func (c *Catalogue) readErrata(files fs.FS) error {
	var entries []struct {
		ID           string   `yaml:"id"`
		Source       string   `yaml:"source"`
		Documented   string   `yaml:"documented"`
		Observed     string   `yaml:"observed"`
		Requirements []string `yaml:"requirements"`
		Exchange     string   `yaml:"exchange"`
	}
	if err := decodeFile(files, "errata.yaml", &entries); err != nil {
		return err
	}
	seen := map[string]bool{}
	for _, e := range entries {
		source, err := parseSources(e.Source, c.Guides)
		if err != nil {
			return fmt.Errorf("errata.yaml: %s: %w", e.ID, err)
		}
		if e.ID == "" || seen[e.ID] || e.Documented == "" || e.Observed == "" || e.Exchange == "" || len(e.Requirements) == 0 {
			return fmt.Errorf("errata.yaml: %s: an erratum needs its own id, documented, observed, requirements and exchange", e.ID)
		}
		seen[e.ID] = true
		for _, id := range e.Requirements {
			if _, ok := c.Requirement(id); !ok {
				return fmt.Errorf("errata.yaml: %s: unknown requirement %s", e.ID, id)
			}
		}
		c.Errata = append(c.Errata, Erratum{e.ID, source, e.Documented, e.Observed, e.Requirements, e.Exchange})
	}
	return nil
}

func (c *Catalogue) readUnobservable(files fs.FS) error {
	var entries []struct {
		Topic  string `yaml:"topic"`
		Source string `yaml:"source"`
		Reason string `yaml:"reason"`
	}
	if err := decodeFile(files, "unobservable.yaml", &entries); err != nil {
		return err
	}
	for _, e := range entries {
		source, err := parseSources(e.Source, c.Guides)
		if err == nil && (e.Topic == "" || e.Reason == "") {
			err = errors.New("an entry needs a topic and a reason")
		}
		if err != nil {
			return fmt.Errorf("unobservable.yaml: %s: %w", e.Topic, err)
		}
		c.Unobservable = append(c.Unobservable, Unobservable{e.Topic, source, e.Reason})
	}
	return nil
}

func decodeFile[T any](files fs.FS, name string, into *T) error {
	data, err := fs.ReadFile(files, name)
	if err != nil {
		return err
	}
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	decoder.KnownFields(true)
	if err := decoder.Decode(into); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}
