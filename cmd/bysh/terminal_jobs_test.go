package main

import (
	"bufio"
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

// blocker says when it has the terminal, and then waits for a line.
const blocker = `sh -c 'echo ready; read x; echo "got $x"'`

func TestTerminalStopsAndResumesJobs(t *testing.T) {
	for _, job := range []string{
		blocker,
		blocker + " | cat",
		`(echo ready; read x; echo "got $x")`,
		`{ echo ready; read x; echo "got $x"; } | while read y; do echo "$y"; done`,
	} {
		u := atPrompt(t, "")
		u.start(job)
		u.expect("ready")
		u.press("\x1a")
		u.expect("[1]+  Stopped", "<148> ")
		u.start("fg")
		u.press("more\r")
		u.expect("got more", "<0> ")
		u.run("jobs", "")
	}
}

func TestTerminalInterrupts(t *testing.T) {
	u := atPrompt(t, "ulimit -c 0")
	for _, command := range []string{
		"echo ready; while :; do :; done",
		"echo ready; read x",
		"for i in 1 2; do " + blocker + "; done",
		"x=$(echo ready >&2; while :; do :; done)",
		"(echo ready; while :; do :; done)",
	} {
		u.start(command + "; echo went on")
		u.expect("ready\r\n")
		u.press("\x03")
		if got := u.expect(editing); got != "^C\r\n" && got != "\r\n^C" {
			t.Errorf("%s: wrote %q", command, got)
		}
		u.expect("<130> ")
	}
	u.start(`sh -c 'kill -STOP $$; echo resumed; read x'; fg; echo went on`)
	u.expect("resumed\r\n")
	u.press("\x03")
	u.expect("<130> ")
	u.start(blocker)
	u.expect("ready")
	u.press("\x1c")
	u.expect("Quit", "<131> ")
	u.press("echo 'open\r")
	u.expect(accepted, "> ")
	u.press("\x03")
	u.expect("<130> ")
	u.run("kill $$; kill -QUIT $$; kill -TSTP $$; echo alive", "alive\n")
}

func TestTerminalBackgroundJobs(t *testing.T) {
	u := atPrompt(t, "set -b")
	u.start("cat &")
	u.expect("[1] ", "[1]+  Stopped", "<0> ")
	u.press("\x04")
	u.expect("There are stopped jobs.")
	u.press("kill %cat\r")
	u.expect("Terminated")
	u.press("(exit 3) & true &\r")
	u.expect("Exit 3")
	u.press("wait; sleep 50 & kill -STOP %?50; wait %+; bg; disown; jobs; kill $!; echo left $(jobs | wc -l)\r")
	u.expect("+ sleep 50 &\r\n", "left 0")
}

func TestTerminalLeavesAtTheSecondTry(t *testing.T) {
	u := atPrompt(t, "shopt -s checkjobs")
	u.start("sleep 2 &")
	u.start("exit")
	u.expect("There are running jobs.", "Running")
	u.start("kill -STOP %1; exit 7")
	if got := u.ending(); got != "exit status 7" {
		t.Error(got)
	}
}

func TestTerminalModesComeBack(t *testing.T) {
	u := atPrompt(t, "modes=$(stty -g)")
	for _, signal := range []string{"KILL", "STOP"} {
		u.start("sh -c 'stty raw -echo; kill -" + signal + " $$'")
		u.expect(editing)
		u.run(`[[ $(stty -g) = "$modes" ]] && echo same`, "same\n")
	}
}

func TestTerminalHangUpReachesJobs(t *testing.T) {
	u := atPrompt(t, "mkfifo news")
	u.start(`sh -c 'exec 3>news; trap "echo hung up >&3; exit" HUP; echo ready; while sleep 0.1; do :; done' &`)
	news, err := os.Open(filepath.Join(u.cmd.Dir, "news"))
	if err != nil {
		t.Fatal(err)
	}
	defer news.Close()
	u.expect("ready\r\n")
	u.cmd.Process.Signal(syscall.SIGHUP)
	got := make([]byte, 20)
	if n, _ := news.Read(got); string(got[:n]) != "hung up\n" || u.ending() != "signal: hangup" {
		t.Errorf("the job said %q, and the shell had %s", got[:n], u.ending())
	}
}

func TestTerminalNestedShellAndExec(t *testing.T) {
	u := atPrompt(t, "")
	u.run("bysh", "")
	u.start("suspend")
	u.expect("Stopped", "<147> ")
	u.start("fg")
	u.expect(editing)
	u.start("exec /dev/null")
	u.expect("<126> ")
	u.start(blocker)
	u.expect("ready")
	u.press("\x03")
	u.expect("<130> ")
	u.run("exec sh -c 'exit 5'", "")
	u.expect("<5> ")
}

func TestTerminalTrapsRunAtThePrompt(t *testing.T) {
	u := atPrompt(t, "trap 'echo trapped' USR1 INT")
	u.press("echo ke")
	u.expect("ke")
	u.cmd.Process.Signal(syscall.SIGUSR1)
	u.expect("trapped", editing)
	u.run("pt", "kept\n")
	u.press("\x03")
	u.expect("trapped", "<130> ")
}

func TestTerminalHupOnExit(t *testing.T) {
	job := `sh -c 'trap "echo hung up; exit" HUP; echo ready; sleep 100 & wait' > fifo &`
	u := onTerminal(t, map[string]string{".bysh_profile": promptRC + "shopt -s huponexit; mkfifo fifo\n"}, "-l", "NO_COLOR=1")
	u.expect("<0> ")
	u.start(job)
	fifo, err := os.Open(filepath.Join(u.cmd.Dir, "fifo"))
	if err != nil {
		t.Fatal(err)
	}
	defer fifo.Close()
	fifo.SetDeadline(time.Now().Add(hangTimeout / 3))
	output := bufio.NewReader(fifo)
	output.ReadString('\n')
	u.start("exit")
	if line, err := output.ReadString('\n'); line != "hung up\n" {
		t.Errorf("the job wrote %q: %v", line, err)
	}
}
