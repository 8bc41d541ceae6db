package replay

// Variables are compared after each instruction, so it does not matter what changed them. Only changes are recorded,
// which keeps the environment out of the page.

import (
	"slices"
	"strconv"
	"strings"

	"bysh/cmd/internal/display"
	"bysh/runtime"
	"bysh/runtime/vars"
)

// changedVariables returns a JSON pair of name and value for each change. The value of an unset variable is null.
func (r *recorder) changedVariables(sh *runtime.Shell) (changes []string) {
	now := variablesOf(sh)
	for name, value := range now {
		if former, wasSet := r.variables[name]; !wasSet || former != value {
			changes = append(changes, array([]string{quoted(name), quoted(value)}))
		}
	}
	for name := range r.variables {
		if _, isSet := now[name]; !isSet {
			changes = append(changes, array([]string{quoted(name), "null"}))
		}
	}
	r.variables = now
	slices.Sort(changes)
	return changes
}

// variablesOf only peeks, since reading a variable such as RANDOM would change it.
func variablesOf(sh *runtime.Shell) map[string]string {
	shown := map[string]string{}
	for slot, name := range sh.Symbols.Variables.All() {
		if v := sh.Vars.Peek(vars.Slot(slot)); v != nil && v.HasValue() && !isBookkeeping(name) {
			shown[name] = valueOf(v)
		}
	}
	if len(sh.Args) > 0 {
		shown["$@"] = display.Shortened(wordsOf(sh.Args), longestText)
	}
	return shown
}

// isBookkeeping reports whether the shell changes a variable of its own accord.
func isBookkeeping(name string) bool {
	switch name {
	case "_", "PIPESTATUS", "FUNCNAME", "LINENO", "RANDOM", "SRANDOM", "SECONDS", "EPOCHSECONDS", "EPOCHREALTIME",
		"SHELLOPTS", "BASHOPTS", "BASHPID":
		return true
	}
	return strings.HasPrefix(name, "BASH_") && name != "BASH_REMATCH"
}

// valueOf returns a copy of the start of a value. It takes no longer for a large one.
func valueOf(v *vars.Var) string {
	var elements []string
	add := func(key string, value vars.Value) bool {
		elements = append(elements, "["+display.Shortened(key, longestText)+"]="+display.Quoted(head(value.String())))
		return len(elements) < mostFields
	}
	var count int
	switch {
	case v.Assoc != nil:
		count = v.Assoc.Len()
		v.Assoc.All(add)
	case v.Array != nil:
		count = v.Array.Len()
		v.Array.All(func(index int64, value vars.Value) bool { return add(strconv.FormatInt(index, 10), value) })
	default:
		return scalar(v.Value().String())
	}
	if count > len(elements) {
		elements = append(elements, "… "+strconv.Itoa(count)+" in all")
	}
	return "(" + strings.Join(elements, " ") + ")"
}

func scalar(value string) string {
	shown := display.Shortened(head(value), longestText)
	if shown != value {
		return `"` + shown + `" (` + strconv.Itoa(len(value)) + " bytes)"
	}
	return `"` + value + `"`
}

// head returns enough of a text to shorten it from.
func head(text string) string { return text[:min(len(text), 4*(longestText+1))] }
