package runtime

// A script that runs inside the process of the shell that started it.

import (
	"syscall"

	"bysh/runtime/proc"
	"bysh/runtime/vars"
)

// scriptHost is a Host that can lend a pid to such a script.
type scriptHost interface {
	ScriptPid() int
	ParentScriptPid() (pid int, known bool)
}

// StartFrom gives a shell fresh from Init what execve would pass on from a plan of its parent's, other than the
// arguments and the environment. If it owns the process, it takes that from the parent.
func (sh *Shell) StartFrom(parent *Shell, plan *proc.Plan) {
	sh.Dir, sh.Umask = plan.Dir.Retain(), plan.Umask
	sh.signals.ignoredAtStart, sh.Traps.Ignored = plan.Ignored, plan.Ignored
	sh.signals.processSignalState = parent.signals.processSignalState
	sh.Inbox = parent.Inbox
	if sh.OwnsProcess {
		sh.Files.TakeOver(plan.Files)
		sh.dispositions, parent.OwnsProcess = parent.dispositions, false
		sh.ApplySignals()
		return
	}
	sh.Files.Derive(plan.Files)
	sh.Traps.processSignals = parent.Traps.processSignals
	sh.isNested, sh.OwnsInbox = true, false
}

// ShellPid returns $$.
func (sh *Shell) ShellPid() int {
	if sh.isNested {
		return sh.Host.(scriptHost).ScriptPid()
	}
	return sh.Pid
}

// SetParentPid corrects $PPID.
func (sh *Shell) SetParentPid(pid int) { sh.Vars.At(vars.PPID).Store(vars.Int(int64(pid))) }

// computeParentPid brings $PPID up to date in a nested script, whose parent may have to be lent a pid first.
func (sh *Shell) computeParentPid() {
	if pid, known := sh.Host.(scriptHost).ParentScriptPid(); known {
		sh.SetParentPid(pid)
	}
}

// awaitTraps keeps the process alive through the signals that would end it, until a nested script's traps have run.
func (sh *Shell) awaitTraps() {
	if !sh.isNested || sh.signals.embeddedInbox != nil {
		return
	}
	wanted := endingSignals() &^ proc.SetOf(syscall.SIGPIPE) &^ sh.signals.ignoredAtStart &^ sh.Traps.shellIgnores
	for sig := range (wanted &^ proc.SignalSet(sh.signals.postponed.Or(uint64(wanted)))).All {
		proc.Catch(sig)
	}
}
