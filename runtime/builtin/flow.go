package builtin

import (
	"bysh/runtime"
	"bysh/runtime/proc"
)

func succeed(*runtime.Shell, []string) int { return 0 }

func fail(*runtime.Shell, []string) int { return 1 }

// numericOperand reads the one optional number of break, continue, return, exit and shift.
// A second operand abandons the command line.
func numericOperand(sh *runtime.Shell, args []string, missing int64) (n int64, ok bool) {
	if args = args[1:]; len(args) > 0 && args[0] == "--" {
		args = args[1:]
	}
	if len(args) == 0 {
		return missing, true
	}
	if n, ok = parseInteger(args[0]); !ok {
		sh.Fail(args[0], "numeric argument required")
	} else if len(args) > 1 {
		sh.Fail("too many arguments")
		if sh.Is(runtime.CommandString) {
			panic(runtime.Unwind{Kind: runtime.Exit, Count: 1})
		}
		panic(runtime.Unwind{Kind: runtime.Abandon, Count: 1})
	}
	return n, ok
}

// leaveLoop is break and continue.
func leaveLoop(sh *runtime.Shell, args []string) int {
	if answeredHelp(sh, args) {
		return misuse
	}
	if sh.Loops == 0 {
		if !sh.Is(runtime.Posix) {
			sh.Fail("only meaningful in a `for', `while', or `until' loop")
		}
		return 0
	}
	count, ok := numericOperand(sh, args, 1)
	switch {
	case !ok && sh.Prompting():
		panic(runtime.Unwind{Kind: runtime.Abandon, Count: sh.Status | 128})
	case !ok:
		return sh.ExitWith(sh.Status | 128)
	case count <= 0:
		sh.Unwind = runtime.Unwind{Kind: runtime.Break, Count: sh.Loops}
		return sh.Fail(args[len(args)-1], "loop count out of range")
	}
	sh.Unwind = runtime.Unwind{Kind: runtime.Break, Count: int(min(count, int64(sh.Loops)))}
	if args[0] == "continue" {
		sh.Unwind.Kind = runtime.Continue
	}
	return 0
}

// statusOperand reads the operand of return or exit. Without one, a trap passes on the status that it found.
func statusOperand(sh *runtime.Shell, args []string) int {
	last := sh.Status
	if sh.BeforeTrap >= 0 && (args[0] == "return" || sh.InExitTrap()) {
		last = sh.BeforeTrap
	}
	if status, ok := numericOperand(sh, args, int64(last)); ok {
		return int(status & 0xff)
	}
	return misuse
}

// leaveFunction is return.
func leaveFunction(sh *runtime.Shell, args []string) int {
	if answeredHelp(sh, args) {
		return misuse
	}
	status := statusOperand(sh, args)
	if len(sh.Calls) == 0 && !sh.MayReturn {
		sh.Fail("can only `return' from a function or sourced script")
		return specialFailure(sh, misuse)
	}
	sh.Unwind = runtime.Unwind{Kind: runtime.Return, Count: status}
	return status
}

func exit(sh *runtime.Shell, args []string) int {
	if answeredHelp(sh, args) {
		return misuse
	}
	if sh.Prompting() {
		if sh.Has(runtime.LoginShell) {
			sh.Warn("logout\n")
		} else {
			sh.Warn("exit\n")
		}
		if warnOfJobs(sh) {
			return 1
		}
	}
	return sh.ExitWith(statusOperand(sh, args))
}

func logout(sh *runtime.Shell, args []string) int {
	if answeredHelp(sh, args) {
		return misuse
	}
	if !sh.Has(runtime.LoginShell) {
		return sh.Fail("not login shell: use `exit'")
	}
	return exit(sh, args)
}

// warnOfJobs reports whether jobs keep the shell from exiting. They do not if the last command was warned too.
func warnOfJobs(sh *runtime.Shell) bool {
	if sh.Jobs == nil || sh.WarnedOfJobs() {
		return false
	}
	switch sh.Jobs.Refresh(); {
	case sh.Jobs.Any(proc.Stopped):
		sh.Warn("There are stopped jobs.\n")
	case sh.Has(runtime.CheckJobs) && sh.Jobs.Any(proc.Running):
		sh.Warn("There are running jobs.\n")
	default:
		return false
	}
	if sh.Has(runtime.CheckJobs) {
		jobs(sh, []string{"jobs"})
	}
	sh.NoteJobWarning()
	return true
}
