package main

import (
	"strings"
	"testing"
)

// badLines are syntax errors that take up one line, in each dialect.
var badLines = map[string][]string{
	"clash": {"echo >", "| cat", "echo a | | cat", "echo a;; echo b"},
	"xssh":  {"echo >", "cat <", "| cat", "echo a | | cat", "echo a |", "echo a | # more", "&", "echo a > > f"},
	"bsh":   {"echo >", "| cat", "echo a |", "echo a &&", "echo a ||", "(echo a", "(", "()", "echo a)", "; echo a", "cat <<", "(echo a) b"},
	"minishell": {"echo >", "| cat", "echo a | | cat", "&& echo a", "echo a &", "echo $(date)", "()", "echo a)", "echo 'a", `echo "a`, "echo ${a", `echo "${a`, "echo ${a:-'b}",
		"echo ${", "echo ${#", "echo ${a:", "echo ${a:-b", "echo ${a%", "echo ${a/", "echo ${a[", "echo ${a:-<(b",
		`echo "${a:-b`, `echo "${a:-'b`, "cat <<", "cat <<'END"},
	"ish": {"/bin/echo >", "| /bin/cat", "/bin/echo a |", "/bin/echo 'a", `/bin/echo "a`},
}

func TestDialectsGoOnAfterPipedSyntaxError(t *testing.T) {
	for dialect, lines := range badLines {
		status := 2
		if dialect == "ish" {
			status = 1
		}
		for _, line := range lines {
			t.Run(dialect, func(t *testing.T) {
				t.Parallel()
				got := runShellOn(t, "/bin/echo before\n"+line+"\n/bin/echo after\n", "--dialect", dialect)
				if got.stdout != "before\nafter\n" || got.stderr == "" || got.status != 0 {
					t.Errorf("%q between two commands: %#v", line, got)
				}
				got = runShellOn(t, line, "--dialect", dialect)
				if got.stdout != "" || got.stderr == "" || got.status != status {
					t.Errorf("%q as the last line, with no newline: %#v", line, got)
				}
			})
		}
	}
}

func TestDialectScriptsEndAtSyntaxError(t *testing.T) {
	const script = "echo before\necho >\necho after\n"
	for _, dialect := range []string{"xssh", "bsh", "minishell"} {
		for _, source := range [][]string{{"-c", script}, {"./script"}, {"/dev/stdin"}} {
			cmd := shellCommand(t, append([]string{"--dialect", dialect}, source...)...)
			if source[0] == "/dev/stdin" { // input that nobody reads would send this process SIGPIPE
				cmd.Stdin = strings.NewReader(script)
			}
			writeFile(t, cmd.Dir+"/script", script, 0o644)
			if got := outcomeOf(t, cmd); got.stdout != "before\n" || got.status != 2 {
				t.Errorf("%s %q: %#v", dialect, source, got)
			}
		}
	}
}

func TestDialectPipedInput(t *testing.T) {
	const strayNewline = "bysh: line 1: syntax error near unexpected token `newline'\nbysh: line 1: `echo a |'\n"
	long := strings.Repeat("a", 1<<20)
	for _, c := range []struct {
		rule, dialect, input string
		want                 outcome
	}{
		{"a pipeline ends with its line", "xssh", "echo a |\necho $?\n", outcome{"2\n", strayNewline, 0}},
		{"a pipeline ends with its line", "bsh", "echo a |\nprintenv ?\n", outcome{"2\n", strayNewline, 0}},
		{"a backslash joins lines", "bsh", "echo a\\\nb \"c\\\nd\"\n", outcome{"ab cd\n", "", 0}},
		{"a here-document follows its line", "bsh", "(cat <<END) | cat\nit's\nEND\n", outcome{"it's\n", "", 0}},
		{"an unfinished command goes on", "minishell", "(echo a &&\necho b) |\ncat\n", outcome{"a\nb\n", "", 0}},
		{"the input ends in a command", "minishell", "echo a\n(echo b\n",
			outcome{"a\n", "bysh: line 3: syntax error: unexpected end of file\n", 2}},
		{"an open quote ends with its line", "minishell", "echo 'a\necho $? 'b'\n",
			outcome{"2 b\n", "bysh: line 1: unexpected EOF while looking for matching `''\n", 0}},
		{"a line may have any length", "minishell", "echo " + long + " | wc -c\n", outcome{"1048577\n", "", 0}},
		{"an open quote goes on, with no prompt", "clash", "echo 'a\nb' \"c\nd\"\n", outcome{"a\nb c\nd\n", "", 0}},
		{"nothing of an unfinished line runs", "clash", "echo a\necho b; echo \"c\n",
			outcome{"a\n", "bysh: line 2: unexpected EOF while looking for matching `\"'\n", 2}},
		{"a line runs before the next is read", "clash", "sh -c 'read x; echo got $x'\ndata\necho next\n", outcome{"got data\nnext\n", "", 0}},
		{"the end of the input gives the last status", "bsh", "sh -c 'exit 3'", outcome{"", "", 3}},
	} {
		t.Run(c.dialect+"/"+c.rule, func(t *testing.T) {
			t.Parallel()
			cmd := shellCommand(t, "--dialect", c.dialect)
			cmd.Args[0], cmd.Stdin = "bysh", strings.NewReader(c.input)
			if got := outcomeOf(t, cmd); got != c.want {
				t.Errorf("\n got: %#v\nwant: %#v", got, c.want)
			}
		})
	}
}

func TestDialectPromptsGoToStandardError(t *testing.T) {
	got := runShellOn(t, "echo a |\ncat\n", "--dialect", "minishell", "-i")
	if got.stdout != "a\n" || !strings.Contains(got.stderr, "$ > $ ") {
		t.Errorf("%#v", got)
	}
}
