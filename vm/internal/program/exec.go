package program

import (
	"slices"
	"strings"
	"syscall"

	"bysh/runtime"
	"bysh/runtime/proc"
	"bysh/runtime/text"
	"bysh/vm/internal/job"
	"bysh/vm/internal/redirect"
)

// Exec is the builtin exec, given a command.
type Exec struct {
	runtime.ExecOptions
	Args []string
	Self string // the bysh program
	// Replace says that the process can be given up. Otherwise the shell runs the program, and then exits as it did.
	Replace      bool
	Redirections *redirect.Stack
}

// Run returns the builtin's status, if it returns.
func (e *Exec) Run(sh *runtime.Shell) int {
	status := 127
	if path := sh.FindProgram(e.Args[0]); path != "" {
		status = e.runFile(sh, path)
	} else {
		sh.Fail(e.Args[0], "not found")
	}
	if sh.Unwinding() || sh.Prompting() || sh.Has(runtime.ExecFail) && sh.Level == 0 {
		return status
	}
	return sh.ExitWith(status)
}

func (e *Exec) runFile(sh *runtime.Shell, path string) int {
	LowerLevel(sh)
	plan := sh.Plan(path, slices.Clone(e.Args))
	plan.Args[0], plan.Env = e.Name, sh.Environment()
	if e.EmptyEnvironment {
		plan.Env = nil
	}
	if e.Replace {
		if sh.Jobs != nil {
			sh.Jobs.Terminal.Close()
		}
		err := Become(sh, &plan, e.Self)
		return cannotExec(sh, path, err)
	}
	process, err := Start(sh, &plan, e.Self)
	if err != nil {
		return cannotExec(sh, path, err)
	}
	return e.endWith(sh, process)
}

// endWith lets go of everything, as a real exec would, and has the shell end as the program does.
func (e *Exec) endWith(sh *runtime.Shell, process *proc.Process) int {
	sh.Traps.HasExit = false
	e.Redirections.KeepAll()
	sh.Files.Close()
	status := job.Await(sh, process)
	if status.Signal != 0 {
		return sh.DieOf(status.Signal)
	}
	return sh.ExitWith(status.Code)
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
