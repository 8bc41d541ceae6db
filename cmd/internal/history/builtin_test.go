package history

import (
	"os"
	"strings"
	"testing"
)

// run calls a builtin. Its editor turns b into B, and other commands are only logged.
func run(l *List, command string) (output string, status int) {
	var out strings.Builder
	words := strings.Fields(command)
	call := Call{Args: words[1:], Out: &out, Err: &out, Run: func(source string) int {
		if name, editing := strings.CutPrefix(source, "edit "); editing {
			name = strings.Trim(name, "'")
			text, _ := os.ReadFile(name)
			os.WriteFile(name, []byte(strings.ReplaceAll(string(text), "b", "B")), 0o600)
			return 0
		}
		out.WriteString("ran " + strings.Fields(source)[0] + "\n")
		return 7
	}}
	if words[0] == "fc" {
		status = l.Fc(call)
	} else {
		status = l.History(call)
	}
	return out.String(), status
}

func TestBuiltinsAtThePrompt(t *testing.T) {
	for _, c := range []struct {
		command, output string
		status          int
		after           string // the list, if the command changes it
	}{
		{"history 2", "    3  c\n    4  history 2\n", 0, ""},
		{"history x", "history: x: numeric argument required\n", 1, ""},
		{"history 1 2", "history: too many arguments\n", 1, ""},
		{"history -aw", "history: cannot use more than one of -anrw\n", 1, ""},
		{"history -d 2", "", 0, "a,c,history -d 2"},
		{"history -d 2--1", "", 0, "a"},
		{"history -d 9", "history: 9: history position out of range\n", 1, ""},
		{"history -s x y", "", 0, "a,b,c,x y"},
		{"history -cs x", "", 0, "x"},
		{"history -p !! !z", "c\nhistory: !z: history expansion failed\n", 1, "a,b,c"},
		{"fc -l", "1\t a\n2\t b\n3\t c\n", 0, ""},
		{"fc -lnr -2", "\t c\n\t b\n", 0, ""},
		{"fc -l 2 a", "2\t b\n1\t a\n", 0, ""},
		{"fc -l 2 99", "2\t b\n3\t c\n", 0, ""},
		{"fc -l z", "fc: no command found\n", 1, ""},
		{"fc -s", "c\nran c\n", 7, "a,b,c,c"},
		{"fc -e - a=x a", "x\nran x\n", 7, "a,b,c,x"},
		{"fc -e edit 1 2", "a\nB\nran a\n", 7, "a,b,c,a\nB"},
		{"fc -e broken", "ran broken\n", 1, "a,b,c"},
		{"fc -z", "fc: -z: invalid option\nfc: usage: fc [-e ename] [-lnr] [first] [last] or fc -s [pat=rep] [command]\n", 2, ""},
	} {
		l := listOf(settings{"TMPDIR": t.TempDir()}, "a", "b", "c", c.command)
		if output, status := run(l, c.command); output != c.output || status != c.status {
			t.Errorf("%s: got %q and %d, want %q and %d", c.command, output, status, c.output, c.status)
		}
		if c.after == "" {
			c.after = "a,b,c," + c.command
		}
		expectList(t, l, strings.Split(c.after, ",")...)
	}
}

func TestShellsShareAFile(t *testing.T) {
	s := settings{"HISTFILE": fileWith(t, "old\n")}
	one, two := opened(s), opened(s)
	two.Add("theirs")
	one.Add("mine")
	run(one, "history -a")
	run(one, "history -n")
	run(one, "history -n")
	expectList(t, one, "old", "mine", "theirs")

	one.Add("secret")
	two.Add("later")
	run(one, "history -d -1")
	expectFile(t, s["HISTFILE"], "old\ntheirs\nmine\nlater\n")

	other := fileWith(t, "gone\n")
	run(two, "history -w "+other)
	expectFile(t, other, "old\ntheirs\nlater\n")
	run(two, "history -c")
	run(two, "history -r "+other)
	expectList(t, two, "old", "theirs", "later")
}

func TestScriptsWriteOnlyWhenAsked(t *testing.T) {
	s := settings{"HISTFILE": fileWith(t, "")}
	l := listOf(s)
	run(l, "history -s a")
	run(l, "history -s b")
	expectFile(t, s["HISTFILE"], "")
	run(l, "history -a")
	run(l, "history -a")
	expectFile(t, s["HISTFILE"], "a\nb\n")
}
