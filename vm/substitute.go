package vm

// Command substitution and process substitution, which start their subshells in the same three ways as FORK.

import (
	"bysh/compile/bytecode"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/vm/internal/forking"
	"bysh/vm/internal/job"
	"bysh/vm/internal/needs"
	"bysh/vm/internal/procsub"
	"bysh/vm/internal/program"
	"bysh/vm/internal/redirect"
)

// substitute runs a command substitution, and returns what it expands to.
func (m *Machine) substitute(s *bytecode.Subshell) string {
	sh := &m.sh
	if s.InShell {
		return m.substituteInShell(s)
	}
	var output []byte
	if s.File != nil {
		output, sh.Status = redirect.ReadFile(sh, &m.x, s)
	} else {
		output, sh.Status = m.captureOutput(s)
	}
	if s.SetsStatus {
		m.substituted = sh.Status
	}
	if sh.Inbox.Pending() {
		m.handleFatalSignals()
	}
	if sh.Unwinding() {
		panic(sh.Unwind)
	}
	return job.OutputValue(sh, output)
}

func (m *Machine) captureOutput(s *bytecode.Subshell) (output []byte, status int) {
	capture := &m.subshell.capture
	m.job.Output = capture.Open()
	stage, started := m.startDirect(s, s.Code, 0, false)
	switch {
	case started:
	case m.needsProcess(s):
		stage = m.startProcess(s)
	default:
		stage.Status = m.runCaptured(s)
	}
	m.job.Advance()
	if stage.Process != nil {
		output, stage.Status = job.AwaitOutput(&m.sh, capture, stage.Process)
	} else {
		output = capture.Finish()
	}
	return output, stage.Status.ExitCode()
}

func (m *Machine) runCaptured(s *bytecode.Subshell) proc.Status {
	child := m.enter(s.Kind)
	child.sh.Files.Set(1, m.job.Output)
	m.job.Output = nil
	if s.Code != nil {
		child.runProtected(s.Code, 0)
	} else {
		child.runDeferred(s.Deferred, s.Tested)
	}
	child.leave()
	return m.retire(child)
}

// runDeferred runs a substitution whose source could not be parsed along with the command around it.
func (m *Machine) runDeferred(text string, tested bool) {
	if tested {
		m.errExitIgnored++
	}
	m.Protect(func() { m.sh.Status = m.eval(text, "command substitution", m.line()) })
}

// substituteProcess starts a process substitution, and returns the name of the shell's end of its pipe.
func (m *Machine) substituteProcess(s *bytecode.Subshell) string {
	added := procsub.Substitution{Blocks: len(m.blocks)}
	switch {
	case s.File != nil:
		content, _ := redirect.ReadFile(&m.sh, &m.x, s)
		added.File = fd.Text(string(content))
		return m.substitutions.Add(&m.sh.Files, added)
	case s.Kind == bytecode.ProcessInput:
		added.File, m.job.Output = fd.Pipe()
	default:
		m.job.Input, added.File = fd.Pipe()
	}
	stage, started := m.startDirect(s, s.Code, 0, false)
	switch {
	case started:
	case m.self.Path == "" || m.mayStayInside(s) || m.execHook != nil && !m.needsProcess(s):
		if err := forking.Reserve(&m.sh, 1); err != nil {
			program.CannotFork(&m.sh, err)
			break
		}
		added.Goroutine = m.startGoroutine(s)
	default:
		stage = m.startProcess(s)
	}
	m.job.Advance()
	added.Process = stage.Process
	return m.substitutions.Add(&m.sh.Files, added)
}

// mayStayInside reports whether a process substitution can be a goroutine, which cannot outlive the shell. Its output
// must be its only effect, so that it matters only while it has a reader; and that must not be a lasting descriptor.
func (m *Machine) mayStayInside(s *bytecode.Subshell) bool {
	if s.Kind != bytecode.ProcessInput || m.needsProcess(s) || m.needsOf(s).Has(needs.Programs|needs.Writes) {
		return false
	}
	if m.code != nil {
		if in := m.code.Instrs[m.pc]; in.Op == bytecode.REDIRECT && m.code.Redirections[in.A].Variable != "" {
			return false
		}
	}
	fields := m.fields()
	return len(fields) == 0 || fields[0].String() != "exec"
}

func (m *Machine) startGoroutine(s *bytecode.Subshell) *procsub.Goroutine {
	m.substitutions.Sweep()
	child, giveBack := m.enterBeside(s.Kind)
	child.sh.Dir.SetAside()
	m.connect(child, s.Kind)
	run := func() proc.Status {
		defer giveBack()
		child.runSubshell(s.Code, 0)
		return child.subshell.ending
	}
	return m.substitutions.Go(&child.sh, m.job.Output, run, func() { m.recycle(child) })
}
