package vm

import (
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/expand"
	"bysh/runtime/vars"
	"bysh/vm/internal/redirect"
)

// redirect is REDIRECT, and opens one block. On failure it ends the command instead, and returns false.
func (m *Machine) redirect(r *bytecode.Redirection, in *bytecode.Instr) (proceed bool) {
	sh, leads := &m.sh, in.Flags&bytecode.Leads != 0
	if leads && (sh.Is(runtime.XTrace) || m.subshell.direct != nil) {
		proceed = m.afterExpansion()
		if !proceed {
			return false
		}
	}
	substitutions := m.substitutions.Count()
	target, status := m.expandTarget(r, in.Flags)
	var failure *redirect.Error
	if status == 0 {
		failure = m.redirections.Apply(r, target, m.command())
	}
	m.substitutions.CloseFrom(&sh.Files, substitutions)
	switch {
	case status == 0 && failure == nil:
		if r.Final && len(m.blocks) == r.Earlier { // under lastpipe there are more, and the shell goes on afterwards
			m.makeFinal(r)
		}
		b := m.open(redirectBlock)
		if leads {
			b.commandBlocks = int32(r.Earlier + 1)
		}
		return true
	case failure != nil && failure.MayBlock():
		m.cancelDirect()
		return false
	case sh.Unwinding():
		return false
	case failure != nil:
		status = failure.Report(sh)
	}
	if sh.Is(runtime.Posix) && !sh.Is(runtime.Interactive) && m.commands.IsSpecialBuiltin(m.fields()) {
		sh.ExitWith(1)
	}
	m.closeBlocks(len(m.blocks) - r.Earlier)
	m.dropFields()
	m.substituted, sh.Lists = 0, nil
	m.conclude(status, in)
	return false
}

// makeFinal lets go of what the latest redirection has replaced, so that the subshell no longer holds it open.
func (m *Machine) makeFinal(r *bytecode.Redirection) {
	if r.Fd == 0 && r.OfSubshell { // as in bash, its own jobs then read that input
		m.subshell.inputRedirected = true
	}
	m.redirections.Keep(1)
}

// expandTarget expands the word, which does not see the assignments in front of its command.
func (m *Machine) expandTarget(r *bytecode.Redirection, flags bytecode.Flags) (target vars.Value, status int) {
	sh := &m.sh
	if flags&bytecode.Temporary != 0 && r.Word.Shape != expand.Constant {
		sh.SwapTemporaries(true)
		defer sh.SwapTemporaries(false)
	}
	if m.subshell.direct != nil || !m.redirections.NeedsSubshell(r, m.fields()) {
		return redirect.Target(sh, &m.x, r), 0
	}
	child := m.enter(bytecode.Parentheses)
	child.sh.Level = sh.Level
	child.Protect(func() { target = redirect.Target(&child.sh, &child.x, r) })
	status = child.sh.Unwind.Count
	child.leave()
	m.retire(child)
	return target, status
}

// keepRedirections makes those of the running command permanent, for exec.
func (m *Machine) keepRedirections() {
	if m.code == nil || m.code.Instrs[m.pc].Flags&bytecode.Redirected == 0 {
		return
	}
	if fields := m.fields(); len(fields) > 0 && fields[0].String() == "builtin" { // as in bash, which sees no exec there
		return
	}
	unwind, count := m.code.Instrs[m.pc+1], 0
	for _, b := range m.blocks[len(m.blocks)-int(unwind.A):] {
		if b.kind == redirectBlock {
			count++
		}
	}
	m.redirections.Keep(count)
}
