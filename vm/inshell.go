package vm

// ${ commands; } and ${| commands; }, which run in the shell itself, in the middle of a word.

import (
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/expand"
	"bysh/runtime/fd"
	"bysh/runtime/vars"
	"bysh/vm/internal/job"
)

// substituteInShell runs the commands as a function without a name, and returns what they expand to.
func (m *Machine) substituteInShell(s *bytecode.Subshell) (value string) {
	sh := &m.sh
	m.descend("command substitution")
	floor := len(m.blocks)
	sh.Vars.OpenFunction()
	m.open(scopeBlock)
	if s.Replies {
		sh.Local(vars.REPLY)
		m.runInsideWord(s.Code)
		value = sh.Get(vars.REPLY).String()
	} else {
		value = job.OutputValue(sh, m.captureInShell(s.Code))
	}
	m.closeBlocks(floor)
	m.depth--
	if s.SetsStatus {
		m.substituted = sh.Status
	}
	if sh.Unwinding() {
		panic(sh.Unwind)
	}
	return value
}

func (m *Machine) captureInShell(code *bytecode.Code) []byte {
	capture := new(fd.Capture)
	file := capture.OpenFile()
	defer file.Release()
	m.redirections.PushOutput(file.Retain())
	m.open(redirectBlock)
	if m.sh.Traps.HasExit { // if it exits, the trap's output is not the substitution's
		m.traps.exitWaits, m.traps.exitBlocks = true, len(m.blocks)-1
		defer func() { m.traps.exitWaits = false }()
	}
	m.runInsideWord(code)
	return capture.Taken()
}

// runInsideWord runs code while the command around it is half expanded, and leaves that as it was.
func (m *Machine) runInsideWord(code *bytecode.Code) {
	sh := &m.sh
	outer, job, flag, lists, substituted := m.x, m.setJobAside(), m.test.Flag, sh.Lists, m.substituted
	loops, errExit, couldReturn := sh.Loops, sh.Options&runtime.ErrExit, sh.MayReturn
	m.x = expand.Expander{Fields: outer.Fields}
	m.x.Init(sh, (*host)(m))
	sh.Loops, sh.Lists, sh.MayReturn, m.substituted = 0, nil, true, 0
	if !sh.Has(runtime.InheritErrExit) {
		sh.Options &^= runtime.ErrExit
	}
	m.trace.Level++

	m.runProtected(code, 0)
	if sh.Unwind.Kind == runtime.Return {
		sh.Status, sh.Unwind = sh.Unwind.Count, runtime.Unwind{}
	}

	m.trace.Level--
	outer.Fields = m.x.Fields
	m.x, m.job, m.test.Flag, sh.Lists, m.substituted = outer, job, flag, lists, substituted
	sh.Loops, sh.MayReturn = loops, couldReturn
	if !sh.Has(runtime.InheritErrExit) {
		sh.Options |= errExit
	}
}
