package compile

// What code asks of the subshell that it runs in. The VM chooses by it whether the subshell gets a process.

import (
	"slices"
	"strings"

	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime/vars"
)

// noteCall records what a command asks of the subshell it is in.
func (u *unit) noteCall(n *ast.Simple, name string, named bool) {
	u.needs.Parent = u.needs.Parent || slices.ContainsFunc(n.Words, passesParentPid)
	switch {
	case !named:
		u.needs.Unknown = true
		return
	case name == "ulimit" && len(n.Words) > 2, name == "trap" && trapsSignal(n.Words[1:]),
		name == "eval" && slices.ContainsFunc(n.Words, mentionsPid), name == "set" && len(n.Words) > 1 && n.Words[1].Raw == "-m":
		u.needs.Process = true
	case takesPaths(name) && slices.ContainsFunc(n.Words, namesOwnProcess):
		u.needs.Process = true
	case name == "kill" && maySignalShell(n.Words[1:]):
		u.needs.Signals = true
	}
	u.addCall(u.needs, u.commandSlot(name))
}

func mentionsPid(w *ast.Word) bool { return strings.Contains(w.Raw, "BASHPID") }

// passesParentPid reports whether a word leaves $PPID for another shell to expand, as in sh -c 'echo $PPID'.
func passesParentPid(w *ast.Word) bool {
	return len(w.Raw) > len("PPID") && strings.Contains(w.Raw, "PPID") && strings.ContainsAny(w.Raw, `'\`)
}

// trapsSignal reports whether the arguments of trap may catch or ignore a real signal.
func trapsSignal(args []*ast.Word) bool {
	if len(args) > 0 && args[0].Raw == "--" {
		args = args[1:]
	}
	if len(args) < 2 || strings.HasPrefix(args[0].Raw, "-") {
		return false
	}
	return slices.ContainsFunc(args[1:], func(w *ast.Word) bool {
		name, _ := constantText(w)
		return !slices.Contains([]string{"0", "EXIT", "ERR", "DEBUG", "RETURN"}, strings.ToUpper(name))
	})
}

// inherit notes that the code around a subshell runs its commands, though it does not share its need for a process.
func (u *unit) inherit(s *bytecode.Subshell) {
	u.needs.Parent = u.needs.Parent || s.Needs.Parent
	u.needs.Signals = u.needs.Signals || s.Needs.Signals // the shell may end, and must not take this code with it
	u.needs.Writes = u.needs.Writes || s.Needs.Writes
	u.needs.Unknown = u.needs.Unknown || s.Needs.Unknown || s.Needs.Process
	for _, command := range s.Needs.Calls {
		u.addCall(u.needs, command)
	}
}

func (u *unit) addCall(needs *bytecode.Needs, command vars.Slot) {
	const recent = 16 // repeats further back do no harm, and looking for them would take quadratic time
	if !slices.Contains(needs.Calls[max(0, len(needs.Calls)-recent):], command) {
		needs.Calls = append(needs.Calls, command)
	}
}

// noteRedirection records what a redirection asks of the subshell it is in.
func (u *unit) noteRedirection(n *ast.Redirect) {
	if n.Op >= ast.HereDoc {
		return
	}
	if namesOwnProcess(n.Target) {
		u.needs.Process = true
	}
	if n.Op != ast.ReadFrom && n.Op != ast.DupInput && n.Target.Raw != "/dev/null" && n.Target.Raw != "1" {
		u.needs.Writes = true
	}
}

// namesOwnProcess reports whether a word is a path whose meaning depends on the process that opens it.
// Descriptors do not count, since their paths go through the script's table.
func namesOwnProcess(w *ast.Word) bool {
	return strings.Contains(w.Raw, "/proc/self") && !strings.Contains(w.Raw, "/proc/self/fd/") && !ast.RunsCommands(w)
}

// takesPaths reports whether a builtin looks at the files that its arguments name.
func takesPaths(name string) bool {
	return name == "[" || name == "test" || name == "cd" || name == "pushd" || name == "." || name == "source"
}

// maySignalShell reports whether the arguments of kill may send a real signal to the shell, or to its whole group.
func maySignalShell(args []*ast.Word) bool {
	if len(args) == 0 || args[0].Raw == "-0" || args[0].Raw == "-l" || args[0].Raw == "-L" {
		return false
	}
	return slices.ContainsFunc(args, func(w *ast.Word) bool {
		text, constant := constantText(w)
		return text == "0" || !constant && strings.Trim(w.Raw, `"`) != "$!"
	})
}
