package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// runThrough runs "bysh -c script" as the last words of a command, and skips the test if that command cannot run here.
func runThrough(t *testing.T, command, script string) outcome {
	t.Helper()
	words := strings.Fields(command)
	if exec.Command(words[0], append(words[1:], "true")...).Run() != nil {
		t.Skipf("%q does not work here", command)
	}
	return outcomeOf(t, programCommand(t, words[0], append(words[1:], shellPath, "-c", script)...))
}

func requirePrograms(t *testing.T, names ...string) {
	t.Helper()
	for _, name := range names {
		if _, err := exec.LookPath(name); err != nil {
			t.Skip(err)
		}
	}
}

func TestWhatTheProcessCarries(t *testing.T) {
	const mask = "grep SigBlk /proc/self/status"
	for _, c := range []struct{ name, command, programs, script, want string }{
		{"thread settings", "env", "renice ionice chrt", `
			renice -n 19 -p $$ >/dev/null; ionice -c 3 -p $$; chrt -b -p 0 $$
			show() { sh -c 'echo $(nice; ionice; chrt -p $$ | grep -o "SCHED_.*")' >>seen; :; }
			for i in {1..10}; do show | show | show; done; sort -u seen; exec nice`, "19 idle SCHED_BATCH\n19\n"},
		{"affinity", "env", "taskset", `
			all=$(taskset -pc $$); all=${all##* }; taskset -pc ${all%%[,-]*} $$ >/dev/null
			show() { nproc >>seen; :; }
			for i in {1..10}; do show | show | show; done; sort -u seen`, "1\n"},
		{"parent-death signal", "setpriv --pdeathsig HUP", "", `
			for i in {1..10}; do { :; env true; } | { :; cat; }; done
			exec 3>x 4>y 5>z; mkfifo report; grep -c 'signal: HUP' report & exec setpriv -d >report`, "1\n"},
		{"mask", "env --block-signal=TERM,USR2,CHLD", "",
			"{ " + mask + "; " + mask + " | cat; { " + mask + "; :; } & wait; } | uniq; exec " + mask,
			strings.Repeat("SigBlk:\t0000000000004800\n", 2)},
		{"blocked signals stay pending", "env --block-signal=TERM,HUP", "", `
			trap 'echo trapped' HUP; kill -HUP $$; sh -c "kill $$"; echo alive
			until grep -q 'ShdPnd.*4001' /proc/$$/status; do :; done; echo pending`, "alive\npending\n"},
		{"prlimit", "prlimit --nofile=200:400", "", `
			prlimit --pid $$ --nofile=150:; ulimit -n; sh -c 'ulimit -n'
			ulimit -Sn 100; prlimit --pid $$ --nofile=120:130; ulimit -Hn; { ulimit -n; } & wait
			exec sh -c 'ulimit -n'`, "150\n150\n130\n120\n120\n"},
		{"a child from before exec", "env", "mkfifo", `
			mkfifo gate; cat gate &
			exec bysh -c ': >gate; while kill -0 $0 2>/dev/null; do :; done; echo reaped' $!`, "reaped\n"},
		{"process 1", "unshare -Urpf", "", `sh -c 'echo $$'`, "1\n"},
		{"no /proc", "unshare -Urm", "mount", `
			ln -s "$(command -v bysh)" here; mount -t tmpfs none /proc; { echo gone; } & wait
			exec -a misnamed ./here -c 'cd /; { { echo nested; } & wait; } & wait'`, "gone\nnested\n"},
		{"set +m", "env", "", `
			set -m; sleep 100 & set +m; kill $!; wait $!; echo $?`, "143\n"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if raceEnabled() && strings.Contains(c.programs, "mount") {
				t.Skip("the race detector complains without /proc")
			}
			requirePrograms(t, strings.Fields(c.programs)...)
			if got := runThrough(t, c.command, c.script); got != (outcome{c.want, "", 0}) {
				t.Errorf("got %+v, want %q", got, c.want)
			}
		})
	}
}

// runLimited runs a script that may have only so many processes and threads. Root is exempt from that limit.
func runLimited(t *testing.T, shell string, limit int, script string) outcome {
	t.Helper()
	words := strings.Fields("unshare -Ur prlimit --nproc=" + strconv.Itoa(limit))
	if os.Getuid() == 0 {
		words = append(strings.Fields("setpriv --reuid 65534 --regid 65534 --clear-groups"), words...)
	}
	if exec.Command(words[0], append(words[1:], "sh", "-c", "true & wait $!")...).Run() != nil {
		t.Skip("there is no way to limit processes here")
	}
	cmd := programCommand(t, words[0], append(words[1:], shell, "-c", script, "name")...)
	cmd.Dir = filepath.Dir(shell)
	return outcomeOf(t, cmd)
}

// buildShell returns the real program, where anyone can run it. The test binary has cgo, whose threads the shell miscounts.
func buildShell(t *testing.T) string {
	folder := emptyFolder(t)
	if err := os.Chmod(folder, 0o755); err != nil {
		t.Fatal(err)
	}
	shell := filepath.Join(folder, "bysh")
	if output, err := exec.Command("go", "build", "-o", shell, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return shell
}

func TestProcessLimit(t *testing.T) {
	if raceEnabled() {
		t.Skip("it runs the program as it is built")
	}
	shell := buildShell(t)
	const retry = "name: fork: retry: Resource temporarily unavailable\n"
	for name, script := range map[string]string{
		"programs":  `for i in {1..12}; do sh -c 'echo ran; exec sleep 0.1' & done; wait`,
		"subshells": `for i in {1..12}; do { sleep 0.02; echo ran; } & done; wait`,
		"captures":  `for i in {1..12}; do ( x=$(sleep 0.02; echo ran); echo $x ) & done; wait`,
		"stages":    `f() { sleep 0.1; echo ran >&3; }; exec 3>&1; for i in 1 2; do f | f | f | f | f | f; done`,
	} {
		t.Run(name, func(t *testing.T) {
			got := runLimited(t, shell, 14, script)
			got.stderr = strings.ReplaceAll(got.stderr, retry, "")
			if got != (outcome{strings.Repeat("ran\n", 12), "", 0}) {
				t.Errorf("got %+v", got)
			}
		})
	}
	t.Run("dying of a signal", func(t *testing.T) {
		got := runLimited(t, shell, 7, `trap 'echo exit' EXIT; sleep 1 >&- 2>&- & kill $$`)
		if got.stdout != "exit\n" || got.stderr != "" {
			t.Errorf("got %+v", got)
		}
	})
	t.Run("giving up", func(t *testing.T) {
		t.Parallel()
		got := runLimited(t, shell, 7, "trap 'echo exit $?' EXIT; { echo job; } & echo same line\necho next line")
		want := outcome{"exit 254\n", strings.Repeat(retry, 4) + "name: fork: Resource temporarily unavailable\n", 254}
		if got != want {
			t.Errorf("got %+v", got)
		}
	})
}
