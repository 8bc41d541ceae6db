package runtime

// How the shell's locale follows LANG and the LC_ variables. As with setlocale, asking for a locale that is not
// installed leaves the one that is in force.

import (
	"cmp"
	"syscall"

	"bysh/runtime/internal/locales"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// startLocale gives a new shell the locale of its environment. It returns false if that of LC_ALL is missing.
func (sh *Shell) startLocale() bool {
	if sh.Get(vars.LC_ALL).IsEmpty() {
		sh.resetLocale()
		return true
	}
	_, result := sh.setCategory(vars.LC_ALL)
	return result.Found
}

// localeChanged follows a change to one of the variables. Only LANG may name a missing locale without a warning.
func (sh *Shell) localeChanged(slot vars.Slot) {
	v := sh.Vars.At(slot)
	hasAll := !sh.Get(vars.LC_ALL).IsEmpty()
	switch {
	case hasAll && slot != vars.LC_ALL:
	case !hasAll && (slot == vars.LC_ALL || slot == vars.LANG):
		sh.resetLocale()
	case sh.Vars.IsLocal(v) && !v.HasValue(): // as half-way through "local LC_CTYPE=C", which must not warn of LANG
		sh.resetLocale()
	default:
		if name, result := sh.setCategory(slot); !result.Found {
			sh.warnOfLocale(slot, name, result)
		}
	}
}

func (sh *Shell) warnOfLocale(slot vars.Slot, name string, result locales.Result) {
	problem := "cannot change locale (" + name + ")"
	if result.Fresh { // glibc remembers a failure, but not its reason
		problem += ": " + text.Errno(syscall.ENOENT)
	}
	sh.Error("warning", "setlocale", sh.NameOf(slot), problem)
}

// resetLocale goes by LANG, and then by the categories. If LANG's locale is missing, they are not even tried.
func (sh *Shell) resetLocale() {
	lang := sh.Get(vars.LANG).String()
	result := sh.findLocale(vars.LC_ALL, lang)
	if !result.Found || lang == "" && sh.exportsMissingLocale() {
		return
	}
	sh.Locale = result.Locale
	for _, slot := range [...]vars.Slot{vars.LC_CTYPE, vars.LC_COLLATE} {
		if !sh.Get(slot).IsEmpty() {
			sh.setCategory(slot)
		}
	}
}

// exportsMissingLocale reports whether setlocale would refuse the environment, as it does if any category is missing.
func (sh *Shell) exportsMissingLocale() bool {
	if sh.Get(vars.LC_CTYPE).IsEmpty() && sh.Get(vars.LC_COLLATE).IsEmpty() && sh.Locale == (text.Locale{}) {
		return false // it is C either way
	}
	for _, slot := range sh.exports.Slots() {
		if !locales.IsCategory(sh.NameOf(slot)) {
			continue
		}
		if name := sh.exportedValue(slot).String(); !sh.findLocale(vars.LC_ALL, name).Found {
			return true
		}
	}
	return false
}

// setCategory gives a category, or all of them, the locale that its variable or else LANG names.
func (sh *Shell) setCategory(slot vars.Slot) (name string, result locales.Result) {
	name = cmp.Or(sh.Get(slot).String(), sh.Get(vars.LANG).String())
	result = sh.findLocale(slot, name)
	if name == "" { // setlocale then reads the environment, which in bash is still that of the last program
		if stale := sh.findLocale(slot, sh.exports.LatestValue(sh.NameOf(slot))); !stale.Found {
			result = stale
		}
	}
	switch {
	case !result.Found:
	case slot == vars.LC_ALL:
		sh.Locale = result.Locale
	case slot == vars.LC_CTYPE:
		sh.Locale.UTF8 = result.Locale.UTF8
	case slot == vars.LC_COLLATE:
		sh.Locale.Collates = result.Locale.Collates
	}
	return name, result
}

func (sh *Shell) findLocale(category vars.Slot, name string) locales.Result {
	if name == "" || locales.IsC(name) {
		return locales.Result{Found: true}
	}
	var searchPath string
	if slot, known := sh.Symbols.Variables.Find("LOCPATH"); known && !sh.StartedSetuid {
		searchPath = sh.exportedValue(slot).String()
	}
	return sh.locales.Find(sh.NameOf(category), name, searchPath)
}
