package builtin

import (
	"slices"
	"strings"

	"bysh/runtime"
)

// Names returns the names of the builtins that are enabled.
func Names(sh *runtime.Shell) (names []string) {
	for _, id := range sh.Dialect.Builtins {
		name, _, _ := strings.Cut(id, "/")
		names = append(names, name)
	}
	for i := range all {
		if Lookup(sh, all[i].Name) == &all[i] && !slices.Contains(names, all[i].Name) {
			names = append(names, all[i].Name)
		}
	}
	return names
}
