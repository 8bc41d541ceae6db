package runtime

import (
	"maps"
	"slices"
	"testing"

	"bysh/runtime/dialect"
	"bysh/runtime/vars"
)

// define gives a shell one entry in each of the tables that are copied on write.
func define(sh *Shell, name string) {
	sh.SetHashed(name, Hashed{Path: "/bin/" + name, Hits: 1})
	sh.SetAlias(name, name+" -v")
	sh.SetFunction(name, &Function{Name: name})
	sh.Define(name, "1", vars.Exported)
}

// expectOnly checks that those tables hold what define gave them for each of the sorted names, and no more.
func expectOnly(t *testing.T, sh *Shell, names ...string) {
	t.Helper()
	tables := map[string][]string{
		"PATH cache": slices.Collect(maps.Keys(maps.Collect(sh.AllHashed))),
		"aliases":    slices.Collect(maps.Keys(maps.Collect(sh.AllAliases))),
		"functions":  nil,
		"exports":    nil,
	}
	for _, f := range sh.Functions() {
		tables["functions"] = append(tables["functions"], f.Name)
	}
	for _, slot := range sh.exports.Slots() {
		tables["exports"] = append(tables["exports"], sh.NameOf(slot))
	}
	for table, got := range tables {
		slices.Sort(got)
		if !slices.Equal(got, names) {
			t.Errorf("%s at level %d: got %v, want %v", table, sh.Level, got, names)
		}
	}
}

func newShell() *Shell {
	sh := new(Shell)
	sh.Init(&Family{Symbols: NewSymbols(), Dialect: new(dialect.Dialect)}, nil)
	sh.exports.Reset(8)
	return sh
}

func TestSubshellKeepsItsTablesToItself(t *testing.T) {
	parent := newShell()
	define(parent, "old")
	var child Shell
	child.Enter(parent)
	define(&child, "new")
	expectOnly(t, &child, "new", "old")
	expectOnly(t, parent, "old")
}

func TestParentDoesNotDisturbASubshellBesideIt(t *testing.T) {
	parent := newShell()
	define(parent, "old")
	var child Shell
	done := child.EnterBeside(parent)
	defer done()
	defer child.Leave()
	define(parent, "new")
	expectOnly(t, parent, "new", "old")
	expectOnly(t, &child, "old")
}

func TestShorthandsReachTheTables(t *testing.T) {
	sh := newShell()
	define(sh, "a")
	define(sh, "b")
	sh.RemoveAlias("a")
	if !sh.RemoveHashed("a") || sh.RemoveHashed("a") {
		t.Error("an entry was not removed exactly once")
	}
	if entry, _ := sh.Hashed("b"); entry != (Hashed{Path: "/bin/b", Hits: 1}) {
		t.Errorf("the entry is %v", entry)
	}
	if value, _ := sh.Alias("b"); value != "b -v" || sh.Aliases.Len() != 1 {
		t.Errorf("the alias is %q, among %d", value, sh.Aliases.Len())
	}
	sh.ClearHashed()
	sh.RemoveAliases()
	if sh.PathCache.Array().Len() != 0 || sh.Aliases.Len() != 0 {
		t.Error("a table was not emptied")
	}
}
