package main

import "testing"

func TestSourcesOfCommands(t *testing.T) {
	for _, c := range []struct {
		input string
		args  []string
		want  outcome
	}{
		{"", []string{"-c", `echo "$0:$#:$2"; exit 3`, "name", "a", "b"}, outcome{stdout: "name:2:b\n", status: 3}},
		{`echo "$#:$1"`, []string{"-s", "a"}, outcome{stdout: "1:a\n"}},
		{"cat\nleft for cat\n", nil, outcome{stdout: "left for cat\n"}},
		{"", []string{"missing"}, outcome{stderr: shellPath + ": missing: No such file or directory\n", status: 127}},
	} {
		if got := runShellOn(t, c.input, c.args...); got != c.want {
			t.Errorf("%q on %q: got %+v, want %+v", c.args, c.input, got, c.want)
		}
	}
}

func TestTheNameShMeansPosix(t *testing.T) {
	for name, status := range map[string]int{"sh": 0, "bash": 1} {
		if got := outcomeOf(t, programCommand(t, shellNamed(t, name), "-c", "[[ -o posix ]]")); got != (outcome{status: status}) {
			t.Errorf("as %s: got %+v", name, got)
		}
	}
}
