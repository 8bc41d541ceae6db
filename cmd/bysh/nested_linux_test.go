package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// withScripts puts executable files in a command's folder. BYSH stands for the path of the shell.
func withScripts(t *testing.T, cmd *exec.Cmd, files map[string]string) *exec.Cmd {
	t.Helper()
	syscall.ForkLock.RLock() // another test's child must not hold one open for writing
	defer syscall.ForkLock.RUnlock()
	for name, content := range files {
		content = strings.ReplaceAll(content, "BYSH\n", shellPath+"\n")
		if err := os.WriteFile(filepath.Join(cmd.Dir, name), []byte(content), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	return cmd
}

func TestWhichScriptsStayInside(t *testing.T) {
	// The probe is no script for bysh. It says whether the process that started it is the outermost shell.
	files := map[string]string{
		"probe":   "#!/bin/dash\nif [ $PPID = $outer ]; then echo inside; else echo process; fi\n",
		"plain":   "#!BYSH\n./probe; :\n",
		"env":     "#!/usr/bin/env bysh\n./probe; :\n",
		"bare":    "./probe; :\n",
		"comment": "#!BYSH\n# trap $$ &\n./probe 2>&1 && :\n",
		"pid":     "#!BYSH\n./probe; : $$\n",
		"trap":    "#!BYSH\n./probe; trap : TERM\n",
		"job":     "#!BYSH\n./probe; : &\n",
		"monitor": "#!BYSH\n./probe; set -em\n",
	}
	for command, want := range map[string]string{
		"./plain": "inside", "./env": "inside", "./bare": "inside", "./comment": "inside", "bysh -eu plain": "inside",
		"bysh -c './probe; :'": "inside", "env A=1 ./env": "inside", "./plain | cat": "inside", "echo $(./plain)": "inside",
		"(exec ./plain)": "inside", "BYSH_ADOPT=1 sh plain": "inside",

		"./pid": "process", "./trap": "process", "./job": "process", "./monitor": "process", "./plain & wait": "process",
		"sh plain": "process", "bysh <plain": "process", "bysh --no-optimize plain": "process", "env -u A ./env": "process",
		"chmod u+s plain; ./plain": "process", "ulimit -n 200; ./plain": "process", "trap : CHLD; ./plain": "process",
		"BASH_ENV=none ./plain": "process", "./plain <&-": "process",
	} {
		cmd := withScripts(t, shellCommand(t, "-c", "export outer=$$; "+command+"; :"), files)
		if got := outcomeOf(t, cmd); got != (outcome{want + "\n", "", 0}) {
			t.Errorf("%s: want %s, got %#v", command, want, got)
		}
	}
	cmd := withScripts(t, shellCommand(t, "--subshells=process", "-c", "export outer=$$; ./plain; :"), files)
	if got := outcomeOf(t, cmd); got.stdout != "process\n" {
		t.Errorf("--subshells=process: %#v", got)
	}
}

func TestAdopt(t *testing.T) {
	const who = `echo "${BYSH_VERSION:+bysh} $(env | grep -c BYSH_LEGACY)"` + "\n"
	files := map[string]string{
		"for-sh":   "#!/bin/sh\n" + who,
		"for-bash": "#!/usr/bin/env bash\n" + who,
		"for-dash": "#!/bin/dash\n" + who,
		"relay":    "#!/bin/bash -e\ntrap : TERM; cat /proc/$$/comm; ./for-sh; ./for-bash & wait\n",
	}
	for command, want := range map[string]string{
		"./for-sh": "bysh 0\n", "./for-bash": "bysh 0\n", "/bin/sh for-dash": "bysh 0\n", "bash <for-sh": "bysh 0\n",
		"env A=1 bash -c ./for-sh": "bysh 0\n", "exec ./for-bash": "bysh 0\n", "{ ./for-sh; :; } & wait": "bysh 0\n",
		"./relay": "relay\nbysh 0\nbysh 0\n", "./for-dash": " 0\n", "BYSH_ADOPT=0 ./for-bash": " 0\n",
		"bash --version | grep -c '^GNU bash'": "1\n", "sh -c 'shopt -qo posix && echo posix'": "posix\n",
	} {
		for _, mode := range modes {
			cmd := shellCommand(t, append(mode.flags, "--adopt", "-c", command+"; :")...)
			if got := outcomeOf(t, withScripts(t, cmd, files)); got != (outcome{want, "", 0}) {
				t.Errorf("%s, %s: want %q, got %#v", command, mode.name, want, got)
			}
		}
	}
	cmd := withScripts(t, shellCommand(t, "-c", "./for-sh; BYSH_ADOPT=1 ./for-sh"), files)
	if got := outcomeOf(t, cmd); got.stdout != " 0\nbysh 0\n" {
		t.Errorf("without --adopt: %#v", got)
	}
}

func TestToolsFollowChildScripts(t *testing.T) {
	files := map[string]string{
		"main":    "#!/bin/bash\n./child a\n./child b | cat\nexec env A=1 ./child c\n",
		"child":   "#!/bin/sh\n. ./library\nused\n",
		"library": "used() {\n  :\n}\nunused() {\n  :\n}\n",
	}
	cmd := withScripts(t, shellCommand(t, "--adopt", "--coverage=lcov.info", "--profile", "main"), files)
	got := outcomeOf(t, cmd)
	report, _ := os.ReadFile(filepath.Join(cmd.Dir, "lcov.info"))
	for _, want := range []string{"/child\nFNF:0\nFNH:0\nDA:2,3\nDA:3,3\n", "FNDA:3,used\nFNDA:0,unused\n", "/main\n"} {
		if strings.Count(string(report), want) != 1 {
			t.Errorf("want %q once in:\n%s", want, report)
		}
	}
	if !strings.Contains(got.stderr, "child:2") || got.status != 0 {
		t.Errorf("the profile: %#v", got)
	}
	got = outcomeOf(t, withScripts(t, shellCommand(t, "--adopt", "--trace", "main"), files))
	if strings.Count(got.stderr, "child:3: used") != 3 {
		t.Errorf("the trace: %s", got.stderr)
	}
}

func TestSignalToTheGroupRunsAChildScriptsTraps(t *testing.T) {
	for _, sig := range []syscall.Signal{syscall.SIGTERM, syscall.SIGINT} {
		for _, library := range []string{"trap 'echo cleaned' EXIT", "trap 'echo cleaned; exit 1' TERM INT"} {
			files := map[string]string{"child": "#!BYSH\n. ./library; echo ready; while :; do :; done\n", "library": library}
			cmd := withScripts(t, shellCommand(t, "-c", "./child; :"), files)
			pipe, _ := cmd.StdoutPipe()
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			lines := bufio.NewScanner(pipe)
			lines.Scan()
			_ = syscall.Kill(-cmd.Process.Pid, sig)
			if lines.Scan(); lines.Text() != "cleaned" {
				t.Errorf("%s, %v: got %q", library, sig, lines.Text())
			}
			if cmd.Wait() == nil && sig == syscall.SIGTERM {
				t.Errorf("%s: the outer shell went on", library)
			}
		}
	}
}

func TestSignalsIgnoredOnEntry(t *testing.T) {
	if raceEnabled() {
		t.Skip("it runs the program as it is built")
	}
	const script = `trap '' PIPE TERM; exec "$0" -c 'trap; trap "echo no" TERM; kill $$; sh -c "kill -PIPE \$\$; echo alive"'`
	got := outcomeOf(t, programCommand(t, "/bin/sh", "-c", script, buildShell(t)))
	if got != (outcome{"trap -- '' SIGPIPE\ntrap -- '' SIGTERM\nalive\n", "", 0}) {
		t.Errorf("%#v", got)
	}
}

func TestEnvironmentArrivesWhole(t *testing.T) {
	if raceEnabled() {
		t.Skip("it runs the program as it is built")
	}
	shell := buildShell(t)
	for _, environment := range [][]string{{}, {"A=1"}, {"A=", "B=x=y"}, {"GOGC=50", "A=1"}, {"A=1", "GOMAXPROCS=3"}} {
		cmd := programCommand(t, shell, "-c", "unset PWD SHLVL; /usr/bin/env -u _")
		cmd.Env = environment
		got := strings.Fields(outcomeOf(t, cmd).stdout)
		if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(environment))) {
			t.Errorf("%q arrived as %q", environment, got)
		}
	}
}
