package builtin

import (
	"errors"
	"path"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/runtime"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

func changeDir(sh *runtime.Shell, args []string) int {
	if sh.Is(runtime.Restricted) { // bash says so before it looks at the options
		return sh.Fail("restricted")
	}
	physical, strict := sh.Is(runtime.Physical), false
	opts := readOptions(sh, args, "eLP")
	for opts.next() {
		if opts.letter == 'e' {
			strict = true
		} else {
			physical = opts.letter == 'P'
		}
	}
	if opts.failed {
		return misuse
	}
	status := goToOperand(sh, opts.rest, physical)
	if status == 0 && strict && physical {
		if _, err := sh.Dir.Path(); err != nil {
			return 1
		}
	}
	return status
}

// goToOperand is cd once its options have been read.
func goToOperand(sh *runtime.Shell, operands []string, physical bool) int {
	switch {
	case sh.Is(runtime.Restricted):
		return sh.Fail("restricted")
	case len(operands) > 1:
		return sh.Fail("too many arguments")
	case len(operands) == 0:
		return goToVariable(sh, vars.HOME, physical)
	case operands[0] == "-":
		return goToVariable(sh, vars.OLDPWD, physical)
	}
	dir := operands[0]
	if searchCdPath(sh, dir, physical) {
		return recordDirectory(sh)
	}
	err := enterDirectory(sh, dir, physical)
	if err == nil {
		return recordDirectory(sh)
	}
	var guesses []string
	if value := sh.Lookup(dir); sh.Has(runtime.CdableVars) && value.IsSet() {
		guesses = append(guesses, value.String())
	}
	if sh.Has(runtime.CdSpell) && sh.Prompting() {
		guesses = append(guesses, respellPath(sh, dir))
	}
	for _, guess := range guesses {
		if enterDirectory(sh, guess, physical) == nil {
			printLine(sh, guess)
			return recordDirectory(sh)
		}
	}
	return sh.Fail(printablePath(sh, dir), text.Errno(err))
}

func printablePath(sh *runtime.Shell, name string) string {
	if quoted := sh.Locale.QuoteSingle(name); quoted[0] == '$' {
		return quoted
	}
	return name
}

func goToVariable(sh *runtime.Shell, slot vars.Slot, physical bool) int {
	value := sh.Get(slot)
	if !value.IsSet() {
		return sh.Fail(sh.NameOf(slot) + " not set")
	}
	if err := enterDirectory(sh, value.String(), physical); err != nil {
		return sh.Fail(printablePath(sh, value.String()), text.Errno(err))
	}
	status := 0
	if slot == vars.OLDPWD {
		status = printLine(sh, value.String())
	}
	return max(status, recordDirectory(sh))
}

// searchCdPath reports whether it could enter dir under one of the directories in CDPATH.
func searchCdPath(sh *runtime.Shell, dir string, physical bool) bool {
	bases := sh.Lookup("CDPATH")
	first, _, _ := strings.Cut(dir, "/")
	if bases.IsEmpty() || sh.Is(runtime.Privileged) || path.IsAbs(dir) || first == "." || first == ".." {
		return false
	}
	for base := range strings.SplitSeq(bases.String(), ":") {
		candidate := underDirectory(sh.ExpandLeadingTilde(base), dir)
		if enterDirectory(sh, candidate, physical) != nil {
			continue
		}
		if !physical {
			candidate = sh.Cwd
		}
		if base != "" {
			printLine(sh, candidate)
		}
		return true
	}
	return false
}

// enterDirectory moves the shell and sets Cwd. Unless physical, ".." undoes the name before it, even a link's.
func enterDirectory(sh *runtime.Shell, dir string, physical bool) error {
	if sh.Is(runtime.Restricted) {
		return errors.New("restricted")
	}
	if dir == "" && !physical {
		dir = "."
	}
	absolute := underDirectory(sh.Cwd, dir)
	if !physical && path.IsAbs(absolute) {
		logical, err := logicalPath(sh, absolute)
		if err == nil {
			if err = sh.ChangeDirectory(logical); err == nil {
				sh.Cwd = logical
			}
		}
		if err == nil || sh.Is(runtime.Posix) && err != syscall.ENAMETOOLONG {
			return err
		}
	}
	if err := sh.ChangeDirectory(dir); err != nil {
		return err
	}
	var err error
	if sh.Cwd, err = sh.Dir.Path(); err != nil {
		warnDirectoryLost(sh, err)
		sh.Cwd = absolute
	}
	return nil
}

// underDirectory puts base, if there is one, in front of a relative path.
func underDirectory(base, name string) string {
	if base == "" || path.IsAbs(name) {
		return name
	}
	return strings.TrimSuffix(base, "/") + "/" + name
}

func warnDirectoryLost(sh *runtime.Shell, err error) {
	sh.Warn(sh.Builtin + ": error retrieving current directory: getcwd: cannot access parent directories: " + text.Errno(err) + "\n")
}

// logicalPath removes "." and ".." from an absolute path. What a ".." undoes must be a directory.
func logicalPath(sh *runtime.Shell, absolute string) (string, error) {
	clean := "/"
	for name := range strings.SplitSeq(absolute, "/") {
		if name == ".." {
			var st unix.Stat_t
			if err := sh.Dir.Stat(clean+"/", &st, &sh.Files); err != nil {
				return "", err
			}
		}
		clean = path.Join(clean, name)
	}
	if strings.HasPrefix(absolute, "//") && !strings.HasPrefix(absolute, "///") { // POSIX keeps exactly two
		clean = "/" + clean
	}
	return clean, nil
}

// recordDirectory brings OLDPWD and PWD up to date, and returns cd's status.
func recordDirectory(sh *runtime.Shell) (status int) {
	if previous, old := sh.Get(vars.PWD), sh.Locate(vars.OLDPWD); !previous.IsSet() && old.Var.Attrs&vars.ReadOnly == 0 {
		old.Var.Store(previous)
		sh.SetAttrs(old, vars.Declared, 0)
	} else if !sh.Put(old, previous, runtime.Replace) {
		status = 1
	}
	if !sh.Assign(vars.PWD, vars.Str(sh.Cwd)) {
		status = 1
	}
	return status
}

// respellPath is shopt cdspell: it replaces each name that does not exist by one that is a single slip away.
func respellPath(sh *runtime.Shell, dir string) string {
	names := strings.Split(dir, "/")
	for i, name := range names {
		if name == "" || sh.IsDirectory(strings.Join(names[:i+1], "/")) {
			continue
		}
		parent := "."
		if i > 0 {
			parent = strings.Join(names[:i], "/") + "/"
		}
		entries, _ := sh.NamesIn(parent)
		for _, entry := range entries {
			if entry != "." && isMisspeltAs(entry, name) && sh.IsDirectory(parent+"/"+entry) {
				names[i] = entry
			}
		}
	}
	return strings.Join(names, "/")
}

// isMisspeltAs reports whether a name was typed with one character wrong, missing or extra, or with a swap.
func isMisspeltAs(name, typed string) bool {
	const oneSlip = 2
	return text.EditDistance(typed, name, oneSlip) == oneSlip
}

func printDir(sh *runtime.Shell, args []string) int {
	physical, asked := sh.Is(runtime.Physical), false
	opts := readOptions(sh, args, "LP")
	for opts.next() {
		physical = opts.letter == 'P'
		asked = asked || physical
	}
	if opts.failed {
		return misuse
	}
	dir := sh.Cwd
	if physical || dir == "" || sh.Is(runtime.Posix) && !sh.SameFile(".", dir) {
		var err error
		if dir, err = sh.Dir.Path(); err != nil {
			warnDirectoryLost(sh, err)
			return 1
		}
	}
	if asked && sh.Is(runtime.Posix) && !sh.Assign(vars.PWD, vars.Str(dir)) {
		printLine(sh, dir)
		return 1
	}
	return printLine(sh, dir)
}
