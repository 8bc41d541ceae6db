//go:build linux

package table

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"bysh/runtime/internal/utility"
)

var update = flag.Bool("update", false, "rewrite the table in docs/utilities.md")

// TestManual keeps the manual's table equal to the utilities. A test in cmd/bysh runs its examples.
func TestManual(t *testing.T) {
	const path, marker = "../../../../docs/utilities.md", "<!-- Generated from here on by: go test ./runtime/internal/utility/table -update -->\n"
	page, _ := os.ReadFile(path)
	text, _, found := strings.Cut(string(page), marker)
	if !found {
		t.Fatalf("%s lacks the line %s", path, marker)
	}
	text += marker + "\n| Utility | Options | Input | Forms | Examples |\n|---|---|--:|---|---|\n"
	for _, u := range All {
		if len(u.Examples) == 0 {
			t.Errorf("%s has no example", u.Name)
		}
		cells := []string{"`" + u.Name + "`", optionsOf(u), "", u.Forms, "`" + strings.Join(u.Examples, "`<br>`") + "`"}
		if u.Limit >= 1<<10 {
			cells[2] = fmt.Sprint(u.Limit>>10, " KB")
		}
		for _, cell := range cells {
			text += "| " + strings.ReplaceAll(cell, "|", `\|`) + " "
		}
		text += "|\n"
	}
	switch {
	case text == string(page):
	case !*update:
		t.Errorf("%s is stale; run this test with -update", path)
	default:
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func optionsOf(u *utility.Utility) string {
	var names []string
	for _, letter := range strings.ReplaceAll(u.Options.Short, ":", "") {
		names = append(names, "-"+string(letter))
	}
	for entry := range strings.FieldsSeq(u.Options.Long) { // a long option that has a letter goes without saying
		if name, letter, _ := strings.Cut(entry, "="); !strings.Contains(u.Options.Short, letter) {
			names = append(names, "--"+name)
		}
	}
	if names == nil {
		return ""
	}
	return "`" + strings.Join(names, " ") + "`"
}

// TestEachProgramIsToldFromTheOthers fails if a copy of one program under another's name would be inlined.
func TestEachProgramIsToldFromTheOthers(t *testing.T) {
	for _, pair := range [][2]string{{"cat", "tac"}, {"sed", "grep"}, {"sort", "uniq"}, {"basename", "dirname"}, {"rm", "rmdir"}} {
		u, path := Find(pair[0]), t.TempDir()+"/"+pair[0]
		if !u.Is("/usr/bin/" + pair[0]) {
			t.Skip("the system's programs are not GNU's")
		}
		other, err := os.ReadFile("/usr/bin/" + pair[1])
		for _, content := range [][]byte{other, []byte("#!/bin/sh\n# GNU coreutils, GNU sed " + u.Mark), nil} {
			if err == nil {
				err = os.WriteFile(path, content, 0o755)
			}
			if err != nil {
				t.Fatal(err)
			}
			if u.Is(path) {
				t.Errorf("%.20q is taken for %s", content, pair[0])
			}
		}
	}
}

func TestFindKnowsOtherNames(t *testing.T) {
	for name, want := range map[string]*utility.Utility{"gawk": Find("awk"), "mawk": Find("awk"), "goawk": nil} {
		if Find(name) != want {
			t.Errorf("%s is taken for %v", name, Find(name))
		}
	}
}
