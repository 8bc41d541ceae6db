package builtin

import (
	"slices"
	"strings"

	"bysh/runtime"
	"bysh/runtime/text"
)

func alias(sh *runtime.Shell, args []string) (status int) {
	listAll := false
	opts := readOptions(sh, args, "p")
	for opts.next() {
		listAll = true
	}
	if opts.failed {
		return misuse
	}
	reusable := listAll || !sh.Is(runtime.Posix)
	if listAll || len(opts.rest) == 0 {
		var out []byte
		for _, name := range aliasNames(sh) {
			value, _ := sh.Aliases.Get(name)
			out = append(out, aliasDefinition(name, value, reusable)+"\n"...)
		}
		status = sh.Print(out)
	}
	for _, arg := range opts.rest {
		if name, value, defines := strings.Cut(arg, "="); !defines || name == "" {
			if value, ok := sh.Aliases.Get(arg); ok {
				status = max(status, printLine(sh, aliasDefinition(arg, value, reusable)))
			} else {
				status = sh.Fail(arg, "not found")
			}
		} else if strings.ContainsAny(name, " \t\n()<>;&|\"'`\\$/") {
			status = sh.Fail("`"+name+"'", "invalid alias name")
		} else {
			sh.Aliases.Set(name, value)
		}
	}
	return status
}

func aliasNames(sh *runtime.Shell) (names []string) {
	for name := range sh.Aliases.All {
		names = append(names, name)
	}
	slices.Sort(names)
	return names
}

func aliasDefinition(name, value string, reusable bool) string {
	definition := name + "=" + text.SingleQuote(value)
	switch {
	case !reusable:
		return definition
	case strings.HasPrefix(name, "-"):
		return "alias -- " + definition
	}
	return "alias " + definition
}

func unalias(sh *runtime.Shell, args []string) (status int) {
	removeAll := false
	opts := readOptions(sh, args, "a")
	for opts.next() {
		removeAll = true
	}
	switch {
	case opts.failed:
		return misuse
	case removeAll:
		sh.Aliases.Clear()
		return 0
	case len(opts.rest) == 0:
		return usage(sh)
	}
	for _, name := range opts.rest {
		if _, ok := sh.Aliases.Get(name); ok {
			sh.Aliases.Remove(name)
		} else {
			status = sh.Fail(name, "not found")
		}
	}
	return status
}
