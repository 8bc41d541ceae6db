package proc

import (
	"sync"
	"sync/atomic"
	"time"

	"bysh/runtime/fd"

	"golang.org/x/sys/unix"
)

// signals is what the shell has asked of each signal. One that is neither
// caught nor ignored has its default effect.
var signals struct {
	caught  atomic.Uint64
	ignored atomic.Uint64
	owned   atomic.Bool // Init was called: the process is the shell's own

	mu      sync.Mutex // orders changes
	entry   sync.Once
	onEntry SignalSet
}

// Init takes the signals over from the Go runtime: each gets its default
// effect, unless it was ignored on entry. A write to a closed pipe is the
// exception. It raises nothing and fails with EPIPE, even if SIGPIPE is caught,
// because only the writer knows which subshell the signal was meant for.
//
// From now on the shell also reaps children that it did not start: those from
// before exec and, as process 1, orphans.
func Init() {
	if signals.owned.Swap(true) {
		return
	}
	signals.ignored.Store(uint64(IgnoredOnEntry()))
	takeOverSignals()
	finishGuardedStart()
	if unix.Getpid() == 1 || hasChildren() {
		children.adoptOrphans()
	}
}

// IgnoredOnEntry returns the signals that the parent left ignored, as far as
// they can be seen. Unless the program has kept it from doing so, the Go runtime
// has replaced all dispositions but those of HUP, INT, TSTP, TTIN and TTOU.
func IgnoredOnEntry() SignalSet {
	signals.entry.Do(func() { signals.onEntry = findIgnored() })
	return signals.onEntry
}

// Catch makes sig arrive in the process's inbox. It is for the caller to leave
// alone those that were ignored on entry. KILL and STOP never change.
func Catch(sig Signal) { dispose(sig, &signals.caught) }

// Ignore makes the shell ignore sig. Programs follow their plan instead.
func Ignore(sig Signal) { dispose(sig, &signals.ignored) }

// Default gives sig its default effect again.
func Default(sig Signal) { dispose(sig, nil) }

// dispose moves sig into the given set, and out of the others.
func dispose(sig Signal, set *atomic.Uint64) {
	if !AllSignals.Has(sig) || sig == unix.SIGKILL || sig == unix.SIGSTOP {
		return
	}
	Init()
	signals.mu.Lock()
	defer signals.mu.Unlock()
	if set != nil {
		set.Or(uint64(bit(sig)))
	}
	for _, other := range [...]*atomic.Uint64{&signals.caught, &signals.ignored} {
		if other != set {
			other.And(^uint64(bit(sig)))
		}
	}
	applyDisposition(sig)
}

func isCaught(sig Signal) bool  { return SignalSet(signals.caught.Load()).Has(sig) }
func isIgnored(sig Signal) bool { return SignalSet(signals.ignored.Load()).Has(sig) }

// DieOf ends the process so that its parent sees death by sig. If the signal
// cannot do that, as for process 1, the exit status is 128 plus its number.
func DieOf(sig Signal) {
	if IsFatal(sig) {
		raiseFatal(sig)
	}
	unix.Exit(128 + int(sig))
}

// Kill is kill(2). If the shell itself is a target, the signal has had its
// effect by the time Kill returns, whichever thread the kernel would pick.
func Kill(pid int, sig Signal) error {
	if sig == 0 || !signals.owned.Load() || BlockedOnEntry().Has(sig) {
		return unix.Kill(pid, sig)
	}
	self := unix.Getpid()
	if pid == self && isCaught(sig) && sig != unix.SIGCONT {
		processInbox.Post(sig)
		return nil
	}
	if err := unix.Kill(pid, sig); err != nil || pid != self && pid != 0 && pid != -unix.Getpgrp() {
		return err
	}
	flushSignals()
	switch {
	case isCaught(sig) && sig == unix.SIGPIPE: // the handler drops the shell's own
		processInbox.Post(sig)
	case isCaught(sig):
		// Another thread may be on its way into the handler.
		for tries := 0; tries < 200 && !processInbox.Peek().Has(sig); tries++ {
			fd.StartPoller()
			time.Sleep(100 * time.Microsecond)
		}
	case !isIgnored(sig) && IsFatal(sig) && self != 1:
		DieOf(sig)
	}
	return nil
}
