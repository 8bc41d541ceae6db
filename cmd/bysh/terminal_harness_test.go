package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
)

// typist drives a shell on a pseudo-terminal. Its prompt is the last status in angle brackets.
type typist struct {
	t      *testing.T
	cmd    *exec.Cmd
	master *os.File
	output chan string
	unread string
}

// A test's shell is the test binary, and finds the system's rc file in its own home.
func init() { systemRC = "~/system.bashrc" }

const promptRC = "PS1='<$?> '\n"

// atPrompt starts a shell whose ~/.byshrc holds rc, and waits for its prompt.
func atPrompt(t *testing.T, rc string) *typist {
	t.Helper()
	u := onTerminal(t, map[string]string{".byshrc": promptRC + rc}, "NO_COLOR=1")
	u.expect("<0> ")
	return u
}

// onTerminal starts a shell in a home with the given files. A setting is a variable, as NAME=value, or else a flag.
func onTerminal(t *testing.T, files map[string]string, settings ...string) *typist {
	t.Helper()
	cmd := shellCommand(t)
	cmd.Env = append(cmd.Env, "TERM=xterm", "INPUTRC=/dev/null")
	for _, setting := range settings {
		if strings.Contains(setting, "=") && setting[0] != '-' {
			cmd.Env = append(cmd.Env, setting)
		} else {
			cmd.Args = append(cmd.Args, setting)
		}
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(cmd.Dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	master, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 30, Cols: 200})
	if err != nil {
		t.Fatal(err)
	}
	u := &typist{t: t, cmd: cmd, master: master, output: make(chan string, 1<<14)}
	go func() {
		defer close(u.output)
		buffer := make([]byte, 4096)
		for n, _ := master.Read(buffer); n > 0; n, _ = master.Read(buffer) {
			u.output <- string(buffer[:n])
		}
	}()
	t.Cleanup(func() {
		cmd.Process.Signal(syscall.SIGHUP)
		cmd.Wait()
		master.Close()
	})
	return u
}

func (u *typist) press(keys string) { u.master.WriteString(keys) }

// expect waits for each text in turn, and returns what came before the last.
func (u *typist) expect(texts ...string) (before string) {
	u.t.Helper()
	timeout := time.After(hangTimeout / 3)
	for _, text := range texts {
		for !strings.Contains(u.unread, text) {
			select {
			case more, open := <-u.output:
				if !open {
					u.t.Fatalf("the shell ended before %q; it wrote %q", text, u.unread)
				}
				u.unread += more
			case <-timeout:
				u.t.Fatalf("no %q in %q", text, u.unread)
			}
		}
		before, u.unread, _ = strings.Cut(u.unread, text)
	}
	return before
}

// The editor turns bracketed paste on when it starts to read a line, and off when it has one.
const (
	editing  = "\x1b[?2004h"
	accepted = "\x1b[?2004l\r"
)

// start enters a line and waits until it has been read.
func (u *typist) start(keys string) {
	u.t.Helper()
	u.press(keys + "\r")
	u.expect(accepted)
}

// run enters a line, and checks all that is written before the next prompt.
func (u *typist) run(keys, want string) {
	u.t.Helper()
	u.start(keys)
	if got := strings.ReplaceAll(u.expect(editing), "\r", ""); got != want {
		u.t.Fatalf("%q wrote %q, want %q", keys, got, want)
	}
}

// ending waits for the shell to end.
func (u *typist) ending() string {
	u.cmd.Wait()
	return u.cmd.ProcessState.String()
}

func (u *typist) file(name string) string {
	content, _ := os.ReadFile(filepath.Join(u.cmd.Dir, name))
	return regexp.MustCompile(`(?m)^#\d.*\n`).ReplaceAllString(string(content), "")
}
