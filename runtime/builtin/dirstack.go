package builtin

import (
	"slices"
	"strconv"
	"strings"

	"bysh/runtime"
)

// The builtins here read their own options, because -N is an operand.

// wholeStack returns a copy of the directory stack with the working directory on top.
func wholeStack(sh *runtime.Shell) []string { return append([]string{sh.Cwd}, sh.DirStack...) }

func isStackIndex(arg string) bool { return arg != "" && (arg[0] == '+' || arg[0] == '-') }

// stackIndex turns +N or -N into a distance from the top, which may be out of range. It reports a bad number.
func stackIndex(sh *runtime.Shell, arg string) (index int, ok bool) {
	n, ok := parseInteger(arg[1:])
	if !ok {
		sh.Fail(arg, "invalid number")
		usage(sh)
	}
	if arg[0] == '-' {
		n = int64(len(sh.DirStack)) - n
	}
	return int(n), ok
}

func badStackIndex(sh *runtime.Shell, arg string) int {
	if len(sh.DirStack) == 0 {
		return sh.Fail("directory stack empty")
	}
	return sh.Fail(arg, "directory stack index out of range")
}

func answeredHelp(sh *runtime.Shell, args []string) bool {
	asked := len(args) > 1 && args[1] == "--help"
	if asked {
		printHelp(sh)
	}
	return asked
}

func printStack(sh *runtime.Shell) int { return dirs(sh, []string{"dirs"}) }

func pushd(sh *runtime.Shell, args []string) int {
	if answeredHelp(sh, args) {
		return misuse
	}
	rest, stay, rotation := args[1:], false, -1
	literal := len(rest) > 0 && rest[0] == "--"
	if literal {
		rest = rest[1:]
	}
	if len(rest) == 0 {
		return swapTopDirectories(sh)
	}
	for ; !literal && len(rest) > 0 && isStackIndex(rest[0]) && rest[0] != "-"; rest = rest[1:] {
		switch arg := rest[0]; arg {
		case "-n":
			stay = true
		case "--":
			literal = true
		default:
			var ok bool
			if rotation, ok = stackIndex(sh, arg); !ok {
				return misuse
			}
			if rotation < 0 || rotation > len(sh.DirStack) {
				return badStackIndex(sh, arg)
			}
		}
	}
	stack := wholeStack(sh)
	switch {
	case rotation >= 0:
		stack = slices.Concat(stack[rotation:], stack[:rotation])
		if sh.DirStack = stack[1:]; stay {
			return 0
		}
		return goToTop(sh, stack[0])
	case len(rest) == 0:
		return 0
	case stay:
		stack[0] = rest[0]
	case goToOperand(sh, rest, sh.Is(runtime.Physical)) != 0:
		return 1
	}
	sh.DirStack = stack
	return printStack(sh)
}

func swapTopDirectories(sh *runtime.Shell) int {
	if len(sh.DirStack) == 0 {
		return sh.Fail("no other directory")
	}
	stack := wholeStack(sh)
	stack[0], stack[1] = stack[1], stack[0]
	sh.DirStack = stack[1:]
	return goToTop(sh, stack[0])
}

func goToTop(sh *runtime.Shell, dir string) int {
	if goToOperand(sh, []string{dir}, sh.Is(runtime.Physical)) != 0 {
		return 1
	}
	return printStack(sh)
}

func popd(sh *runtime.Shell, args []string) int {
	if answeredHelp(sh, args) {
		return misuse
	}
	index, written, stay := 0, "", false
	for _, arg := range args[1:] {
		if arg == "--" || arg == "" {
			break
		}
		var ok bool
		if arg == "-n" {
			stay = true
		} else if !isStackIndex(arg) {
			sh.Fail(arg, "invalid argument")
			return usage(sh)
		} else if index, ok = stackIndex(sh, arg); !ok {
			return misuse
		} else {
			written = arg
		}
	}
	if len(sh.DirStack) == 0 || index < 0 || index > len(sh.DirStack) {
		return badStackIndex(sh, written)
	}
	if index == 0 && !stay && goToOperand(sh, sh.DirStack[:1], sh.Is(runtime.Physical)) != 0 {
		return 1
	}
	index = max(index-1, 0)
	sh.DirStack = slices.Concat(sh.DirStack[:index], sh.DirStack[index+1:])
	return printStack(sh)
}

func dirs(sh *runtime.Shell, args []string) int {
	if answeredHelp(sh, args) {
		return misuse
	}
	var long, empty, numbered bool
	index, written, separator := 0, "", " "
options:
	for _, arg := range args[1:] {
		switch arg {
		case "-l":
			long = true
		case "-c":
			empty = true
		case "-v", "-p":
			numbered, separator = numbered || arg == "-v", "\n"
		case "--":
			break options
		default:
			if !isStackIndex(arg) {
				sh.Fail(arg, "invalid option")
				return usage(sh)
			}
			var ok bool
			if index, ok = stackIndex(sh, arg); !ok {
				return misuse
			}
			written = arg
		}
	}
	if empty {
		sh.DirStack = nil
		return 0
	}
	if index < 0 || index > len(sh.DirStack) {
		return badStackIndex(sh, written[1:])
	}
	stack := wholeStack(sh)
	for i := range stack {
		if !long {
			stack[i] = sh.AbbreviateHome(stack[i])
		}
		if numbered {
			stack[i] = alignRight(strconv.Itoa(i), 2) + "  " + stack[i]
		}
	}
	if written != "" {
		return printLine(sh, stack[index])
	}
	return printLine(sh, strings.Join(stack, separator))
}
