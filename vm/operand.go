package vm

// The operands of arithmetic that take more than a load: holes, elements, and variables that hold expressions.

import (
	"errors"
	"math"
	"strings"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/expand"
	"bysh/runtime/vars"
)

// errReported stands for an error whose message has been written already.
var errReported = runtime.ErrReported

// maxArithDepth is how long a chain of variables that hold expressions may be.
const maxArithDepth = 1024

// fitsHole reports whether the compiled instructions hold for a value, and makes a whole number an integer.
func fitsHole(value *vars.Value, role bytecode.Role) bool {
	if role == bytecode.TokenPart {
		s := value.String()
		for i := range len(s) {
			if !isNameByte(s[i]) {
				return false
			}
		}
		return true
	}
	n, ok := value.Number()
	if ok {
		*value = vars.Int(n)
	}
	return ok || role == bytecode.InSubscript
}

// fill returns text with its holes filled. Inside brackets a value is quoted, so that it is not expanded again.
func fill(text string, holes []vars.Value) string {
	if len(holes) == 0 {
		return text
	}
	var out []byte
	depth := 0
	for i := range len(text) {
		switch c := text[i]; {
		case c != bytecode.HoleMark:
			out = append(out, c)
			depth += int(truth(c == '[') - truth(c == ']'))
			continue
		case depth <= 0:
			out = holes[0].AppendTo(out)
		default:
			out = expand.AppendEscaped(out, holes[0].String())
		}
		holes = holes[1:]
	}
	return string(out)
}

// spell returns a template with its holes filled. The text is good until the next call.
func (m *Machine) spell(t *bytecode.Template, holes []vars.Value) string {
	out, next := m.scratch[:0], t.FirstHole
	for i := range len(t.Text) {
		if c := t.Text[i]; c != bytecode.HoleMark {
			out = append(out, c)
		} else {
			out = holes[next].AppendTo(out)
			next++
		}
	}
	m.scratch = out
	return vars.View(out)
}

func arithError(x *bytecode.Expression, holes []vars.Value, problem, token string) error {
	return &bytecode.ArithError{Expression: strings.TrimLeft(fill(x.Text, holes), " \t\n"), Problem: problem, Token: token}
}

func operationError(x *bytecode.Expression, in *bytecode.Instr, holes []vars.Value) error {
	problem := "division by 0"
	if in.Op == bytecode.POW {
		problem = "exponent less than 0"
	}
	before := min(strings.Count(x.Text[:in.A], string(bytecode.HoleMark)), len(holes))
	return arithError(x, holes, problem, fill(x.Text[in.A:], holes[before:]))
}

func (m *Machine) builtNumber(x *bytecode.Expression, t *bytecode.Template, holes []vars.Value) (int64, error) {
	text := m.spell(t, holes)
	n, problem := bytecode.ParseNumber(text)
	if problem != "" {
		return 0, arithError(x, holes, problem, strings.Clone(text))
	}
	return n, nil
}

func (m *Machine) builtName(t *bytecode.Template, holes []vars.Value) vars.Slot {
	return m.sh.Symbols.Variables.Slot(m.spell(t, holes))
}

// evaluate compiles and runs arithmetic that was found at run time.
func (m *Machine) evaluate(text string) (int64, error) {
	if n, ok := vars.ParseDecimal(text); ok || text == "" {
		return n, nil
	}
	if m.arith >= maxArithDepth {
		return 0, tooRecursive(text)
	}
	x := m.caches.expressions.get(text)
	if x == nil {
		x = m.caches.expressions.put(text, m.compiler.Arith(text))
	}
	if x.Err != nil {
		return 0, x.Err
	}
	m.arith++
	n, err := m.calculate(x, nil)
	m.arith--
	return n, err
}

func tooRecursive(text string) error {
	return &bytecode.ArithError{Expression: text, Problem: "expression recursion level exceeded", Token: text}
}

// number evaluates a value as arithmetic.
func (m *Machine) number(value vars.Value) (int64, error) {
	if n, ok := value.Number(); ok {
		return n, nil
	}
	return m.evaluate(value.Text())
}

func (m *Machine) load(slot vars.Slot) (int64, error) {
	value := m.sh.Get(slot)
	if !value.IsSet() && m.sh.Is(runtime.NoUnset) && !m.sh.Locate(slot).Var.HasValue() {
		m.x.Unbound(m.sh.NameOf(slot))
	}
	return m.number(value)
}

// subscript evaluates a subscript now, unless the instructions after its KEY can. A key of an associative array
// is put aside, and its number stands for it.
func (m *Machine) subscript(t *bytecode.Template, holes []vars.Value) (key int64, known bool, err error) {
	sh := &m.sh
	own := holes[min(t.FirstHole, len(holes)):][:t.Holes]
	if sh.Locate(t.Slot).Var.Attrs&vars.Associative != 0 {
		value := vars.Str(t.Text)
		switch {
		case t.Holes == len(t.Text) && t.Holes == 1:
			value = own[0]
		case t.Holes > 0:
			value = vars.Str(sh.Arena.Clone(m.spell(t, holes)))
		case t.Expands:
			text, err := m.expandSubscript(t.Text)
			if value = vars.Str(text); err != nil {
				return 0, false, err
			}
		}
		m.keys = append(m.keys, value)
		return int64(len(m.keys) - 1), true, nil
	}
	known = t.Late
	for _, value := range own {
		known = known || !value.IsInt() || value.Int() < 0
	}
	if !known {
		return 0, false, nil
	}
	switch text := fill(t.Text, own); {
	case text == "" || text == "@" || text == "*":
		sh.Error(t.Array+"["+text+"]", "bad array subscript")
		key = noIndex
	case t.Expands:
		key, err = m.index(text)
	default:
		key, err = m.evaluate(text)
	}
	return key, true, err
}

// noIndex stands for a subscript that names no one element. As in bash, it reads as 0 and takes no value.
const noIndex = math.MinInt64

// element returns the place and the key that a number on the stack stands for.
func (m *Machine) element(t *bytecode.Template, number int64, keep bool) (runtime.Place, vars.Value) {
	p := m.sh.Locate(t.Slot)
	if p.Var.Attrs&vars.Associative == 0 {
		return p, vars.Int(number)
	}
	key := m.keys[number]
	if !keep {
		m.keys = m.keys[:number]
	}
	return p, key
}

func (m *Machine) fetch(t *bytecode.Template, number int64, keep bool) (int64, error) {
	if t.Array == "" {
		return m.load(vars.Slot(number))
	}
	if number == noIndex {
		return 0, nil
	}
	p, key := m.element(t, number, keep)
	if !m.sh.Read(p).HasValue() {
		m.x.Unbound(t.Array)
	}
	return m.number(m.sh.Element(p, key))
}

func (m *Machine) put(t *bytecode.Template, number, value int64) bool {
	if t.Array == "" {
		return m.sh.Assign(vars.Slot(number), vars.Int(value))
	}
	if number == noIndex {
		return true
	}
	p, key := m.element(t, number, false)
	return m.sh.PutElement(p, key, vars.Int(value), runtime.Replace)
}

// index expands and evaluates a subscript that came from a value.
func (m *Machine) index(subscript string) (int64, error) {
	text, err := m.expandSubscript(subscript)
	if err != nil {
		return 0, err
	}
	return m.evaluate(text)
}

// dataWord is a subscript that came from a value.
type dataWord struct {
	word *expand.Word
	runs bool // expanding it could run a command
}

// expandSubscript expands a subscript that came from a value. Bash would run a command substitution in it, which
// turns data into code; that is refused unless the script has asked for it.
func (m *Machine) expandSubscript(subscript string) (string, error) {
	if !strings.ContainsAny(subscript, "$`'\"\\") {
		return subscript, nil
	}
	w := m.caches.subscripts.get(subscript)
	if w == nil {
		n, err := parser.Word(subscript, 1, m.ParserOptions())
		if err != nil {
			return subscript, nil // an odd quote is part of the key
		}
		w = m.caches.subscripts.put(subscript, &dataWord{m.compiler.Word(n), runsCode(n)})
	}
	if w.runs && !m.sh.Has(runtime.SubscriptCommands) {
		return "", errors.New(subscript + ": command substitution in a subscript that came from a value (shopt -s subscript_commands allows it)")
	}
	if m.arith >= maxArithDepth {
		return "", tooRecursive(subscript)
	}
	m.arith++
	expanded := m.x.String(w.word)
	m.arith--
	return expanded, nil
}

func runsCode(n *ast.Word) bool {
	found := strings.Contains(n.Raw, "@P}") // a prompt can hold a command substitution
	ast.Walk(n, func(node ast.Node) bool {
		switch node.(type) {
		case *ast.CommandSubst, *ast.ProcessSubst:
			found = true
		}
		return !found
	})
	return found
}
