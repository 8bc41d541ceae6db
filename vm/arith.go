package vm

import (
	. "bysh/compile/bytecode" //lint:ignore ST1001 so that the loop reads like a listing
	"bysh/runtime"
	"bysh/runtime/vars"
)

// compute evaluates an expression. The flags are those of its ARITH, if it has one.
func (m *Machine) compute(x *Expression, flags Flags) (int64, error) {
	if len(x.Holes) == 0 && x.Err == nil && !m.sh.Is(runtime.XTrace) {
		return m.calculate(x, nil)
	}
	mark, fits := len(m.holes), x.Instrs != nil
	for i := range x.Holes {
		value := m.x.Value(x.Holes[i].Word)
		m.holes = append(m.holes, value)
		fits = fits && (value.IsInt() && value.Int() >= 0 || fitsHole(&m.holes[mark+i], x.Holes[i].Role))
	}
	holes := m.holes[mark:]
	if m.sh.Is(runtime.XTrace) && flags&(Decides|Heads) != 0 {
		m.trace("(( " + fill(x.Text, holes) + " ))")
	}
	n, err := int64(0), x.Err
	if fits {
		n, err = m.calculate(x, holes)
	} else if err == nil {
		n, err = m.evaluate(fill(x.Text, holes))
	}
	m.holes = m.holes[:mark]
	return n, err
}

// calculate runs an expression's instructions.
func (m *Machine) calculate(x *Expression, holes []vars.Value) (int64, error) {
	var small [8]int64
	stack, instrs := small[:], x.Instrs
	if x.Depth >= len(small) {
		stack = make([]int64, x.Depth+1)
	}
	var top int64 // the top of the stack; the rest is stack[1:sp]
	var err error
	for pc, sp := 0, 0; ; pc++ {
		in := &instrs[pc]
		if in.Op >= ADD {
			right := int64(in.B)
			if in.Flags&Immediate == 0 {
				sp--
				top, right = stack[sp], top
			}
			var ok bool
			if top, ok = operate(in.Op, top, right); !ok {
				return 0, operationError(x, in, holes)
			}
			continue
		}
		switch in.Op {
		case NUMBER:
			stack[sp], top = top, x.Constants[in.A]
			sp++
		case LOAD:
			stack[sp] = top
			sp++
			if v := m.sh.Vars.Touched(vars.Slot(in.A)); v.IsPlain() && v.Value().IsInt() {
				top = v.Value().Int()
			} else if top, err = m.load(vars.Slot(in.A)); err != nil {
				return 0, err
			}
		case SET:
			if !m.sh.Assign(vars.Slot(in.A), vars.Int(top)) {
				return 0, errReported
			}
		case HOLE:
			stack[sp] = top
			sp++
			if t := &x.Templates[in.A]; len(t.Text) == 1 {
				top = holes[t.FirstHole].Int()
			} else if top, err = m.builtNumber(x, t, holes); err != nil {
				return 0, err
			}
		case NAME:
			stack[sp], top = top, int64(m.nameSlot(&x.Templates[in.A], holes))
			sp++
		case KEY:
			if t := &x.Templates[in.A]; t.Holes == 0 && !t.Late && m.plainArray(t.Slot) != nil {
				continue
			}
			key, known, err := m.subscript(&x.Templates[in.A], holes)
			if err != nil {
				return 0, err
			}
			if known {
				stack[sp], top, pc = top, key, int(in.B)-1
				sp++
			}
		case FETCH:
			if n, ok := m.quickElement(&x.Templates[in.A], top); ok {
				top = n
			} else if top, err = m.fetch(&x.Templates[in.A], top, instrs[pc-1].Op == DUP); err != nil {
				return 0, err
			}
		case PUT:
			if sp--; !m.put(&x.Templates[in.A], stack[sp], top) {
				return 0, errReported
			}
		case DUP:
			stack[sp] = top
			sp++
		case NEG:
			top = -top
		case LNOT:
			top = truth(top == 0)
		case BNOT:
			top = ^top
		case BOOL:
			top = truth(top != 0)
		case GOTO:
			pc = int(in.B) - 1
		case ANDTHEN, ORELSE:
			if (top == 0) == (in.Op == ANDTHEN) {
				pc = int(in.B) - 1
				continue
			}
			fallthrough
		case POP, GOTOZ:
			if in.Op == GOTOZ && top == 0 {
				pc = int(in.B) - 1
			}
			sp--
			top = stack[sp]
		case YIELD:
			return top, nil
		}
	}
}

// operate applies a binary operator. It fails on division by zero and on a negative power.
func operate(op Op, a, b int64) (n int64, ok bool) {
	switch op {
	case ADD:
		return a + b, true
	case SUB:
		return a - b, true
	case MUL:
		return a * b, true
	case DIV:
		if b == 0 {
			return 0, false
		}
		return a / b, true
	case MOD:
		if b == 0 {
			return 0, false
		}
		return a % b, true
	case POW:
		return power(a, b), b >= 0
	case SHL:
		return a << (b & 63), true
	case SHR:
		return a >> (b & 63), true
	case AND:
		return a & b, true
	case OR:
		return a | b, true
	case XOR:
		return a ^ b, true
	case LT:
		return truth(a < b), true
	case LE:
		return truth(a <= b), true
	case GT:
		return truth(a > b), true
	case GE:
		return truth(a >= b), true
	case EQ:
		return truth(a == b), true
	}
	return truth(a != b), true
}

func truth(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

func power(base, exponent int64) int64 {
	n := int64(1)
	for ; exponent > 0; exponent >>= 1 {
		if exponent&1 != 0 {
			n *= base
		}
		base *= base
	}
	return n
}

// deliver does with the result of an ARITH what its flags say, and returns the address to go on from.
func (m *Machine) deliver(n int64, err error, in *Instr, next int32) int32 {
	switch {
	case in.Flags&(Decides|Heads) == 0:
		m.x.Split(vars.Int(m.mustHave(n, err)), false)
	case err != nil && in.Flags&Heads != 0: // in the head of a for loop, which ends
		m.reportArith("((", err)
		loop := m.blocks[len(m.blocks)-1].loop
		m.closeBlocks(len(m.blocks) - 1)
		m.sh.Status = 1
		return loop.Break
	case in.Flags&Heads != 0:
		m.truth = n != 0
	case err != nil:
		m.reportArith("((", err)
		m.conclude(1, in)
	default:
		m.conclude(failure(n != 0), in)
	}
	return next
}

// mustHave returns n, or abandons the command with the error.
func (m *Machine) mustHave(n int64, err error) int64 {
	if err != nil {
		m.reportArith("", err)
		m.sh.Abort()
	}
	return n
}

func (m *Machine) reportArith(command string, err error) {
	switch {
	case err == errReported:
	case command == "":
		m.sh.Error(err.Error())
	default:
		m.sh.Error(command, err.Error())
	}
}
