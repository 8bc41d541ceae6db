package vm

import (
	. "bysh/compile/bytecode" //lint:ignore ST1001 so that the loop reads like a listing
	"bysh/runtime"
	"bysh/runtime/expand"
	"bysh/runtime/vars"
)

// run executes code from an address until its END, or until the shell unwinds out of it, and returns where it stopped.
//
// A case that cannot make the shell unwind goes straight on with "continue". The others fall out of the switch.
func (m *Machine) run(code *Code, pc int32) (stop int32) {
	sh := &m.sh
	outerCode, outerPC, outerBase, floor := m.code, m.pc, m.base, len(m.blocks)
	m.code, m.base = code, len(m.x.Fields)
	instrs := m.instructions(code)
loop:
	for {
		in := &instrs[pc]
		m.pc = pc
		pc++
	dispatch:
		switch in.Op {
		case PUSHWORD:
			m.push(code.Words[in.A].Value)
			continue
		case EXPAND:
			m.pop()
			m.x.Expand(code.Words[in.A])
			continue
		case GLOB:
			if w := code.Words[in.A]; w.Shape == expand.Constant && (w.Braces == nil || !sh.Is(runtime.BraceExpand)) {
				m.x.GlobConstant(w)
			}
			m.x.Glob()
			continue
		case PIPE:
			m.job.pipe()
			continue
		case SPAWN:
			m.spawn(in)
			instrs = m.instructions(code) // it may have set a trap, or set -x
		case WAIT:
			if len(m.job.stages) > 0 {
				m.waitForJob(in)
			} else if sh.SetStatus(m.finished); m.isEventful(in) {
				m.followUp(in)
			}
		case JMPIFZ:
			if sh.Status == 0 {
				pc = in.B
			}
			continue

		case STRING:
			m.pop()
			m.push(m.x.Value(code.Words[in.A]))
			continue
		case ARITH:
			n, err := m.compute(code.Expressions[in.A], in.Flags)
			if err == nil && in.Flags&(Decides|Heads|Splits) == 0 {
				m.push(vars.Int(n))
				continue
			}
			pc = m.deliver(n, err, in, pc)
		case STORE:
			m.store(in)
			continue
		case STOREAT:
			m.storeElement(code.Targets[in.A], in.Flags)
			continue
		case ARRAY:
			m.storeList(code.Targets[in.A], in.Flags)
			continue
		case DONE:
			sh.LastArg = vars.Str("")
			m.conclude(m.takeSubstituted(), in)
		case DROP:
			m.pop()
			continue

		case JUMP:
			pc = in.B
			continue
		case JMPIFNZ:
			if sh.Status != 0 {
				pc = in.B
			}
			continue
		case NOT:
			sh.Status = failure(sh.Status != 0)
			continue
		case STATUS:
			sh.Status = int(in.A)
			continue
		case LOOP:
			pc = m.beginLoop(&code.Loops[in.A], pc)
		case NEXT:
			if !m.nextField(vars.Slot(in.A)) {
				pc = in.B
			}
			continue
		case SELECT:
			if !m.choose(vars.Slot(in.A)) {
				pc = in.B
			}
		case REPEAT:
			m.blocks[len(m.blocks)-1].status = sh.Status
			m.worked(1)
			if pc = in.B; !sh.Inbox.Pending() {
				continue
			}
			m.handleSignals()
		case ENDLOOP:
			m.endLoop()
			continue
		case CASE:
			if m.matchCase(code.Words[in.A], in.Flags) {
				pc = in.B
			}
			continue
		case HOLD:
			m.hold(holdBlock)
			continue
		case DEFINE:
			if sh.Status = m.define(code.Functions[in.A]); m.isEventful(in) {
				m.followUp(in)
			}
		case END:
			break loop

		case FORK:
			pc = m.fork(code.Subshells[in.A], pc, in.B)
		case DETACH:
			m.detach()
		case REDIRECT:
			if !m.redirect(code.Redirections[in.A], in) {
				pc = in.B
			}
		case SCOPE:
			m.openScope()
			continue
		case TIME:
			m.startClock(in.A != 0)
			continue
		case UNWIND:
			m.closeBlocks(len(m.blocks) - int(in.A))
			continue

		case CHECK:
			m.check(in)
			continue
		case MATCH:
			m.match(code.Words[in.A], in)
			continue
		case REGEX:
			m.matchRegexp(code.Words[in.A])
			continue
		case INVERT:
			m.truth, m.malformed = !m.truth, false
			continue
		case JMPIFT, JMPIFF:
			if m.truth == (in.Op == JMPIFT) {
				pc = in.B
			}
			continue
		case RESULT:
			m.conclude(m.verdict(), in)

		case PUSHVAR:
			if v := sh.Vars.Touched(vars.Slot(in.A)); v.IsPlain() {
				m.push(v.Value())
			} else {
				m.push(m.variable(vars.Slot(in.A)))
			}
			continue
		case PUSHARG:
			if int(in.A) <= len(sh.Args) {
				m.push(sh.Args[in.A-1])
			} else {
				m.push(m.x.Argument(int(in.A)))
			}
			continue
		case TEST:
			m.test(in)
		case LOCAL:
			m.declareLocals(code.Locals[in.A], in)
		case RETURN:
			m.leaveFunction(in)
		case BREAK:
			if m.leaveLoop(in) {
				pc = in.B
				continue
			}

		case HOOK:
			if in = &code.Instrs[m.pc]; m.hook(in) {
				goto dispatch
			}
			pc = m.skipCommand()
		}
		if sh.Unwinding() {
			if pc = m.unwind(floor); pc < 0 {
				break
			}
		}
	}
	m.x.Fields = m.x.Fields[:m.base]
	stop, m.code, m.pc, m.base = m.pc, outerCode, outerPC, outerBase
	return stop
}

// conclude ends a command with a status.
func (m *Machine) conclude(status int, in *Instr) {
	if m.sh.SetStatus(status); m.isEventful(in) {
		m.followUp(in)
	}
}

func (m *Machine) isEventful(in *Instr) bool {
	return m.sh.Status != 0 && in.Flags&Tested == 0 || len(m.connections) > 0 || m.sh.Inbox.Pending()
}

// followUp does what may be due after a command: closing process substitutions, traps, and set -e.
func (m *Machine) followUp(in *Instr) {
	m.closeConnections(len(m.blocks))
	if m.sh.Status != 0 {
		m.noteFailure()
	}
	m.handleSignals()
	if m.sh.Status != 0 && in.Flags&Tested == 0 && m.tolerant == 0 && !m.sh.Unwinding() {
		m.failed()
	}
}

// failure turns "it worked" into a status.
func failure(ok bool) int {
	if ok {
		return 0
	}
	return 1
}
