// Otherwise the Go runtime holds two files of the cgroup open, at 3 and 4.
//go:debug containermaxprocs=0

// Command bysh is a shell that compiles source to bytecode and runs it on a small VM.
// This package reads the flags and chooses what to do; start with main.go.
package main

import (
	"os"
	"strings"
	"syscall"

	"bysh/cmd/internal/inspect"
	"bysh/cmd/internal/session"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/runtime/text"
	"bysh/runtime/vars"
	"bysh/vm"
)

func main() {
	proc.Init()
	front := new(session.Session)
	status, signal, resumed := vm.Resume(os.Args, front, inspect.Command, rewatch)
	if !resumed {
		status, signal = run(os.Args, front)
	}
	if signal != 0 {
		proc.DieOf(signal)
	}
	syscall.Exit(status)
}

func run(args []string, front *session.Session) (status int, signal proc.Signal) {
	inv, status := readFlags(args)
	if inv == nil {
		return status, 0
	}
	m := vm.New(vm.Config{
		Dialect: inv.dialect, Front: front, Fallback: inspect.Command, Rewatch: rewatch,
		NoOptimize: inv.noOptimize, Processes: inv.processes, Adopt: inv.adopts,
	})
	sh := m.Shell()
	sh.Invocation, sh.Name, sh.Args = inv.program, inv.name, vars.Strs(inv.args)
	inv.configure(m)
	if inv.inspection != "" {
		source, status := inv.wholeSource(sh)
		if status == 0 {
			status = inspect.Show(m, inv.inspection, inv.sourceName(), source)
		}
		return status, 0
	}
	if !inv.watch(m) {
		return badUsage, 0
	}
	if sh.Is(runtime.Interactive) {
		front.Begin(m)
	}
	inv.readStartupFiles(m)
	if !sh.Unwinding() {
		inv.runCommands(m, front)
	}
	inv.readLogoutFile(m)
	status, signal = m.Finish()
	front.End(signal)
	reported := inv.unwatch(m) && inv.finishReplay(m, status, signal)
	if status == 0 && !reported {
		status = 1
	}
	return status, signal
}

func (inv *invocation) runCommands(m *vm.Machine, front *session.Session) {
	switch sh := m.Shell(); {
	case inv.source == fromString:
		m.RunString(inv.command)
	case inv.source == fromFile:
		runFile(m, inv.name)
	case sh.Is(runtime.Interactive):
		front.Converse()
	default:
		lines := linesOf(m, func() *fd.File { return sh.Files.Get(0) })
		m.RunLines(front.Record(m, inv.replayed(inv.recorded(lines))))
	}
}

// complain writes a message about how the shell was started.
func complain(program string, parts ...string) {
	os.Stderr.WriteString(program + ": " + strings.Join(parts, ": ") + "\n")
}

// writeOut writes to standard output, and returns the status.
func writeOut(program, output string) int {
	if _, err := syscall.Write(1, []byte(output)); err != nil {
		complain(program, "write error", text.Errno(err))
		return 1
	}
	return 0
}
