package runtime

// What follows from a change to a variable that the shell itself goes by, such as PATH or LANG.

import "bysh/runtime/vars"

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
		if n, ok := v.First().Number(); !v.First().IsEmpty() && (!ok || n < 0 || sh.Files.Get(int(n)) == nil) {
			sh.Error("BASH_XTRACEFD", v.First().String(), "invalid value for trace file descriptor")
		}
	}
}
