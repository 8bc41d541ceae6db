package main

import (
	"os/exec"
	"strings"
	"testing"
)

// inEachRestrictedShell runs a test for each way to start one, in each mode. The test adds the last arguments.
func inEachRestrictedShell(t *testing.T, test func(t *testing.T, cmd *exec.Cmd)) {
	for _, start := range []string{"bysh -r", "bysh --restricted", "rbash", "rbysh", "rbash +r", "-rbash --noprofile"} {
		t.Run(start, func(t *testing.T) {
			inEachMode(t, func(t *testing.T, flags []string) {
				cmd := shellCommand(t)
				cmd.Args = append(strings.Fields(start), flags...)
				test(t, cmd)
			})
		})
	}
}

func TestRestrictedShellImportsNoCode(t *testing.T) {
	inEachRestrictedShell(t, func(t *testing.T, cmd *exec.Cmd) {
		cmd.Env = append(cmd.Env, "BASH_FUNC_imported%%=() { :; }", "SHELLOPTS=noglob", "BASHOPTS=extglob")
		cmd.Args = append(cmd.Args, "-c", `type -t imported; echo $-; shopt -p extglob restricted_shell`)
		if got := outcomeOf(t, cmd); got.stdout != "hrBc\nshopt -u extglob\nshopt -s restricted_shell\n" {
			t.Errorf("got %+v", got)
		}
	})
}

func TestRestrictionsFollowStartupFiles(t *testing.T) {
	inEachRestrictedShell(t, func(t *testing.T, cmd *exec.Cmd) {
		putFile(t, cmd, "start", "mkdir bin; PATH=$PWD/bin; cd bin; echo free >note; set +r; trap 'cd ..' EXIT")
		cmd.Env = append(cmd.Env, "BASH_ENV=./start")
		cmd.Args = append(cmd.Args, "-c", `echo $(<note); read PATH <<<.; BASH_CMDS[x]=/bin/echo; x escaped & wait; : >note`)
		got := outcomeOf(t, cmd)
		wantMatches(t, got.stdout, `\Afree\n\z`)
		wantMatches(t, got.stderr, `PATH: readonly variable`, `/bin/echo: restricted`, `x: command not found`, `note: restricted`, `cd: restricted`)
	})
}

func TestScriptOfRestrictedShellIsFree(t *testing.T) {
	inEachRestrictedShell(t, func(t *testing.T, cmd *exec.Cmd) {
		putFile(t, cmd, "script", "cd / && echo $PWD\n")
		cmd.Env = append(cmd.Env, "PATH="+cmd.Dir)
		cmd.Args = append(cmd.Args, "-c", "script; script")
		if got := outcomeOf(t, cmd); got != (outcome{stdout: "/\n/\n"}) {
			t.Errorf("got %+v", got)
		}
	})
}

func TestRestrictedPromptStaysInItsDirectory(t *testing.T) {
	cmd := shellCommand(t, "-r", "-i")
	putFile(t, cmd, ".byshrc", "mkdir folder; shopt -s autocd")
	cmd.Stdin = strings.NewReader("folder\nHISTFILE=other\npwd\n")
	got := outcomeOf(t, cmd)
	if wantMatches(t, got.stderr, `cd: restricted`, `HISTFILE: readonly variable`); got.stdout != cmd.Dir+"\n" {
		t.Errorf("got %+v", got)
	}
}

func TestRestrictedDialects(t *testing.T) {
	for _, name := range []string{"bsh", "clash", "ish", "minishell", "xssh"} {
		got := runShellOn(t, "/bin/echo escaped\nchdir /\ncd /\nprintenv PWD\npwd\n", "--dialect", name, "-r")
		if strings.Contains(got.stdout, "escaped") || strings.Contains("\n"+got.stdout, "\n/\n") || !strings.Contains(got.stdout+got.stderr, "restricted") {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestRestrictionCannotBeTakenBackByAFlag(t *testing.T) {
	if got := runShell(t, "-r", "+r", "-c", "echo ran"); got.status != 2 || got.stdout != "" || !strings.Contains(got.stderr, "+r: invalid option") {
		t.Errorf("got %+v", got)
	}
}
