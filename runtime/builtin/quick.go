package builtin

import (
	"slices"

	"bysh/runtime"
	"bysh/runtime/vars"
)

func quickSucceed(*runtime.Shell, []vars.Value) (int, bool) { return 0, true }

func quickShift(sh *runtime.Shell, args []vars.Value) (int, bool) {
	count, ok := int64(1), len(args) == 1
	if len(args) == 2 {
		count, ok = args[1].Number()
	}
	if !ok || count < 0 || count > int64(len(sh.Args)) {
		return 0, false
	}
	sh.Args = sh.Args[count:]
	return 0, true
}

func quickSet(sh *runtime.Shell, args []vars.Value) (int, bool) {
	if len(args) < 2 || args[1].IsInt() || args[1].Text() != "--" {
		return 0, false
	}
	sh.Args = slices.Clone(args[2:])
	return 0, true
}

func quickEcho(sh *runtime.Shell, args []vars.Value) (int, bool) {
	if len(args) < 2 || sh.Has(runtime.XpgEcho) || !args[1].IsInt() && !args[1].IsEmpty() && args[1].Text()[0] == '-' {
		return 0, false
	}
	line := sh.Buffer[:0]
	for _, arg := range args[1:] {
		line = append(arg.AppendTo(line), ' ')
	}
	line[len(line)-1] = '\n'
	sh.Buffer = line
	return sh.Print(line), true
}
