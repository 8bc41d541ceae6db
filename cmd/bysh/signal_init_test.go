package main

import (
	"os/exec"
	"testing"
)

func TestFirstProcessReapsOrphans(t *testing.T) {
	isolated := []string{"--pid", "--fork", "--kill-child", "--mount-proc"}
	if exec.Command("unshare", append(isolated, "true")...).Run() != nil {
		t.Skip("no PID namespace can be made here")
	}
	const script = `echo $$; orphan=$(sh -c 'sleep 0.1 > /dev/null & echo $!')
		while [ -e /proc/$orphan ]; do sleep 0.05; done; echo reaped`
	got := outcomeOf(t, programCommand(t, "unshare", append(isolated, shellPath, "-c", script)...))
	if got != (outcome{"1\nreaped\n", "", 0}) {
		t.Errorf("%#v", got)
	}
}

func TestChildTrapIgnoresItsOwnPrograms(t *testing.T) {
	if got := runShell(t, "-c", `trap : EXIT; set -m; trap 'env true' CHLD; env true; echo ended`); got.stdout != "ended\n" {
		t.Errorf("%#v", got)
	}
}
