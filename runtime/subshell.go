package runtime

import (
	"slices"

	"bysh/runtime/vars"
)

// Enter makes sh, which must be new or have left, a subshell of parent. The parent must wait until it leaves.
func (sh *Shell) Enter(parent *Shell) {
	sh.derive(parent)
	sh.Vars.Inherit(&parent.Vars)
	sh.Dir.Retain()
	sh.parentJobs = parent.VisibleJobs()
}

// EnterBeside is Enter for a subshell that runs while its parent goes on. It calls done when it has ended.
func (sh *Shell) EnterBeside(parent *Shell) (done func()) {
	sh.derive(parent)
	parent.shareTables()
	sh.Args = append([]vars.Value(nil), parent.Args...) // they may lie on the parent's stack
	sh.Calls = append([]Call(nil), parent.Calls...)
	for i := range sh.Calls {
		sh.Calls[i].CallerArgs = sh.callerArgs(&sh.Calls[i])
	}
	if jobs := parent.VisibleJobs(); jobs != nil {
		sh.parentJobs = jobs.Copy()
	}
	if pinned, err := parent.Dir.Pin(); err == nil {
		sh.Dir = pinned
	} else {
		sh.Dir.Retain()
	}
	return parent.Vars.Lend(&sh.Vars)
}

// callerArgs returns a copy of what BASH_ARGV can show of a caller's arguments. Without extdebug that is only the
// script's, which belong to the first call.
func (sh *Shell) callerArgs(call *Call) []vars.Value {
	if call != &sh.Calls[0] && !sh.Has(ExtDebug) {
		return nil
	}
	return slices.Clone(call.CallerArgs)
}

// derive is the one place where a subshell's state comes from its parent's.
func (sh *Shell) derive(parent *Shell) {
	sh.State = parent.State
	sh.shareTables()
	sh.Level++
	sh.BeforeTrap = -1
	sh.Options &^= Monitor
	sh.Traps.reset(sh.Options)
	sh.Files.Derive(&parent.Files)
	sh.Files.Process = (*pathView)(sh)
	sh.Calls = parent.Calls // a subshell only adds to the end
}

// shareTables has each table that a copy of the state points to copied before its next change.
func (s *State) shareTables() {
	s.PathCache.Share()
	s.Aliases.Share()
	s.functions.share()
	s.exports.Share()
}

// Leave releases what a subshell holds, and leaves it ready for Enter.
func (sh *Shell) Leave() {
	sh.Files.Close()
	sh.Dir.Release()
	sh.Vars.Reset()
	sh.Dir, sh.Jobs, sh.parentJobs, sh.Lists = nil, nil, nil, nil
	sh.Unwind, sh.OwnsInbox = Unwind{}, false
}
