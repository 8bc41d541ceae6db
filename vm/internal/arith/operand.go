package arith

// The operands of arithmetic that take more than a load: holes, elements, and variables that hold expressions.

import (
	"errors"
	"math"
	"strings"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/expand"
	"bysh/runtime/vars"
	"bysh/token"
)

// maxDepth is how long a chain of variables that hold expressions may be.
const maxDepth = 1024

// fitsHole reports whether the compiled instructions hold for a value, and makes a whole number an integer.
func fitsHole(value *vars.Value, role bytecode.Role) bool {
	if role == bytecode.TokenPart {
		s := value.String()
		for i := range len(s) {
			if !token.IsNamePart(s[i]) {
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
func (e *Evaluator) spell(t *bytecode.Template, holes []vars.Value) string {
	out, next := e.scratch[:0], t.FirstHole
	for i := range len(t.Text) {
		if c := t.Text[i]; c != bytecode.HoleMark {
			out = append(out, c)
		} else {
			out = holes[next].AppendTo(out)
			next++
		}
	}
	e.scratch = out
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

func (e *Evaluator) builtNumber(x *bytecode.Expression, t *bytecode.Template, holes []vars.Value) (int64, error) {
	text := e.spell(t, holes)
	n, problem := bytecode.ParseNumber(text)
	if problem != "" {
		return 0, arithError(x, holes, problem, strings.Clone(text))
	}
	return n, nil
}

func (e *Evaluator) builtName(t *bytecode.Template, holes []vars.Value) vars.Slot {
	return e.sh.Symbols.Variables.Slot(e.spell(t, holes))
}

// Evaluate compiles and runs arithmetic that was found at run time.
func (e *Evaluator) Evaluate(text string) (int64, error) {
	if n, ok := vars.ParseDecimal(text); ok || text == "" {
		return n, nil
	}
	if e.Depth >= maxDepth {
		return 0, tooRecursive(text)
	}
	x := e.expressions.Get(text)
	if x == nil {
		x = e.compiler.Arith(text)
		e.expressions.Put(text, x)
	}
	if x.Err != nil {
		return 0, x.Err
	}
	e.Depth++
	n, err := e.calculate(x, nil)
	e.Depth--
	return n, err
}

func tooRecursive(text string) error {
	return &bytecode.ArithError{Expression: text, Problem: "expression recursion level exceeded", Token: text}
}

// Number evaluates a value as arithmetic.
func (e *Evaluator) Number(value vars.Value) (int64, error) {
	if n, ok := value.Number(); ok {
		return n, nil
	}
	return e.Evaluate(value.Text())
}

func (e *Evaluator) load(slot vars.Slot) (int64, error) {
	value := e.sh.Get(slot)
	if !value.IsSet() && e.sh.Is(runtime.NoUnset) && !e.sh.Locate(slot).Var.HasValue() {
		e.x.Unbound(e.sh.NameOf(slot))
	}
	return e.Number(value)
}

// subscript evaluates a subscript now, unless the instructions after its KEY can. A key of an associative array
// is put aside, and its number stands for it.
func (e *Evaluator) subscript(t *bytecode.Template, holes []vars.Value) (key int64, known bool, err error) {
	sh := e.sh
	own := holes[min(t.FirstHole, len(holes)):][:t.Holes]
	if sh.Locate(t.Slot).Var.Attrs&vars.Associative != 0 {
		value := vars.Str(t.Text)
		switch {
		case t.Holes == len(t.Text) && t.Holes == 1:
			value = own[0]
		case t.Holes > 0:
			value = vars.Str(sh.Arena.Clone(e.spell(t, holes)))
		case t.Expands && !sh.IsPlainKey(runtime.Place{Var: sh.Locate(t.Slot).Var, Subscript: t.Text, Slot: t.Slot}):
			text, err := e.ExpandSubscript(t.Text)
			if err != nil {
				return 0, false, err
			}
			value = vars.Str(text)
		}
		e.keys = append(e.keys, value)
		return int64(len(e.keys) - 1), true, nil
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
	case t.Expands && !(sh.Has(runtime.ArrayExpandOnce) && strings.ContainsAny(t.Text, "$`")):
		key, err = e.Index(text)
	default:
		key, err = e.Evaluate(text)
	}
	return key, true, err
}

// noIndex stands for a subscript that names no one element. As in bash, it reads as 0 and takes no value.
const noIndex = math.MinInt64

// element returns the place and the key that a number on the stack stands for.
func (e *Evaluator) element(t *bytecode.Template, number int64, keep bool) (runtime.Place, vars.Value) {
	p := e.sh.Locate(t.Slot)
	if p.Var.Attrs&vars.Associative == 0 {
		return p, vars.Int(number)
	}
	key := e.keys[number]
	if !keep {
		e.keys = e.keys[:number]
	}
	return p, key
}

func (e *Evaluator) fetch(t *bytecode.Template, number int64, keep bool) (int64, error) {
	if t.Array == "" {
		return e.load(vars.Slot(number))
	}
	if number == noIndex {
		return 0, nil
	}
	p, key := e.element(t, number, keep)
	if !e.sh.Read(p).HasValue() {
		e.x.Unbound(t.Array)
	}
	return e.Number(e.sh.Element(p, key))
}

func (e *Evaluator) put(t *bytecode.Template, number, value int64) bool {
	if t.Array == "" {
		return e.sh.Assign(vars.Slot(number), vars.Int(value))
	}
	if number == noIndex {
		return true
	}
	p, key := e.element(t, number, false)
	return e.sh.PutElement(p, key, vars.Int(value), runtime.Replace)
}

// Index expands and evaluates a subscript that came from a value.
func (e *Evaluator) Index(subscript string) (int64, error) {
	text, err := e.ExpandSubscript(subscript)
	if err != nil {
		return 0, err
	}
	return e.Evaluate(text)
}

// ExpandSubscript expands a subscript that came from a value. Bash would run a command substitution in it, which
// turns data into code; that is refused unless the script has asked for it.
func (e *Evaluator) ExpandSubscript(text string) (string, error) {
	if !strings.ContainsAny(text, "$`'\"\\") {
		return text, nil
	}
	subscript := e.reader.Subscript(text)
	switch {
	case subscript == nil:
		return text, nil // an odd quote is part of the key
	case subscript.RunsCommands && !e.sh.Has(runtime.SubscriptCommands):
		return "", errors.New(text + ": command substitution in a subscript that came from a value (shopt -s subscript_commands allows it)")
	case e.Depth >= maxDepth:
		return "", tooRecursive(text)
	}
	e.Depth++
	expanded := e.x.String(subscript.Word)
	e.Depth--
	return expanded, nil
}

// plainArray returns the indexed array in a slot, if it is no more than that.
func (e *Evaluator) plainArray(slot vars.Slot) *vars.Array {
	if v := e.sh.Vars.Touched(slot); v != nil && v.Attrs&vars.Dynamic == 0 {
		return v.Array
	}
	return nil
}

// quickElement is fetch for a number in a plain array.
func (e *Evaluator) quickElement(t *bytecode.Template, index int64) (int64, bool) {
	if array := e.plainArray(t.Slot); array != nil && t.Array != "" && index >= 0 {
		value := array.Get(index)
		return value.Int(), value.IsInt() || !value.IsSet()
	}
	return 0, false
}

// nameSlot returns the slot of a name that has holes.
func (e *Evaluator) nameSlot(t *bytecode.Template, holes []vars.Value) vars.Slot {
	if last := len(t.Text) - 1; t.Holes == 1 && t.Text[last] == bytecode.HoleMark && holes[t.FirstHole].IsInt() {
		return e.sh.NumberedSlot(t.Text[:last], holes[t.FirstHole].Int())
	}
	return e.builtName(t, holes)
}
