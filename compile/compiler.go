// Package compile turns shell source into bytecode.
//
// A Go program uses Script, and hands the Program to package vm. The shell itself reads one command at a time and
// gives each tree to a Compiler. Read compiler.go first, then command.go.
package compile

import (
	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/dialect"
	"bysh/runtime/expand"
	"bysh/runtime/vars"
)

// Compiler compiles code that will run in one family of shells. It is safe for concurrent use.
type Compiler struct {
	Symbols  *runtime.Symbols
	Dialect  *dialect.Dialect
	Optimize bool
	Reuse    *Reuse // may be nil

	ShowsWords bool // every word that gives fields goes through EXPAND, even a constant one
}

// Command compiles one complete command.
func (c *Compiler) Command(n ast.Command) *bytecode.Code {
	u := c.newUnit()
	defer c.Reuse.give(u.room)
	u.command(n)
	return u.finish()
}

// Body returns the code of a function, compiling it the first time.
func (c *Compiler) Body(f *bytecode.Function) *bytecode.Code {
	if code := f.Code.Load(); code != nil {
		return code
	}
	return c.compileBody(f)
}

func (c *Compiler) compileBody(f *bytecode.Function) *bytecode.Code {
	code := c.Command(c.Reuse.body(f))
	f.Code.Store(code)
	return code
}

// Word compiles a word that was found at run time.
func (c *Compiler) Word(w *ast.Word) *expand.Word {
	u := c.newUnit()
	defer u.finishFragment()
	return u.word(w, context{tilde: atStart})
}

// Template compiles text that expands as if it were inside double quotes.
func (c *Compiler) Template(w *ast.Word) *expand.Word {
	u := c.newUnit()
	defer u.finishFragment()
	return u.word(w, context{quoted: true})
}

// Array compiles the elements of an array literal that was found at run time.
func (c *Compiler) Array(elements []*ast.Element) *expand.Array {
	u := c.newUnit()
	defer u.finishFragment()
	return u.array(&ast.Assign{Elements: elements})
}

// finishFragment is finish for words that run as part of whatever code is running then.
func (u *unit) finishFragment() {
	if u.outlives && u.Reuse != nil {
		u.Reuse.strays.Store(true)
	}
	u.Reuse.give(u.room)
}

// unit is the state of compiling one Code.
type unit struct {
	*Compiler
	code     *bytecode.Code
	needs    *bytecode.Needs // of the innermost subshell, or else of the code
	site     int32
	begins   bool // the next instruction is the first of a command
	tested   bool // a failure here is expected, as in the condition of an if
	final    bool // the next list of redirections is that of a whole stage or job
	nameless bool // the words being compiled are of a command that may turn out to have no name
	outlives bool // a function, a job or a process substitution may need the code or its tree after it has run
	blocks   int  // open redirections, scopes and loops
	loops    []*loop
	settings ast.Settings // those that the commands were read with

	uncounted int // stages around the words being compiled that $BASH_SUBSHELL does not count yet

	lastName string // of a command
	lastSlot vars.Slot

	memory *memory // where the code's parts come from
	room   *room
}

// newUnit starts on code that may be kept for any length of time.
func (c *Compiler) newUnit() *unit { return c.Reuse.take().start(c, nil) }

// finish returns the code. The unit must not be used again.
func (u *unit) finish() *bytecode.Code {
	if len(u.code.Sites) == 0 {
		u.at(nil, 0)
	}
	u.emit(bytecode.END, 0, 0)
	u.room.moveOut(u.code, u.memory)
	return u.code
}

// at says which command the instructions that follow come from.
func (u *unit) at(n ast.Command, line int32) int32 {
	u.site = add(&u.code.Sites, bytecode.Site{Node: n, Line: line})
	return u.site
}

// begin is at, for a command that the DEBUG trap sees.
func (u *unit) begin(n ast.Command, line int32) int32 {
	u.begins = true
	return u.at(n, line)
}

// end says that the command of a site stops here.
func (u *unit) end(site int32) { u.code.Sites[site].End = u.here() }

func (u *unit) emit(op bytecode.Op, flags bytecode.Flags, operand int32) (address int32) {
	if u.begins {
		flags |= bytecode.Begins
		u.begins = false
	}
	return add(&u.code.Instrs, bytecode.Instr{Op: op, Flags: flags, A: operand, Site: u.site})
}

// statusFlags returns the flags of an instruction that sets $?. They say whether set -e lets a failure pass.
func (u *unit) statusFlags() bytecode.Flags {
	if u.tested {
		return bytecode.Tested
	}
	return 0
}

// here returns the address of the next instruction.
func (u *unit) here() int32 { return int32(len(u.code.Instrs)) }

// jumpAhead emits a jump whose target land will fill in.
func (u *unit) jumpAhead(op bytecode.Op) int32 { return u.emit(op, 0, 0) }

// land makes the jumps go to the next instruction.
func (u *unit) land(jumps ...int32) {
	for _, jump := range jumps {
		u.code.Instrs[jump].B = u.here()
	}
}

// unwindTo closes the blocks opened since there were that many.
func (u *unit) unwindTo(blocks int) {
	if u.blocks > blocks {
		u.emit(bytecode.UNWIND, 0, int32(u.blocks-blocks))
		u.blocks = blocks
	}
}

// add appends to a table and returns the index.
func add[T any](table *[]T, item T) int32 {
	if len(*table) == cap(*table) {
		*table = doubled(*table)
	}
	*table = append(*table, item)
	return int32(len(*table) - 1)
}

// doubled grows a table faster than append does, which would leave four times its size behind as garbage.
func doubled[T any](table []T) []T { return append(make([]T, 0, max(2*len(table), 1)), table...) }

func lineOf(n ast.Node) int32 { return n.Extent().Start.Line }
