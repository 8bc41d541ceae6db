package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"bysh/ast/parser"
)

// wrappings put commands in a subshell that is a process of its own, or runs beside the shell. None adds a line before them.
var wrappings = []struct {
	name, format string
	flags        []string
}{
	{"job", "{ %s\n} & wait $!", nil},
	{"stage", "{ %s\n} | cat; (exit ${PIPESTATUS[0]})", []string{"--subshells=process"}},
	{"process substitution", "cat <( %s\n); wait $!", nil},
}

// TestWrappedScripts runs each case in a subshell, whole, and again from its middle on. A plain ( ) inherits the state
// by construction, so if another kind of subshell gives another result, its snapshot has forgotten something.
//
// A case that shows what differs between kinds of subshell says so, in a line such as
// "# Not as a job or stage: it lists its traps."
func TestWrappedScripts(t *testing.T) {
	for _, c := range scriptCases(t) {
		if strings.HasPrefix(c.name, "dialects/") {
			continue
		}
		_, excuse, _ := strings.Cut(c.source, "# Not as a")
		excuse, _, _ = strings.Cut(excuse, ":")
		cuts := map[string]int{"whole": 0, "second half": middleOf(c.source)}
		for part, cut := range cuts {
			if part != "whole" && cut == 0 || part == "whole" && raceEnabled() {
				continue
			}
			t.Run(c.name+"/"+part, func(t *testing.T) {
				t.Parallel()
				want := runWrapped(t, c.source, cut, "( %s\n)", nil)
				for _, w := range wrappings {
					if strings.Contains(excuse, w.name) {
						continue
					}
					if got := runWrapped(t, c.source, cut, w.format, w.flags); got != want {
						t.Errorf("as a %s: %s", w.name, firstDifference(got, want))
					}
				}
			})
		}
	}
}

// middleOf returns the offset of the first command in the second half of a script, or 0.
func middleOf(source string) int {
	p := parser.New(source, 1)
	p.Options.Extglob = true
	for {
		if _, err := p.Next(); err != nil || p.AtEnd() {
			return 0
		}
		if end := int(p.Position().Offset); end >= len(source)/2 {
			return end
		}
	}
}

// canStandInside reports whether text is commands that mean the same if they are all read at once.
func canStandInside(text string) bool {
	p := parser.New(text, 1)
	p.Options.Warn = func(int, string) { text = "alias" }
	for commands := 0; ; commands++ {
		if _, err := p.Next(); err != nil {
			return err == io.EOF && commands > 0 && !strings.Contains(text, "alias")
		}
	}
}

func runWrapped(t *testing.T, source string, cut int, format string, flags []string) string {
	cmd := shellCommand(t, append(flags[:len(flags):len(flags)], "case.sh")...)
	cmd.Args[0] = "bysh"
	rest := source[cut:]
	if !canStandInside(rest) {
		rest = "eval '" + strings.ReplaceAll(rest, "'", `'\''`) + "'"
	}
	if err := os.WriteFile(filepath.Join(cmd.Dir, "case.sh"), []byte(source[:cut]+fmt.Sprintf(format, rest)+"\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	result := outcomeOf(t, cmd)
	return fmt.Sprintf("%sstatus %d\n", result.stdout, result.status)
}
