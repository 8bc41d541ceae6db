package proc

import (
	"sync/atomic"

	"golang.org/x/sys/unix"
)

// A State is how far a process or a job has come.
type State uint8

const (
	Running State = iota
	Stopped
	Done
)

// A Status is a state and the reason for it.
type Status struct {
	State  State
	Code   int    // the exit code, if it exited
	Signal Signal // what stopped or killed it, or 0
	Core   bool   // it dumped core
}

// ExitCode returns the value for $?.
func (s Status) ExitCode() int {
	if s.Signal != 0 {
		return 128 + int(s.Signal)
	}
	return s.Code
}

func decode(ws unix.WaitStatus) Status {
	switch {
	case ws.Exited():
		return Status{State: Done, Code: ws.ExitStatus()}
	case ws.Signaled():
		return Status{State: Done, Signal: ws.Signal(), Core: ws.CoreDump()}
	case ws.Stopped():
		return Status{State: Stopped, Signal: ws.StopSignal()}
	}
	return Status{State: Running}
}

// wait4 reports whether there was a status to be had.
func wait4(pid, options int) (Status, bool) {
	for {
		var ws unix.WaitStatus
		if got, err := unix.Wait4(pid, &ws, options, nil); err != unix.EINTR {
			return decode(ws), got > 0
		}
	}
}

// A Process is a child of the shell. Each must be waited for, put in a
// background job or abandoned.
type Process struct {
	Pid  int
	Text string // the command, for listings and notices; the caller sets it

	status  atomic.Uint32 // a Status, one byte to a field
	mayKill bool          // its command line shows that it may send the shell a signal

	// The registry's lock guards the rest.
	held       bool // it leads a group that others have yet to join, so must not be collected
	awaited    bool // a goroutine is blocked in wait4 for it
	background bool // the registry keeps its status up to date
	foreground bool // the shell is waiting for it, even if the registry does the work
	job        *Job // who wants to hear of changes
}

// Finished returns a stand-in, with no pid, for a stage of a pipeline that ran
// inside the shell or could not be started.
func Finished(code int, text string) *Process {
	p := &Process{Text: text}
	p.setStatus(Status{State: Done, Code: code})
	return p
}

// Status returns what was last learnt of p.
func (p *Process) Status() Status {
	v := p.status.Load()
	return Status{State: State(v), Code: int(uint8(v >> 8)), Signal: Signal(uint8(v >> 16)), Core: v>>24 != 0}
}

func (p *Process) setStatus(s Status) {
	v := uint32(s.State) | uint32(uint8(s.Code))<<8 | uint32(s.Signal)<<16
	if s.Core {
		v |= 1 << 24
	}
	p.status.Store(v)
}

// Wait waits for p to end. Any signal that came before then is in the inbox
// when it returns.
func (p *Process) Wait() Status {
	p.await(false, Interrupt{})
	return p.Status()
}

// WaitUnless is Wait, but gives up with EINTR if interrupted. Then p is reaped
// whenever it ends, and can still be waited for.
func (p *Process) WaitUnless(interrupt Interrupt) (Status, error) {
	err := p.await(false, interrupt)
	return p.Status(), err
}

// Abandon has p reaped whenever it ends. It can still be waited for.
func (p *Process) Abandon() { children.watch(nil, p) }

// await waits until p has ended or, if orStop is set, stopped.
func (p *Process) await(orStop bool, interrupt Interrupt) (err error) {
	settled := func() bool {
		state := p.Status().State
		return state == Done || orStop && state == Stopped
	}
	for err == nil && !settled() {
		if interrupt.armed() && (orStop || !endsSoon(p.Pid)) || !children.waitDirectly(p, orStop) {
			children.mu.Lock()
			p.foreground = true
			children.mu.Unlock()
			children.watch(nil, p)
			err = children.sleepUntil(settled, interrupt)
		}
	}
	p.receiveSignals(interrupt.Signals)
	return err
}
