package report

import (
	"reflect"
	"testing"
)

func TestCellsBecomeTables(t *testing.T) {
	got := tabulate([]Result{
		{Cells: []Cell{{"T", "r1", "c1", "a"}, {"U", "r", "c", "u"}}},
		{},
		{Cells: []Cell{{"T", "r2", "c2", "b"}}},
	})
	want := []Table{
		{"T", []string{"", "c1", "c2"}, [][]string{{"r1", "a", "-"}, {"r2", "-", "b"}}},
		{"U", []string{"", "c"}, [][]string{{"r", "u"}}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %q", got)
	}
}
