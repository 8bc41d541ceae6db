package runtime

// What follows from a change to a variable that the shell itself goes by, such as PATH or LANG.

import (
	"strings"

	"bysh/runtime/text"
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
	case vars.LANG, vars.LC_ALL, vars.LC_CTYPE, vars.LC_COLLATE:
		if sh.checkLocale(slot) {
			sh.followLocale()
		}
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
		if n, ok := v.First().Number(); !v.First().IsEmpty() && (!ok || n < 0 || sh.Files.Get(int(n)) == nil) {
			sh.Error("BASH_XTRACEFD", v.First().String(), "invalid value for trace file descriptor")
		}
	}
}

// checkLocale warns of a name that no locale has, and then returns false.
// As in bash, LANG and a category under LC_ALL may hold anything.
func (sh *Shell) checkLocale(slot vars.Slot) bool {
	if slot == vars.LANG || slot != vars.LC_ALL && !sh.Get(vars.LC_ALL).IsEmpty() {
		return true
	}
	name := sh.Get(slot).String()
	if language, _, _ := strings.Cut(name, "."); name != "" && language != "C" && name != "POSIX" && !strings.Contains(language, "_") {
		if slot != vars.LC_ALL || !sh.Vars.At(slot).IsTemporary() { // that one is the program's to complain of
			sh.Error("warning", "setlocale", sh.NameOf(slot), "cannot change locale ("+name+")")
		}
		return false
	}
	return true
}

// followLocale goes by the locale's name alone.
func (sh *Shell) followLocale() {
	named := func(category vars.Slot) string {
		for _, slot := range [...]vars.Slot{vars.LC_ALL, category, vars.LANG} {
			if name := sh.Get(slot); !name.IsEmpty() {
				return name.String()
			}
		}
		return "C"
	}
	_, charset, _ := strings.Cut(named(vars.LC_CTYPE), ".")
	charset, _, _ = strings.Cut(charset, "@")
	sh.Locale = text.Locale{
		UTF8:     strings.EqualFold(charset, "UTF-8") || strings.EqualFold(charset, "utf8"),
		Collates: strings.Contains(named(vars.LC_COLLATE), "_"),
	}
}
