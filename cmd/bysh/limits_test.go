package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"unicode/utf16"
)

// maxResident caps the memory of a shell at or past a limit. The time is capped as for any test.
const maxResident = 1 << 30

// runCapped runs a script from a file, and fails the test if that takes too much memory.
func runCapped(t *testing.T, script string) outcome {
	t.Helper()
	cmd := shellCommand(t, "script")
	writeFile(t, filepath.Join(cmd.Dir, "script"), script, 0o644)
	got := outcomeOf(t, cmd)
	if used := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss << 10; runtime.GOOS == "linux" && used > maxResident {
		t.Errorf("took %d MB", used>>20)
	}
	return got
}

func nest(open, inner, close string, levels int) string {
	return strings.Repeat(open, levels) + inner + strings.Repeat(close, levels)
}

// Each limit of docs/limits.md is tried from both sides.
func TestLimits(t *testing.T) {
	if raceEnabled() {
		t.Skip("the race detector multiplies memory and time")
	}
	counted := func(script string) func(int) string {
		return func(n int) string { return fmt.Sprintf("n=%d\n%s", n, script) }
	}
	const tooDeep = "maximum nesting level exceeded"
	for _, c := range []struct {
		name         string
		script       func(n int) string // prints ok if n is within the limit
		within, past int
		message      string
	}{
		{"groups", func(n int) string { return nest("{ ", "echo ok", "; }", n) }, 1900, 2100, "nest"},
		{"subshells", func(n int) string { return nest("( ", "echo ok", " )", n) }, 1900, 2100, "nest"},
		{"defaults", func(n int) string { return "echo " + nest("${x:-", "ok", "}", n) }, 1900, 2100, "nest"},
		{"substitutions", func(n int) string { return nest("echo $(", "echo ok", ")", n) }, 990, 2100, "nest"},
		{"braces", func(n int) string { return ": " + nest("{a,", "b", "}", n) + " && echo ok" }, 1900, 2100, "nest"},
		{"parentheses", func(n int) string { return ": $((" + nest("(", "1", ")", n) + ")) && echo ok" }, 1900, 5000, "recursion"},
		{"aliases", counted(`shopt -s expand_aliases; alias a0='echo ok'
			for ((i = 1; i <= n; i++)); do alias a$i=a$((i - 1)); done; eval a$n`), 1900, 2100, "nest"},
		{"functions", counted(`f() { if ((n-- > 0)); then f; else echo ok; fi; }; f`), 24000, 26000, tooDeep},
		{"eval", counted(`e='if ((n-- > 0)); then eval "$e"; else echo ok; fi'; eval "$e"`), 24000, 26000, tooDeep},
		{"source", counted(`echo 'if ((n-- > 0)); then . ./s; else echo ok; fi' > s; . ./s`), 24000, 26000, tooDeep},
		{"captures", counted(`f() { if ((n-- > 0)); then echo "$(f)"; else echo ok; fi; }; f`), 12000, 13000, tooDeep},
		{"stages", counted(`f() { if ((n-- > 0)); then f | { read -r x && echo "$x"; }; else echo ok; fi; }; f`), 1100, 1200, tooDeep},
		{"expressions", counted(`v0=1; for ((i = 1; i <= n; i++)); do declare v$i=v$((i - 1)); done; ((v$n)) && echo ok`),
			1020, 1030, "recursion level exceeded"},
		{"subscripts", counted(`a=(0) v0=a; for ((i = 1; i <= n; i++)); do declare v$i="a[\${!v$((i - 1))}]"; done
			v=v$n; v=${!v}; : ${!v} && echo ok`), 1000, 1100, "recursion level exceeded"},
		{"namerefs", counted(`v0=ok; for ((i = 1; i <= n; i++)); do declare -n v$i=v$((i - 1)); done; eval "echo \$v$n"`),
			990, 1010, "circular name reference"},
		{"brace results", counted(`eval "set -- {1..$n}" && echo ok`), 10_000_000, 10_000_001, "too large"},
		{"printf width", counted(`printf "%${n}s" > /dev/null && echo ok`), 100_000_000, 100_000_001, "limit"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := runCapped(t, c.script(c.within)); got != (outcome{"ok\n", "", 0}) {
				t.Errorf("at %d: %.300v", c.within, got)
			}
			if got := runCapped(t, c.script(c.past)); strings.Contains(got.stdout, "ok") || !strings.Contains(got.stderr, c.message) {
				t.Errorf("at %d: %.300v", c.past, got)
			}
		})
	}
}

func TestLargeInputs(t *testing.T) {
	if raceEnabled() {
		t.Skip("the race detector multiplies memory and time")
	}
	for name, c := range map[string]struct{ script, want string }{
		"long line":     {"x=" + strings.Repeat("a", 100<<20) + "\necho ${#x}", "104857600\n"},
		"many words":    {"set -- " + strings.Repeat("a ", 1_000_000) + "\necho $#", "1000000\n"},
		"long chain":    {strings.Repeat(": && ", 200_000) + "echo end", "end\n"},
		"here-document": {"wc -l <<END\n" + strings.Repeat("line\n", 1_000_000) + "END\n", "1000000\n"},
		"vast sequence": {"for i in {1..100000000000}; do ((i < 5)) || break; done; echo $i", "5\n"},
		"hard patterns": {"s=" + strings.Repeat("a", 5000) + "\n[[ $s == *a*a*a*a*a*a*b || $s == +(a|aa)b || $s =~ ^(a|aa)+b ]]; echo $?", "1\n"},
	} {
		t.Run(name, func(t *testing.T) {
			if got := runCapped(t, c.script); got != (outcome{c.want, "", 0}) {
				t.Errorf("%.300v", got)
			}
		})
	}
}

func TestHardSurroundings(t *testing.T) {
	for name, c := range map[string]struct{ script, want string }{
		"deleted directory":  {`mkdir d; cd d; rmdir ../d; (echo a) & wait; echo "$(/bin/echo b)"; cd /; pwd`, "a\nb\n/\n"},
		"closed descriptors": {`exec 3>&1 <&- >&- 2>&-; echo a; echo $? >&3; { echo b >&3; } & wait; /bin/echo c >&3`, "1\nb\nc\n"},
		"empty environment":  {`env -i "$BASH" -c 'basename /a/b; (echo c) & wait'`, "b\nc\n"},
		"replaced binary":    {`cp "$BASH" sh2; ./sh2 -c 'rm sh2; echo broken > sh2; { echo a; } & wait'`, "a\n"},
		"little memory":      {`ulimit -v 500000; (echo a) & wait; echo b`, "a\nb\n"},
		"no descriptors": {`(ulimit -n 12; BYSH_INLINE=0 exec "$BASH" -c 'for i in {1..20}; do exec {f}< /dev/null || break; done; echo $i
			exec 3<&0 4<&0 5<&0 6<&0 7<&0
			x=$(/bin/echo a | /bin/cat | /bin/cat) || echo failed') 2> errors | tail -n 1; grep -q 'Too many open files' errors`, "failed\n"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if got := runShell(t, "-c", c.script); got.stdout != c.want || got.status != 0 {
				t.Errorf("%#v", got)
			}
		})
	}
}

func inUTF16(text string, bigEndian bool) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		out = append(out, byte(unit), byte(unit>>8))
	}
	return string(out)
}

func TestScriptsAsPeopleSaveThem(t *testing.T) {
	const clean, want = "x=é\ncat <<END\n$x\nEND\necho a\\\nb\nif true; then echo \"$LINENO\"; fi\n", "é\nab\n7\n"
	crlf := strings.ReplaceAll(clean, "\n", "\r\n")
	for name, content := range map[string]string{
		"CRLF": crlf, "CR": strings.ReplaceAll(clean, "\n", "\r"), "BOM": "\ufeff" + clean, "BOM and CRLF": "\ufeff" + crlf, "no final newline": strings.TrimSpace(clean),
		"UTF-16LE": inUTF16(crlf, false), "UTF-16BE": inUTF16(clean, true),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path := filepath.Join(emptyFolder(t), "my scrïpt")
			writeFile(t, path, content, 0o644)
			startup := shellCommand(t, "-c", ":")
			startup.Env = append(startup.Env, "BASH_ENV="+path)
			for way, got := range map[string]outcome{
				"run": runShell(t, path), "sourced": runShell(t, "-c", `. "$0"`, path),
				"on standard input": runShellOn(t, content), "as a start-up file": outcomeOf(t, startup),
			} {
				if got != (outcome{want, "", 0}) {
					t.Errorf("%s: %#v", way, got)
				}
			}
		})
	}
}

func TestOddBytesAreLeftAlone(t *testing.T) {
	got := runCapped(t, "\necho caf\xe9 'a\r\nb'\nprintf 'c\\r\\n' | { read x; echo ${#x}; }\ntail -c 4 script; exit\n\x00\r\n(")
	if want := (outcome{"caf\xe9 a\r\nb\n2\n\x00\r\n(", "", 0}); got != want {
		t.Errorf("%#v", got)
	}
}

func TestMessagesNameTheCause(t *testing.T) {
	binary, _ := os.Executable()
	for script, cause := range map[string]string{
		`printf '#!/bin/sh\r\n:\r\n' > s; chmod +x s; ./s`: "carriage return",
		"echo\u00a0hello": "no-break space",
		"“echo” hello":    "curly quotes",
		"bysh " + binary:  "cannot execute binary file",
	} {
		if got := runShell(t, "-c", script); got.status < 126 || !strings.Contains(got.stderr, cause) {
			t.Errorf("%q: %#v", script, got)
		}
	}
}
