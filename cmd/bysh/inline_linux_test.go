package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// profiled runs a script beside a file and a folder, and returns its output and what the profile says of utilities.
func profiled(t *testing.T, script string, flags ...string) (output, utilities string) {
	t.Helper()
	if version, _ := exec.Command("/usr/bin/cat", "--version").Output(); !strings.Contains(string(version), "GNU coreutils") {
		t.Skip("the system's programs are not GNU's")
	}
	cmd := shellCommand(t, append(flags, "--profile", "-c", script)...)
	writeFile(t, filepath.Join(cmd.Dir, "file"), "one two\nthree four\n", 0o644)
	if err := os.Mkdir(filepath.Join(cmd.Dir, "dir"), 0o755); err != nil {
		t.Fatal(err)
	}
	got := outcomeOf(t, cmd)
	_, utilities, _ = strings.Cut(got.stderr, "calls  utility\n")
	return got.stdout, utilities
}

func TestManualsExamplesAreInlined(t *testing.T) {
	page, err := os.ReadFile("../../docs/utilities.md")
	rows := regexp.MustCompile("(?m)^\\| `([a-z[]+)` \\|.* \\| `(.*)` \\|$").FindAllStringSubmatch(string(page), -1)
	if len(rows) < 40 {
		t.Fatalf("found %d rows: %v", len(rows), err)
	}
	for _, row := range rows {
		for example := range strings.SplitSeq(strings.ReplaceAll(row[2], `\|`, "|"), "`<br>`") {
			t.Run(row[1], func(t *testing.T) {
				_, utilities := profiled(t, example)
				// On a busy machine an earlier stage may not end in time, which says nothing of the form.
				if !strings.Contains(utilities, row[1]+"  inlined") && !strings.Contains(utilities, "has not ended") {
					t.Errorf("%s:\n%s", example, utilities)
				}
			})
		}
	}
}

// TestWhereUtilitiesAreInlined tries each rule of the manual. The output must be the program's either way.
func TestWhereUtilitiesAreInlined(t *testing.T) {
	const text = "one two\nthree four\n"
	for _, c := range []struct{ script, output, want string }{
		{`cat file`, text, "cat  inlined"},
		{`/bin/cat <file`, text, "cat  inlined"},
		{`command cat <<<a`, "a\n", "cat  inlined"},
		{`echo "$(cat file)"`, text, "cat  inlined"},
		{`cat file | cat | cat`, text, "3  cat  inlined"},
		{`(cd dir; cat ../file)`, text, "cat  inlined"},
		{`{ cat file; } & wait`, text, "cat  inlined"},
		{`LD_PRELOAD=unexported; cat file`, text, "cat  inlined"},

		{`shopt -u inline_utilities; cat file`, text, "inline_utilities is off"},
		{`shopt -u inline_utilities; { cat file; } & wait`, text, "inline_utilities is off"},
		{`BYSH_INLINE=0 cat file`, text, "BYSH_INLINE is 0"},
		{`printf '#!/bin/sh\necho mock' >dir/cat; chmod +x dir/cat; PATH=$PWD/dir:$PATH cat file`, "mock\n", "not the system's own"},
		{`ln -s /usr/bin/tac dir/cat; dir/cat file`, "three four\none two\n", "not the system's own"},
		{`cat -E file`, "one two$\nthree four$\n", "the option -E"},
		{`cat file missing 2>&1`, text + "cat: missing: No such file or directory\n", "would fail"},
		{`cat file 2>&1 >>file`, "cat: file: input file is output file\n", "would fail"},
		{`cat file 2>&1 >/dev/full`, "cat: write error: No space left on device\n", "cannot be written"},
		{`printf %01000000d 0 >big; cat big | wc -c`, "1000000\n", "input is large"},
		{`printf %0100000d 0 >big; cat big | wc -c`, "100000\n", "stage before it streams"},
		{`mkfifo gate; { echo a; read <gate; echo b; } | cat | { read a; echo >gate; read b; echo $a$b; }`, "ab\n", "has not ended"},
		{`mkfifo pipe; echo a >pipe & cat <pipe`, "a\n", "special"},
		{`cat /proc/self/comm`, "cat\n", "special"},
		{`ln -s /dev/stdin link; cat link <file`, text, "special"},
		{`echo unread | cat file`, text, "does not read the stage before it"},
		{`cat file & wait`, text, "in the background"},
		{`read -r a < <(cat file); echo $a`, "one two\n", "in the background"},
		{`set -m; cat file`, text, "ctrl-z"},
		{`ps() { :; }; ps | cat file`, text, "lists processes"},
		{`trap 'echo child' CHLD; cat file; :`, text + "child\n", "CHLD"},
		{`ulimit -c 0; cat file`, text, "a limit"},
		{`LD_BIND_NOW=1 cat file`, text, "LD_BIND_NOW is set"},
		{`POSIXLY_CORRECT=1 cat file`, text, "POSIXLY_CORRECT is set"},
		{`cat file <&-`, text, "closed"},
		{`set -r; cat file`, text, "restricted"},
		{`LC_ALL=fr_FR.UTF-8 LOCPATH=dir sort file 2>&1`, text, "locale"},
	} {
		t.Run(c.want, func(t *testing.T) {
			t.Parallel()
			output, utilities := profiled(t, c.script)
			if output != c.output || !strings.Contains(utilities, c.want) {
				t.Errorf("%s printed %q, and the profile says:\n%s", c.script, output, utilities)
			}
		})
	}
	if _, utilities := profiled(t, "cat file", "--no-optimize"); !strings.Contains(utilities, "optimiser is off") {
		t.Errorf("with --no-optimize:\n%s", utilities)
	}
	if output, utilities := profiled(t, "cat file", "--dialect", "clash"); output != text || utilities != "" {
		t.Errorf("a dialect printed %q:\n%s", output, utilities)
	}
}

func TestInterruptEndsUtilityThatWaits(t *testing.T) {
	// The writer never ends the input, so only the signal can end cat: inside the shell, or as a program.
	got := runShell(t, "-c", `trap 'stop=1' INT; exec 3< <(trap '' INT; while kill -INT 0; do sleep 0.003; done); writer=$!
		until [[ $stop ]]; do :; done; cat <&3; status=$?; trap '' INT; kill $writer; echo $status`)
	if got.stdout != "130\n" {
		t.Errorf("got %+v", got)
	}
}

func TestTraceSaysWhatWasInlined(t *testing.T) {
	profiled(t, ":") // skips where nothing is
	got := runShell(t, "--trace", "-c", "cat <<<a; cat -n <<<b; echo c | cat")
	wantMatches(t, got.stderr, `^ +SPAWN .* inlined$`, `SPAWN .* not inlined: the option -n is not covered; pid \d+$`,
		`^\[sub \d\] +SPAWN .* waits for its input to end$`, `^\[sub \d\] +cat: (not )?inlined`)
}
