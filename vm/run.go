package vm

import (
	"strconv"

	. "bysh/compile/bytecode" //lint:ignore ST1001 so that the loop reads like a listing
	"bysh/runtime"
	"bysh/runtime/cond"
	"bysh/runtime/expand"
	"bysh/runtime/vars"
	"bysh/vm/internal/function"
	"bysh/vm/internal/heap"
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
			m.job.Pipe()
			continue
		case SPAWN:
			m.spawn(in)
			instrs = m.instructions(code) // it may have set a trap, or set -x
		case WAIT:
			if len(m.job.Stages) > 0 || m.finished != 0 || m.hasNews() {
				m.wait(in)
				break
			}
			sh.SetStatus(0)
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
			n, err := m.arith.Compute(code.Expressions[in.A], in.Flags)
			if err == nil && in.Flags&(Decides|Heads|Splits) == 0 {
				m.push(vars.Int(n))
				continue
			}
			pc = m.useNumber(n, err, in, pc)
		case STORE:
			m.store(in)
			continue
		case STOREAT:
			value := m.pop()
			m.assign.Element(code.Targets[in.A], value, in.Flags, m.command())
			continue
		case ARRAY:
			m.assign.List(code.Targets[in.A], in.Flags, m.command())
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
			sh.Status = statusOf(sh.Status != 0)
			continue
		case STATUS:
			sh.Status = int(in.A)
			continue
		case LOOP:
			pc = m.beginLoop(&code.Loops[in.A], pc)
		case NEXT:
			more := m.nextField(vars.Slot(in.A))
			if !more {
				pc = in.B
			}
			continue
		case SELECT:
			more := m.choose(vars.Slot(in.A))
			if !more {
				pc = in.B
			}
		case REPEAT:
			m.topBlock().status = sh.Status
			m.work.Count(heap.Iteration)
			pc = in.B
			if !sh.Inbox.Pending() {
				continue
			}
			m.handleSignals()
		case ENDLOOP:
			m.endLoop()
			continue
		case CASE:
			matches := m.matchCase(code.Words[in.A], in.Flags)
			if matches {
				pc = in.B
			}
			continue
		case HOLD:
			m.hold(holdBlock)
			continue
		case DEFINE:
			sh.Status = function.Define(sh, code.Functions[in.A], m.lineBase)
			if m.isEventful(in) {
				m.afterCommand(in)
			}
		case END:
			break loop

		case FORK:
			pc = m.fork(code.Subshells[in.A], pc, in.B)
		case DETACH:
			started := m.job.Detach()
			if started {
				m.substitutions.ForgetLatest()
			}
		case REDIRECT:
			proceed := m.redirect(code.Redirections[in.A], in)
			if !proceed {
				pc = in.B
			}
		case SCOPE:
			sh.Vars.OpenTemporary()
			m.open(scopeBlock)
			continue
		case TIME:
			m.clocks.Start(in.A != 0)
			m.open(clockBlock)
			continue
		case UNWIND:
			m.closeBlocks(len(m.blocks) - int(in.A))
			continue

		case CHECK:
			op, right := cond.Op(in.A), m.pop()
			if op.IsBinary() {
				m.test.Binary(op, m.pop(), right, &code.Instrs[pc])
			} else {
				m.test.Unary(op, right, &code.Instrs[pc])
			}
			continue
		case MATCH:
			m.test.Match(m.pop(), code.Words[in.A], in, &code.Instrs[pc])
			continue
		case REGEX:
			m.test.MatchRegexp(m.pop(), code.Words[in.A], &code.Instrs[pc])
			continue
		case INVERT:
			m.test.Invert()
			continue
		case JMPIFT, JMPIFF:
			if m.test.Flag == (in.Op == JMPIFT) {
				pc = in.B
			}
			continue
		case RESULT:
			m.conclude(m.test.Status(), in)

		case PUSHVAR:
			if v := sh.Vars.Touched(vars.Slot(in.A)); v.IsPlain() {
				m.push(v.Value())
			} else if in.B == MaySpread {
				m.x.PushVariable(vars.Slot(in.A))
			} else {
				m.push(m.assign.Load(vars.Slot(in.A)))
			}
			continue
		case PUSHARG:
			if int(in.A) <= len(sh.Args) {
				m.push(sh.Args[in.A-1])
			} else if in.B == InBraces {
				m.push(m.x.Unbound(strconv.Itoa(int(in.A))))
			} else {
				m.push(m.x.Argument(int(in.A)))
			}
			continue
		case TEST:
			m.runTest(in)
		case LOCAL:
			m.declareLocals(code.Locals[in.A], in)
		case RETURN:
			m.leaveFunction(in)
		case BREAK:
			jumps := m.leaveLoop(in)
			if jumps {
				pc = in.B
				continue
			}

		case HOOK:
			in = &code.Instrs[m.pc]
			proceed := m.hook(in)
			if proceed {
				goto dispatch
			}
			pc = m.skipCommand()
		}
		if sh.Unwinding() {
			pc = m.unwind(floor)
			if pc < 0 {
				break
			}
		}
	}
	m.x.Fields = m.x.Fields[:m.base]
	stop, m.code, m.pc, m.base = m.pc, outerCode, outerPC, outerBase
	return stop
}

// store is STORE. Most variables are plain, and take the value with no more ado.
func (m *Machine) store(in *Instr) {
	sh, slot, value := &m.sh, vars.Slot(in.A), m.pop()
	v := sh.Vars.At(slot)
	switch {
	case v.Attrs&vars.Guarded != 0 || slot < vars.Watched || sh.Is(runtime.XTrace|runtime.AllExport) || in.Flags&Temporary != 0:
		m.assign.Variable(slot, value, in.Flags, m.command())
	case in.Flags&(Appends|Extends) == 0:
		v.Store(value)
	case v.HasValue():
		v.Append(sh.Arena.Format(value))
	default:
		m.assign.Variable(slot, value, in.Flags, m.command())
	}
	if in.Flags&Finishes != 0 {
		sh.Status, sh.PipeStatus, sh.LastArg = 0, 0, vars.Str("")
	}
}

// useNumber does with the result of an ARITH what its flags say, and returns the address to go on from.
func (m *Machine) useNumber(n int64, err error, in *Instr, next int32) int32 {
	inWord := in.Flags&(Decides|Heads) == 0
	switch {
	case err != nil && inWord:
		m.arith.Report("", err)
		m.sh.Abort()
	case err != nil && in.Flags&Heads != 0: // in the head of a for loop, which ends
		m.arith.Report("((", err)
		next = m.topBlock().loop.Break
		m.closeBlocks(len(m.blocks) - 1)
		m.sh.Status = 1
	case err != nil:
		m.arith.Report("((", err)
		m.conclude(1, in)
	case inWord:
		m.x.Split(vars.Int(n), false)
	case in.Flags&Heads != 0:
		m.test.Flag = n != 0
	default:
		m.conclude(statusOf(n != 0), in)
	}
	return next
}

// matchCase is CASE. The subject stays on the stack until a pattern has matched it for the last time.
func (m *Machine) matchCase(pattern *expand.Word, flags Flags) bool {
	subject := m.x.Fields[len(m.x.Fields)-1]
	matches := m.x.Matches(subject, pattern, m.sh.PatternFlags(runtime.NoCaseMatch))
	if matches && flags&Keeps == 0 {
		m.pop()
	}
	return matches
}

// conclude ends a command with a status.
func (m *Machine) conclude(status int, in *Instr) {
	m.sh.SetStatus(status)
	if m.isEventful(in) {
		m.afterCommand(in)
	}
}

func (m *Machine) isEventful(in *Instr) bool {
	return m.sh.Status != 0 && in.Flags&Tested == 0 || m.hasNews()
}

func (m *Machine) hasNews() bool { return m.substitutions.Count() > 0 || m.sh.Inbox.Pending() }

// afterCommand does what may be due after a command: closing process substitutions, traps, and set -e.
func (m *Machine) afterCommand(in *Instr) {
	m.substitutions.Close(&m.sh.Files, len(m.blocks))
	m.handleSignals()
	if m.sh.Status != 0 && in.Flags&Tested == 0 && m.errExitIgnored == 0 && !m.sh.Unwinding() {
		m.failed()
	}
}

// statusOf turns "it worked" into a status.
func statusOf(ok bool) int {
	if ok {
		return 0
	}
	return 1
}
