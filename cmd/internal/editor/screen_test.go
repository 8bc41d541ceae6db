package editor

import (
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

func TestWrapping(t *testing.T) {
	u := newUser(t, Shell{}).prompt()
	u.sees("123456789012345678", "$ 123456789012345678", "▏")
	u.sees("ab", "$ 123456789012345678", "ab▏")
	u.sees(control("^A^D^D^D"), "$ ▏456789012345678ab")
	u.sees(control("^E世e\u0301\xff"), "$ 456789012345678ab", "世e\u0301\\377▏")
	u.sees(control("^A^D"), "$ ▏56789012345678ab世", "e\u0301\\377")
	u.sees("\r", "$ 56789012345678ab世", "e\u0301\\377", "▏")
}

func TestPromptWithEscapesAndLines(t *testing.T) {
	u := newUser(t, Shell{})
	u.start("top\n\x01\x1b[32m\x02go\x1b[0m> ", 0)
	u.sees("", "top", "«32:go»> ▏")
	u.sees(control("1234567890123456x^A"), "top", "«32:go»> ▏1234567890123456", "x")
	u.sees(control("^K^L"), "top", "«32:go»> ▏")
	u.gets(control("^D"), "", io.EOF)
}

func TestEntryTallerThanTheScreen(t *testing.T) {
	u := newUser(t, Shell{}).prompt()
	u.sees(control("⎋[200~1\r2\r3\r4\r5\r6\r7\r8⎋[201~"), "3", "4", "5", "6", "7", "8▏")
	u.sees(control("^Ax"), "$ x▏1", "2", "3", "4", "5", "6")
	u.sees("\r", "4", "5", "6", "7", "8", "▏")
}

func TestColourSuggestionAndSearch(t *testing.T) {
	u := newUser(t, Shell{
		History: entries{"ls"},
		Colour:  func(line string) []Span { return []Span{{0, min(2, len(line)), "1"}} },
		Suggest: func(string) string { return "go test all" },
	}).prompt()
	u.sees("g", "$ «1:g»▏«90:o test all»")
	u.sees(control("o⎋f"), "$ «1:go» test▏«90: all»")
	u.sees(control("^E"), "$ «1:go» test all▏")
	u.sees(control("^U^Rls"), "(reverse-i-search)`l", "s': ▏«7:ls»")
	u.sees(control("^Gg\r"), "$ «1:g»", "▏")
}

func TestCompletionLists(t *testing.T) {
	u := newUser(t, testShell(), "set completion-query-items 5").prompt()
	u.sees("a\t\t", "$ ap", "apple    apricot", "$ ap▏")
	u.sees(control("^U^L\t\t"), "$", "Display all 5 possib", "ilities? (y or n)▏")
	u.sees("y", "Display all 5 possib", "ilities? (y or n)", `apple    fig\ a`, `apricot  fig\&b`, "cherry", "$ ▏")
}

func TestSignals(t *testing.T) {
	u := newUser(t, Shell{}).prompt()
	u.sees("123456789012", "$ 123456789012▏")
	u.resize(10)
	u.wakeUp.Write([]byte{byte(CarryOn), byte(Resize)})
	u.sees("", "$ 12345678", "9012▏")
	u.wakeUp.Write([]byte{byte(Abandon)})
	u.gets("", "", ErrAbandoned)
	u.sees("", "$ 12345678", "9012^C", "▏")
	u.prompt().wakeUp.Write([]byte{byte(GiveUp)})
	u.gets("", "", ErrGaveUp)
	u.start("$ ", time.Millisecond)
	u.gets("", "", ErrTimeout)
}

func TestTypedAheadInputIsLeftForTheNextProgram(t *testing.T) {
	u := newUser(t, Shell{})
	before, _ := unix.IoctlGetTermios(int(u.tty.Fd()), getModes)
	u.prompt().gets("cat\rhello\r", "cat", nil)
	if after, _ := unix.IoctlGetTermios(int(u.tty.Fd()), getModes); *after != *before {
		t.Errorf("modes changed from %v to %v", before, after)
	}
	rest := make([]byte, 6)
	if io.ReadFull(u.tty, rest); string(rest) != "hello\n" {
		t.Errorf("the next program read %q", rest)
	}
}

func TestLongLine(t *testing.T) {
	line := strings.Repeat("x", 20_000)
	newUser(t, Shell{}).prompt().gets(line+"\r", line, nil)
}

func TestPlainLines(t *testing.T) {
	u := newUser(t, Shell{Var: func(name string) string { return map[string]string{"TERM": "dumb", "INPUTRC": os.DevNull}[name] }})
	u.prompt().gets("a\x01b\r", "a\x01b", nil)

	in, writer, _ := os.Pipe()
	defer in.Close()
	writer.WriteString("one\ntwo")
	writer.Close()
	e := New(int(in.Fd()), int(u.tty.Fd()), Shell{})
	for _, want := range []result{{"one", nil}, {"two", nil}, {"", io.EOF}} {
		if line, err := e.ReadLine("", 0); (result{line, err}) != want {
			t.Errorf("got %q, %v; want %v", line, err, want)
		}
	}
}
