package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestWordsShowEachStageThatChangesThem(t *testing.T) {
	blanks := regexp.MustCompile(` +`)
	for script, want := range map[string]string{
		`: x{1,2}`:                      "braces x1 x2\n arguments [:] [x1] [x2]",
		`HOME=/h; : ~/a`:                "tilde /h/a\n",
		`v='a b'; : $v"$v"`:             "substitution a b‹a b›\n splitting [a] [b‹a b›] IFS=\" \\t\\n\"\n quote removal [a] [ba b]",
		`IFS=:; v=a::b; : $v`:           `splitting [a] [] [b] IFS=":"`,
		`: $unset`:                      "substitution (nothing)\n splitting (nothing)",
		`set -- 'a b' c; : "$@"`:        "quote removal [a b] [c]",
		`: >one >two; p='*'; : $p "$p"`: "globbing [one] [two]\n \"$p\"\n substitution ‹*›\n quote removal [*]",
		`: no*`:                         "globbing [no*] no other name matches",
		`v='a *'; w=$v`:                 "substitution a * one value: not split or globbed",
		`: $((1 + 2)) $(echo é)`:        "arguments [:] [3] [é]",
		`for i in {a,b}; do :; done`:    "# line 1: for i in {a,b}\n {a,b}\n braces a b",
		`: $'\e[2J'`:                    `arguments [:] [`,
	} {
		got := runShell(t, "--trace=words", "-c", script)
		if !strings.Contains(blanks.ReplaceAllString(got.stderr, " "), want) || strings.Contains(got.stderr, "\x1b") || got.status != 0 {
			t.Errorf("%s: want %q in\n%s", script, want, got.stderr)
		}
	}
}

func TestViewsLeaveTheResultAlone(t *testing.T) {
	const script = `a=(1 '2 3'); f() { printf '<%s>' "$@" ${a[@]} "${a[*]}" ${u:-"x y" z} {1..2}$#; }; f '' * | tr 1 9; echo $(f); (exit 3)`
	want := runShell(t, "-c", script)
	for _, view := range []string{"--trace=words", "--trace=syscalls"} {
		if got := runShell(t, view, "-c", script); got.stdout != want.stdout || got.status != 3 {
			t.Errorf("%s: got %+v, want %+v", view, got, want)
		}
	}
}

func TestStagesAreNumberedFromTheLeft(t *testing.T) {
	for _, view := range []string{"--trace", "--trace=words"} {
		for range 5 {
			wantMatches(t, runShell(t, view, "-c", `{ echo a; } | /bin/cat | while read -r x; do :; done`).stderr,
				`^\[sub 1\] # line 1: echo a$`, `^\[sub 2\] # line 1: /bin/cat$`, `^\[sub 3\] # line 1: read -r x$`)
		}
	}
}

func TestDisasmOptionListsCommandsBeforeTheyRun(t *testing.T) {
	got := runShellOn(t, "exec 2>&1\nset -o | grep disasm\nset -o disasm\necho one\nset -o | grep ^disasm\nset +o disasm\necho two\n")
	wantMatches(t, got.stdout, `\A +PUSHWORD +echo\n +PUSHWORD +one\n(.*\n)+?one$`, `^disasm\s+on$`, `END\ntwo\n\z`)
}
