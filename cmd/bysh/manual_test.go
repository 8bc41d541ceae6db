package main

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func releaseFile(t *testing.T, name string) string {
	content, err := os.ReadFile("../internal/release/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func distinct(pattern, text string) (found []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func TestManPageHasTheFlagsOfHelp(t *testing.T) {
	const flags = `(?:\s|\\fP)(--[a-z-]+(?:=[a-z]+)?|-[a-zA-Z]+)`
	_, page, _ := strings.Cut(releaseFile(t, "bysh.1"), ".SH OPTIONS")
	page, _, _ = strings.Cut(page, ".SH")
	if got, want := distinct(flags, strings.ReplaceAll(page, `\-`, "-")), distinct(flags, help); !slices.Equal(got, want) {
		t.Errorf("the man page has\n%q\nand --help has\n%q", got, want)
	}
}

// completions returns what the completion script offers for the last of the words.
func completions(t *testing.T, words ...string) string {
	script := releaseFile(t, "completion.bash") + `
		COMP_WORDS=(bysh "$@") COMP_CWORD=$#
		_bysh bysh "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
		printf '%s ' "${COMPREPLY[@]}"`
	return strings.TrimSpace(runShell(t, append([]string{"-c", script, "bysh"}, words...)...).stdout)
}

func TestCompletionHasTheFlagsOfHelp(t *testing.T) {
	const flags = `(--[a-z-]+)`
	if got, want := distinct(flags, completions(t, "--")), distinct(flags, help); !slices.Equal(got, want) {
		t.Errorf("completion offers\n%q\nand --help has\n%q", got, want)
	}
	for line, want := range map[string]string{
		"--disasm =":      strings.Join(distinct(`--disasm=([a-z]+)`, help), " "),
		"--subshells = p": "process",
		"--dialect m":     "minishell",
		"-o pipe":         "pipefail",
		"+O nullg":        "nullglob",
		"scr":             "", // left to the completion of file names
	} {
		if got := completions(t, strings.Fields(line)...); got != want {
			t.Errorf("bysh %s: got %q, want %q", line, got, want)
		}
	}
}
