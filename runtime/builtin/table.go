// Package builtin holds the commands that the shell runs itself. Each is a function from a shell and its arguments
// to a status, in a file named for its topic. Read table.go first.
package builtin

import (
	"slices"
	"strings"

	"bysh/runtime"
	"bysh/runtime/vars"
)

// Builtin is a command that the shell runs itself.
type Builtin struct {
	Name string
	// Run gets the builtin's own name as args[0]. It must not keep the slice.
	Run func(sh *runtime.Shell, args []string) int
	// Quick, if there is one, handles the commonest calls without turning values into strings.
	// It returns false, having done nothing, to leave a call to Run.
	Quick func(sh *runtime.Shell, args []vars.Value) (status int, done bool)
	// Special is POSIX's word for a builtin whose errors are fatal, and whose assignments last, in POSIX mode.
	Special bool
	// Contained says that it only computes, reads and writes: it starts no program and runs no other code.
	Contained bool
}

// bash is sorted by name.
var bash = [...]Builtin{
	{Name: ".", Run: source, Special: true},
	{Name: ":", Run: succeed, Quick: quickSucceed, Special: true, Contained: true},
	{Name: "[", Run: test, Contained: true},
	{Name: "alias", Run: alias, Contained: true},
	{Name: "bg", Run: background},
	{Name: "bind", Run: front},
	{Name: "break", Run: leaveLoop, Special: true, Contained: true},
	{Name: "builtin", Run: runBuiltin},
	{Name: "caller", Run: caller, Contained: true},
	{Name: "cd", Run: changeDir, Contained: true},
	{Name: "command", Run: command},
	{Name: "compgen", Run: compgen},
	{Name: "complete", Run: complete, Contained: true},
	{Name: "compopt", Run: compopt},
	{Name: "continue", Run: leaveLoop, Special: true, Contained: true},
	{Name: "declare", Run: declare, Contained: true},
	{Name: "dirs", Run: dirs, Contained: true},
	{Name: "disown", Run: disown},
	{Name: "echo", Run: echo, Quick: quickEcho, Contained: true},
	{Name: "enable", Run: enable, Contained: true},
	{Name: "eval", Run: eval, Special: true},
	{Name: "exec", Run: exec, Special: true},
	{Name: "exit", Run: exit, Special: true, Contained: true},
	{Name: "export", Run: export, Special: true, Contained: true},
	{Name: "false", Run: fail, Contained: true},
	{Name: "fc", Run: front},
	{Name: "fg", Run: foreground},
	{Name: "getopts", Run: getopts, Contained: true},
	{Name: "hash", Run: hash, Contained: true},
	{Name: "help", Run: help, Contained: true},
	{Name: "history", Run: front},
	{Name: "jobs", Run: jobs},
	{Name: "kill", Run: kill},
	{Name: "let", Run: let, Contained: true},
	{Name: "local", Run: declare, Contained: true},
	{Name: "logout", Run: logout},
	{Name: "mapfile", Run: mapfile, Contained: true},
	{Name: "popd", Run: popd, Contained: true},
	{Name: "printf", Run: printf, Contained: true},
	{Name: "pushd", Run: pushd, Contained: true},
	{Name: "pwd", Run: printDir, Contained: true},
	{Name: "read", Run: read, Contained: true},
	{Name: "readarray", Run: mapfile, Contained: true},
	{Name: "readonly", Run: export, Special: true, Contained: true},
	{Name: "return", Run: leaveFunction, Special: true, Contained: true},
	{Name: "set", Run: set, Quick: quickSet, Special: true, Contained: true},
	{Name: "shift", Run: shift, Quick: quickShift, Special: true, Contained: true},
	{Name: "shopt", Run: shopt, Contained: true},
	{Name: "source", Run: source, Special: true},
	{Name: "suspend", Run: suspend},
	{Name: "test", Run: test, Contained: true},
	{Name: "times", Run: times, Special: true},
	{Name: "trap", Run: trap, Special: true},
	{Name: "true", Run: succeed, Quick: quickSucceed, Contained: true},
	{Name: "type", Run: describe, Contained: true},
	{Name: "typeset", Run: declare, Contained: true},
	{Name: "ulimit", Run: ulimit},
	{Name: "umask", Run: umask, Contained: true},
	{Name: "unalias", Run: unalias, Contained: true},
	{Name: "unset", Run: unset, Special: true, Contained: true},
	{Name: "wait", Run: wait},
}

// These reach the tables under names that builtins such as type can use without an initialisation cycle.
var (
	all     []Builtin
	variant func(id string) *Builtin
)

func init() { all, variant = bash[:], findVariant }

// Known returns the builtin that the shell's language has under a name, even if it is disabled; or nil.
func Known(sh *runtime.Shell, name string) *Builtin {
	if d := sh.Dialect; d.Builtins != nil {
		if b := listedAs(d.Builtins, name); b != nil || !d.AlsoBash {
			return b
		}
	}
	return ofBash(name)
}

func ofBash(name string) *Builtin {
	i, found := slices.BinarySearchFunc(all, name, func(b Builtin, name string) int { return strings.Compare(b.Name, name) })
	if !found {
		return nil
	}
	return &all[i]
}

// Lookup is Known for a builtin that is enabled.
func Lookup(sh *runtime.Shell, name string) *Builtin {
	if slices.Contains(sh.Disabled, name) {
		return nil
	}
	return Known(sh, name)
}
