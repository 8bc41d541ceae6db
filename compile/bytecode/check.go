package bytecode

import (
	"errors"
	"strconv"

	"bysh/runtime/expand"
)

// Check proves that no path through the code takes from an empty stack or closes a block that is not open, that paths
// which meet agree on both, and that nothing is left at the end. It checks the substitutions and arithmetic inside too.
func Check(code *Code) (err error) {
	if err := walk(code.Instrs, code, 0); err != nil {
		return err
	}
	var inner func(expand.Code)
	inner = func(c expand.Code) {
		switch c := c.(type) {
		case *Subshell:
			if c.Code != nil {
				err = errors.Join(err, Check(c.Code))
			}
		case *Expression:
			if c.eachCode(inner); c.Instrs != nil {
				err = errors.Join(err, walk(c.Instrs, nil, c.Depth))
			}
		}
	}
	for _, w := range code.Words {
		w.EachCode(inner)
	}
	for _, r := range code.Redirections {
		r.Word.EachCode(inner)
	}
	for _, x := range code.Expressions {
		inner(x)
	}
	for _, t := range code.Targets {
		t.Index.EachCode(inner)
		t.List.EachCode(inner)
	}
	return err
}

// height is what is known before an instruction. Any number of fields from one word counts as one.
type height struct{ stack, blocks int }

type edge struct {
	pc int32
	height
}

// walk follows every path. Arithmetic has no Code, and must stay within its depth.
func walk(instrs []Instr, code *Code, depth int) error {
	known := map[int32]height{}
	for pending := []edge{{}}; len(pending) > 0; {
		at := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		fault := func(problem string) error {
			return errors.New("instruction " + strconv.Itoa(int(at.pc)) + ": " + problem)
		}
		switch before, seen := known[at.pc]; {
		case at.pc < 0 || int(at.pc) >= len(instrs):
			return fault("is outside the code")
		case at.stack < 0 || at.blocks < 0:
			return fault("comes after an underflow")
		case code == nil && at.stack > depth:
			return fault("needs a deeper stack than was promised")
		case seen && before != at.height:
			return fault("is reached with different stacks")
		case seen:
			continue
		}
		known[at.pc] = at.height
		in := instrs[at.pc]
		onwards, jumped := effect(in, at.height, code)
		switch flow := in.Op.Info().flow; {
		case flow == stops && onwards != height{}:
			return fault("ends with something left")
		case flow == branches:
			pending = append(pending, edge{at.pc + 1, onwards}, edge{in.B, jumped})
		case flow == jumps:
			pending = append(pending, edge{in.B, jumped})
		case flow == onward:
			pending = append(pending, edge{at.pc + 1, onwards})
		}
	}
	return nil
}

// effect returns the height after an instruction, going on and having jumped: the table's, but for the exceptions here.
func effect(in Instr, before height, code *Code) (onwards, jumped height) {
	info := in.Op.Info()
	onwards = height{before.stack - int(info.pops), before.blocks + int(info.blocks)}
	switch {
	case info.pops == everything:
		onwards.stack = 0
	case in.Flags&Immediate != 0:
		onwards.stack++
	}
	if onwards.stack < 0 {
		return onwards, onwards
	}
	onwards.stack += int(info.pushes)
	switch jumped = onwards; {
	case in.Op == ARITH && in.Flags&(Decides|Heads) != 0:
		onwards.stack--
	case in.Op == ARRAY && in.Flags&Declares != 0:
		onwards.stack++
	case in.Op == UNWIND:
		onwards.blocks -= int(in.A)
	case in.Op == BREAK:
		jumped.blocks -= int(in.A)
	case in.Op == REDIRECT:
		jumped = height{0, before.blocks - code.Redirections[in.A].Earlier}
	case in.Op == FORK:
		onwards = height{}
	case in.Op == CASE && in.Flags&Keeps == 0:
		jumped.stack--
	case in.Op == KEY, in.Op == ANDTHEN, in.Op == ORELSE:
		jumped.stack++
	}
	return onwards, jumped
}
