package builtin

// The teaching dialects' builtins for variables and directories.

import (
	"slices"
	"strings"
	"syscall"

	"bysh/runtime"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// environmentPlace returns the variable that programs see under a name.
func environmentPlace(sh *runtime.Shell, name string) (runtime.Place, bool) {
	slot := sh.Slot(name)
	if !sh.AllowsName(name) {
		notIdentifier(sh, name)
		return runtime.Place{}, false
	} else if sh.Dialect.SeparateLocals {
		return runtime.Place{Var: sh.Vars.Global(slot), Slot: slot}, true
	}
	return sh.Locate(slot), true
}

func putEnvironment(sh *runtime.Shell, name, value string) int {
	p, ok := environmentPlace(sh, name)
	if !ok || !sh.Put(p, vars.Str(value), runtime.Replace) {
		return 1
	}
	sh.SetAttrs(p, vars.Exported, 0)
	return 0
}

func sortedEnvironment(sh *runtime.Shell) []string {
	return slices.SortedFunc(slices.Values(sh.Environment().Entries()), func(a, b string) int {
		a, _, _ = strings.Cut(a, "=")
		b, _, _ = strings.Cut(b, "=")
		return strings.Compare(a, b)
	})
}

func printLines(sh *runtime.Shell, lines []string) int {
	if len(lines) == 0 {
		return 0
	}
	return printLine(sh, strings.Join(lines, "\n"))
}

func setenv(sh *runtime.Shell, args []string) int {
	if len(args) > 1 {
		return putEnvironment(sh, args[1], strings.Join(args[2:], ""))
	}
	lines := sortedEnvironment(sh)
	for i, entry := range lines {
		name, value, _ := strings.Cut(entry, "=")
		lines[i] = "declare -x " + name + "=" + sh.Locale.QuoteDouble(value)
	}
	return printLines(sh, lines)
}

func cshSetenv(sh *runtime.Shell, args []string) int {
	switch {
	case !hasArguments(sh, args, 0, 2):
		return 1
	case len(args) == 1:
		return printLines(sh, sh.Environment().Entries())
	}
	return setenv(sh, args)
}

func unsetenv(sh *runtime.Shell, args []string) int {
	status := statusOf(hasArguments(sh, args, 1, unlimited))
	for _, name := range args[1:] {
		switch p, ok := environmentPlace(sh, name); {
		case !ok:
			status = 1
		case p.Var.Attrs&vars.ReadOnly != 0:
			status = sh.Fail(name, "cannot unset: readonly variable")
		case p.Var.Attrs&vars.Exported != 0:
			sh.Unset(p)
		}
	}
	return status
}

func setLocal(sh *runtime.Shell, args []string) int {
	if len(args) == 1 {
		var lines []string
		for name, p := range sortedVariables(sh) {
			if sh.Vars.IsLocal(p.Var) {
				lines = append(lines, name+"="+p.Var.Value().String())
			}
		}
		return printLines(sh, lines)
	}
	if !sh.AllowsName(args[1]) {
		return notIdentifier(sh, args[1])
	}
	slot := sh.Slot(args[1])
	if sh.Vars.At(slot).Attrs&vars.ReadOnly != 0 {
		return sh.Fail(args[1], "readonly variable")
	}
	v := sh.Vars.Local(slot)
	v.Attrs &^= vars.Exported
	v.Store(vars.Str(strings.Join(args[2:], "")))
	return 0
}

// exportExisting is export, but passes over a name that no variable has.
func exportExisting(sh *runtime.Shell, args []string) int {
	if len(args) == 1 || strings.HasPrefix(args[1], "-") {
		return export(sh, args)
	}
	existing := slices.DeleteFunc(slices.Clone(args[1:]), func(arg string) bool {
		return text.IsName(arg) && !sh.Lookup(arg).IsSet()
	})
	if len(existing) == 0 {
		return 0
	}
	return export(sh, append(args[:1:1], existing...))
}

func env(sh *runtime.Shell, args []string) int {
	if len(args) == 1 {
		return printLines(sh, sh.Environment().Entries())
	}
	if sh.FindProgram("env") == "" && !sh.Is(runtime.Restricted) {
		return sh.Host.Run(args, runtime.Programs|runtime.StandardPath)
	}
	return sh.Host.Run(args, runtime.Programs)
}

// enterOperand goes to the directory named by the one argument, or else home.
func enterOperand(sh *runtime.Shell, args []string, home vars.Value) int {
	if !hasArguments(sh, args, 0, 1) {
		return 1
	}
	dir := home.String()
	if len(args) == 2 {
		dir = args[1]
	} else if !home.IsSet() {
		return sh.Fail("HOME not set")
	}
	if err := enterDirectory(sh, dir, false); err != nil {
		return systemFailure(sh, dir, err)
	}
	return 0
}

func chdir(sh *runtime.Shell, args []string) int {
	if status := enterOperand(sh, args, sh.FromEnvironment(vars.HOME)); status != 0 {
		return status
	}
	if sh.Dialect.IsBash() {
		recordDirectory(sh)
	}
	return putEnvironment(sh, "PWD", sh.Cwd)
}

func errnoChangeDir(sh *runtime.Shell, args []string) int {
	if status := enterOperand(sh, args, sh.Get(vars.HOME)); status != 0 {
		return status
	}
	return recordDirectory(sh)
}

func cshChangeDir(sh *runtime.Shell, args []string) int {
	return enterOperand(sh, args, vars.Str(sh.OriginalHome()))
}

// posixChangeDir is cd without bash's second try at a path whose logical form leads nowhere.
func posixChangeDir(sh *runtime.Shell, args []string) int {
	defer func(options runtime.Options) { sh.Options = options }(sh.Options)
	sh.Options |= runtime.Posix
	return changeDir(sh, args)
}

func physicalDir(sh *runtime.Shell, args []string) int {
	if !hasArguments(sh, args, 0, 0) {
		return 1
	}
	dir, err := sh.Dir.Path()
	if err != nil {
		return systemFailure(sh, "getcwd", err)
	}
	if err = syscall.EBADF; sh.Files.Get(1) != nil {
		err = sh.Files.Get(1).WriteString(dir + "\n")
	}
	if err != nil {
		return systemFailure(sh, "write error", err)
	}
	return 0
}
