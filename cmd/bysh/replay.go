package main

// --trace=html, from its start to its page.

import (
	"errors"

	"bysh/cmd/internal/replay"
	"bysh/runtime"
	"bysh/runtime/proc"
	"bysh/vm"
)

func (inv *invocation) startReplay(m *vm.Machine) (err error) {
	if inv.source == fromStdin && m.Shell().Is(runtime.Interactive) { // its prompts would go into the page
		return errors.New("html needs a script or -c")
	}
	inv.replay, err = replay.Start(m, inv.sourceName(), inv.command)
	return err
}

// replayed passes the lines of a script on standard input to the page too.
func (inv *invocation) replayed(readLine func(bool) (string, bool)) func(bool) (string, bool) {
	if inv.replay == nil {
		return readLine
	}
	return func(continued bool) (string, bool) {
		line, ok := readLine(continued)
		inv.replay.AddSource(line)
		return line, ok
	}
}

// finishReplay writes the page, if one was asked for. It returns false if that fails.
func (inv *invocation) finishReplay(m *vm.Machine, status int, signal proc.Signal) bool {
	switch {
	case inv.replay == nil:
		return true
	case inv.source == fromFile && m.Shell().Script == "":
		inv.replay.Cancel()
		return true
	}
	return inv.replay.Finish(status, signal)
}
