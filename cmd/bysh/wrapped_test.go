package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"bysh/ast/parser"
)

// wrappings put commands in a subshell that is a process of its own. None adds a line before them, and each gives them
// the script's own output, so that it stays in order with their messages.
var wrappings = []struct {
	name, format string
	flags        []string
}{
	{"job", "{ %s\n} & wait $!", nil},
	{"stage", "{ { %s\n} >&77 77>&- | :; (exit ${PIPESTATUS[0]}); } 77>&1", []string{"--subshells=process"}},
	{"process substitution", "{ : <( ( %s\n) >&77 77>&-); wait $!; } 77>&1", nil},
}

// TestWrappedScripts runs each case in a subshell: all of it, and then only its second half. A plain ( ) inherits the
// state by construction. So if a case gives its result there and not in a process, the snapshot has forgotten something.
//
// A case that shows how the kinds of subshell differ says so, in a line such as
// "# Not as a job or stage: it lists its traps." One that says "Not as a subshell" is left out.
func TestWrappedScripts(t *testing.T) {
	var tried, fitting atomic.Int32
	t.Cleanup(func() {
		t.Logf("%d of %d gave their result in ( )", fitting.Load(), tried.Load())
		if tried.Load() > 50 && fitting.Load() < tried.Load()/2 {
			t.Error("too few cases give their result in ( )")
		}
	})
	for _, c := range scriptCases(t) {
		_, excuse, _ := strings.Cut(c.source, "# Not as a")
		excuse, _, _ = strings.Cut(excuse, ":")
		if strings.HasPrefix(c.name, "dialects/") || strings.Contains(excuse, "subshell") {
			continue
		}
		for part, cut := range map[string]int{"whole": 0, "second half": middleOf(c.source)} {
			if part != "whole" && (cut == 0 || leavesJob(c.source[:cut])) || part == "whole" && raceEnabled() {
				continue
			}
			t.Run(c.name+"/"+part, func(t *testing.T) {
				t.Parallel()
				tried.Add(1)
				if c.runWrapped(t, cut, "( %s\n)", nil) != c.want {
					t.Skip("it means something else in a subshell")
				}
				fitting.Add(1)
				for _, w := range wrappings {
					if strings.Contains(excuse, w.name) {
						continue
					}
					if got := c.runWrapped(t, cut, w.format, w.flags); got != c.want {
						t.Errorf("as a %s: %s", w.name, firstDifference(got, c.want))
					}
				}
			})
		}
	}
}

// leavesJob reports whether a job is started after the last wait. A subshell cannot wait for that one, so what the two
// write would come in any order.
func leavesJob(source string) bool {
	lastJob := max(strings.LastIndex(source, " &\n"), strings.LastIndex(source, " & "))
	return lastJob > strings.LastIndex(source, "wait")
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
	p, isPlain := parser.New(text, 1), !strings.Contains(text, "alias") && !strings.Contains(text, "extglob")
	p.Options.Warn = func(int, string) { isPlain = false }
	for commands := 0; ; commands++ {
		if _, err := p.Next(); err != nil {
			return err == io.EOF && commands > 0 && isPlain
		}
	}
}

func (c scriptCase) runWrapped(t *testing.T, cut int, format string, flags []string) string {
	source, file := c.source, filepath.Base(c.name)+".sh"
	cmd := shellCommand(t, append(slices.Clip(flags), file)...)
	cmd.Args[0] = "bysh"
	rest := source[cut:]
	if !canStandInside(rest) {
		rest = "eval '" + strings.ReplaceAll(rest, "'", `'\''`) + "'"
	}
	if err := os.WriteFile(filepath.Join(cmd.Dir, file), []byte(source[:cut]+fmt.Sprintf(format, rest)+"\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	result := outcomeOf(t, cmd)
	return fmt.Sprintf("%sstatus %d\n", result.stdout, result.status)
}
