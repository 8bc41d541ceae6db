package nested

// With --adopt, bysh runs the scripts that were written for bash or sh.

import (
	"path"
	"strings"

	"bysh/runtime/fd"
	"bysh/runtime/proc"
)

// adoption returns whether an environment asks for it, or else the usual answer.
func adoption(env *proc.Env, usual bool) bool {
	value, _ := valueIn(env, "BYSH_ADOPT=")
	return value == "1" || usual && value != "0"
}

// isAdoptable reports whether a binary is bash or sh, and is to run a script rather than to talk or to describe itself.
func isAdoptable(file string, args []string, files *fd.Table) bool {
	if name := path.Base(file); name != "bash" && name != "sh" {
		return false
	}
	for _, arg := range args[1:] {
		isLong := strings.HasPrefix(arg, "--")
		switch {
		case arg == "--" || !strings.HasPrefix(arg, "-") && !strings.HasPrefix(arg, "+"):
			return true
		case isLong && !isKnownLongOption(arg), !isLong && strings.ContainsAny(arg, "iD"):
			return false
		}
	}
	return files.Get(0) != nil && !files.Get(0).IsTerminal()
}

func isKnownLongOption(arg string) bool {
	switch arg {
	case "--posix", "--norc", "--noprofile", "--noediting", "--login", "--verbose", "--restricted":
		return true
	}
	return false
}
