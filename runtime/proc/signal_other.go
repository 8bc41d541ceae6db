//go:build !(linux && (amd64 || arm64))

package proc

import (
	"os"
	"os/signal"
	"strconv"
	"syscall"

	"golang.org/x/sys/unix"
)

// Without a handler of its own the shell has os/signal deliver everything, and
// acts out ignoring and dying. A real SIG_IGN would leak into children.

var arrivals chan os.Signal

func findIgnored() (set SignalSet) {
	for _, sig := range [...]Signal{unix.SIGHUP, unix.SIGINT} {
		if signal.Ignored(sig) {
			set |= bit(sig)
		}
	}
	return set
}

func takeOverSignals() {
	arrivals = make(chan os.Signal, MaxSignal)
	for sig := range (AllSignals &^ IgnoredOnEntry()).All {
		if IsFatal(sig) {
			applyDisposition(sig)
		}
	}
	go func() {
		for arrival := range arrivals {
			switch sig := arrival.(Signal); {
			case sig == unix.SIGPIPE: // it may come from any subshell's write
			case isCaught(sig):
				processInbox.Post(sig)
			case isIgnored(sig):
			case IsFatal(sig):
				DieOf(sig)
			case sig == unix.SIGTSTP || sig == unix.SIGTTIN:
				unix.Kill(unix.Getpid(), unix.SIGSTOP)
			}
		}
	}()
}

func applyDisposition(sig Signal) { signal.Notify(arrivals, sig) }

func ignoreExactly(set SignalSet) (undo func()) {
	for sig := range set.All {
		signal.Ignore(sig)
	}
	return func() {
		for sig := range (set &^ IgnoredOnEntry()).All {
			applyDisposition(sig)
		}
	}
}

func withoutTTOU(f func()) {
	defer ignoreExactly(bit(unix.SIGTTOU))()
	f()
}

// raiseFatal has another program do the dying, since execve resets the handler.
func raiseFatal(sig Signal) {
	syscall.Exec("/bin/sh", []string{"sh", "-c", "kill -" + strconv.Itoa(int(sig)) + " $$"}, nil)
}

func flushSignals()             {}
func awaitHandlers()            {}
func startRelay()               {}
func collectOnSignal(bool) bool { return false }
