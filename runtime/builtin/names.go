package builtin

import "bysh/runtime"

// Names returns the names of the builtins that are enabled.
func Names(sh *runtime.Shell) (names []string) {
	for i := range all {
		if Lookup(sh, all[i].Name) != nil {
			names = append(names, all[i].Name)
		}
	}
	return names
}
