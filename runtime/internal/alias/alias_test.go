package alias

import (
	"maps"
	"testing"
)

func TestEmptyTextIsStillAnAlias(t *testing.T) {
	var table Table
	if _, ok := table.Get("quiet"); ok {
		t.Error("an empty table has an alias")
	}
	table.Set("quiet", "")
	if value, ok := table.Get("quiet"); value != "" || !ok || table.Len() != 1 {
		t.Errorf("got %q, %v among %d aliases", value, ok, table.Len())
	}
}

func TestSubshellLeavesParentAlone(t *testing.T) {
	want := map[string]string{"ll": "ls -l"}
	for name, change := range map[string]func(*Table){
		"set":    func(table *Table) { table.Set("ll", "ls -la") },
		"remove": func(table *Table) { table.Remove("ll") },
		"clear":  func(table *Table) { table.Clear(); table.Set("la", "ls -a") },
	} {
		var parent Table
		parent.Set("ll", "ls -l")
		child := parent
		child.Share()
		change(&child)
		if got := maps.Collect(parent.All); !maps.Equal(got, want) {
			t.Errorf("%s: the parent has %v, want %v", name, got, want)
		}
		if maps.Equal(maps.Collect(child.All), want) {
			t.Errorf("%s: the subshell has not changed", name)
		}
	}
}

func TestArrayIsACopy(t *testing.T) {
	var table Table
	table.Set("ll", "ls -l")
	table.Array().Delete("ll")
	if _, ok := table.Get("ll"); !ok {
		t.Error("a change to the array reached the table")
	}
}
