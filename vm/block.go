package vm

import (
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/fd"
)

// block is something to undo when control leaves a piece of code, whichever way it leaves.
type block struct {
	kind   blockKind
	number int      // the descriptor that was redirected, or where the fields started before a loop
	file   *fd.File // what the descriptor held
	second *fd.File // what standard error held, for &>, or the descriptor that was moved
	loop   *bytecode.Loop
	next   int64 // how far a for loop has come, or the descriptor that was moved
	status int   // a loop's status so far; of a simple command's first redirection, how many blocks the command has by now
}

type blockKind uint8

const (
	emptyBlock blockKind = iota
	redirectBlock
	redirectBothBlock
	moveBlock
	scopeBlock
	callBlock
	sourceBlock
	trapsBlock
	loopBlock
	holdBlock
	clockBlock
)

// open starts a block.
func (m *Machine) open(kind blockKind) *block {
	m.blocks = append(m.blocks, block{kind: kind})
	return &m.blocks[len(m.blocks)-1]
}

// hold starts a block that keeps the fields on the stack, under those of the commands inside it.
func (m *Machine) hold(kind blockKind) *block {
	b := m.open(kind)
	b.number, m.base = m.base, len(m.x.Fields)
	return b
}

// closeBlocks undoes blocks until only count are left.
func (m *Machine) closeBlocks(count int) {
	sh := &m.sh
	for len(m.blocks) > count {
		b := &m.blocks[len(m.blocks)-1]
		m.blocks = m.blocks[:len(m.blocks)-1]
		switch b.kind {
		case redirectBothBlock:
			sh.Files.Set(2, b.second)
			fallthrough
		case redirectBlock:
			sh.Files.Set(b.number, b.file)
		case moveBlock:
			sh.Files.Set(int(b.next), b.second)
			sh.Files.Set(b.number, b.file)
		case scopeBlock:
			sh.Vars.Close(sh)
		case callBlock:
			m.popCall()
		case sourceBlock:
			sh.Calls = sh.Calls[:len(sh.Calls)-1]
		case trapsBlock:
			m.restoreFunctionTraps()
		case loopBlock:
			sh.Loops--
			fallthrough
		case holdBlock:
			m.base = b.number
			m.dropFields()
		case clockBlock:
			m.stopClock()
		}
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
		if u.Count--; u.Count > 0 {
			continue
		}
		kind := u.Kind
		*u = runtime.Unwind{}
		if kind == runtime.Break {
			m.closeBlocks(i)
			return loop.Break
		}
		m.closeBlocks(i + 1)
		return loop.Continue
	}
	if u.Kind == runtime.Exit { // the EXIT trap still sees the function's variables and redirections…
		if t := &m.traps; t.undoes && floor <= t.kept { // …unless an error has said otherwise
			m.closeBlocks(t.kept)
			t.undoes = false
		}
		m.exitNow()
	}
	m.closeBlocks(floor)
	return -1
}

// mark is what Protect needs to get back to where it was.
type mark struct {
	frame
	blocks, fields, loops int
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

func (m *Machine) mark() mark { return mark{m.frame, len(m.blocks), len(m.x.Fields), m.sh.Loops} }

func (m *Machine) recoverTo(at mark) {
	var u runtime.Unwind
	switch cause := recover().(type) {
	case nil:
		return
	case runtime.Unwind:
		u = cause
	case error:
		m.sh.Error("internal error", cause.Error())
		u = runtime.Unwind{Kind: runtime.Interrupt, Count: 70}
	default:
		m.sh.Error("internal error")
		u = runtime.Unwind{Kind: runtime.Interrupt, Count: 70}
	}
	m.x.Reset()
	m.holes, m.keys, m.strings, m.sh.Lists, m.substituted = m.holes[:0], m.keys[:0], nil, nil, 0
	m.abandonJob()
	m.sh.Unwind, m.traps.gaveUp = u, u.Kind == runtime.Exit
	if m.sh.SetStatus(u.Count); u.Kind == runtime.Exit {
		if sh := &m.sh; sh.Traps.HasExit && u.Signal == 0 && sh.Level == 0 && !sh.Is(runtime.ErrExit) {
			m.traps.undoes, m.traps.kept = true, 0 // as in bash, everything is left first
		}
		m.exitNow()
	}
	m.closeBlocks(at.blocks)
	m.closeConnections(at.blocks)
	m.frame, m.x.Fields, m.sh.Loops = at.frame, m.x.Fields[:at.fields], at.loops
}

// maxDepth is how deeply functions, eval, source, traps and subshells may nest, all counted together.
const maxDepth = 25000

// concurrentDepth is how many levels a subshell counts as if it runs beside its parent, since it copies the call stack.
const concurrentDepth = 20

// descend counts one more level of nesting, which the caller takes off again.
func (m *Machine) descend(what string) {
	if m.depth++; m.depth > maxDepth {
		m.tooDeep(what, "maximum nesting level exceeded (25000)")
	}
}

// tooDeep gives up everything down to the outermost command, since each level would only try again.
func (m *Machine) tooDeep(what, problem string) {
	m.sh.Error(what, problem)
	panic(runtime.Unwind{Kind: runtime.Interrupt, Count: 1})
}
