package runtime

// What follows from a change to a variable that the shell itself goes by, such as PATH or LANG.

import (
	"bysh/runtime/fd"
	"bysh/runtime/vars"
)

// Changed does what follows from a change to an exported or a watched variable.
func (sh *Shell) Changed(slot vars.Slot) {
	v := sh.Vars.At(slot)
	if v.Attrs&vars.Saved != 0 {
		sh.restoreSaved(slot, v)
		return
	}
	if slot >= vars.Watched || v.Attrs&vars.Exported != 0 || sh.exports.Has(slot) {
		sh.exports.Invalidate()
	}
	switch slot {
	case vars.PATH:
		sh.PathCache.Clear()
	case vars.LANG, vars.LC_ALL, vars.LC_CTYPE, vars.LC_COLLATE, vars.LC_MESSAGES, vars.LC_NUMERIC, vars.LC_TIME:
		sh.localeChanged(slot)
	case vars.OPTIND:
		sh.GetoptsOffset = 0
	case vars.POSIXLY_CORRECT:
		sh.SetOption(Posix, v.HasValue())
	case vars.BASH_COMPAT:
		sh.followCompatVariable()
	case vars.IGNOREEOF:
		sh.Options = toggled(sh.Options, IgnoreEOF, v.HasValue())
	case vars.GLOBIGNORE:
		if !v.HasValue() || !v.First().IsEmpty() {
			sh.SetShopt(DotGlob, v.HasValue())
		}
	case vars.FUNCNEST:
		limit, _ := v.First().Number()
		sh.MaxCalls = int(max(limit, 0))
	case vars.BASH_XTRACEFD:
		sh.followTraceDescriptor(v.First())
	}
}

// traceTarget is the descriptor that BASH_XTRACEFD last named, and the file that it held then.
type traceTarget struct {
	number int
	file   *fd.File
}

// followTraceDescriptor closes the descriptor when BASH_XTRACEFD is unset or emptied, though not when it names another.
func (sh *Shell) followTraceDescriptor(value vars.Value) {
	if !value.IsEmpty() {
		if !sh.noteTraceTarget(value) {
			sh.Error("BASH_XTRACEFD", value.String(), "invalid value for trace file descriptor")
		}
		return
	}
	if last := sh.traceTarget; last.file != nil && sh.Files.Get(last.number) == last.file {
		sh.Files.Set(last.number, nil)
	}
	sh.traceTarget = traceTarget{}
}

// noteTraceTarget reports whether the value is the number of an open descriptor.
func (sh *Shell) noteTraceTarget(value vars.Value) bool {
	n, ok := value.Number()
	if !ok || value.IsEmpty() || n < 0 || sh.Files.Get(int(n)) == nil {
		return false
	}
	sh.traceTarget = traceTarget{int(n), sh.Files.Get(int(n))}
	return true
}
