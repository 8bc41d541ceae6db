//go:build linux && (amd64 || arm64)

package proc

import (
	"sync"
	"sync/atomic"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// os/signal is slow to start, delivers late through two goroutines, and cannot
// give a signal its default effect. So the shell has a handler of its own, in
// assembly. For each signal it does the first of these that applies:
//
//   - pass it to the Go runtime, if it is one of the runtime's and not from kill;
//   - drop it, if it is a SIGPIPE from one of the shell's own writes;
//   - if it was blocked on entry, block it on this thread too and send it again, so that it ends up pending;
//   - if it is caught, mark it in the process's inbox and wake the relay;
//   - if it is SIGCHLD and children run in the background, wake the relay;
//   - die of it, if it is fatal and not ignored.

const (
	sigDefault = 0
	sigIgnore  = 1
	saRestart  = 0x10000000
	maskSize   = 8

	// The runtime turns faults into panics, preempts with URG and profiles with PROF.
	runtimeSignals = 1<<(unix.SIGSEGV-1) | 1<<(unix.SIGBUS-1) | 1<<(unix.SIGFPE-1) | 1<<(unix.SIGILL-1) |
		1<<(unix.SIGTRAP-1) | 1<<(unix.SIGURG-1) | 1<<(unix.SIGPROF-1)
	// These always go to the handler.
	handledSignals = SignalSet(runtimeSignals | 1<<(unix.SIGPIPE-1))
	// threadSignal is how the runtime makes a system call on all threads.
	threadSignal = 33
)

// sigaction is the kernel's struct of that name.
type sigaction struct {
	handler  uintptr
	flags    uint64
	restorer uintptr
	mask     SignalSet
}

// handlerState is what the handler reads.
type handlerState struct {
	runtimeAction sigaction
	defaultAction sigaction
	forRuntime    SignalSet
	blocked       SignalSet // on entry; the runtime unblocks some on every thread that it makes
	pid           int64
	caught        atomic.Uint64
	fatal         atomic.Uint64
	wakeFor       atomic.Uint64 // signals that wake the relay without being caught
	relay         atomic.Int32  // relayIdle or relayWoken, or 0 while there is no relay
}

var handler handlerState

// handlerAddress returns the entry point of the handler.
func handlerAddress() uintptr

// flushSignals makes the calling thread handle any signal that is pending for
// the process, by blocking all signals and unblocking them again.
func flushSignals()

// awaitHandlers returns when no thread is on its way into the handler. The runtime sends each thread a signal, which
// that thread takes only afterwards. Near the limit on processes, or with cgo, a pause has to do instead.
func awaitHandlers() {
	if NearProcessLimit() || !askAllThreads() {
		unix.Nanosleep(&unix.Timespec{Nsec: 1e6}, nil)
	}
}

func askAllThreads() (asked bool) {
	_, _, errno := syscall.AllThreadsSyscall(unix.SYS_GETPID, 0, 0, 0)
	return errno == 0
}

func setAction(sig Signal, action, old *sigaction) {
	unix.RawSyscall6(unix.SYS_RT_SIGACTION, uintptr(sig), uintptr(unsafe.Pointer(action)), uintptr(unsafe.Pointer(old)), maskSize, 0, 0)
}

func handlerOf(sig Signal) uintptr {
	var action sigaction
	setAction(sig, nil, &action)
	return action.handler
}

func findIgnored() (set SignalSet) {
	const standardSignals = SignalSet(1<<31 - 1)
	candidates := SetOf(unix.SIGHUP, unix.SIGINT, unix.SIGTSTP, unix.SIGTTIN, unix.SIGTTOU)
	if signals.owned.Load() { // what a host program ignores is its own affair
		candidates = standardSignals &^ SignalSet(runtimeSignals) &^ SetOf(unix.SIGKILL, unix.SIGSTOP, unix.SIGCHLD)
	}
	for sig := range candidates.All {
		if handlerOf(sig) == sigIgnore {
			set |= bit(sig)
		}
	}
	return set
}

func takeOverSignals() {
	setAction(unix.SIGSEGV, nil, &handler.runtimeAction)
	handler.defaultAction = sigaction{handler: sigDefault}
	handler.forRuntime, handler.pid = SignalSet(runtimeSignals), int64(unix.Getpid())
	blockedOnEntry = findBlocked() &^ bit(unix.SIGCHLD)
	handler.blocked = BlockedOnEntry() &^ handler.forRuntime
	untouched := SetOf(unix.SIGKILL, unix.SIGSTOP, unix.SIGTSTP, unix.SIGTTIN, unix.SIGTTOU, unix.SIGCONT, unix.SIGWINCH)
	taken := AllSignals
	if handlerOf(unix.SIGTERM) != handler.runtimeAction.handler { // the runtime has kept to its own
		taken = handledSignals | handler.blocked | bit(unix.SIGCHLD)
	}
	for sig := range (taken &^ untouched).All {
		applyDisposition(sig)
	}
}

// applyDisposition tells the kernel what the shell has asked of sig.
func applyDisposition(sig Signal) {
	handler.caught.Store(signals.caught.Load() &^ uint64(BlockedOnEntry()))
	handler.fatal.Store(uint64(handledSignals&^bit(unix.SIGURG)&^BlockedOnEntry()) &^ signals.ignored.Load())
	var action sigaction
	switch {
	case sig == threadSignal:
		return
	case isCaught(sig) || handledSignals.Has(sig) || sig == unix.SIGCHLD && handler.wakeFor.Load() != 0:
		action = handler.runtimeAction // for its flags, mask and way of returning
		action.handler = handlerAddress()
		if sig == unix.SIGURG {
			action.flags &^= saRestart // so that preemption ends a raw wait
		}
	case kernelIgnored().Has(sig):
		action.handler = sigIgnore
	case handler.blocked.Has(sig):
		action = handler.runtimeAction
		action.handler = handlerAddress()
	case sig == unix.SIGWINCH:
		action = handler.runtimeAction // harmless, and keeps os/signal usable for it
	}
	setAction(sig, &action, nil)
}

// kernelIgnored returns the signals set to SIG_IGN, which a child inherits.
// SIGCHLD never is, because children would then vanish without a status.
func kernelIgnored() SignalSet {
	if !signals.owned.Load() {
		return IgnoredOnEntry()
	}
	return SignalSet(signals.ignored.Load()) &^ (handledSignals | bit(unix.SIGCHLD))
}

// ignoreExactly prepares for execve, which itself resets the caught signals.
func ignoreExactly(set SignalSet) (undo func()) {
	var restore []func()
	for sig := range (kernelIgnored() ^ set).All {
		var action, old sigaction
		if set.Has(sig) {
			action.handler = sigIgnore
		}
		setAction(sig, &action, &old)
		restore = append(restore, func() { setAction(sig, &old, nil) })
	}
	return func() {
		for _, f := range restore {
			f()
		}
	}
}

// withoutTTOU runs f, which changes the terminal, without being stopped for it.
func withoutTTOU(f func()) {
	if !isIgnored(unix.SIGTTOU) {
		var old sigaction
		setAction(unix.SIGTTOU, &sigaction{handler: sigIgnore}, &old)
		defer setAction(unix.SIGTTOU, &old, nil)
	}
	f()
}

func raiseFatal(sig Signal) {
	pinToThread()
	defer unpinFromThread()
	setAction(sig, &sigaction{}, nil)
	swapMask(BlockedOnEntry() &^ bit(sig))
	unix.Tgkill(unix.Getpid(), unix.Gettid(), sig)
}

var relayOnce sync.Once

// startRelay starts the goroutine that does what a handler cannot: collect
// children and wake other goroutines. Most scripts never need it.
func startRelay() { relayOnce.Do(openRelay) }

// The relay sleeps on a futex, which unlike an eventfd does not show among the shell's descriptors.
const (
	relayIdle  = 1
	relayWoken = 2
	futexWait  = 128 // FUTEX_WAIT_PRIVATE
	futexWake  = 129 // FUTEX_WAKE_PRIVATE
)

func openRelay() {
	handler.relay.Store(relayIdle)
	go func() {
		UseAllProcessors()
		for {
			for handler.relay.Swap(relayIdle) != relayWoken {
				unix.Syscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(&handler.relay)), futexWait, relayIdle, 0, 0, 0)
			}
			if handler.wakeFor.Load() != 0 {
				children.collect()
			}
			processInbox.wake()
		}
	}()
}

// collectOnSignal turns the collecting of children on SIGCHLD on or off. It
// reports whether that is possible, which it is not in a host program.
func collectOnSignal(on bool) bool {
	if !signals.owned.Load() {
		return false
	}
	signals.mu.Lock()
	defer signals.mu.Unlock()
	if on {
		startRelay()
		handler.wakeFor.Store(uint64(bit(unix.SIGCHLD)))
	} else {
		handler.wakeFor.Store(0)
	}
	applyDisposition(unix.SIGCHLD)
	return true
}
