package vm

import (
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/vm/internal/arith"
)

// block is something to undo when control leaves a piece of code, whichever way it leaves.
type block struct {
	kind        blockKind
	scopeClosed bool
	// commandBlocks is set on a simple command's first redirection: how many blocks the command has by now.
	commandBlocks int32
	outerBase     int // where the fields started, before a loop or a case

	loop   *bytecode.Loop
	next   int64 // how far a for loop has come
	status int   // a loop's status so far
}

type blockKind uint8

const (
	redirectBlock blockKind = iota
	scopeBlock
	callBlock
	evalBlock
	sourceBlock
	trapsBlock
	loopBlock
	holdBlock
	clockBlock
)

// open starts a block.
func (m *Machine) open(kind blockKind) *block {
	m.blocks = append(m.blocks, block{kind: kind})
	return m.topBlock()
}

func (m *Machine) topBlock() *block { return &m.blocks[len(m.blocks)-1] }

// hold starts a block that keeps the fields on the stack, under those of the commands inside it.
func (m *Machine) hold(kind blockKind) *block {
	b := m.open(kind)
	b.outerBase, m.base = m.base, len(m.x.Fields)
	return b
}

// closeBlocks undoes blocks until only count are left.
func (m *Machine) closeBlocks(count int) {
	sh := &m.sh
	for len(m.blocks) > count {
		b := m.topBlock()
		m.blocks = m.blocks[:len(m.blocks)-1]
		switch b.kind {
		case redirectBlock:
			m.redirections.Undo()
		case scopeBlock:
			m.closeScope(b)
		case callBlock:
			m.popCall()
			m.closeScope(b)
		case sourceBlock:
			sh.Calls = sh.Calls[:len(sh.Calls)-1]
		case trapsBlock:
			m.restoreFunctionTraps()
		case loopBlock:
			sh.Loops--
			fallthrough
		case holdBlock:
			m.base = b.outerBase
			m.dropFields()
		case clockBlock:
			m.clocks.Stop(sh)
		}
	}
}

func (m *Machine) closeScope(b *block) {
	if !b.scopeClosed {
		b.scopeClosed = true
		m.sh.Vars.Close(&m.sh)
	}
}

// unwind leaves blocks as the shell's Unwind asks, but none below floor. If that reaches a loop of the running code
// it returns the address to go on from; otherwise it returns -1, and the code must stop.
func (m *Machine) unwind(floor int) int32 {
	u := &m.sh.Unwind
	m.abandonJob()
	for i := len(m.blocks) - 1; i >= floor && u.Kind <= runtime.Continue; i-- {
		loop := m.blocks[i].loop
		if loop == nil {
			continue
		}
		u.Count--
		if u.Count > 0 {
			continue
		}
		kind := u.Kind
		*u = runtime.Unwind{}
		if kind == runtime.Break {
			m.closeBlocks(i)
			return loop.Break
		}
		m.closeBlocks(i + 1)
		if m.pc < loop.UntilBody {
			return loop.Break - 1 // its ENDLOOP
		}
		return loop.Continue
	}
	if u.Kind == runtime.Exit { // the EXIT trap still sees the function's variables and redirections…
		if t := &m.traps; t.exitWaits && floor <= t.exitBlocks { // …unless an error has said otherwise
			m.closeBlocks(t.exitBlocks)
			t.exitWaits = false
		}
		m.exitNow()
	}
	m.closeBlocks(floor)
	return -1
}

// mark is what Protect needs to get back to where it was.
type mark struct {
	frame
	arith                             arith.Mark
	blocks, fields, loops, traceLevel int
}

func (m *Machine) mark() mark {
	return mark{m.frame, m.arith.Mark(), len(m.blocks), len(m.x.Fields), m.sh.Loops, m.trace.Level}
}

// Protect runs f. If an expansion gives up inside it, Protect undoes what was under way, and leaves the reason in the
// shell's Unwind. A fault in the shell itself is reported, and abandons the command in the same way.
func (m *Machine) Protect(f func()) {
	defer m.recoverTo(m.mark())
	f()
}

// runProtected is Protect for running code.
func (m *Machine) runProtected(code *bytecode.Code, pc int32) {
	defer m.recoverTo(m.mark())
	m.run(code, pc)
}

func (m *Machine) recoverTo(at mark) {
	sh, u := &m.sh, runtime.Unwind{Kind: runtime.Interrupt, Count: 70}
	switch cause := recover().(type) {
	case nil:
		return
	case runtime.Unwind:
		u = cause
	case error:
		sh.Error("internal error", cause.Error())
	default:
		sh.Error("internal error")
	}
	m.x.Reset()
	m.strings, sh.Lists, m.substituted = nil, nil, 0
	m.abandonJob()
	sh.Unwind, m.traps.gaveUp = u, u.Kind == runtime.Exit
	sh.SetStatus(u.Count)
	if u.Kind == runtime.Exit {
		if sh.Traps.HasExit && u.Signal == 0 && sh.Level == 0 && !sh.Is(runtime.ErrExit) {
			m.traps.exitWaits, m.traps.exitBlocks = true, 0 // as in bash, everything is left first
		}
		m.exitNow()
	}
	m.closeBlocks(at.blocks)
	m.substitutions.Close(&sh.Files, at.blocks)
	m.arith.Rewind(at.arith)
	m.frame, m.x.Fields, sh.Loops, m.trace.Level = at.frame, m.x.Fields[:at.fields], at.loops, at.traceLevel
}
