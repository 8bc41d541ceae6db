// Package arith evaluates arithmetic. An expression has instructions of its own, which run on a stack of integers.
// Read arith.go first.
package arith

import (
	"slices"

	"bysh/compile"
	. "bysh/compile/bytecode" //lint:ignore ST1001 so that the loop reads like a listing
	"bysh/runtime"
	"bysh/runtime/expand"
	"bysh/runtime/vars"
	"bysh/vm/internal/cache"
	"bysh/vm/internal/source"
	"bysh/vm/internal/xtrace"
)

// Evaluator does the arithmetic of one shell.
type Evaluator struct {
	// Depth is how many variables that hold expressions are being evaluated inside each other.
	Depth int

	holes       []vars.Value // the values of the substitutions in the expressions being evaluated
	keys        []vars.Value // of associative arrays; the stack holds only numbers
	scratch     []byte
	expressions cache.Cache[Expression]

	sh       *runtime.Shell
	x        *expand.Expander
	compiler *compile.Compiler
	reader   *source.Reader
	trace    *xtrace.Tracer
}

// NewEvaluator returns an evaluator for the shell.
func NewEvaluator(sh *runtime.Shell, x *expand.Expander, compiler *compile.Compiler, reader *source.Reader, trace *xtrace.Tracer) Evaluator {
	return Evaluator{sh: sh, x: x, compiler: compiler, reader: reader, trace: trace}
}

// Mark is how far an evaluator had come.
type Mark struct{ depth, holes, keys int }

// Mark returns what Rewind needs.
func (e *Evaluator) Mark() Mark { return Mark{e.Depth, len(e.holes), len(e.keys)} }

// Rewind drops what an abandoned command left half done.
func (e *Evaluator) Rewind(to Mark) {
	e.Depth, e.holes, e.keys = to.depth, e.holes[:to.holes], e.keys[:to.keys]
}

// Report writes an error, after the name of the command that met it, if there is one.
func (e *Evaluator) Report(command string, err error) {
	switch {
	case err == runtime.ErrReported:
	case command == "":
		e.sh.Error(err.Error())
	default:
		e.sh.Error(command, err.Error())
	}
}

// Compute evaluates an expression. The flags are those of its ARITH, if it has one.
func (e *Evaluator) Compute(x *Expression, flags Flags) (int64, error) {
	if len(x.Holes) == 0 && x.Err == nil && !e.sh.Is(runtime.XTrace) {
		return e.calculate(x, nil)
	}
	mark, fits := len(e.holes), x.Instrs != nil
	for i := range x.Holes {
		value := e.x.Value(x.Holes[i].Word)
		e.holes = append(e.holes, value)
		fits = fits && (value.IsInt() && value.Int() >= 0 || fitsHole(&e.holes[mark+i], x.Holes[i].Role))
	}
	holes := e.holes[mark:]
	if e.sh.Is(runtime.XTrace) && flags&(Decides|Heads) != 0 {
		e.trace.Line("(( " + fill(x.Text, holes) + " ))")
	}
	n, err := int64(0), x.Err
	if fits {
		n, err = e.calculate(x, holes)
	} else if err == nil {
		n, err = e.Evaluate(fill(x.Text, holes))
	}
	e.holes = e.holes[:mark]
	return n, err
}

// Expansion evaluates an expression inside a word, where an error abandons the command.
func (e *Evaluator) Expansion(x *Expression) int64 {
	n, err := e.Compute(x, 0)
	if err == nil {
		return n
	}
	e.Report(x.Slices, err)
	if x.IsSubscript {
		e.sh.Discard()
	}
	e.sh.Abort()
	return 0
}

// calculate runs an expression's instructions.
func (e *Evaluator) calculate(x *Expression, holes []vars.Value) (int64, error) {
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
			top, ok = operate(in.Op, top, right)
			if !ok {
				return 0, e.failure(x, pc, operationError(x, in, holes))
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
			if v := e.sh.Vars.Touched(vars.Slot(in.A)); v.IsPlain() && v.Value().IsInt() {
				top = v.Value().Int()
				continue
			}
			top, err = e.load(vars.Slot(in.A))
			if err != nil {
				return 0, e.failure(x, pc, err)
			}
		case SET:
			stored := e.sh.Assign(vars.Slot(in.A), vars.Int(top))
			if !stored {
				return 0, e.failure(x, pc, runtime.ErrReported)
			}
		case HOLE:
			stack[sp] = top
			sp++
			t := &x.Templates[in.A]
			if len(t.Text) == 1 {
				top = holes[t.FirstHole].Int()
				continue
			}
			top, err = e.builtNumber(x, t, holes)
			if err != nil {
				return 0, e.failure(x, pc, err)
			}
		case NAME:
			stack[sp], top = top, int64(e.nameSlot(&x.Templates[in.A], holes))
			sp++
		case KEY:
			if t := &x.Templates[in.A]; t.Holes == 0 && !t.Late && e.plainArray(t.Slot) != nil {
				continue
			}
			key, known, err := e.subscript(&x.Templates[in.A], holes)
			if err != nil {
				return 0, e.failure(x, pc, err)
			}
			if known {
				stack[sp], top, pc = top, key, int(in.B)-1
				sp++
			}
		case FETCH:
			if n, ok := e.quickElement(&x.Templates[in.A], top); ok {
				top = n
				continue
			}
			top, err = e.fetch(&x.Templates[in.A], top, instrs[pc-1].Op == DUP)
			if err != nil {
				return 0, e.failure(x, pc, err)
			}
		case PUT:
			sp--
			if in.B == KeyOnTop {
				top, stack[sp] = stack[sp], top
			}
			stored := e.put(&x.Templates[in.A], stack[sp], top)
			if !stored {
				return 0, e.failure(x, pc, runtime.ErrReported)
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

// failure returns the error that the instruction at pc has met. Inside a subscript, as in bash, it abandons the command.
func (e *Evaluator) failure(x *Expression, pc int, err error) error {
	_, isArithmetic := err.(*ArithError)
	surrounds := func(in Instr) bool { return in.Op == KEY && pc < int(in.B) }
	if (isArithmetic || err == runtime.ErrReported) && slices.ContainsFunc(x.Instrs[:pc+1], surrounds) {
		e.Report("", err)
		e.sh.Discard()
	}
	return err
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
