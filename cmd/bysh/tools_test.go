package main

import (
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/creack/pty"
)

// wantMatches checks text against patterns, in which ^ and $ match at each line.
func wantMatches(t *testing.T, text string, patterns ...string) {
	t.Helper()
	for _, pattern := range patterns {
		if !regexp.MustCompile("(?m)" + pattern).MatchString(text) {
			t.Errorf("nothing matches %s in:\n%s", pattern, text)
		}
	}
}

// withLibrary prepares the shell to run main.sh, which holds the script, beside lib.sh.
func withLibrary(t *testing.T, script string, flags ...string) *exec.Cmd {
	const library = "slow() {\n  for ((i = 0; i < 20; i++)); do\n    sleep 0.02\n  done\n}\nquick() { :; }\nnever() { :; }\n"
	cmd := shellCommand(t, append(flags, "main.sh")...)
	for name, text := range map[string]string{"lib.sh": library, "main.sh": script} {
		if err := os.WriteFile(filepath.Join(cmd.Dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return cmd
}

func writtenBy(t *testing.T, cmd *exec.Cmd, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(cmd.Dir, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestViewsRunNothingAndStopAtErrors(t *testing.T) {
	for _, view := range []string{"--tokens", "--ast", "--disasm", "--disasm=explain", "--disasm=json", "--disasm=html"} {
		cmd := shellCommand(t, view, "-c", "touch made '\x1b[2J'\nfi")
		got := outcomeOf(t, cmd)
		_, err := os.Stat(filepath.Join(cmd.Dir, "made"))
		if err == nil || got.status != 2 || !strings.Contains(got.stdout, "touch") || !strings.Contains(got.stderr, "line 2: syntax error") ||
			view != "--disasm=html" && strings.Contains(got.stdout, "\x1b") {
			t.Errorf("%s: got %+v", view, got)
		}
	}
}

func TestToolFlagsAreChecked(t *testing.T) {
	for flags, message := range map[string]string{
		"--disasm=xml": "must be explain, json or html", "--step=x": "takes no value", "--trace=x": "must be words, syscalls or html", "--trace --ast": "cannot be used with --trace",
		"--coverage=": "the file name is empty", "--profile=no/file": "no/file: No such file or directory",
	} {
		if got := runShell(t, append(strings.Fields(flags), "-c", "echo ran")...); got.status != 2 || got.stdout != "" || !strings.Contains(got.stderr, message) {
			t.Errorf("%s: got %+v", flags, got)
		}
	}
}

func TestListingAsJSON(t *testing.T) {
	var listing struct {
		Sections []struct {
			Instructions []struct {
				Op, Operand  string
				Line, Column int
			}
		}
	}
	got := runShell(t, "--disasm=json", "-c", "\necho \"\\\" é\" \x01\xff $(a)")
	if err := json.Unmarshal([]byte(got.stdout), &listing); err != nil || len(listing.Sections) != 2 {
		t.Fatal(err, got)
	}
	if in := listing.Sections[0].Instructions[1]; in.Op != "PUSHWORD" || in.Operand != `"\" é"` || in.Line != 2 || in.Column != 6 {
		t.Errorf("got %+v", in)
	}
}

func TestColourOnlyOnATerminal(t *testing.T) {
	for setting, coloured := range map[string]bool{"TERM=xterm": true, "NO_COLOR=1": false} {
		screen, terminal, err := pty.Open()
		if err != nil {
			t.Skip(err)
		}
		cmd := shellCommand(t, "--disasm", "-c", "a")
		cmd.Stdout, cmd.Env = terminal, append(cmd.Env, setting)
		outcomeOf(t, cmd)
		terminal.Close()
		shown, _ := io.ReadAll(screen)
		if screen.Close(); strings.Contains(string(shown), "\x1b[") != coloured || !strings.Contains(string(shown), "SPAWN") {
			t.Errorf("%s: got %q", setting, shown)
		}
	}
}

func TestDisasmCommand(t *testing.T) {
	got := runShell(t, "-c", `f() { echo hi; }; disasm f; disasm -e f & wait; disasm g; echo $?; disasm; echo $?
		echo 'echo program' >disasm; chmod +x disasm; PATH=. disasm f`)
	wantMatches(t, got.stdout, `^function f:\n# 1: .*echo hi`, `SPAWN +; Start`, `^1\n2\nprogram$`)
	wantMatches(t, got.stderr, `disasm: g: not a function`, `usage: disasm`)
}

func TestTraceFollowsSubshells(t *testing.T) {
	inEachMode(t, func(t *testing.T, flags []string) {
		const script = "dir=.\nls $dir/*.sh | cat\nx=$(echo inner 2>&1)\necho $x\n{ exit 3; } 2>/dev/null & wait $!\n"
		got := outcomeOf(t, withLibrary(t, script, append(flags, "--trace", "+O", "inline_utilities")...))
		if got.stdout != "./lib.sh\n./main.sh\ninner\n" || got.status != 3 {
			t.Errorf("got %+v", got)
		}
		wantMatches(t, got.stderr, `^\[sub 1\] +EXPAND +\["ls" "./\*.sh"\]$`, `GLOB +\["ls" "./lib.sh" "./main.sh"\]$`, `PIPE .*pipe made`,
			`SPAWN .* pid \d+$`, `WAIT .*pid \d+ gave 0, pid \d+ gave 0, \$\? = 0`, `^\[pid \d+\] # main.sh:5: exit 3$`, `x = "inner"`)
	})
}

func TestTraceLinesAreWhole(t *testing.T) {
	got := runShell(t, "--trace", "-c", `f() { for i in {1..200}; do :; done; }; f & f | f | f; wait`)
	whole := regexp.MustCompile(`^(\[(pid|sub) \d+\] )?(# line 1: [^\[]*|    [A-Z]+ [^\[]*\[[^\[]*\][^\[]*|    background runs as pid \d+)\n$`)
	for line := range strings.Lines(got.stderr) {
		if !whole.MatchString(line) {
			t.Fatalf("torn line %q", line)
		}
	}
	if n := strings.Count(got.stderr, "REPEAT"); n != 800 {
		t.Errorf("got %d turns of the loops", n)
	}
}

func TestStepOnATerminal(t *testing.T) {
	screen, terminal, err := pty.Open()
	if err != nil {
		t.Skip(err)
	}
	defer screen.Close()
	cmd := withLibrary(t, ". ./lib.sh\nx=5\nexec 7<lib.sh\nquick\necho one\necho two\n", "--step")
	cmd.Stdin, cmd.SysProcAttr.Setctty = terminal, true
	screen.WriteString("s\n\nstack\nb quick\nb main.sh:6\nc\nwhere\nvars\nfds\nps\nnonsense\nn\nc\nq\n")
	shown := make(chan []byte)
	go func() { all, _ := io.ReadAll(screen); shown <- all }()
	cmd.Env = append(cmd.Env, "NO_COLOR=1")
	got := outcomeOf(t, cmd)
	if terminal.Close(); got.stdout != "one\n" || got.status != 1 {
		t.Errorf("got %+v", got)
	}
	wantMatches(t, string(<-shown), `\(step\) \["." "./lib.sh"\]`, `# ./lib.sh:6: :`, `in quick, called from line 4`, `^x = "5"`,
		`^  7  .*(lib.sh|file)`, `pid \d+  the shell`, `nonsense: no such command`, `# main.sh:5: echo one`, `# main.sh:6: echo two`)
}

func TestProfileFindsTheSlowFunction(t *testing.T) {
	inEachMode(t, func(t *testing.T, flags []string) {
		cmd := withLibrary(t, ". ./lib.sh\nx=$(slow)\nquick | quick\nquick & wait\nexit 4\n", append(flags, "--profile=folded")...)
		got := outcomeOf(t, cmd)
		if got.status != 4 {
			t.Errorf("got %+v", got)
		}
		wantMatches(t, got.stderr, ` 1  slow  lib.sh:1$`, ` 3  quick  lib.sh:6$`, ` 20  lib.sh:3  sleep 0.02$`)
		// A sleep lasts at least as long as it was asked to, however busy the machine is.
		wantMatches(t, writtenBy(t, cmd, "folded"), `^main;slow;\[waiting\] \d{6,}$`, `\A(main\S* \d+\n)+\z`)
	})
}

func TestCoverageCountsEveryKindOfSubshell(t *testing.T) {
	inEachMode(t, func(t *testing.T, flags []string) {
		const script = ". ./lib.sh\ncd /\nquick | cat\nx=$(quick)\nif false; then\n  never\nfi\ntrap quick EXIT\n" +
			"f() { /bin/true; }\nf | f\n{ while kill -0 $$; do sleep 0.01; done 2>/dev/null\n  quick; } &\n"
		cmd := withLibrary(t, script, append(flags, "--coverage=out")...)
		outcomeOf(t, cmd) // the late job holds standard output, so this waits for it too
		wantMatches(t, writtenBy(t, cmd, "out"), `^SF:`+regexp.QuoteMeta(cmd.Dir)+`/lib.sh$`, `^FNDA:4,quick\nFNDA:0,never$`,
			`^DA:2,0\nDA:3,0\nDA:6,4\nDA:7,0\nLF:4\nLH:1$`, `^DA:1,1\nDA:2,1\nDA:3,2\nDA:4,2\nDA:5,1\nDA:6,0\nDA:8,1\nDA:9,2\nDA:10,2$`, `^DA:12,1$`)
		if genhtml, err := exec.LookPath("genhtml"); err == nil && flags == nil {
			if got := outcomeOf(t, programCommand(t, genhtml, filepath.Join(cmd.Dir, "out"))); got.status != 0 {
				t.Errorf("genhtml: %+v", got)
			}
		}
	})
}

func TestCoverageOfSourceWithoutAFile(t *testing.T) {
	cmd := shellCommand(t, "--coverage", "out")
	cmd.Stdin = strings.NewReader("true ||\n  echo no\n")
	outcomeOf(t, cmd)
	wantMatches(t, writtenBy(t, cmd, "out"), `^SF:stdin$`, `^DA:1,1\nDA:2,0$`)
}
