package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"bysh/compile/bytecode"
)

var updateGolden = flag.Bool("update", false, "rewrite the listings, the docs' examples and docs/bytecode.md")

// matchFile fails if a file does not hold the text, or with -update makes it so.
func matchFile(t *testing.T, path, text string) {
	t.Helper()
	old, _ := os.ReadFile(path)
	if string(old) == text {
		return
	}
	if !*updateGolden {
		t.Fatalf("%s is stale; run go test ./cmd/bysh -run '%s' -update\n%s", path, t.Name(), firstDifference(text, string(old)))
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// TestListings pins what is shown for each NAME.source in testdata/listings.
func TestListings(t *testing.T) {
	sources, _ := filepath.Glob("../../testdata/listings/*.source")
	if len(sources) == 0 {
		t.Fatal("no listings")
	}
	for _, path := range sources {
		source, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		base := strings.TrimSuffix(path, "source")
		views := map[string]string{"disasm": "--disasm"}
		if filepath.Base(base) == "core." {
			views = map[string]string{"disasm": "--disasm", "explain": "--disasm=explain", "json": "--disasm=json", "tokens": "--tokens", "ast": "--ast"}
		}
		for suffix, view := range views {
			t.Run(filepath.Base(base)+suffix, func(t *testing.T) {
				got := runShellOn(t, string(source), view)
				if got.status != 0 || got.stderr != "" {
					t.Fatalf("got %+v", got)
				}
				matchFile(t, base+suffix, got.stdout)
			})
		}
	}
}

// TestDocsExamples runs the examples in README.md and docs/*.md.
//
// An example is a block that opens with exactly "```console". In it "$ " starts a command, "> " straight after that
// continues it, and the other lines are its standard output and error together. One shell runs the commands of a
// block, with bysh on its PATH, and the blocks of a page share a folder that starts empty. The numbers after "pid "
// may differ, as may the shell's spare descriptors. A block that opens with "```console not-run" is left alone.
func TestDocsExamples(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	readme, _ := filepath.Glob("../../README.md")
	example := regexp.MustCompile("(?ms)^```console\n(.*?)^```$")
	pids := regexp.MustCompile(`pid \d+|dup\(\d\) = \d+|dup2\(\d\d+`)
	for _, path := range append(pages, readme...) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			page, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			folder := emptyFolder(t)
			matchFile(t, path, example.ReplaceAllStringFunc(string(page), func(block string) string {
				fresh := "```console\n" + transcript(t, folder, example.FindStringSubmatch(block)[1]) + "```"
				if pids.ReplaceAllString(fresh, "") == pids.ReplaceAllString(block, "") {
					return block
				}
				return fresh
			}))
		})
	}
}

// transcript runs the commands of an example, and returns them with the output that they give now.
func transcript(t *testing.T, folder, example string) string {
	var shown []string
	script, inCommand := "exec 2>&1\n", false
	for line := range strings.Lines(example) {
		switch {
		case strings.HasPrefix(line, "$ "):
			script += `example_status=$?; printf '\036'; (exit $example_status)` + "\n" + line[2:]
			shown, inCommand = append(shown, line), true
		case inCommand && (strings.HasPrefix(line, "> ") || line == ">\n"):
			script += strings.TrimPrefix(line[1:], " ")
			shown[len(shown)-1] += line
		default:
			inCommand = false
		}
	}
	cmd := shellCommand(t, "-c", script, "bysh")
	cmd.Dir = folder
	outputs := strings.Split(outcomeOf(t, cmd).stdout, "\x1e")[1:]
	if len(shown) == 0 || len(outputs) != len(shown) {
		t.Fatalf("%d of the %d commands ran in:\n%s", len(outputs), len(shown), example)
	}
	for i, output := range outputs {
		if shown[i] += output; !strings.HasSuffix(shown[i], "\n") {
			shown[i] += "\n"
		}
	}
	return strings.Join(shown, "")
}

// TestDocsBytecode keeps the tables of docs/bytecode.md, which follow its marker, equal to the opcode table.
func TestDocsBytecode(t *testing.T) {
	const path, marker = "../../docs/bytecode.md", "<!-- Generated from here on by: go test ./cmd/bysh -run TestDocs -update -->\n"
	page, _ := os.ReadFile(path)
	text, _, found := strings.Cut(string(page), marker)
	if !found {
		t.Fatalf("%s lacks the line %s", path, marker)
	}
	text += marker
	titles := map[bytecode.Op]string{
		bytecode.PUSHWORD: "The core", bytecode.STRING: "Values and assignments", bytecode.JUMP: "Control",
		bytecode.FORK: "Subshells and surroundings", bytecode.CHECK: "The tests of `[[ ]]`",
		bytecode.PUSHVAR: "Shortcuts of the optimiser", bytecode.HOOK: "Watching", bytecode.NUMBER: "Arithmetic",
	}
	for op := range bytecode.NumOps {
		if title := titles[op]; title != "" {
			text += "\n## " + title + "\n\n| Opcode | Operand | Stack | Meaning |\n|---|---|---|---|\n"
		}
		info := op.Info()
		operand := info.Operand
		if op.Jumps() {
			operand = strings.TrimPrefix(operand+", label", ", ")
		}
		meaning := strings.NewReplacer("$?", "`$?`", "$!", "`$!`", "<", "&lt;", "|", `\|`).Replace(info.Meaning)
		text += fmt.Sprintf("| `%s` | %s | `%s` | %s |\n", info.Name, operand, info.Stack, meaning)
	}
	matchFile(t, path, text)
}
