// Package conditional runs the tests of [[ ]]. Each leaves its result in a flag, which the jumps between them read.
package conditional

import (
	"strings"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/cond"
	"bysh/runtime/expand"
	"bysh/runtime/pattern"
	"bysh/runtime/vars"
	"bysh/vm/internal/arith"
	"bysh/vm/internal/xtrace"
)

// Tester runs the conditional commands of one shell.
type Tester struct {
	// Flag is the result of the latest test.
	Flag bool

	malformed bool // the latest test was a regular expression that is not valid
	spans     []int

	sh    *runtime.Shell
	x     *expand.Expander
	arith *arith.Evaluator
	trace *xtrace.Tracer
}

// New returns a tester for the shell.
func New(sh *runtime.Shell, x *expand.Expander, arith *arith.Evaluator, trace *xtrace.Tracer) Tester {
	return Tester{sh: sh, x: x, arith: arith, trace: trace}
}

// Unary runs a test such as -f. Like the other tests it takes the next instruction, since set -x shows a ! before it.
func (t *Tester) Unary(op cond.Op, operand vars.Value, next *bytecode.Instr) {
	t.malformed = false
	if t.sh.Is(runtime.XTrace) {
		t.show(next, op.String(), shown(operand.String()))
	}
	if t.sh.Has(runtime.AssocExpandOnce) && op == cond.Unary("-v") {
		t.Flag = t.sh.IsSetInConditional(operand.String())
		return
	}
	t.Flag = op.Holds(t.sh, operand)
}

// Binary runs a test of two operands, neither of which is a pattern.
func (t *Tester) Binary(op cond.Op, left, right vars.Value, next *bytecode.Instr) {
	sh := t.sh
	t.malformed = false
	if sh.Is(runtime.XTrace) {
		t.show(next, shown(left.String()), op.String(), shown(right.String()))
	}
	switch {
	case op.IsNumeric():
		t.Flag = t.compareNumbers(op, left, right)
	case op == cond.Before:
		t.Flag = sh.Locale.Compare(left.String(), right.String()) < 0
	case op == cond.After:
		t.Flag = sh.Locale.Compare(left.String(), right.String()) > 0
	default:
		t.Flag = op.Strings(sh, left, right)
	}
}

func (t *Tester) compareNumbers(op cond.Op, left, right vars.Value) bool {
	a, err := t.arith.Number(left)
	var b int64
	if err == nil {
		b, err = t.arith.Number(right)
	}
	if err != nil {
		t.arith.Report("[[", err)
		return false
	}
	return op.Numbers(a, b)
}

// Match runs == or !=, as its instruction says.
func (t *Tester) Match(subject vars.Value, w *expand.Word, in, next *bytecode.Instr) {
	negated := in.Flags&bytecode.Negated != 0
	flags := t.sh.PatternFlags(runtime.NoCaseMatch) | pattern.Extended
	t.malformed = false
	if !t.sh.Is(runtime.XTrace) {
		t.Flag = t.x.Matches(subject, w, flags) != negated
		return
	}
	text, op := t.x.TracedPattern(w), "=="
	if negated {
		op = "!="
	} else if in.B == bytecode.OtherSpelling {
		op = "="
	}
	t.show(next, shown(subject.String()), op, shown(text))
	t.Flag = pattern.Compile(text, flags).Match(subject.String()) != negated
}

// MatchRegexp runs =~, and fills BASH_REMATCH.
func (t *Tester) MatchRegexp(value vars.Value, w *expand.Word, next *bytecode.Instr) {
	sh := t.sh
	subject := sh.Arena.Format(value)
	if sh.Is(runtime.XTrace) {
		text := t.x.RegexpText(w)
		t.show(next, shown(subject), "=~", shown(text))
		w = &expand.Word{Parts: []expand.Part{{Text: text}}} // so as not to expand it twice
	}
	r := t.x.Regexp(w, sh.PatternFlags(runtime.NoCaseMatch)&^pattern.Extended)
	t.Flag, t.malformed = false, r == nil
	if t.malformed {
		return
	}
	t.spans, t.Flag = r.Match(subject, t.spans[:0])
	v := sh.Vars.Global(vars.BASH_REMATCH)
	v.Attrs, v.Assoc = v.Attrs&vars.Indexed, nil
	groups := sh.Vars.EmptyArray(v)
	for i := 0; t.Flag && i < len(t.spans); i += 2 {
		groups.Set(int64(i/2), vars.Str(subject[max(t.spans[i], 0):max(t.spans[i+1], 0)]))
	}
}

// Invert is !.
func (t *Tester) Invert() { t.Flag, t.malformed = !t.Flag, false }

// Status returns the status of the whole command.
func (t *Tester) Status() int {
	switch {
	case t.malformed:
		return 2
	case t.Flag:
		return 0
	}
	return 1
}

func (t *Tester) show(next *bytecode.Instr, words ...string) {
	if next.Op == bytecode.INVERT && next.B != bytecode.OtherSpelling {
		words = append([]string{"!"}, words...)
	}
	t.trace.Line("[[ " + strings.Join(words, " ") + " ]]")
}

// shown returns an operand as set -x prints it.
func shown(operand string) string {
	if operand == "" {
		return "''"
	}
	return operand
}
