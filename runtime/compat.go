package runtime

// BASH_COMPAT and the options compat31 to compat44 ask for what an older bash did.

import (
	"cmp"
	"strconv"
	"strings"

	"bysh/runtime/vars"
)

const oldestLevel, currentLevel = 31, 52

// IsCompatibleWith reports whether the script has asked for that level of compatibility, or an older one.
func (sh *Shell) IsCompatibleWith(level int) bool {
	return sh.compatLevel != 0 && sh.compatLevel <= level
}

// followCompatVariable takes the level from BASH_COMPAT, which has the form 4.2 or 42.
func (sh *Shell) followCompatVariable() {
	text := sh.Get(vars.BASH_COMPAT).String()
	digits := text
	if len(text) == len("4.2") && text[1] == '.' {
		digits = text[:1] + text[2:]
	}
	level, err := strconv.Atoi(digits)
	if err != nil || len(digits) != len("42") || level < oldestLevel || level > currentLevel {
		level = 0
		if text != "" {
			sh.Error("BASH_COMPAT", text, "compatibility value out of range")
		}
	}
	sh.compatLevel = level
	sh.Shopts = sh.Shopts&^compatShopts | ShoptNamed("compat"+strconv.Itoa(level))
	sh.optionsChanged()
}

// followCompatOption takes the level from an option that has just been set or unset.
func (sh *Shell) followCompatOption(option Shopts, on bool) {
	level, _ := strconv.Atoi(strings.TrimPrefix(option.list(), "compat"))
	switch {
	case on:
		sh.compatLevel = level
		sh.Shopts &^= compatShopts &^ option
	case sh.compatLevel == level:
		sh.compatLevel = 0
	}
	sh.Define("BASH_COMPAT", strconv.Itoa(cmp.Or(sh.compatLevel, currentLevel)), 0)
}
