// Package language is all that the VM does differently in a teaching dialect: what it tells of each line and job, and
// the few rules by which it starts them. The code that starts programs and jobs asks a Language, and tests no dialect.
package language

import (
	"syscall"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/builtin"
	"bysh/runtime/expand"
	"bysh/runtime/proc"
	"bysh/vm/internal/source"
)

// Language is the dialect of one shell, at work.
type Language struct {
	sh     *runtime.Shell
	x      *expand.Expander
	reader *source.Reader
}

// New returns the language of the shell.
func New(sh *runtime.Shell, x *expand.Expander, reader *source.Reader) Language {
	return Language{sh, x, reader}
}

// MayBecomeProgram reports whether the shell may exec its last program. The dialects have things to say after it.
func (l *Language) MayBecomeProgram() bool { return l.sh.Dialect.IsBash() }

// InlinesUtilities reports whether a program may go unstarted. The dialects teach about processes.
func (l *Language) InlinesUtilities() bool { return l.sh.Dialect.IsBash() }

// HonoursSpecialBuiltins reports whether POSIX's rules for special builtins apply.
func (l *Language) HonoursSpecialBuiltins() bool {
	return l.sh.Is(runtime.Posix) || l.sh.Dialect.LastingAssigns
}

// CanContinueJobs reports whether a stopped program could be set going again.
func (l *Language) CanContinueJobs() bool { return !l.sh.Dialect.NoJobControl }

// IgnoredInBackground returns the signals that a background job ignores, besides those that bash's do.
func (l *Language) IgnoredInBackground() proc.SignalSet {
	if l.sh.Dialect.JobsIgnoreHangUp {
		return proc.SetOf(syscall.SIGHUP)
	}
	return 0
}

// Outlasts reports whether the shell and its subshells go on after a signal that has ended their program.
func (l *Language) Outlasts(killer proc.Signal) bool {
	return killer == syscall.SIGINT && l.sh.Dialect.OutlastsInterrupt
}

// StatusAfterDetach returns what $? becomes when a job has been left in the background.
func (l *Language) StatusAfterDetach() int {
	if l.sh.Dialect.ForegroundStatus {
		return l.sh.Status
	}
	return 0
}

// LastStage says where the last stage of a pipeline runs, given the code of any of its stages.
// If it may run in the shell itself, the others must be able to run beside the shell.
func (l *Language) LastStage(code *bytecode.Code, pc int32, lastpipe bool) (mayBeInShell, isInShell bool) {
	if l.sh.Dialect.LastBuiltinHere {
		return true, builtin.Lookup(l.sh, stageName(code, pc)) != nil
	}
	return lastpipe, lastpipe
}

// ProgramsToCheck returns the programs that must all be able to run before any stage of a pipeline starts, and the
// address after the pipeline. It takes the address of the first stage's code. Such a dialect's words are all constant.
func (l *Language) ProgramsToCheck(code *bytecode.Code, pc int32) (names []string, after int32) {
	if !l.sh.Dialect.ChecksPipelines {
		return nil, 0
	}
	for after = pc - 1; code.Instrs[after].Op == bytecode.FORK; {
		if name := stageName(code, after+1); name != "" && builtin.Lookup(l.sh, name) == nil {
			names = append(names, name)
		}
		after = code.Instrs[after].B
		if code.Instrs[after].Op == bytecode.PIPE {
			after++
		}
	}
	return names, after + 1
}

// stageName returns the name of the command whose code starts at the address.
func stageName(code *bytecode.Code, pc int32) string {
	if in := code.Instrs[pc]; in.Op == bytecode.PUSHWORD {
		return code.Words[in.A].Value.String()
	}
	return ""
}
