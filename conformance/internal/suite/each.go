package suite

import (
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/conformance/internal/steps"
	"github.com/gridcheck/gridcheck/spec"
)

// forEachOperation returns a copy of a scenario for each operation of the default profile that needs a login,
// with the operation's id in place of <operation>. So an operation that is added cannot be forgotten.
func forEachOperation(s *Scenario) ([]*Scenario, error) {
	contract, err := spec.LoadContract("")
	if err != nil {
		return nil, err
	}
	var copies []*Scenario
	for _, o := range contract.Operations() {
		if o.Access.Anonymous {
			continue
		}
		c := *s
		c.ID, c.Name, c.Steps = s.ID+"/"+slug(o.ID), s.Name+" ("+o.String()+")", slices.Clone(s.Steps)
		c.Disruptive = s.Disruptive || steps.Disturbs(o)
		for i := range c.Steps {
			c.Steps[i].Text = strings.ReplaceAll(c.Steps[i].Text, "<operation>", o.ID)
		}
		copies = append(copies, &c)
	}
	return copies, nil
}
