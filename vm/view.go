package vm

import (
	"bysh/compile"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/vars"
)

// View is a machine as its Watcher sees it. It is for reading only, and only during the call that it was given to.
type View Machine

// Shell returns the state.
func (v *View) Shell() *runtime.Shell { return &v.sh }

// Code returns the code being run and, during Before, the address of the instruction.
func (v *View) Code() (code *bytecode.Code, pc int32) { return v.code, v.pc }

// LineBase returns what $LINENO adds to the lines of the code.
func (v *View) LineBase() int32 { return v.lineBase }

// InText reports whether the code came from eval or a trap, so that its lines are not those of a file.
func (v *View) InText() bool { return v.lineBase != 0 || v.traps.running > 0 && v.inAction() }

// inAction tells the action of a trap from a function or a file that it has called.
func (v *View) inAction() bool {
	for i := len(v.blocks) - 1; i >= 0; i-- {
		switch v.blocks[i].kind {
		case callBlock:
			return false
		case evalBlock:
			return i == 0 || v.blocks[i-1].kind != sourceBlock
		}
	}
	return len(v.sh.Calls) == 0
}

// Stack returns what the current command has pushed.
func (v *View) Stack() []vars.Value { return v.x.Fields[min(v.base, len(v.x.Fields)):] }

// Flag returns the flag of [[ ]].
func (v *View) Flag() bool { return v.test.Flag }

// Stages returns the pid of each stage that awaits WAIT or DETACH; 0 for one that has no process.
func (v *View) Stages() (pids []int) {
	for i, stage := range v.job.Stages {
		pids = append(pids, 0)
		if stage.Process != nil {
			pids[i] = stage.Process.Pid
		}
	}
	return pids
}

// Launch reports whether the subshell runs one simple command on trial, only as far as starting its program.
// If the command turns out to be no program, the trial is withdrawn and another subshell runs it from the start.
func (v *View) Launch() (trial, withdrawn bool, pid int) {
	direct := v.observer.direct
	if direct == nil {
		return false, false, 0
	}
	if direct.process != nil {
		pid = direct.process.Pid
	}
	return true, direct.cancelled, pid
}

// CompilerOf returns the compiler of the machine that runs a shell, for a Fallback that shows code.
func CompilerOf(sh *runtime.Shell) *compile.Compiler { return sh.Host.(*host).machine().Compiler() }

// IsWaiting reports whether a job has been started, and awaits WAIT or DETACH.
func (v *View) IsWaiting() bool { return len(v.job.Stages) > 0 }
