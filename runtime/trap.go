package runtime

import (
	"strings"
	"syscall"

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

	processSignals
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

// ForgetParent keeps a subshell that has just been entered from listing its parent's traps for signals and EXIT.
func (t *Traps) ForgetParent() {
	if t.actions != nil {
		t.actions = t.actionsInForce()
	}
}

// ListAsIgnored has trap list a signal that a subshell ignores without having asked to.
func (t *Traps) ListAsIgnored(sig proc.Signal) {
	actions := new([proc.MaxSignal + 1]vars.Value)
	if t.actions != nil {
		*actions = *t.actions
	}
	actions[sig] = vars.Str("")
	t.actions = actions
}

// actionsInForce returns a copy of the actions, less those that a subshell keeps only to list.
func (t *Traps) actionsInForce() *[proc.MaxSignal + 1]vars.Value {
	actions := new([proc.MaxSignal + 1]vars.Value)
	for i := 0; t.actions != nil && i < len(actions); i++ {
		if !t.inherited || t.actions[i].IsEmpty() {
			actions[i] = t.actions[i]
		}
	}
	return actions
}

// action returns what is listed for a condition, which in a subshell may be the parent's action.
func (t *Traps) action(on Condition) vars.Value {
	switch {
	case on > proc.MaxSignal && t.inherited && !t.functionTrap(on).IsSet():
		return *t.listed.functionTrap(on)
	case on > proc.MaxSignal:
		return *t.functionTrap(on)
	case t.actions != nil:
		return t.actions[on]
	}
	return vars.Value{}
}

func (t *FunctionTraps) functionTrap(on Condition) *vars.Value {
	return [...]*vars.Value{&t.Debug, &t.Error, &t.Return}[on-OnDebug]
}

// set records an action. What a subshell kept only to list is dropped with its first trap of the same kind.
func (t *Traps) set(on Condition, action vars.Value) {
	if on > proc.MaxSignal {
		*t.functionTrap(on), t.listed = action, FunctionTraps{}
		return
	}
	actions := t.actionsInForce()
	actions[on] = action
	t.actions, t.inherited = actions, false
	if on == OnExit {
		t.HasExit = !action.IsEmpty()
		return
	}
	signal := proc.SetOf(proc.Signal(on))
	t.Caught &^= signal
	t.Ignored &^= signal
	if !action.IsEmpty() {
		t.Caught |= signal
	} else if action.IsSet() {
		t.Ignored |= signal
	}
}

// isSignal tells a signal from the shell's own conditions.
func (on Condition) isSignal() bool { return on != OnExit && on <= proc.MaxSignal }

// Trap returns the action that trap lists for a condition.
func (sh *Shell) Trap(on Condition) vars.Value {
	action := sh.Traps.action(on)
	if !action.IsSet() && sh.wasIgnoredAtStart(on) && !sh.Is(Posix) {
		return vars.Str("")
	}
	return action
}

// SetTrap sets or, with an action that is not set, removes a trap.
func (sh *Shell) SetTrap(on Condition, action vars.Value) {
	if !sh.Is(Interactive) && sh.wasIgnoredAtStart(on) {
		return
	}
	sh.Traps.set(on, action)
	sh.noteMentions(action.String())
	if on.isSignal() && !action.IsEmpty() {
		if proc.Signal(on) == syscall.SIGCHLD && sh.OwnsProcess {
			proc.TakeEndings() // earlier children are not this trap's concern
		}
		sh.Host.Pid() // a subshell inside the process can hear of signals only once it has a pid
	}
	if on.isSignal() || on == OnExit {
		sh.ApplySignals()
		sh.awaitTraps()
	}
}

func (sh *Shell) wasIgnoredAtStart(on Condition) bool {
	return on.isSignal() && sh.signals.ignoredAtStart.Has(proc.Signal(on))
}

// InExitTrap reports whether the EXIT trap is running: it is still listed, but no longer due.
func (sh *Shell) InExitTrap() bool {
	return !sh.Traps.HasExit && !sh.Traps.inherited && !sh.Trap(OnExit).IsEmpty()
}

func (sh *Shell) noteMentions(source string) {
	sh.MentionsCommand = sh.MentionsCommand || strings.Contains(source, "BASH_COMMAND")
}
