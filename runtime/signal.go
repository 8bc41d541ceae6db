package runtime

import (
	"sync/atomic"
	"syscall"

	"bysh/runtime/fd"
	"bysh/runtime/proc"
)

// processSignals is what the shell that owns the process does with signals, beyond its traps' actions.
// A subshell inside the process keeps it, because the process's dispositions are its own too.
type processSignals struct {
	shellCatches proc.SignalSet // for the shell's own reasons
	shellIgnores proc.SignalSet // ignored by the shell, but not by its children
	ownerTraps   proc.SignalSet // those that the owner has traps for
	terminating  proc.SignalSet // those that end the subshells inside the process
}

// familySignals is what a shell and all its subshells know of signals together.
type familySignals struct {
	ignoredAtStart proc.SignalSet // by the first shell, not by the subshell that this process may be
	*processSignalState
}

// processSignalState is the part of that which the scripts inside the process share too.
type processSignalState struct {
	embeddedInbox *proc.Inbox   // of a shell embedded in another program: where a signal to $$ goes
	selfSent      atomic.Uint64 // pending signals that the shell sent to itself alone
	postponed     atomic.Uint64 // fatal signals that are caught for the sake of a nested script's traps
}

// Guard has the shell catch some signals, and ignore others, for reasons of its own. Traps take precedence.
func (sh *Shell) Guard(catch, ignore proc.SignalSet) {
	t := &sh.Traps
	if catch&^t.shellCatches != 0 || ignore&^t.shellIgnores != 0 {
		t.shellCatches, t.shellIgnores = t.shellCatches|catch, t.shellIgnores|ignore
		sh.ApplySignals()
	}
}

// TrapsInterrupt reports whether this shell, or the one whose process it runs in, has a trap for SIGINT.
func (sh *Shell) TrapsInterrupt() bool {
	return (sh.Traps.Caught | sh.Traps.ownerTraps).Has(syscall.SIGINT)
}

// endingSignals are the fatal signals that are caught so that the EXIT trap can run first.
func endingSignals() proc.SignalSet {
	return proc.SetOf(syscall.SIGHUP, syscall.SIGINT, syscall.SIGTERM, syscall.SIGALRM, syscall.SIGUSR1, syscall.SIGUSR2,
		syscall.SIGPIPE, syscall.SIGABRT, syscall.SIGXCPU, syscall.SIGXFSZ, syscall.SIGVTALRM)
}

// ApplySignals makes the process's dispositions what the traps ask for, if the process is this shell's.
func (sh *Shell) ApplySignals() {
	t := &sh.Traps
	if !sh.OwnsProcess {
		return
	}
	ignore := (t.Ignored | t.shellIgnores) &^ t.Caught
	catch := t.Caught | t.shellCatches | proc.SignalSet(sh.signals.postponed.Load())
	if t.HasExit {
		catch |= endingSignals()
	}
	catch &^= ignore
	t.ownerTraps = t.Caught
	t.terminating = catch & (endingSignals()&^t.Caught | proc.SetOf(syscall.SIGINT))
	if sh.Dialect.OutlastsInterrupt {
		t.terminating &^= proc.SetOf(syscall.SIGINT)
	}
	sh.dispositions.Apply(catch, ignore)
}

// Deadly returns the signals that end this shell, or its command line, without waiting for a program to finish.
//
// A subshell inside the process cannot tell a signal meant for the shell from one sent to the whole process group.
// It dies of those that will end the shell anyway, and of SIGINT, which nearly always comes from the terminal.
func (sh *Shell) Deadly() proc.SignalSet {
	t := &sh.Traps
	terminating := t.terminating | proc.SignalSet(sh.signals.postponed.Load())&^t.ownerTraps
	switch {
	case sh.OwnsProcess:
		return (terminating | proc.SignalSet(sh.signals.selfSent.Load())&^t.Ignored) &^ t.Caught
	case sh.OwnsInbox:
		return (endingSignals() | proc.SetOf(syscall.SIGKILL)) &^ (t.Caught | t.Ignored)
	case sh.signals.embeddedInbox != nil:
		return proc.SetOf(syscall.SIGKILL)
	case sh.Inbox != proc.ProcessInbox():
		return proc.SetOf(syscall.SIGKILL) | proc.SetOf(syscall.SIGINT)&^t.Ignored
	}
	return terminating &^ t.Ignored &^ proc.SignalSet(sh.signals.selfSent.Load())
}

// Interrupt returns the signals that cut short a builtin which waits.
func (sh *Shell) Interrupt() proc.Interrupt {
	return proc.Interrupt{Inbox: sh.Inbox, Signals: sh.Deadly() | sh.Traps.Caught}
}

// ForegroundInterrupt returns the signals that cut short the wait for a foreground job. SIGINT is not among them:
// the job gets it too, and may handle it and go on.
func (sh *Shell) ForegroundInterrupt() proc.Interrupt {
	return proc.Interrupt{Inbox: sh.Inbox, Signals: sh.Deadly() &^ proc.SetOf(syscall.SIGINT)}
}

// Interrupter is Interrupt for reading.
func (sh *Shell) Interrupter() fd.Interrupter { return (*interrupter)(sh) }

type interrupter Shell

func (i *interrupter) Armed() bool        { return i.Inbox.Armed() }
func (i *interrupter) Watch(w fd.Waker)   { i.Inbox.Watch(w) }
func (i *interrupter) Unwatch(w fd.Waker) { i.Inbox.Unwatch(w) }
func (i *interrupter) Pending() bool {
	return i.Inbox.Pending() && i.Inbox.Peek()&(*Shell)(i).Interrupt().Signals != 0
}

// TakeSignal removes a signal from the inbox, and reports whether it was there.
func (sh *Shell) TakeSignal(sig proc.Signal) bool {
	sh.signals.selfSent.And(^uint64(proc.SetOf(sig)))
	return sh.Inbox.Remove(sig)
}

// Kill sends a signal for the kill builtin.
func (sh *Shell) Kill(pid int, sig proc.Signal) error {
	switch {
	case sig == 0 || sh.OwnsProcess || proc.BlockedOnEntry().Has(sig):
	case sh.OwnsInbox && pid == sh.Host.Pid():
		sh.Inbox.Post(sig)
		return nil
	case pid == syscall.Getpid() && sh.signals.embeddedInbox != nil:
		sh.signals.embeddedInbox.Post(sig)
		return nil
	case pid == syscall.Getpid() && proc.IsFatal(sig) && !sh.Traps.shellIgnores.Has(sig):
		// It is for the shell alone, which must not take this subshell with it. So the shell gets it when it next looks.
		sh.signals.selfSent.Or(uint64(proc.SetOf(sig)))
		proc.ProcessInbox().Post(sig)
		return nil
	}
	return proc.Kill(pid, sig)
}
