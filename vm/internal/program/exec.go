package program

import (
	"slices"
	"strings"
	"syscall"

	"bysh/runtime"
	"bysh/runtime/proc"
	"bysh/runtime/text"
	"bysh/vm/internal/redirect"
)

// Exec is the builtin exec, given a command. It returns the builtin's status, if it returns.
func Exec(sh *runtime.Shell, args []string, how runtime.ExecOptions, become func(plan proc.Plan) error) int {
	status := 127
	if path := sh.FindProgram(args[0]); path != "" {
		err := become(planForExec(sh, path, args, how))
		if err == nil {
			return sh.Unwind.Count
		}
		status = cannotExec(sh, path, err)
	} else {
		sh.Fail(args[0], "not found")
	}
	if sh.Unwinding() || sh.Prompting() || sh.Has(runtime.ExecFail) && sh.Level == 0 {
		return status
	}
	return sh.ExitWith(status)
}

func planForExec(sh *runtime.Shell, path string, args []string, how runtime.ExecOptions) proc.Plan {
	LowerLevel(sh)
	plan := sh.Plan(path, slices.Clone(args))
	plan.Args[0], plan.Env = how.Name, sh.Environment()
	if how.EmptyEnvironment {
		plan.Env = nil
	}
	return plan
}

// EndWith stands for an exec that cannot be done. The shell lets go of everything, and ends as what it awaits does.
func EndWith(sh *runtime.Shell, redirections *redirect.Stack, await func() proc.Status) {
	sh.Traps.HasExit = false
	redirections.KeepAll()
	sh.Files.Close()
	EndAs(sh, await())
}

// EndAs has the shell end with the status, or of the signal, that something else has.
func EndAs(sh *runtime.Shell, status proc.Status) {
	if status.Signal != 0 {
		sh.DieOf(status.Signal)
	} else {
		sh.ExitWith(status.Code)
	}
}

func cannotExec(sh *runtime.Shell, path string, err error) int {
	if !strings.HasPrefix(path, "/") {
		path = sh.Cwd + "/" + strings.TrimPrefix(path, "./")
	}
	status := CannotRun(sh, path, path, err)
	if sh.IsDirectory(path) {
		err = syscall.EISDIR
	}
	if status == 126 {
		sh.Fail(path, "cannot execute", text.Errno(err))
	}
	return status
}
