package main

// What someone who comes from bash brings along: its files, its settings and their habits.

import (
	"os"
	"path/filepath"
	"testing"
)

func (u *typist) wantFile(name, want string) {
	u.t.Helper()
	if got, _ := os.ReadFile(filepath.Join(u.cmd.Dir, name)); string(got) != want {
		u.t.Errorf("%s holds %q, want %q", name, got, want)
	}
}

func TestTerminalStartsFromBashHistory(t *testing.T) {
	const past = "#1000000000\necho one\n#1000000060\necho 'two\nlines'\n"
	u := onTerminal(t, map[string]string{".byshrc": promptRC + "HISTTIMEFORMAT='%s '", ".bash_history": past}, "NO_COLOR=1")
	u.expect("<0> ")
	u.wantFile(".bysh_history", past)
	u.run("history | head -3", "    1  1000000000 echo one\n    2  1000000060 echo 'two\nlines'\n")
	u.run("!1", "echo one\none\n")
	u.run("history -d 1; history -w; HISTFILESIZE=1", "")
	u.start("exit")
	u.ending()
	u.wantFile(".bash_history", past)
	if got := u.file(".bysh_history"); got != "exit\n" {
		t.Errorf("its own file holds %q", got)
	}
}

func TestTerminalPrefersItsOwnHistory(t *testing.T) {
	for _, files := range []map[string]string{
		{".byshrc": promptRC, ".bysh_history": ""},
		{".byshrc": promptRC + "HISTFILE=elsewhere"},
		{".byshrc": promptRC + "unset HISTFILE"},
	} {
		files[".bash_history"] = "from bash\n"
		u := onTerminal(t, files)
		u.expect("<0> ")
		u.wantFile(".bysh_history", "")
		u.run("history", "    1  history\n")
	}
}

func TestTerminalHistAppend(t *testing.T) {
	for _, c := range []struct{ rc, file, displaced string }{
		{"HISTSIZE=2; shopt -s histappend", "stored\n: 1\n: 2\nexit\n", ""},
		{"HISTSIZE=3", "stored\n: 1\n: 2\nexit\n", ""},
		{"HISTSIZE=2", ": 2\nexit\n", "stored\n: 1\n"},
		{"HISTSIZE=2; PROMPT_COMMAND='history -a'", "stored\n: 1\n: 2\nexit\n", ""},
		{"HISTSIZE=2; mkdir .bysh_history.old", "stored\n: 1\n: 2\nexit\n", ""}, // nowhere to keep them
	} {
		u := onTerminal(t, map[string]string{".byshrc": promptRC + "HISTFILESIZE=50;" + c.rc, ".bysh_history": "stored\n"})
		u.expect("<0> ")
		u.run(": 1", "")
		u.run(": 2", "")
		u.start("exit")
		u.ending()
		u.wantFile(".bysh_history", c.file)
		u.wantFile(".bysh_history.old", c.displaced)
	}
}

func TestTerminalSystemRC(t *testing.T) {
	files := map[string]string{"system.bashrc": "seen=system", ".bashrc": "seen+=,user", "other": "seen+=,other"}
	for _, c := range []struct {
		flags []string
		want  string
	}{
		{nil, "[system,user]"},
		{[]string{"--rcfile", "other"}, "[system,other]"},
		{[]string{"--rcfile", "/dev/null", "-p"}, "[system]"},
		{[]string{"--norc"}, "[]"},
		{[]string{"--posix"}, "[]"},
		{[]string{"--noprofile", "-l"}, "[]"},
	} {
		u := onTerminal(t, files, c.flags...)
		u.expect(editing)
		u.run(`echo "[$seen]"`, c.want+"\n")
	}
	onTerminal(t, files, "-c", `echo "[$seen]"`).expect("[]")
}

func TestTerminalAutoResume(t *testing.T) {
	// The job says when it has been resumed, then stops itself again.
	u := atPrompt(t, `echo 'while kill -STOP $$; do echo "resumed $1"; done' > job`)
	resumes := func(entry, job string) {
		t.Helper()
		u.start(entry)
		u.expect("resumed "+job+"\r\n", "Stopped", "<147> ")
	}
	isNotFound := func(entry string) {
		t.Helper()
		u.start(entry)
		u.expect("command not found", editing)
	}
	for _, name := range []string{"first", "second"} {
		u.start("sh job " + name)
		u.expect("Stopped", editing)
	}
	isNotFound("s")
	u.run("auto_resume=", "")
	resumes("sh", "second")
	resumes("true; s", "second")
	isNotFound("s argument")
	isNotFound("s </dev/null")
	isNotFound("s | cat")
	isNotFound("first")
	u.run("auto_resume=substring", "")
	resumes("FIRST", "first")
	u.run("auto_resume=exact", "")
	isNotFound("s")
	resumes("'sh job first'", "first")
}

func TestTerminalDirSpell(t *testing.T) {
	u := atPrompt(t, `mkdir -p docs/sub; touch docs/readme docs/sub/deep; shopt -s direxpand`)
	u.run("echo dcos/re\t", "dcos/re\n")
	u.run("shopt -s dirspell", "")
	u.run("echo dcos/re\t", u.cmd.Dir+"/docs/readme\n")
	u.run("echo ~/doc/subb/d\t", u.cmd.Dir+"/docs/sub/deep\n")
	u.run("echo docs/re\t", "docs/readme\n")
	u.run("echo cods/re\t dcos/z\t", "cods/re dcos/z\n")
	u.run("shopt -u direxpand", "")
	u.run("echo dcos/re\t", "dcos/re\n")
}

func TestTerminalCompleteFullQuote(t *testing.T) {
	u := atPrompt(t, `mkdir dir; touch 'dir/a$b  c'; V=dir b=-expanded`)
	u.run("echo $V/a\t", "dir/a$b  c\n")
	u.run("shopt -u complete_fullquote", "")
	u.run("echo $V/a\t", "dir/a-expanded  c\n")
	u.run("echo dir/a\t", "dir/a$b  c\n")
	u.run("echo \"$V/a\t", "dir/a$b  c\n")
}

func TestTerminalReadCompletesCommands(t *testing.T) {
	u := atPrompt(t, `touch plain_file; unusual_function() { :; }; complete -W 'alpha beta' words`)
	for _, c := range [][3]string{
		{"-E", "unusual_f\t", "unusual_function"},
		{"-E", "words b\t", "words beta"},
		{"-E -i 'cat '", "pla\t", "cat plain_file"},
		{"-e", "unusual_f\t", "unusual_f"},
		{"-e", "words pla\t", "words plain_file"},
	} {
		u.run("read "+c[0]+` line; echo "$line"`, "")
		u.run(c[1], c[2]+"\n")
	}
	u.run(`f() { COMPREPLY=($(echo gamma | cat)); read x <<< other; }; complete -F f g; echo $(read -E a b; echo "$b:$a")`, "")
	u.run("g \t", "gamma:g\n")
	u.run(`read -E line <<< piped; echo $line`, "piped\n")
}
