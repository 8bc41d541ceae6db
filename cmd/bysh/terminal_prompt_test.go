package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/creack/pty"
)

func TestTerminalEditing(t *testing.T) {
	u := atPrompt(t, `bind '"\C-t": "macro"'; bind -x '"\C-o": READLINE_LINE="echo $READLINE_POINT"'`)
	u.run("two\x01echo one \x05 three\x17\x19", "one two three\n")
	u.run("echo \x14", "macro\n")
	u.run("\x12one", "one two three\n")
	u.press("日本\x0f")
	u.expect(editing)
	u.run("", "2\n")
	u.run("\x1b[200~echo a\necho b\x1b[201~", "a\nb\n")
	u.run("bind -s | cat; (bind -r '\\C-t'); echo $(bind -r '\\C-t'; bind -s)", "\"\\C-t\": \"macro\"\n\n")
	u.run("echo \x14", "macro\n")
	u.run("read -e -i start x; echo $x", "")
	u.run("ed", "started\n")
	u.run("set -o vi", "")
	u.run("echo one two\x1bbD", "one\n")
}

func TestTerminalPrompts(t *testing.T) {
	u := atPrompt(t, "")
	u.run(`PS0='[\#]' PS2='more: ' PROMPT_COMMAND=('echo -n $?' 'echo b'); false`, "1b\n")
	u.expect("<1> ")
	u.start("if true")
	u.expect("more: ")
	u.run("then echo $_; fi", "[2]true\n0b\n")
	u.start("fi")
	u.expect("syntax error", "<2> ")
	u.start("echo ${unset?}")
	u.expect("parameter not set", "<1> ")
	pty.Setsize(u.master, &pty.Winsize{Rows: 20, Cols: 111})
	u.run("unset PS0 PROMPT_COMMAND", "[4]")
	u.run("echo $LINES $COLUMNS; IGNOREEOF=1", "20 111\n")
	u.press("\x04")
	u.expect(`Use "exit"`, editing)
	u.start("TMOUT=1")
	u.expect("auto-logout")
}

func TestTerminalCompletion(t *testing.T) {
	u := atPrompt(t, `mkdir 'a dir'; touch "a dir/it's" main.c main.o; FIGNORE=.o long_name=value
unusual_function() { echo called; }
words() { echo "$@"; }; lister() { COMPREPLY=($(compgen -W 'alpha beta' -- "$2" | cat)); }; complete -F lister words
dirs_only() { echo "$@"; }; complete -d dirs_only`)
	u.run("echo a\t\t", "a dir/it's\n")
	u.run("echo \"a\t\t", "a dir/it's\n")
	u.run("echo 'a\t\t", "a dir/it's\n")
	u.run("echo ~/ma\t", u.cmd.Dir+"/main.c\n")
	u.run("echo $HOME/ma\t", u.cmd.Dir+"/main.c\n")
	u.run("true; x=1 unusual_f\t", "called\n")
	u.run("echo ${long_n\t", "value\n")
	u.run("words b\ta\t", "beta alpha\n")
	u.run("dirs_only a\t", "a dir/\n")
	u.start("sleep 50 &")
	u.expect(editing)
	u.run("echo %s\t", "%sleep\n")
}

func TestTerminalColoursAndSuggestions(t *testing.T) {
	u := onTerminal(t, map[string]string{".byshrc": promptRC, ".bysh_history": "echo remembered\n"})
	u.expect("<0> ")
	u.press("echo r")
	u.expect("\x1b[32mecho", "emembered")
	u.run("\x05", "remembered\n")
	u.run("shopt -s no_colors no_suggestions", "")
	u.press("echo r\x05\r")
	u.expect("echo r", accepted+"r\r\n")
}

func TestTerminalHistory(t *testing.T) {
	u := atPrompt(t, "")
	u.run("echo a b", "a b\n")
	u.run("^a^c", "echo c b\nc b\n")
	u.run("echo !$ !1:1", "echo b a\nb a\n")
	u.run("!nothing", "bysh: !nothing: event not found\n")
	u.run("(history -c); history 2 | cat", "    3  echo b a\n    4  (history -c); history 2 | cat\n")
	u.run("fc -s a=z 1", "echo z b\nz b\n")
	u.run("shopt -s histverify", "")
	u.run("!1", "")
	u.run(" c", "a b c\n")
	u.run("HISTFILESIZE=1", "")
	u.run("for i in 1", "")
	u.start("do kill -KILL $$; done")
	u.ending()
	if got, want := u.file(".bysh_history"), "HISTFILESIZE=1\nfor i in 1; do kill -KILL $$; done\n"; got != want {
		t.Errorf("the file holds %q, want %q", got, want)
	}
	if info, err := os.Stat(filepath.Join(u.cmd.Dir, ".bysh_history")); err != nil || info.Mode() != 0o600 {
		t.Error(info, err)
	}
}

func TestTerminalStartupFiles(t *testing.T) {
	files := map[string]string{".bashrc": "PS1=bashrc:", ".profile": "PS1=profile:", "other": "PS1=other:"}
	onTerminal(t, files).expect("bashrc:")
	onTerminal(t, files, "-l").expect("profile:")
	onTerminal(t, files, "--rcfile", "other").expect("other:")
	onTerminal(t, files, "--posix", "ENV=other").expect("other:")
	onTerminal(t, files, "--norc").expect("bysh-5.2")
	onTerminal(t, files, "--noprofile", "-l").expect("bysh-5.2")
}

func TestTerminalDumbAndTypedAhead(t *testing.T) {
	u := onTerminal(t, map[string]string{".byshrc": promptRC}, "TERM=dumb")
	u.press("read x\nahead\necho $x$x\n")
	u.expect("<0> ", "aheadahead\r\n<0> ")
}
