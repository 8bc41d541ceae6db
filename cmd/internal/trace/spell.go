package trace

// A system call as C would write it, with its result.

import (
	"cmp"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/cmd/internal/display"
	"bysh/runtime/proc"
)

func spell(call proc.Call) string {
	var arguments []string
	for _, number := range call.Numbers {
		arguments = append(arguments, strconv.Itoa(number))
	}
	result := ""
	switch call.Name {
	case "pipe":
		arguments, result = nil, "["+strings.Join(arguments, ", ")+"]"
	case "open":
		arguments, result = []string{quoted(call.Path), openFlags(call.Flags)}, strconv.Itoa(call.Result)
	case "dup":
		result = strconv.Itoa(call.Result)
	case "vfork":
		result = "pid " + strconv.Itoa(call.Result)
	case "setpgid", "tcsetpgrp":
		if call.Numbers[1] != 0 {
			arguments[1] = "pid " + arguments[1]
		}
	case "execve":
		arguments = []string{quoted(call.Path), "[" + strings.ReplaceAll(list(call.Args, quoted), `" "`, `", "`) + "]"}
	case "wait4":
		arguments[0], result = "pid "+arguments[0], ending(call)
	}
	if call.Err != 0 {
		result = "-1 " + unix.ErrnoName(call.Err)
	}
	return strings.TrimSuffix(call.Name+"("+strings.Join(arguments, ", ")+") = "+result, " = ")
}

func quoted(text string) string { return strconv.Quote(display.Shortened(text, 200)) }

func ending(wait proc.Call) string {
	switch {
	case wait.Stopped:
		return "stopped by " + unix.SignalName(wait.Signal)
	case wait.Signal != 0:
		return "killed by " + cmp.Or(unix.SignalName(wait.Signal), "signal "+strconv.Itoa(int(wait.Signal)))
	}
	return "exited " + strconv.Itoa(wait.Result)
}

func openFlags(flags int) string {
	names := [...]string{unix.O_RDONLY: "O_RDONLY", unix.O_WRONLY: "O_WRONLY", unix.O_RDWR: "O_RDWR"}[flags&unix.O_ACCMODE]
	for _, flag := range [...]struct {
		bit  int
		name string
	}{{unix.O_CREAT, "O_CREAT"}, {unix.O_EXCL, "O_EXCL"}, {unix.O_TRUNC, "O_TRUNC"}, {unix.O_APPEND, "O_APPEND"}} {
		if flags&flag.bit != 0 {
			names += "|" + flag.name
		}
	}
	return names
}
