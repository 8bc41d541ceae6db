package compile

// A command that runs once leaves its memory to the next. Touching a fresh page costs more than compiling a line.

import (
	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime/expand"
	"bysh/runtime/vars"
)

// Scratch compiles commands that run once, one after another. The zero value is ready.
type Scratch struct {
	memory   memory
	room     *room
	code     *bytecode.Code // the latest
	reuse    *Reuse
	outlives bool
}

// Command is Compiler.Command. Unless the code is given to Discard first, it stays valid after the next call.
func (s *Scratch) Command(c *Compiler, n ast.Command) *bytecode.Code {
	if s.code != nil {
		s.memory.keep()
	}
	if s.room == nil {
		s.room = c.Reuse.take()
	}
	u := s.room.start(c, &s.memory)
	u.command(n)
	s.code, s.reuse, s.outlives = u.finish(), c.Reuse, u.outlives
	return s.code
}

// Discard takes back the latest code, which has run. It refuses, and returns false, if a function, a job, a process
// substitution or a watcher may still need the code or its tree. The code's Sites are never taken back, because
// traps tell commands apart by their addresses.
func (s *Scratch) Discard() bool {
	if s.outlives || s.code.WasHooked() || s.reuse == nil || s.reuse.strays.Load() {
		return false
	}
	s.code = nil
	s.memory.release()
	return true
}

// memory has a pool for each common part of code. The rest come from the heap, as all do if the memory is nil.
type memory struct {
	codes             pool[bytecode.Code]
	words             pool[expand.Word]
	parts             pool[expand.Part]
	params            pool[expand.Param]
	redirections      pool[bytecode.Redirection]
	instrs            pool[bytecode.Instr]
	wordTables        pool[*expand.Word]
	redirectionTables pool[*bytecode.Redirection]
	calls             pool[vars.Slot]
}

func (m *memory) release() {
	m.codes.release()
	m.words.release()
	m.parts.release()
	m.params.release()
	m.redirections.release()
	m.instrs.release()
	m.wordTables.release()
	m.redirectionTables.release()
	m.calls.release()
}

func (m *memory) keep() {
	m.codes.keep()
	m.words.keep()
	m.parts.keep()
	m.params.keep()
	m.redirections.keep()
	m.instrs.keep()
	m.wordTables.keep()
	m.redirectionTables.keep()
	m.calls.keep()
}

func (m *memory) code() *bytecode.Code {
	if m == nil {
		return new(bytecode.Code)
	}
	code := m.codes.one()
	*code = bytecode.Code{}
	return code
}

// word returns a word with room for its parts.
func (m *memory) word(parts int) *expand.Word {
	if m != nil {
		w := m.words.one()
		*w = expand.Word{}
		w.Parts = m.parts.take(parts)[:0]
		return w
	}
	if parts > 1 {
		return &expand.Word{Parts: make([]expand.Part, 0, parts)}
	}
	both := new(struct {
		word  expand.Word
		parts [1]expand.Part
	})
	both.word.Parts = both.parts[:0]
	return &both.word
}

// param returns a Param for the caller to overwrite.
func (m *memory) param() *expand.Param {
	if m == nil {
		return new(expand.Param)
	}
	return m.params.one()
}

// redirection returns a Redirection for the caller to overwrite.
func (m *memory) redirection() *bytecode.Redirection {
	if m == nil {
		return new(bytecode.Redirection)
	}
	return m.redirections.one()
}
