package builtin

import (
	"slices"
	"strconv"

	"bysh/runtime"
)

func command(sh *runtime.Shell, args []string) int {
	var q inquiry
	asking := false
	opts := readOptions(sh, args, "pvV")
	for opts.next() {
		switch opts.letter {
		case 'p':
			q.standardPath = true
		case 'v':
			q.form, q.absolute, asking = asCommand, false, true
		case 'V':
			q.form, q.absolute, asking = asSentence, true, true
		}
	}
	switch {
	case opts.failed:
		return misuse
	case len(opts.rest) == 0:
		return 0
	case q.standardPath && sh.Is(runtime.Restricted):
		return sh.Fail("-p", "restricted")
	case asking:
		status := 1
		for _, name := range opts.rest {
			status = min(status, q.answer(sh, name))
		}
		return status
	}
	search := runtime.Builtins | runtime.Programs
	if q.standardPath {
		search |= runtime.StandardPath
	}
	defer func(was bool) { sh.Sheltered = was }(sh.Sheltered)
	sh.Sheltered = true
	return sh.Host.Run(opts.rest, search)
}

func runBuiltin(sh *runtime.Shell, args []string) int {
	rest, ok := operands(sh, args)
	switch {
	case !ok:
		return misuse
	case len(rest) == 0:
		return 0
	case Lookup(sh, rest[0]) == nil:
		return sh.Fail(rest[0], notBuiltin)
	}
	return sh.Host.Run(rest, runtime.Builtins)
}

const notBuiltin = "not a shell builtin"

func enable(sh *runtime.Shell, args []string) (status int) {
	var both, unload, load, off, list, special bool
	var file string
	opts := readOptions(sh, args, "adnpsf:")
	for opts.next() {
		switch opts.letter {
		case 'a':
			both = true
		case 'd':
			unload = true
		case 'f':
			load, file = true, opts.value
		case 'n':
			off = true
		case 'p':
			list = true
		case 's':
			special = true
		}
	}
	switch {
	case opts.failed:
		return misuse
	case (load || unload) && sh.Is(runtime.Restricted):
		return sh.Fail("restricted")
	case list || len(opts.rest) == 0:
		return listBuiltins(sh, both || !off, both || off, special)
	case load:
		return sh.Fail("cannot open shared object "+file, "dynamic loading not available")
	}
	for _, name := range opts.rest {
		switch i := slices.Index(sh.Disabled, name); {
		case Known(sh, name) == nil:
			status = sh.Fail(name, notBuiltin)
		case unload:
			status = sh.Fail(name, "not dynamically loaded")
		case off && i < 0:
			sh.SetDisabled(append(slices.Clip(sh.Disabled), name))
		case !off && i >= 0 && sh.Is(runtime.Restricted):
			status = sh.Fail("restricted")
		case !off && i >= 0:
			sh.SetDisabled(slices.Concat(sh.Disabled[:i], sh.Disabled[i+1:]))
		}
	}
	return status
}

// builtinNames returns, in order, the names of the builtins that are enabled, disabled or either.
func builtinNames(sh *runtime.Shell, enabled, disabled bool) (names []string) {
	for i := range all {
		name := all[i].Name
		if on := Lookup(sh, name) != nil; on && enabled || !on && disabled && Known(sh, name) != nil {
			names = append(names, name)
		}
	}
	return names
}

func listBuiltins(sh *runtime.Shell, enabled, disabled, onlySpecial bool) int {
	var out []byte
	for _, name := range builtinNames(sh, enabled, disabled) {
		switch {
		case onlySpecial && !Known(sh, name).Special:
		case Lookup(sh, name) == nil:
			out = append(out, "enable -n "+name+"\n"...)
		default:
			out = append(out, "enable "+name+"\n"...)
		}
	}
	return sh.Print(out)
}

func caller(sh *runtime.Shell, args []string) int {
	if answeredHelp(sh, args) {
		return misuse
	}
	if len(sh.Calls) == 0 && sh.Script == "" {
		return 1
	}
	rest, ok := operands(sh, args)
	if !ok {
		return misuse
	}
	var depth int64
	if len(rest) > 0 {
		if depth, ok = parseInteger(rest[0]); !ok {
			sh.Fail(rest[0], invalidNumberProblem(rest[0]))
			return usage(sh)
		}
	}
	line, name, file := "0", "", "NULL"
	if 0 <= depth && depth < int64(len(sh.Calls)) {
		i := len(sh.Calls) - 1 - int(depth)
		if line = strconv.Itoa(int(sh.Calls[i].Line)); i > 0 {
			name, file = sh.Calls[i-1].Name(), sh.Calls[i-1].File()
		} else if sh.Script != "" {
			name, file = "main", sh.Script
		}
	}
	switch {
	case len(rest) == 0:
		return printLine(sh, line+" "+file)
	case name == "":
		return 1
	}
	return printLine(sh, line+" "+name+" "+file)
}

// front runs history, fc and bind, which belong to the command line.
func front(sh *runtime.Shell, args []string) int {
	switch {
	case answeredHelp(sh, args):
		return misuse
	case sh.Front == nil:
		return sh.Fail("this shell has no history or line editor")
	}
	return sh.Front.Builtin(sh, args)
}
