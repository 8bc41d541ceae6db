package vm

import (
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/cond"
	"bysh/runtime/expand"
	"bysh/runtime/pattern"
	"bysh/runtime/vars"
)

func (m *Machine) matchCase(w *expand.Word, flags bytecode.Flags) bool {
	subject := m.x.Fields[len(m.x.Fields)-1]
	matches := m.x.Matches(subject, w, m.sh.PatternFlags(runtime.NoCaseMatch))
	if matches && flags&bytecode.Keeps == 0 {
		m.pop()
	}
	return matches
}

// check runs a test of [[ ]] that is neither a pattern nor a regular expression.
func (m *Machine) check(in *bytecode.Instr) {
	sh, op, right := &m.sh, cond.Op(in.A), m.pop()
	m.malformed = false
	if !op.IsBinary() {
		if sh.Is(runtime.XTrace) {
			m.traceTest(op.String(), shown(right))
		}
		m.truth = op.Holds(sh, right)
		return
	}
	left := m.pop()
	if sh.Is(runtime.XTrace) {
		m.traceTest(shown(left), op.String(), shown(right))
	}
	switch {
	case op.IsNumeric():
		m.truth = m.compareNumbers(op, left, right)
	case op == cond.Before:
		m.truth = sh.Locale.Compare(left.String(), right.String()) < 0
	case op == cond.After:
		m.truth = sh.Locale.Compare(left.String(), right.String()) > 0
	default:
		m.truth = op.Strings(sh, left, right)
	}
}

func (m *Machine) compareNumbers(op cond.Op, left, right vars.Value) bool {
	a, err := m.number(left)
	var b int64
	if err == nil {
		b, err = m.number(right)
	}
	if err != nil {
		m.reportArith("[[", err)
	}
	return err == nil && op.Numbers(a, b)
}

func (m *Machine) match(w *expand.Word, in *bytecode.Instr) {
	negated := in.Flags&bytecode.Negated != 0
	subject, flags := m.pop(), m.sh.PatternFlags(runtime.NoCaseMatch)|pattern.Extended
	m.malformed = false
	if !m.sh.Is(runtime.XTrace) {
		m.truth = m.x.Matches(subject, w, flags) != negated
		return
	}
	text, op := m.x.TracedPattern(w), "=="
	if negated {
		op = "!="
	} else if in.B == bytecode.OtherSpelling {
		op = "="
	}
	m.traceTest(shown(subject), op, shown(vars.Str(text)))
	m.truth = pattern.Compile(text, flags).Match(subject.String()) != negated
}

func (m *Machine) matchRegexp(w *expand.Word) {
	sh := &m.sh
	subject := sh.Arena.Format(m.pop())
	if sh.Is(runtime.XTrace) {
		text := m.x.RegexpText(w)
		m.traceTest(shown(vars.Str(subject)), "=~", shown(vars.Str(text)))
		w = &expand.Word{Parts: []expand.Part{{Text: text}}} // so as not to expand it twice
	}
	r := m.x.Regexp(w, sh.PatternFlags(runtime.NoCaseMatch)&^pattern.Extended)
	if m.truth, m.malformed = false, r == nil; r == nil {
		return
	}
	m.spans, m.truth = r.Match(subject, m.spans[:0])
	v := sh.Vars.Global(vars.BASH_REMATCH)
	v.Attrs, v.Assoc = v.Attrs&vars.Indexed, nil
	groups := sh.Vars.EmptyArray(v)
	for i := 0; m.truth && i < len(m.spans); i += 2 {
		groups.Set(int64(i/2), vars.Str(subject[max(m.spans[i], 0):max(m.spans[i+1], 0)]))
	}
}

// verdict returns the status of [[ ]].
func (m *Machine) verdict() int {
	if m.malformed {
		return 2
	}
	return failure(m.truth)
}
