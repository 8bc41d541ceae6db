package proc

import "bysh/runtime/internal/calls"

// Call is a system call that the shell has made, or that a child has before its execve.
type Call = calls.Call

// WatchCalls has f hear, on any goroutine, of the system calls that open, join and start programs, and wait for them.
func WatchCalls(f func(Call)) { calls.Watch(f) }

func noteWait(p *Process, status Status) {
	if calls.Watched() && status.State != Running {
		calls.Note(Call{
			Name: "wait4", Numbers: []int{p.Pid}, Result: status.Code, Signal: status.Signal,
			Stopped: status.State == Stopped, Background: p.background && !p.foreground,
		})
	}
}
