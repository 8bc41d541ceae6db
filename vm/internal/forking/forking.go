// Package forking does what bash does when the system refuses it a process: it waits, tries again, and at last gives up.
package forking

import (
	"syscall"
	"time"

	"bysh/runtime"
	"bysh/runtime/proc"
	"bysh/runtime/text"
)

const (
	firstPause = time.Second
	lastPause  = 8 * time.Second
	// FailureStatus is that of a shell that has given up.
	FailureStatus = 254
)

// Start starts the plan's program, and waits for a free process if it must.
func Start(sh *runtime.Shell, plan *proc.Plan) (process *proc.Process, err error) {
	err = retry(sh, func() error {
		process, err = plan.Start()
		return err
	})
	return process, err
}

// Reserve is Start for subshells that are goroutines, whose threads count as processes.
func Reserve(sh *runtime.Shell, goroutines int) error {
	return retry(sh, func() error { return proc.ReserveThreads(goroutines) })
}

func retry(sh *runtime.Shell, fork func() error) error {
	err := fork()
	for pause := firstPause; err == syscall.EAGAIN && pause <= lastPause && !sh.Unwinding(); pause *= 2 {
		warn(sh, "retry: "+text.Errno(err))
		err = proc.RetryFor(pause, interruptOf(sh, pause), fork)
	}
	return err
}

// interruptOf returns the signals that end a pause. In bash a trapped one does so only with a whole second left.
func interruptOf(sh *runtime.Shell, pause time.Duration) proc.Interrupt {
	interrupt := sh.Interrupt()
	interrupt.Signals &^= proc.SetOf(syscall.SIGCHLD)
	if pause == firstPause {
		interrupt.Signals = sh.Deadly()
	}
	return interrupt
}

// IsRefusal reports whether an error from Start means that there was no process, whatever the program.
func IsRefusal(err error) bool {
	return err == syscall.EAGAIN || err == syscall.EINTR
}

// GiveUp says why there is no process, and calls Abandon.
func GiveUp(sh *runtime.Shell, err error) {
	if !sh.Unwinding() && sh.Inbox.Peek()&sh.Deadly() == 0 {
		warn(sh, text.Errno(err))
	}
	Abandon(sh)
}

// Abandon ends a script, or a command line at the prompt, so that nothing goes on as if the command had run.
func Abandon(sh *runtime.Shell) {
	switch {
	case sh.Unwinding():
	case sh.Inbox.Peek()&sh.Deadly() != 0: // the signal will do it
	case sh.Prompting():
		sh.Unwind = runtime.Unwind{Kind: runtime.Interrupt, Count: FailureStatus}
	default:
		sh.ExitWith(FailureStatus)
	}
}

// warn gives no line number, as in bash.
func warn(sh *runtime.Shell, problem string) {
	sh.Warn(sh.Name + ": fork: " + problem + "\n")
}
