// Package disposition tells the process which signals to catch and which to ignore.
package disposition

import "bysh/runtime/proc"

// Applied is what the process was last told, so that only a change costs a system call.
// The zero value has asked for nothing.
type Applied struct {
	caught, ignored proc.SignalSet
}

// Apply has the process catch some signals and ignore others. Any that it has dropped get their default effect back.
func (a *Applied) Apply(catch, ignore proc.SignalSet) {
	changed := (catch ^ a.caught) | (ignore ^ a.ignored)
	for sig := range changed.All {
		switch {
		case catch.Has(sig):
			proc.Catch(sig)
		case ignore.Has(sig):
			proc.Ignore(sig)
		default:
			proc.Default(sig)
		}
	}
	a.caught, a.ignored = catch, ignore
}
