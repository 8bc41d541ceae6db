package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

// withoutPids hides every long number but a status in parentheses.
func withoutPids(text string) string {
	return regexp.MustCompile(`\([0-9]+\)|\b[0-9]{2,}\b`).ReplaceAllStringFunc(text, func(number string) string {
		if number[0] == '(' {
			return number
		}
		return "PID"
	})
}

func writeFile(t *testing.T, path, content string, mode os.FileMode) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), mode); err != nil {
		t.Fatal(err)
	}
}

// The script cases see only standard output. These are the dialects' messages and notices.
func TestDialectMessages(t *testing.T) {
	const outlast = "tail -s 0.01 -f /dev/null --pid" // ends when a process has
	const path = "setenv PATH /usr/bin:/bin\n"
	for _, c := range []struct {
		flags, input string
		want         outcome
	}{
		{"ish", "ls\n", outcome{"", "ls: Command not found.\n", 1}},
		{"ish", "/no/such\n", outcome{"", "/no/such: Command not found.\n", 1}},
		{"ish", "/etc/passwd\n/etc\n", outcome{"", "/etc/passwd: Permission denied.\n/etc: Permission denied.\n", 1}},
		{"ish", path + "touch made | nope | cat\nls\n", outcome{"", "nope: Command not found.\n", 0}},
		{"ish", path + "nope &\ncat < gone\n", outcome{"", "nope: Command not found.\ngone: No such file or directory.\n", 1}},
		{"ish", path + "echo >\necho a | | cat\necho on\n", outcome{"on\n", "Missing name for redirect.\nInvalid null command.\n", 0}},
		{"ish", path + "echo > f late\n", outcome{"", "Syntax error: argument after redirection.\n", 1}},
		{"ish", "/bin/echo " + strings.Repeat("a", 1025) + "\n", outcome{"", "Word too long.\n", 1}},
		{"ish", "cd gone\ncd a b\nfg\nkill %4\n", outcome{"", "gone: No such file or directory.\ncd: Too many arguments.\n" +
			"fg: No current job.\nkill: %4: No such job.\n", 1}},
		{"ish", path + "mkfifo f\ntrue | sh -c 'cat; echo $$ > f' &\nsh -c '" + outlast + " $(cat f)'\n",
			outcome{"", "[1] PID PID\n[1] Done true | sh -c 'cat; echo $$ > f'\n", 0}},
		{"ish", path + "sh -c 'kill -HUP $$; echo immune' & fg > /dev/null\n", outcome{"immune\n", "[1] PID\n", 0}},
		{"ish", path + "sh -c 'kill -QUIT $PPID'; echo alive\n", outcome{"alive\n", "", 0}},
		{"ish", path + "sh -c 'kill -TERM $PPID'; echo dead\n", outcome{"", "", 143}},
		{"ish", path + "mkfifo f\nsh -c 'echo $$ > f; exit 3' &\nsh -c '" + outlast + " $(cat f)'\n",
			outcome{"", "[1] PID\n[1] Exit 3 sh -c 'echo $$ > f; exit 3'\n", 0}},
		{"ish", path + "sh -c 'echo $0 | wc -c | grep -cx 1025' " + strings.Repeat("a", 1024) + "\n", outcome{"1\n", "", 0}},
		{"ish", path + "touch plain\nsetenv PATH .\nplain\n", outcome{"", "plain: Permission denied.\n", 1}},
		{"ish", "bg\n", outcome{"", "", 0}},
		{"xssh", "set T true\n$T a | $T b &\nwait $!\n", outcome{"", "PID done: true a | true b\n", 0}},
		{"xssh", "true &\n" + outlast + " $!\necho next\n", outcome{"next\n", "PID done: true\n", 0}},
		{"xssh", "false\nquit\n", outcome{"", "", 1}},
		{"xssh", "echo $$ | wc -w\n", outcome{"1\n", "", 0}},
		{"xssh -x", "set X 5\necho  $X $no a | cat > f # c\n", outcome{"", "set X 5\necho 5 a | cat > f\n", 0}},
		{"xssh -d 0", "false\n", outcome{"", "", 1}},
		{"xssh -d 1", "false\n", outcome{"", "debug: command: false\ndebug: pid PID: false\ndebug: status: 1\n", 1}},
		{"xssh -d 1", "echo a\n", outcome{"a\n", "debug: command: echo a\ndebug: status: 0\n", 0}},
		{"xssh -d 1", "echo a | cat\n", outcome{"a\n", "debug: command: echo a | cat\ndebug: pid PID: cat\ndebug: status: 0\n", 0}},
		{"xssh -d 1", "true &\n", outcome{"", "debug: command: true &\ndebug: pid PID: true\n", 0}},
		{"xssh -x", "set X 1\nset X $X 2\n", outcome{"", "set X 1\nset X 1 2\n", 0}},
		{"xssh -d 2", "true\n", outcome{"", "debug: command: true\ndebug: 0: PUSHWORD true\ndebug: 1: SPAWN\ndebug: 2: WAIT\n" +
			"debug: 3: END\ndebug: pid PID: true\ndebug: status: 0\n", 0}},
		{"bsh", "mkfifo f\nsh -c 'echo $$ > f; exit 1' &\nsh -c '" + outlast + " $(cat f)'\n", outcome{"", "Backgrounded: PID\nCompleted: PID (1)\n", 0}},
		{"bsh", "sh -c 'kill -INT $PPID $$'; printenv ?\n", outcome{"130\n", "", 0}},
		{"bsh", "sh -c 'kill -TERM $$' & wait\n", outcome{"", "Backgrounded: PID\nCompleted: PID (143)\n", 0}},
		{"clash", "cd gone\ngone\ncat < gone\n", outcome{"", "bysh: line 1: cd: gone: No such file or directory\n" +
			"bysh: line 2: gone: command not found\nbysh: line 3: gone: No such file or directory\n", 1}},
		{"minishell", "gone\n", outcome{"", "bysh: line 1: gone: command not found\n", 127}},
		{"minishell -x", "PS4='$n: ' n=first\necho a\n", outcome{"a\n", "+ PS4='$n: '\n: n=first\nfirst: echo a\n", 0}},
	} {
		t.Run(c.flags, func(t *testing.T) {
			t.Parallel()
			cmd := shellCommand(t, append([]string{"--dialect"}, strings.Fields(c.flags)...)...)
			cmd.Args[0], cmd.Stdin = "bysh", strings.NewReader(c.input)
			got := outcomeOf(t, cmd)
			got.stderr = withoutPids(got.stderr)
			if got != c.want {
				t.Errorf("%.200q\n got: %#v\nwant: %#v", c.input, got, c.want)
			}
		})
	}
}

func TestDialectByName(t *testing.T) {
	got := outcomeOf(t, programCommand(t, shellNamed(t, "bsh"), "-c", "echo $HOME"))
	if got.stdout != "$HOME\n" {
		t.Errorf("under the name bsh: %#v", got)
	}
	got = runShell(t, "--dialect", "fish")
	if got.status != 2 || !strings.Contains(got.stderr, "clash, xssh, bsh, minishell, ish") {
		t.Errorf("an unknown dialect: %#v", got)
	}
}

func TestDialectListings(t *testing.T) {
	for dialect, lacks := range map[string]string{"xssh": "GLOB", "bsh": "EXPAND", "ish": "EXPAND", "clash": "", "minishell": ""} {
		listing := runShell(t, "--dialect", dialect, "--disasm", "-c", "ls *.go $dir | wc -l").stdout
		if !strings.Contains(listing, "SPAWN") || lacks != "" && strings.Contains(listing, lacks) ||
			lacks == "" && !(strings.Contains(listing, "GLOB") && strings.Contains(listing, "EXPAND")) {
			t.Errorf("%s:\n%s", dialect, listing)
		}
	}
}

func TestXsshFindsScriptOnPath(t *testing.T) {
	cmd, folder := shellCommand(t, "--dialect", "xssh", "my-script", "one", "$1  x"), emptyFolder(t)
	writeFile(t, filepath.Join(folder, "my-script"), "printf [%s] $1 $2 $3\n", 0o644)
	writeFile(t, filepath.Join(cmd.Dir, "my-script"), "echo the wrong one\n", 0o644)
	cmd.Env = append(cmd.Env, "PATH=/usr/bin:/bin:"+folder)
	if got := outcomeOf(t, cmd); got.stdout != "[one][$1][x]" {
		t.Errorf("%#v", got)
	}
}

func TestIshReadsItsStartupFile(t *testing.T) {
	cmd := shellCommand(t, "--dialect", "ish", "-c", "hello")
	writeFile(t, filepath.Join(cmd.Dir, ".ishrc"), "# comment\nsetenv PATH /usr/bin:/bin\nalias hello 'echo hi'\n", 0o644)
	if got := outcomeOf(t, cmd); got != (outcome{"hi\n", "", 0}) {
		t.Errorf("%#v", got)
	}
}

func TestIshStartsWithoutItsStartupFile(t *testing.T) {
	cmd := shellCommand(t, "--dialect", "ish", "-c", "/bin/echo started")
	if err := os.Symlink("gone", filepath.Join(cmd.Dir, ".ishrc")); err != nil {
		t.Fatal(err)
	}
	if got := outcomeOf(t, cmd); got != (outcome{"started\n", "", 0}) {
		t.Errorf("%#v", got)
	}
}

func TestIshPassesOnIgnoredSignals(t *testing.T) {
	if raceEnabled() {
		t.Skip("with the race detector, Go's runtime takes USR1 before the shell can see that it was ignored")
	}
	const line = `/bin/sh -c 'kill -USR1 $$; echo ignored'`
	cmd := programCommand(t, "/bin/sh", "-c", `trap "" USR1; exec bysh --dialect ish -c "$0"`, line)
	if got := outcomeOf(t, cmd); got.stdout != "ignored\n" {
		t.Errorf("with USR1 ignored: %#v", got)
	}
	if got := runShell(t, "--dialect", "ish", "-c", line); got.stdout != "" || got.status != 128+int(syscall.SIGUSR1) {
		t.Errorf("with USR1 at its default: %#v", got)
	}
}

func TestMinishellKnowsItsParent(t *testing.T) {
	got := runShell(t, "--dialect", "minishell", "-c", "echo $PPID")
	if got.stdout != strconv.Itoa(os.Getpid())+"\n" {
		t.Errorf("%#v", got)
	}
}
