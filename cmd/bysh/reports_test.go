package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func putFile(t *testing.T, cmd *exec.Cmd, name, content string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(cmd.Dir, name), []byte(content), 0o777); err != nil {
		t.Fatal(err)
	}
}

// forEachReport runs a script in which $flag asks for a report, and $mark is a pattern that finds one.
func forEachReport(t *testing.T, script, want string) {
	t.Helper()
	for flag, mark := range map[string]string{"--coverage": "^end_of_record$", "--profile": "^main [0-9]"} {
		got := runShell(t, "-c", "flag=$1 mark=$2; echo 'echo ran' >script\n"+script, "test", flag, mark)
		if got.stdout != want {
			t.Errorf("%s: got %+v\nwant %q", flag, got, want)
		}
	}
}

func TestReportDoesNotReplaceAForgottenScript(t *testing.T) {
	for _, flags := range []string{"--coverage main.sh", "--coverage=main.sh", "--profile=main.sh"} {
		cmd := shellCommand(t, strings.Fields(flags)...)
		putFile(t, cmd, "main.sh", "exit 0\n")
		got := outcomeOf(t, cmd)
		if got.status != 2 || writtenBy(t, cmd, "main.sh") != "exit 0\n" {
			t.Errorf("%s: got %+v", flags, got)
		}
		wantMatches(t, got.stderr, `main.sh: will not overwrite .*; name the output first, as in --\w+=\S+ script.sh$`)
	}
}

func TestReportDoesNotReplaceOtherContent(t *testing.T) {
	forEachReport(t, `
		for content in 'sleep 1\n' '\n' '\0' 'TN:\nnotes\n' 'main 1\nnotes\n' 'DA:x'; do
			printf "$content" | tee copy >file
			bysh $flag=file script
			echo $? $(cmp file copy)
		done`, strings.Repeat("2\n", 6))
}

func TestReportDoesNotReplaceTheScript(t *testing.T) {
	forEachReport(t, `
		mkdir bin; : >empty; ln empty hard; ln -s empty soft; : >bin/found
		for name in empty ./empty hard soft; do bysh $flag=$name empty; echo $?; done
		bysh $flag=empty <empty; echo $?
		PATH=$PWD/bin:$PATH bysh $flag=bin/found found; echo $?
		cat empty bin/found`, "2\n2\n2\n2\n2\n2\n")
}

func TestReportDoesNotReplaceWhatTheScriptWrote(t *testing.T) {
	forEachReport(t, `bysh $flag=file -c 'echo result >file'; echo $?; cat file`, "1\nresult\n")
}

func TestReportReplacesOnlyItsOwnKind(t *testing.T) {
	forEachReport(t, `
		: >file; bysh $flag=file script; bysh $flag=file script; grep -c "$mark" file
		bysh --coverage lcov --profile=stacks script
		bysh --coverage stacks script; echo $?
		bysh --profile=lcov script; echo $?
		bysh --coverage both --profile=./both script; echo $?`, "ran\nran\n1\nran\n2\n2\n2\n")
}

func TestFailedStartLeavesFilesAlone(t *testing.T) {
	forEachReport(t, `
		bysh $flag=file script; cp file copy; printf '\0\0' >binary
		for script in missing . binary; do bysh $flag=file $script; echo $? $(cmp file copy); done
		bysh $flag=missing missing; echo $?; ls`, "ran\n127\n126\n126\n127\nbinary\ncopy\nfile\nscript\n")
}

func TestReportToAStream(t *testing.T) {
	forEachReport(t, `
		bysh $flag=/dev/stdout script | grep -c "$mark"
		bysh $flag=/dev/null script
		echo earlier >log; bysh $flag=/dev/stdout script >>log; head -2 log; grep -c "$mark" log
		echo earlier >log; bysh $flag=/dev/fd/5 script 5>>log; head -1 log; grep -c "$mark" log
		mkfifo fifo; grep -c "$mark" fifo & bysh $flag=fifo script >/dev/null; wait`,
		"1\nran\nearlier\nran\n1\nran\nearlier\n1\n1\n")
}
