package runtime

import (
	"syscall"

	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/runtime/vars"
)

// Condition is what a trap is set on: a signal's number, or one of the shell's own.
type Condition int

const (
	OnExit   Condition = 0
	OnDebug  Condition = proc.MaxSignal + 1
	OnError  Condition = proc.MaxSignal + 2
	OnReturn Condition = proc.MaxSignal + 3
)

// Traps is a shell's traps. An action that is not set means the default, and an empty one means "ignore".
type Traps struct {
	Caught, Ignored proc.SignalSet
	HasExit         bool
	FunctionTraps

	actions   *[proc.MaxSignal + 1]vars.Value // replaced, never changed
	listed    FunctionTraps                   // the parent's, likewise
	inherited bool                            // the actions are the parent's, kept so that $(trap) can list them

	guarded  proc.SignalSet // caught for the shell's own reasons
	shrugged proc.SignalSet // ignored by the shell, but not by its children
	outer    proc.SignalSet // those that the process's own shell has traps for
	deadly   proc.SignalSet // those that end the subshells inside the process
}

// FunctionTraps are the traps that a function or a subshell inherits only under set -E or set -T.
type FunctionTraps struct {
	Debug, Error, Return vars.Value
}

// Any reports whether one of them is set.
func (t *FunctionTraps) Any() bool { return t.Debug.IsSet() || t.Error.IsSet() || t.Return.IsSet() }

// Restrict drops those that are not inherited.
func (t *FunctionTraps) Restrict(options Options) {
	if options&ErrTrace == 0 {
		t.Error = vars.Value{}
	}
	if options&FuncTrace == 0 {
		t.Debug, t.Return = vars.Value{}, vars.Value{}
	}
}

// reset leaves the traps that a subshell starts with.
func (t *Traps) reset(options Options) {
	if !t.inherited {
		t.listed = t.FunctionTraps
	}
	t.Caught, t.HasExit, t.inherited = 0, false, true
	t.Restrict(options)
}

// Trap returns the action that trap lists for a condition.
func (sh *Shell) Trap(on Condition) vars.Value {
	switch t := &sh.Traps; {
	case on > proc.MaxSignal && t.inherited && !t.functionTrap(on).IsSet():
		return *t.listed.functionTrap(on)
	case on > proc.MaxSignal:
		return *t.functionTrap(on)
	case t.actions != nil && t.actions[on].IsSet():
		return t.actions[on]
	case on != OnExit && sh.ignoredAtStart.Has(proc.Signal(on)) && !sh.Is(Posix):
		return vars.Str("")
	}
	return vars.Value{}
}

func (t *FunctionTraps) functionTrap(on Condition) *vars.Value {
	return [...]*vars.Value{&t.Debug, &t.Error, &t.Return}[on-OnDebug]
}

// SetTrap sets or, with an action that is not set, removes a trap.
func (sh *Shell) SetTrap(on Condition, action vars.Value) {
	t, sig := &sh.Traps, proc.Signal(on)
	if on > proc.MaxSignal {
		*t.functionTrap(on), t.listed = action, FunctionTraps{}
		return
	}
	if on != OnExit && !sh.Is(Interactive) && sh.ignoredAtStart.Has(sig) {
		return
	}
	actions := new([proc.MaxSignal + 1]vars.Value)
	for i := 0; t.actions != nil && i < len(actions); i++ {
		if !t.inherited || t.actions[i].IsEmpty() {
			actions[i] = t.actions[i]
		}
	}
	actions[on] = action
	t.actions, t.inherited = actions, false
	if on == OnExit {
		t.HasExit = !action.IsEmpty()
	} else {
		t.Caught, t.Ignored = t.Caught&^proc.SetOf(sig), t.Ignored&^proc.SetOf(sig)
		if !action.IsEmpty() {
			if t.Caught |= proc.SetOf(sig); sig == syscall.SIGCHLD && sh.OwnsProcess {
				proc.TakeEndings() // earlier children are not this trap's concern
			}
			sh.Host.Pid() // a subshell inside the process can hear of signals only once it has a pid
		} else if action.IsSet() {
			t.Ignored |= proc.SetOf(sig)
		}
	}
	sh.ApplySignals()
}

// Guard has the shell catch some signals, and ignore others, for reasons of its own. Traps take precedence.
func (sh *Shell) Guard(catch, shrug proc.SignalSet) {
	if t := &sh.Traps; catch&^t.guarded != 0 || shrug&^t.shrugged != 0 {
		t.guarded, t.shrugged = t.guarded|catch, t.shrugged|shrug
		sh.ApplySignals()
	}
}

// TrapsInterrupt reports whether this shell, or the one whose process it runs in, has a trap for SIGINT.
func (sh *Shell) TrapsInterrupt() bool { return (sh.Traps.Caught | sh.Traps.outer).Has(syscall.SIGINT) }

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
	ignore := (t.Ignored | t.shrugged) &^ t.Caught
	catch := t.Caught | t.guarded
	if t.HasExit {
		catch |= endingSignals()
	}
	catch &^= ignore
	t.outer = t.Caught
	if t.deadly = catch & (endingSignals()&^t.Caught | proc.SetOf(syscall.SIGINT)); sh.Dialect.OutlastsInterrupt {
		t.deadly &^= proc.SetOf(syscall.SIGINT)
	}
	for sig := range ((catch ^ sh.catching) | (ignore ^ sh.ignoring)).All {
		switch {
		case catch.Has(sig):
			proc.Catch(sig)
		case ignore.Has(sig):
			proc.Ignore(sig)
		default:
			proc.Default(sig)
		}
	}
	sh.catching, sh.ignoring = catch, ignore
}

// Deadly returns the signals that end this shell, or its command line, without waiting for a program to finish.
//
// A subshell inside the process cannot tell a signal meant for the shell from one sent to the whole process group.
// It dies of those that will end the shell anyway, and of SIGINT, which nearly always comes from the terminal.
func (sh *Shell) Deadly() proc.SignalSet {
	t := &sh.Traps
	switch {
	case sh.OwnsProcess:
		return t.deadly &^ t.Caught
	case sh.OwnsInbox:
		return (endingSignals() | proc.SetOf(syscall.SIGKILL)) &^ (t.Caught | t.Ignored)
	case sh.Inbox != proc.ProcessInbox():
		return proc.SetOf(syscall.SIGKILL)
	}
	return t.deadly &^ t.Ignored &^ proc.SignalSet(sh.selfSent.Load())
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
	sh.selfSent.And(^uint64(proc.SetOf(sig)))
	return sh.Inbox.Remove(sig)
}

// Kill sends a signal for the kill builtin.
func (sh *Shell) Kill(pid int, sig proc.Signal) error {
	switch {
	case sig == 0 || sh.OwnsProcess:
	case sh.OwnsInbox && pid == sh.Host.Pid():
		sh.Inbox.Post(sig)
		return nil
	case pid == syscall.Getpid() && sh.runInbox != nil:
		sh.runInbox.Post(sig)
		return nil
	case pid == syscall.Getpid() && sh.Inbox == proc.ProcessInbox() && sh.Traps.deadly.Has(sig) && sig == syscall.SIGINT:
		sh.selfSent.Or(uint64(proc.SetOf(sig)))
	}
	return proc.Kill(pid, sig)
}

// followMonitor takes the terminal for set -m in a script, if there is one. An interactive shell has it already.
func (sh *Shell) followMonitor(on bool) {
	if jobs := sh.OwnJobs(); on && jobs.Terminal == nil && sh.OwnsProcess && sh.Files.Get(2).IsTerminal() {
		jobs.Terminal, _ = proc.OpenTerminal(sh.Files.Get(2))
	}
}

// NoticeStyle returns what listings and notices of jobs depend on.
func (sh *Shell) NoticeStyle() *proc.Style {
	return &proc.Style{
		Interactive: sh.Prompting(), Posix: sh.Is(Posix), Dir: sh.Cwd, Shorten: sh.AbbreviateHome,
		Where: sh.Where(sh.Host.Line()), Trapped: sh.Traps.Caught,
	}
}

// AfterJob does what follows when a job that had the terminal has ended or stopped.
// The terminal's signals went to the job alone, so the shell acts on them as if it had had them too.
func (sh *Shell) AfterJob(j *proc.Job, status proc.Status) {
	switch {
	case status.State == proc.Stopped:
		sh.Warn(string(sh.Jobs.AppendNotices(nil, sh.NoticeStyle())))
		if sh.Loops > 0 && sh.Prompting() {
			sh.Unwind = Unwind{Kind: Break, Count: sh.Loops}
		}
	case status.Signal == syscall.SIGINT && sh.Prompting():
		sh.Inbox.Post(syscall.SIGINT)
	case status.Signal != 0:
		sh.Warn(string(sh.Jobs.AppendNotice(nil, j, sh.NoticeStyle())))
	}
}
