package main

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// respellings turn what strace prints, and what --trace=syscalls does, into one form.
var respellings = [][2]string{
	{`^pipe2\((\[\d+, \d+\]).*`, "pipe() = $1"},
	{`^openat2?\(\w+, (".*"), (?:\{flags=)?(O_\w+).* = (-?\d+).*`, "open($1, $2) = $3"},
	{`^open\((".*"), (O_\w+).* = (-?\d+).*`, "open($1, $2) = $3"},
	{`^dup3\((\d+, \d+).*`, "dup2($1)"},
	{`^fcntl\((\d+), F_DUPFD_CLOEXEC.* = (\d+)`, "dup($1) = $2"},
	{`^(close|setpgid)\((.*?)\).*`, "$1($2)"},
	{`^(?:clone3?|vfork)\(.*\) += (\d+).*`, "vfork() = $1"},
	{`^execve\((".*?"), .*`, "execve($1)"},
	{`^wait4\(.*WEXITSTATUS\(s\) == (\d+).* = (\d+)$`, "wait4($2) = exited $1"},
	{`^wait4\(.*WTERMSIG\(s\) == (\w+).* = (\d+)$`, "wait4($2) = killed by $1"},
}

func respelled(call string) string {
	for _, rule := range respellings {
		if form := regexp.MustCompile(rule[0]); form.MatchString(call) {
			return form.ReplaceAllString(call, rule[1])
		}
	}
	return call
}

// seenByStrace returns the calls of each process in the order of time, and the first process.
func seenByStrace(t *testing.T, prefix string) (byProcess map[string][]string, first string) {
	type event struct{ time, thread, call string }
	var events []event
	owner := map[string]string{}
	logs, _ := filepath.Glob(prefix + ".*")
	for _, path := range logs {
		log, _ := os.ReadFile(path)
		thread := filepath.Ext(path)[1:]
		for line := range strings.Lines(string(log)) {
			time, call, _ := strings.Cut(strings.TrimSpace(line), " ")
			if strings.Contains(call, "CLONE_THREAD") {
				owner[call[strings.LastIndexByte(call, ' ')+1:]] = thread
			} else {
				events = append(events, event{time, thread, respelled(call)})
			}
		}
	}
	if events == nil {
		t.Skip("strace is not allowed to trace here")
	}
	slices.SortStableFunc(events, func(a, b event) int { return cmp.Compare(a.time, b.time) })
	byProcess = map[string][]string{}
	for _, e := range events {
		for owner[e.thread] != "" {
			e.thread = owner[e.thread]
		}
		byProcess[e.thread] = append(byProcess[e.thread], e.call)
	}
	return byProcess, events[0].thread
}

func TestSyscallsAreThoseThatStraceSees(t *testing.T) {
	if _, err := exec.LookPath("strace"); err != nil {
		t.Skip(err)
	}
	for _, script := range []string{
		`echo b >in; cat <in 2>&1 >out | sort | wc -l >>count`,
		`x=$(echo a | tr a b); (cd /; ls missing 2>&-); { read -r y; /bin/true; } <<<"$x"`,
		`set -m; exec 7>log; sleep 0 >&7 | false & wait; sh -c 'kill $$'; cat <missing; ./missing`,
	} {
		prefix := filepath.Join(t.TempDir(), "calls")
		got := outcomeOf(t, programCommand(t, "strace", "-ff", "-ttt", "-qq", "-o", prefix, "-e", "signal=none",
			"-e", "trace=pipe2,openat,openat2,dup3,fcntl,close,setpgid,clone,clone3,execve,wait4", shellPath, "--trace=syscalls", "-c", script))
		seen, shell := seenByStrace(t, prefix)
		shown := map[string][]string{}
		for _, line := range regexp.MustCompile(`(?m)^\[(?:shell|pid (\d+))\]   (\w+\(.*?)(?:   .*)?$`).FindAllStringSubmatch(got.stderr, -1) {
			pid := cmp.Or(line[1], shell)
			shown[pid] = append(shown[pid], respelled(strings.ReplaceAll(line[2], "pid ", "")))
		}
		if len(shown) != len(seen) {
			t.Errorf("%s: %d processes shown, and %d seen:\n%s", script, len(shown), len(seen), got.stderr)
		}
		for pid, calls := range seen {
			if problem := disagreement(shown[pid], calls, pid == shell); problem != "" {
				t.Errorf("%s: pid %s: %s\n%s\n%s", script, pid, problem, got.stderr, strings.Join(calls, "\n"))
			}
		}
	}
}

// disagreement checks that all that is shown did happen, in that order, and that nothing of the script's is left out.
func disagreement(shown, seen []string, isFirst bool) string {
	rest := seen
	for _, call := range shown {
		among := rest
		if strings.HasPrefix(call, "wait4") { // these are shown in the order of the starts
			among = seen
		}
		at := slices.Index(among, call)
		if at < 0 {
			return call + " did not happen there"
		} else if !strings.HasPrefix(call, "wait4") {
			rest = rest[at+1:]
		}
	}
	beforeExec := !isFirst
	isOfScript := regexp.MustCompile(`^(vfork|setpgid|wait4\(\d+\) = |open\("(in|out|count|log|missing)")`)
	isShell := slices.Contains(shown, `execve("/proc/self/exe")`)
	for _, call := range seen {
		givesTraceFile := isShell && strings.HasSuffix(call, ", 10)") // the first free number above 9, as none is inherited
		isPlumbing := beforeExec && !strings.HasPrefix(call, "fcntl") && !givesTraceFile
		if (isPlumbing || isOfScript.MatchString(call)) && !slices.Contains(shown, call) {
			return call + " is not shown"
		}
		beforeExec = beforeExec && !strings.HasPrefix(call, "execve")
	}
	return ""
}

func TestSyscallsComeInAFixedOrder(t *testing.T) {
	pids := regexp.MustCompile(`pid \d+`)
	const script = `{ sleep 0.0$((RANDOM % 3)); echo a; } | cat | { sleep 0.0$((RANDOM % 3)); cat; }`
	var first string
	for range 6 {
		trace := runShell(t, "--trace=syscalls", "-c", script).stderr
		trace = regexp.MustCompile(`0\.0\d"`).ReplaceAllString(pids.ReplaceAllString(trace, "pid"), "")
		if first = cmp.Or(first, trace); trace != first || strings.Count(trace, "wait4") < 5 {
			t.Fatalf("one run gave\n%s\nand another\n%s", first, trace)
		}
	}
}

func TestSyscallsShowWhoHasTheTerminal(t *testing.T) {
	u := onTerminal(t, map[string]string{".byshrc": promptRC, ".profile": ""}, "NO_COLOR=1")
	u.expect("<0> ")
	u.start("bysh --trace=syscalls")
	u.expect("<0> ")
	u.start("/bin/true")
	u.expect("vfork() = pid", "setpgid(0, 0)", "tcsetpgrp(", `execve("/bin/true"`, "[shell]   tcsetpgrp(", "<0> ")
}

func TestViewsWorkInEveryDialect(t *testing.T) {
	for _, dialect := range []string{"clash", "xssh", "bsh", "minishell", "ish"} {
		for view, patterns := range map[string][]string{
			"--trace=words":    {`^  arguments +\[/bin/echo\] \[hi\]$`},
			"--trace=syscalls": {`^\[shell\]   vfork\(\) = pid \d+\n(.*\n)?\[pid \d+\]   execve\("/bin/echo", \["/bin/echo", "hi"\]\)$`, `wait4\(pid \d+\) = exited 0`},
		} {
			got := runShellOn(t, "/bin/echo hi\n", "--dialect", dialect, view)
			if !strings.Contains(got.stdout, "hi\n") {
				t.Errorf("%s %s: got %+v", dialect, view, got)
			}
			wantMatches(t, got.stderr, patterns...)
		}
	}
}
