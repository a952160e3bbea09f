package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestCatalogue(t *testing.T) {
	for _, test := range []struct {
		args string
		code int
		want string
	}{
		{"entry-004", 0, `(?s)ENTRY-004 +entries +must +[1-9].*1 of 1 requirements`},
		{"--uncovered consistency", 0, `^ID[A-Z ]+\n\n11 of 11 requirements`},
		{"--profile infinispan-5 entries", 2, `"entries" is no area or requirement of the profile infinispan-5`},
		{"--profile none", 2, `unknown profile`},
	} {
		var out strings.Builder
		code := execute(t.Context(), strings.Fields("catalogue "+test.args), &out, &out)
		if code != test.code || !regexp.MustCompile(test.want).MatchString(out.String()) {
			t.Errorf("%s: exit code %d with\n%s", test.args, code, &out)
		}
	}
}
