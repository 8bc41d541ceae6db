package vm

import (
	"syscall"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/proc"
	"bysh/runtime/vars"
	"bysh/vm/internal/function"
)

// trapState says which traps are running.
type trapState struct {
	running   int
	site      *bytecode.Site // the command that the outermost interrupted
	signals   proc.SignalSet
	inDebug   bool
	inError   bool
	inReturn  bool
	suspended []runtime.FunctionTraps // those that the functions being run did not inherit

	setter     *bytecode.Site // a command that set the ERR trap, and so does not fire it
	latest     *bytecode.Site // the last command to begin outside a trap, if a trap may ask: see followsCommands
	gaveUp     bool           // an expansion has failed
	exiting    bool           // the EXIT trap has begun, and no other is to follow it
	exitWaits  bool           // the EXIT trap is to wait until only…
	exitBlocks int            // …this many blocks are open
}

// followsCommands reports whether a trap may ask for $BASH_COMMAND, which can be a command that has long ended.
func (m *Machine) followsCommands() bool {
	t := &m.sh.Traps
	return m.sh.MentionsCommand && (t.HasExit || t.Error.IsSet() || t.Return.IsSet() || len(m.traps.suspended) > 0)
}

func (m *Machine) noteCommand() {
	if m.traps.running == 0 {
		m.traps.latest = m.site()
	}
}

// runTrap runs an action as if it stood at the given line, and returns its status. It leaves $? as it was.
func (m *Machine) runTrap(on runtime.Condition, action vars.Value, origin string, line int32) int {
	sh := &m.sh
	switch {
	case m.traps.running > 0:
	case m.traps.latest != nil && on != runtime.OnDebug && (on == runtime.OnExit || m.followsCommands()):
		m.traps.site = m.traps.latest
	case m.code != nil:
		m.traps.site = m.site()
	}
	slot := sh.Slot("BASH_TRAPSIG")
	outerSignal := sh.Vars.Global(slot).Value()
	sh.Vars.Global(slot).Store(vars.Int(int64(on)))
	defer func() { sh.Vars.Global(slot).Store(outerSignal) }()
	m.traps.running++
	defer func() { m.traps.running-- }()
	status, pipeStatus, pipeStatuses, lastArg, before := sh.Status, sh.PipeStatus, sh.PipeStatuses, sh.LastArg, sh.BeforeTrap
	finished, flag, lists := m.finished, m.test.Flag, sh.Lists
	outerJob := m.setJobAside()
	sh.BeforeTrap = status
	if m.traps.inDebug {
		sh.BeforeTrap = -1
	}

	result := m.eval(action.String(), origin, line)

	m.job, m.finished, m.test.Flag, sh.Lists, sh.BeforeTrap = outerJob, finished, flag, lists, before
	if !sh.Unwinding() {
		sh.Status, sh.PipeStatus, sh.PipeStatuses, sh.LastArg = status, pipeStatus, pipeStatuses, lastArg
	}
	return result
}

// handleSignals runs the traps of the pending signals, or starts to unwind if one is fatal.
func (m *Machine) handleSignals() {
	sh := &m.sh
	if !sh.Inbox.Pending() || sh.Unwinding() {
		return
	}
	if !sh.OwnsInbox {
		for sig := range (sh.Inbox.Peek() & sh.Deadly()).All {
			sh.DieOf(sig)
		}
		return
	}
	// A signal whose trap is running waits for it to end, so that a storm cannot nest traps without limit.
	for ready := true; ready; {
		ready = false
		for sig := range (sh.Inbox.Peek() &^ m.traps.signals).All {
			ready = !sh.Unwinding() && sh.TakeSignal(sig)
			if ready {
				m.handleSignal(sig)
			}
		}
	}
}

// handleFatalSignals is handleSignals for the middle of a command, where only those that end the shell cannot wait.
func (m *Machine) handleFatalSignals() {
	sh := &m.sh
	for sig := range (sh.Inbox.Peek() & sh.Deadly()).All {
		if sh.OwnsInbox {
			sh.TakeSignal(sig)
		}
		m.handleSignal(sig)
	}
}

func (m *Machine) handleSignal(sig proc.Signal) {
	sh := &m.sh
	switch {
	case sh.Traps.Caught.Has(sig):
		m.traps.signals |= proc.SetOf(sig)
		defer func() { m.traps.signals &^= proc.SetOf(sig) }()
		if sig == syscall.SIGCHLD && sh.OwnsProcess {
			m.runChildTrap()
		} else {
			m.runTrap(runtime.Condition(sig), sh.Trap(runtime.Condition(sig)), "trap", 1)
		}
	case sig == syscall.SIGINT && sh.Dialect.OutlastsInterrupt:
	case sig == syscall.SIGINT && sh.Prompting():
		sh.Unwind = runtime.Unwind{Kind: runtime.Interrupt, Count: 128 + int(sig), Signal: sig}
	case !sh.Traps.Ignored.Has(sig) && proc.IsFatal(sig):
		sh.DieOf(sig)
	}
}

// runChildTrap runs the CHLD trap once for each child that has ended, but not for the programs that the trap itself runs.
func (m *Machine) runChildTrap() {
	const onChild = runtime.Condition(syscall.SIGCHLD)
	sh, ended := &m.sh, proc.TakeEndings()
	for due := ended.Foreground + ended.Background; due > 0 && sh.Traps.Caught.Has(syscall.SIGCHLD) && !sh.Unwinding(); due-- {
		m.runTrap(onChild, sh.Trap(onChild), "trap", 1)
		due += proc.TakeEndings().Background
	}
}

// failed runs the ERR trap, and then applies set -e.
func (m *Machine) failed() {
	sh := &m.sh
	if m.traps.setter != nil && m.traps.setter == m.site() {
		m.traps.setter = nil
	} else if !sh.Traps.Error.IsEmpty() && !m.traps.inError {
		m.traps.inError = true
		defer func() { m.traps.inError = false }()
		m.runTrap(runtime.OnError, sh.Traps.Error, "error trap", m.line())
	}
	if sh.Is(runtime.ErrExit) && !sh.Unwinding() {
		sh.ExitWith(sh.Status)
		m.undoRedirectedCall()
		m.dropLocals()
	}
}

// undoRedirectedCall has the EXIT trap wait until the innermost call with redirections has been left,
// so that under set -e what it says of "build >log 2>&1" is seen.
func (m *Machine) undoRedirectedCall() {
	for i := len(m.blocks) - 1; i >= 0 && m.sh.Traps.HasExit; i-- {
		if count := int(m.blocks[i].commandBlocks); count > 0 {
			m.traps.exitWaits, m.traps.exitBlocks = true, i+1-count
			return
		}
	}
}

// dropLocals closes every scope ahead of its block. After set -e, bash's EXIT trap sees the calls but not their variables.
func (m *Machine) dropLocals() {
	for i := len(m.blocks) - 1; i >= 0 && m.sh.Traps.HasExit && !m.traps.exiting && m.sh.Level == 0; i-- {
		if b := &m.blocks[i]; b.kind == scopeBlock || b.kind == callBlock {
			m.closeScope(b)
		}
	}
}

// runDebugTrap reports whether the command is to run. Under extdebug the trap can skip it, or return from the function.
func (m *Machine) runDebugTrap(line int32) bool {
	sh := &m.sh
	if sh.Traps.Debug.IsEmpty() || m.traps.inDebug {
		return true
	}
	m.traps.inDebug = true
	defer func() { m.traps.inDebug = false }()
	status := m.runTrap(runtime.OnDebug, sh.Traps.Debug, "debug trap", line)
	if status == 2 && sh.Has(runtime.ExtDebug) && len(sh.Calls) > 0 && !sh.Unwinding() {
		sh.Unwind = runtime.Unwind{Kind: runtime.Return, Count: status}
	}
	return !sh.Unwinding() && (status == 0 || !sh.Has(runtime.ExtDebug))
}

// returnPastTraps ends a function that stopped at an address, while there may be a RETURN trap.
func (m *Machine) returnPastTraps(f *runtime.Function, code *bytecode.Code, stop int32) {
	line := function.FirstLine(f)
	if code.Instrs[stop].Op != bytecode.END {
		line = code.SiteAt(stop).Line + f.LineBase
	}
	m.finishReturn(line)
}

// finishReturn runs the RETURN trap, and only then gives $? the status of a return that is under way.
func (m *Machine) finishReturn(line int32) {
	sh, status := &m.sh, m.sh.Status
	if sh.Unwind.Kind == runtime.Return {
		status, sh.Unwind = sh.Unwind.Count, runtime.Unwind{}
	}
	m.runReturnTrap(line)
	switch sh.Unwind.Kind {
	case runtime.Return:
		sh.Status, sh.Unwind = sh.Unwind.Count, runtime.Unwind{}
	case runtime.NotUnwinding:
		sh.Status = status
	}
}

func (m *Machine) runReturnTrap(line int32) {
	sh := &m.sh
	if sh.Traps.Return.IsEmpty() || m.traps.inReturn || m.traps.inDebug || sh.Unwinding() {
		return
	}
	m.traps.inReturn = true
	defer func() { m.traps.inReturn = false }()
	m.runTrap(runtime.OnReturn, sh.Traps.Return, "return trap", line)
}

// suspendFunctionTraps puts aside, until the function returns, the traps that it does not inherit.
func (m *Machine) suspendFunctionTraps(f *runtime.Function) {
	traps, options := &m.sh.Traps.FunctionTraps, m.sh.Options
	if f.Traced {
		options |= runtime.FuncTrace
	}
	suspended := *traps
	traps.Restrict(options)
	if traps.Error.IsSet() {
		suspended.Error = vars.Value{}
	}
	if options&runtime.FuncTrace != 0 {
		suspended.Debug, suspended.Return = vars.Value{}, vars.Value{}
	}
	if suspended.Any() {
		m.traps.suspended = append(m.traps.suspended, suspended)
		m.open(trapsBlock)
	}
	m.runDebugTrap(function.FirstLine(f))
}

// restoreFunctionTraps brings them back, except where the function has set one of its own.
func (m *Machine) restoreFunctionTraps() {
	last := len(m.traps.suspended) - 1
	traps, suspended := &m.sh.Traps, m.traps.suspended[last]
	m.traps.suspended = m.traps.suspended[:last]
	restore := func(trap *vars.Value, old vars.Value) {
		if !trap.IsSet() {
			*trap = old
		}
	}
	restore(&traps.Debug, suspended.Debug)
	restore(&traps.Error, suspended.Error)
	restore(&traps.Return, suspended.Return)
}

// exitNow runs the EXIT trap, if there still is one, for a shell that is exiting.
func (m *Machine) exitNow() {
	sh := &m.sh
	if !sh.Traps.HasExit || m.traps.exiting || m.traps.exitWaits || sh.Unwind.Signal == syscall.SIGKILL {
		return
	}
	end := sh.Unwind
	m.traps.exiting = true
	sh.Traps.HasExit, sh.Unwind, m.errExitIgnored, m.traps.gaveUp = false, runtime.Unwind{}, 0, false
	if end.Signal == 0 || end.Signal == syscall.SIGINT {
		sh.Status = end.Count
	}
	if sh.Level == 0 && end.Signal == 0 {
		m.trace.Level = -1 // set -x shows the action as it does the script's own commands
	}
	m.Protect(func() { m.runTrap(runtime.OnExit, sh.Trap(runtime.OnExit), "exit trap", 1) })
	sh.Traps.HasExit = false
	if sh.Unwind.Kind != runtime.Exit || end.Signal != 0 || m.traps.gaveUp && !sh.Is(runtime.ErrExit) {
		sh.Unwind = end
	}
}

// runExitTrap ends the shell however it came to stop, and returns how.
func (m *Machine) runExitTrap() runtime.Unwind {
	sh := &m.sh
	m.handleSignals()
	switch u := &sh.Unwind; u.Kind {
	case runtime.NotUnwinding, runtime.Break, runtime.Continue:
		sh.ExitWith(sh.Status)
	default:
		u.Kind = runtime.Exit
	}
	m.traps.exitWaits = false
	m.exitNow()
	return sh.Unwind
}
