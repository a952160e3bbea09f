package conformance

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/gridcheck/gridcheck/conformance/internal/suite"
	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
)

func TestScenariosWithTheSameFaultsShareThem(t *testing.T) {
	const kill, join, other = "When node 4 is killed", "When node 4 joins again", "When node 3 is killed"
	catalogue, _ := builtIn(t)
	all, err := suite.Load(features(
		scenario("single"), scenario("@disruptive lonely"), scenario("@nodes-3 calm"), scenario("@nodes-4 @setup-s special"),
		scenario("@nodes-4 short", kill), scenario("@nodes-4 long", kill, join), scenario("@nodes-4 long too", kill, "Then the cache exists", join),
		scenario("@nodes-4 different", other), scenario("@nodes-4 @disruptive selfish", kill),
	), catalogue)
	if err != nil {
		t.Fatal(err)
	}
	r := &run{terminal: report.NewTerminal(io.Discard, 0), results: map[string]report.Result{}}
	r.Target = &target.Description{Processes: &target.Processes{Nodes: 4, Setups: []string{"s"}}}
	names := func(scenarios []*suite.Scenario) string {
		var list []string
		for _, s := range scenarios {
			list = append(list, s.Name)
		}
		return "[" + strings.Join(list, ", ") + "]"
	}
	var got []string
	for _, p := range r.plan(all) {
		line := fmt.Sprint(p.shape, " ", names(p.together), names(p.alone))
		for _, stage := range p.stages {
			line += " " + names(stage)
		}
		got = append(got, line)
	}
	want := []string{"{1 } [single][lonely]", "{4 } [calm][] [long, long too, short] [different] [selfish]", "{4 s} [special][]"}
	if !slices.Equal(got, want) {
		t.Errorf("want the phases %q, got %q", want, got)
	}
}
