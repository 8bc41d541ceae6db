package main

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// inDialect starts a dialect on a terminal, with a script that says "ready" and then echoes one line.
func inDialect(t *testing.T, name, prompt string, flags ...string) *typist {
	t.Helper()
	files := map[string]string{"block": "echo ready; read x; echo got $x\n", ".ishrc": "setenv PATH /usr/bin:/bin # a comment\n"}
	u := onTerminal(t, files, append(flags, "--dialect", name, "NO_COLOR=1")...)
	u.expect(editing, prompt)
	return u
}

func TestTerminalClash(t *testing.T) {
	u := inDialect(t, "clash", "% ")
	for _, open := range [][2]string{{`echo "a`, `b"`}, {"echo 'a", "b'"}} {
		u.start(open[0])
		u.expect("> ")
		u.run(open[1], "a\nb\n")
		u.expect("% ")
	}
	u.start("echo ${a")
	u.expect("> ")
	u.run("}x", "x\n")
	u.run("echo a!!b; false", "a!!b\n")
	u.press("\x04")
	if got := u.ending(); got != "exit status 1" {
		t.Error(got)
	}
}

func TestTerminalXssh(t *testing.T) {
	u := inDialect(t, "xssh", ">> ")
	u.run("sleep 0", "")
	u.run("/bin/sleep 100 &", "")
	for _, command := range []string{"sleep 100", "wait -1"} {
		u.start(command)
		u.cmd.Process.Signal(syscall.SIGINT) // a key could reach the editor before it lets go of the terminal
		u.expect(editing, ">> ")
	}
	u.start("sh block | cat")
	u.expect("ready")
	u.press("\x1a")
	u.expect("[2]", "Stopped", ">> ")
	u.start("fg %2")
	u.press("more\r")
	u.expect("got more", ">> ")
	u.start("sh block")
	u.expect("ready")
	u.press("\x03")
	u.expect(editing, ">> ")
	u.press("kill -KILL $!\rwait $!\recho status $?\r") // it has lived through all of that
	u.expect("done: /bin/sleep 100", "status 137", editing)
	u.start("quit 3")
	if got := u.ending(); got != "exit status 3" {
		t.Error(got)
	}
}

func TestTerminalBsh(t *testing.T) {
	u := inDialect(t, "bsh", "(1)$ ")
	u.run("echo a", "a\n")
	u.expect("(2)$ ")
	u.start("sh block; printenv ?")
	u.expect("ready")
	u.press("\x03")
	u.expect("130", "(3)$ ")
	u.press("\x04")
	if got := u.ending(); got != "exit status 0" {
		t.Error(got)
	}
}

func TestTerminalMinishell(t *testing.T) {
	u := inDialect(t, "minishell", "$ ")
	u.run(`PS1='! !! \w $?>' PS2='$more' more=...`, "")
	u.expect(`2 ! \w 0>`)
	u.start("echo a |")
	u.expect("...")
	u.run("cat", "a\n")
	u.start("cat <<END > blo*")
	u.expect("...")
	u.start("echo ready && read x")
	u.run("END", "")
	u.run("cat block", "echo ready && read x\n")
	u.run("\x1b[A", "echo ready && read x\n")
	u.press("half a line\x1c\x03")
	u.expect("130>")
	for key, status := range map[string]string{"\x03": "130>", "\x1c": "131>"} {
		u.start("sh block")
		u.expect("ready")
		u.press(key)
		u.expect(status)
	}
	u.press("\x04")
	u.expect("exit")
}

func TestTerminalIsh(t *testing.T) {
	host, _ := os.Hostname()
	host, _, _ = strings.Cut(host, ".")
	u := inDialect(t, "ish", host+"% ")
	u.run("echo # plain", "# plain\n")
	u.run("env", "PATH=/usr/bin:/bin\n")
	u.start("sh block")
	u.expect("ready")
	u.press("\x1a")
	u.expect("Stopped", host+"% ")
	u.run("jobs", "[1]  + Suspended                     sh block\n")
	u.start("bg")
	u.expect("[1] sh block &")
	u.start("fg %1")
	u.press("more\r")
	u.expect("got more", host+"% ")
	u.start("sleep 100 &")
	u.expect("[1] ", host+"% ")
	u.start("kill %1; fg")
	u.expect(editing)
	u.run("jobs", "")
	u.cmd.Process.Signal(syscall.SIGQUIT)
	u.run("echo alive", "alive\n")
	u.cmd.Process.Signal(syscall.SIGTERM)
	if got := u.ending(); got != "signal: terminated" {
		t.Error(got)
	}
}

// awaitFile waits at the prompt until a job has written to a file.
func (u *typist) awaitFile(name string) {
	u.t.Helper()
	writeFile(u.t, filepath.Join(u.cmd.Dir, "await"), "until test -s $1; do sleep 0.01; done; echo awaited\n", 0o644)
	u.start("sh await " + name)
	u.expect("awaited", editing)
}

// stopAtGate starts a job that waits for a line from the named pipe and copies it to NAME.out, and presses ctrl-z.
func (u *typist) stopAtGate(name string) {
	u.t.Helper()
	writeFile(u.t, filepath.Join(u.cmd.Dir, "gated"), "mkfifo $1; echo ready; read x < $1; echo $x > $1.out\n", 0o644)
	u.start("sh gated " + name)
	u.expect("ready")
	u.press("\x1a")
	u.expect("Stopped", editing)
}

func TestTerminalDialectsContinueInBackground(t *testing.T) {
	for dialect, prompt := range map[string]string{"xssh": ">> ", "ish": "% "} {
		t.Run(dialect, func(t *testing.T) {
			u := inDialect(t, dialect, prompt)
			u.stopAtGate("older")
			u.stopAtGate("newer")
			u.run("bg", "[2] sh gated newer &\n")
			u.run("bg %1", "[1] sh gated older &\n")
			for _, key := range []string{"\x03", "\x1a"} { // neither reaches the jobs in the background
				u.start("sh block")
				u.expect("ready")
				u.press(key)
				u.expect(editing)
			}
			for _, gate := range []string{"older", "newer"} {
				u.start("echo opened > " + gate)
				u.expect(editing)
				u.awaitFile(gate + ".out")
			}
		})
	}
}

func TestTerminalIshStopsJobsThatUseTheTerminal(t *testing.T) {
	u := inDialect(t, "ish", "% ")
	awaitStop := func(command string) {
		t.Helper()
		u.start("sh -c '" + command + "' &")
		u.expect(editing)
		for listing := ""; !strings.Contains(listing, "Suspended"); listing = u.expect(editing) {
			u.start("sleep 0.01; jobs")
		}
	}
	u.start("sh -c 'echo from the background; echo > done' &")
	u.expect("from the background")
	u.awaitFile("done")
	awaitStop("read x; echo got $x")
	u.start("fg")
	u.press("a line\r")
	u.expect("got a line", editing)
	u.run("stty tostop", "")
	awaitStop("echo held $((1 + 1))")
	u.start("fg")
	u.expect("held 2", editing)
}

func TestTerminalIshKillsStoppedJobs(t *testing.T) {
	u := inDialect(t, "ish", "% ")
	writeFile(t, filepath.Join(u.cmd.Dir, "trapping"), "trap 'echo > $1; exit' TERM; echo ready; read x\n", 0o644)
	for _, name := range []string{"first", "second"} {
		u.start("sh trapping " + name)
		u.expect("ready")
		u.press("\x1a")
		u.expect("Stopped", editing)
	}
	u.start("kill %1 %2")
	u.expect(editing)
	u.awaitFile("first") // a trap runs only if the job has been continued too
	u.awaitFile("second")
}

func TestTerminalBshSubshellOutlastsInterrupt(t *testing.T) {
	inEachMode(t, func(t *testing.T, flags []string) {
		u := inDialect(t, "bsh", "(1)$ ", flags...)
		for _, line := range []string{"(sh block; printenv ?)", "((sh block); printenv ?)", "true | (sh block < /dev/tty; printenv ?)"} {
			u.start(line)
			u.expect("ready")
			u.press("\x03")
			u.expect("130", editing)
		}
	})
}

func TestTerminalMinishellGlobsTargetToOneWord(t *testing.T) {
	u := inDialect(t, "minishell", "$ ")
	u.run("touch a.c b.c", "")
	u.run("echo several > *.c", "")
	u.run("cat a.c b.c '*.c'", "several\n")
}
