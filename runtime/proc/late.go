package proc

import (
	"slices"
	"strings"

	"golang.org/x/sys/unix"
)

// The kernel may hand a signal to any thread. If that one is kept from the processor on its way into the handler, the
// shell can see a program end before it sees the signal that the program sent: under load, once in 400 times. Asking
// every thread rules that out, but wakes them all. So it is done only after a program that may have sent something.

// mayKill reports whether a plan shows that it sends signals, as in sh -c "kill $$".
func (p *Plan) mayKill() bool {
	return isSelf(p.Path) || slices.ContainsFunc(p.Args, func(arg string) bool { return strings.Contains(arg, "kill") })
}

// receiveSignals brings into the inbox what was sent before p ended. The deadly signals have no trap.
func (p *Process) receiveSignals(deadly SignalSet) {
	caught := SignalSet(signals.caught.Load())
	if caught == 0 {
		return
	}
	flushSignals()
	forCleaningUp := SetOf(unix.SIGHUP, unix.SIGINT, unix.SIGQUIT, unix.SIGPIPE, unix.SIGTERM)
	expectsMessages := caught&^deadly&^forCleaningUp != 0
	killer := p.Status().Signal
	mayShareFate := killer != 0 && killer != unix.SIGPIPE && caught.Has(killer)
	if p.mayKill || expectsMessages || mayShareFate {
		awaitHandlers()
	}
}
