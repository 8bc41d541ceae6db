package proc

import (
	"slices"
	"sync"
	"sync/atomic"

	"bysh/runtime/fd"
)

// An Inbox holds the signals that have arrived and not yet been handled. The
// process has one, which the kernel's signals go to. A subshell or an embedded
// run can have its own, which Go code posts to: the zero value is ready.
//
// As in the kernel, a signal that arrives twice before it is taken counts once.
type Inbox struct {
	pending  atomic.Uint64
	mu       sync.Mutex
	watchers []fd.Waker
}

var processInbox Inbox

// ProcessInbox returns the inbox that caught signals arrive in.
func ProcessInbox() *Inbox { return &processInbox }

// Pending reports whether there is a signal to take. It is one load.
func (in *Inbox) Pending() bool { return in.pending.Load() != 0 }

// Peek returns the pending signals and leaves them there.
func (in *Inbox) Peek() SignalSet { return SignalSet(in.pending.Load()) }

// Take removes and returns the lowest pending signal, or 0 if there is none.
func (in *Inbox) Take() Signal {
	for {
		set := in.Peek()
		if set == 0 {
			return 0
		}
		if sig := set.lowest(); in.Remove(sig) {
			return sig
		}
	}
}

// Remove takes sig out and reports whether it was pending.
func (in *Inbox) Remove(sig Signal) bool {
	return SignalSet(in.pending.And(^uint64(bit(sig)))).Has(sig)
}

// Post makes sig pending, and interrupts any read or wait that watches in.
func (in *Inbox) Post(sig Signal) {
	in.pending.Or(uint64(bit(sig)))
	in.wake()
}

func (in *Inbox) wake() {
	in.mu.Lock()
	defer in.mu.Unlock()
	for _, w := range in.watchers {
		w.Wake()
	}
}

// Armed reports whether a signal could arrive. in may be nil. The process's
// inbox is armed while a signal is caught, and any other always is.
func (in *Inbox) Armed() bool {
	return in != nil && (in != &processInbox || signals.caught.Load() != 0)
}

// Watch has w woken each time a signal arrives, until Unwatch returns.
func (in *Inbox) Watch(w fd.Waker) {
	if in == &processInbox {
		startRelay()
	}
	in.mu.Lock()
	in.watchers = append(in.watchers, w)
	in.mu.Unlock()
}

// Unwatch undoes one call of Watch.
func (in *Inbox) Unwatch(w fd.Waker) {
	in.mu.Lock()
	if i := slices.Index(in.watchers, w); i >= 0 {
		in.watchers = slices.Delete(in.watchers, i, i+1)
	}
	in.mu.Unlock()
}

// An Interrupt says which signals end a wait with EINTR. They stay pending.
// The zero value lets nothing interrupt.
type Interrupt struct {
	Inbox   *Inbox
	Signals SignalSet
}

func (i Interrupt) armed() bool   { return i.Signals != 0 && i.Inbox.Armed() }
func (i Interrupt) pending() bool { return i.Inbox != nil && i.Inbox.Peek()&i.Signals != 0 }
