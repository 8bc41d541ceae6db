package main

// The editor where its input or its output is not a terminal, and what it tells the commands that it runs.

import (
	"strings"
	"testing"
)

// typedIntoPipe runs an interactive shell that has no terminal. What comes before its first prompt is left out.
func typedIntoPipe(t *testing.T, rc, keys string) outcome {
	t.Helper()
	cmd := shellCommand(t, "-i")
	putFile(t, cmd, ".byshrc", "PS1='$ '\n"+rc)
	cmd.Env = append(cmd.Env, "INPUTRC=/dev/null")
	cmd.Stdin = strings.NewReader(keys)
	got := outcomeOf(t, cmd)
	got.stderr = got.stderr[max(strings.Index(got.stderr, "$ "), 0):]
	return got
}

func TestTerminalIsNotNeededForEditing(t *testing.T) {
	for _, c := range []struct{ rc, keys, want string }{
		{"", "echo ab\x02X\n\x10\n", "aXb\naXb\n"},
		{"", "echo one\necho two\n\x12on\n", "one\ntwo\none\n"},
		{"", "echo long\necho l\x05\n", "long\nl\n"}, // there is no suggestion to accept
		{"touch unusual", "echo unu\t\n", "unusual\n"},
		{"set -o vi", "echo one two\x1bbD\n", "one\n"},
		{"shopt -s histverify", "echo a\n!!\n b\n", "a\na b\n"},
		{"", "echo a\n\x04echo b\n", "a\n"},
		{"", "echo unended", "unended\n"},
		{"", "read x\nleft\x02for read\necho \"$x\"\n", "left\x02for read\n"},
		{"set +o emacs", "echo a\x02b\n", "a\x02b\n"},
	} {
		if got := typedIntoPipe(t, c.rc, c.keys); got.stdout != c.want || strings.Contains(got.stderr, "\x1b") {
			t.Errorf("%q: got %+v, want %q", c.keys, got, c.want)
		}
	}
	want := "$ if true\n> then :; fi\n$ exit\n"
	if got := typedIntoPipe(t, "", "if true\nthen :; fi\n"); got.stderr != want {
		t.Errorf("the echo is %q, want %q", got.stderr, want)
	}
}

func TestTerminalPromptFollowsDescriptor2(t *testing.T) {
	u := atPrompt(t, `bind -x '"\C-t": exec 2>&3'`)
	u.start("exec 3>&2 2> >(tee log)")
	u.expect(editing, "<0> ")
	u.press("echo ac")
	u.expect("echo ac")
	u.press("\x02")
	u.expect("\b")
	u.press("b")
	u.expect("bc\b")
	u.press("\r")
	u.expect("abc\r\n", "<0> ")
	u.press("\x14")
	u.press("wait $!; echo tee has\\ ended\r")
	u.expect("tee has ended")
	if got, want := u.file("log"), editing+"<0> echo ac\bbc\bc\n"+accepted; !strings.HasPrefix(got, want) {
		t.Errorf("the file holds %q, want it to start with %q", got, want)
	}
}

func TestTerminalBoundCommandSeesMarkAndArgument(t *testing.T) {
	const rc = `bind -x '"\C-t": echo "$READLINE_POINT $READLINE_MARK ${READLINE_ARGUMENT-none}"'
bind -x '"\C-o": READLINE_MARK=6'`
	keys := "echo 日本\x00語\x14\x1b3\x14\x1b-\x14\x0f\x18\x18X\necho ${READLINE_MARK-gone} ${READLINE_ARGUMENT-gone}\n"
	if got, want := typedIntoPipe(t, rc, keys).stdout, "8 7 none\n8 7 3\n8 7 -1\n日X本語\ngone gone\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTerminalCompletionSeesKeyAndType(t *testing.T) {
	const rc = `k() { :; }; f() { echo "$COMP_KEY $COMP_TYPE"; COMPREPLY=(aa ab); }; complete -F f k; bind 'C-o: menu-complete'`
	keys := "k a\t\t\nk a\x1b?\nk a\x1b*\nk a\x0f\nbind 'set show-all-if-ambiguous on'\nk a\t\n"
	if got, want := typedIntoPipe(t, rc, keys).stdout, "9 9\n9 63\n63 63\n42 42\n15 37\n9 33\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
