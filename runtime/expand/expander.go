package expand

import (
	"strconv"
	"strings"

	"bysh/runtime"
	"bysh/runtime/pattern"
	"bysh/runtime/vars"
)

// Expander expands words for one shell. Its buffers are stacks, because expanding a word may expand others.
type Expander struct {
	// Fields is where fields are appended. It is also the VM's operand stack.
	Fields []vars.Value

	sh       *runtime.Shell
	runner   Runner
	buffer   []byte
	lists    []vars.Value // the elements of the lists being expanded
	quotes   []stretch    // the quoted stretches of the fields being built
	patterns []fieldPattern
	ifs      separators
	measured [2]measure
	cache    cache
	recorder *recorder // nil unless words are being shown
}

// Init binds the expander to a shell.
func (e *Expander) Init(sh *runtime.Shell, runner Runner) { e.sh, e.runner = sh, runner }

// Reset drops what an abandoned command left half built.
func (e *Expander) Reset() {
	e.buffer, e.lists, e.quotes, e.patterns = e.buffer[:0], e.lists[:0], e.quotes[:0], e.patterns[:0]
	if e.recorder != nil {
		e.recorder.depth = 0
	}
}

// Value expands a word without splitting or globbing, as on the right of an assignment.
func (e *Expander) Value(w *Word) vars.Value {
	if w.Shape == Constant {
		return w.Value
	}
	if len(w.Parts) == 1 {
		return e.partValue(&w.Parts[0])
	}
	start := len(e.buffer)
	for i := range w.Parts {
		if part := &w.Parts[i]; part.Kind == Text {
			e.buffer = append(e.buffer, part.Text...)
		} else {
			value := e.partValue(part)
			e.buffer = value.AppendTo(e.buffer)
		}
	}
	return e.cut(start)
}

// String is Value as a string.
func (e *Expander) String(w *Word) string { return e.sh.Arena.Format(e.Value(w)) }

// cut takes what the buffer holds from start on.
func (e *Expander) cut(start int) vars.Value {
	s := e.sh.Arena.String(e.buffer[start:])
	e.buffer = e.buffer[:start]
	return vars.Str(s)
}

// partValue expands one part to one value, which is never unset.
func (e *Expander) partValue(part *Part) vars.Value {
	switch part.Kind {
	case Variable:
		if value := e.sh.Get(part.Slot); value.IsSet() {
			return value
		}
		return e.Unbound(part.Text)
	case Argument:
		if int(part.Slot) > len(e.sh.Args) {
			return e.Unbound(part.Text)
		}
		return e.sh.Args[part.Slot-1]
	case Parameter:
		return e.paramValue(part.Param)
	case Command:
		return vars.Str(e.runner.Capture(part.Code))
	case Arithmetic:
		return vars.Int(e.runner.Compute(part.Code))
	case Process:
		return vars.Str(e.runner.Connect(part.Code))
	case Escaped:
		value := e.Value(part.Param.Arg)
		if value.IsInt() {
			return value
		}
		start := len(e.buffer)
		e.buffer = AppendEscaped(e.buffer, value.Text())
		return e.cut(start)
	case Tilde:
		if part.NotPosix && e.sh.Is(runtime.Posix) {
			return vars.Str("~" + part.Text)
		}
		return vars.Str(e.sh.ExpandTilde(part.Text))
	}
	return vars.Str(part.Text)
}

// AppendEscaped appends text so that it comes through the expansion of a subscript unchanged.
func AppendEscaped(dst []byte, text string) []byte {
	for i := range len(text) {
		if strings.IndexByte("$`'\"\\[]", text[i]) >= 0 {
			dst = append(dst, '\\')
		}
		dst = append(dst, text[i])
	}
	return dst
}

// Argument returns the positional parameter n, counted from 1.
func (e *Expander) Argument(n int) vars.Value {
	if n <= len(e.sh.Args) {
		return e.sh.Args[n-1]
	}
	return e.Unbound("$" + strconv.Itoa(n))
}

// Unbound returns what an unset parameter expands to, unless set -u makes it an error.
func (e *Expander) Unbound(name string) vars.Value {
	if e.sh.Is(runtime.NoUnset) {
		e.sh.Fatal(name, "unbound variable")
	}
	return vars.Str("")
}

// quoter appends text so that it has no special meaning in a pattern, a regular expression or a replacement.
type quoter func(dst []byte, literal string) []byte

// appendQuoting appends the expansion of parts to the buffer, with the quoted ones passed through quote.
func (e *Expander) appendQuoting(parts []Part, quote quoter) {
	for i := range parts {
		part := &parts[i]
		var value vars.Value
		if part.Kind == Parameter && !part.Quoted {
			mark := len(e.lists)
			result := e.param(part.Param)
			if result.operand != nil {
				e.lists = e.lists[:mark]
				e.appendQuoting(result.operand.Parts, quote)
				continue
			}
			value = e.join(result, mark)
		} else {
			value = e.partValue(part)
		}
		if part.Quoted || part.Kind == Tilde {
			e.buffer = quote(e.buffer, e.sh.Arena.Format(value))
		} else {
			e.buffer = value.AppendTo(e.buffer)
		}
	}
}

// patternText expands a word to a pattern in which a backslash marks what was quoted.
func (e *Expander) patternText(w *Word) string {
	start := len(e.buffer)
	e.appendQuoting(w.Parts, pattern.AppendQuoted)
	return e.cut(start).Text()
}

// TracedPattern is PatternText as set -x shows it, with a backslash before every quoted character.
func (e *Expander) TracedPattern(w *Word) string {
	start := len(e.buffer)
	e.appendQuoting(w.Parts, func(dst []byte, literal string) []byte {
		for size := 0; literal != ""; literal = literal[size:] {
			size = e.sh.Locale.CharSize(literal)
			dst = append(append(dst, '\\'), literal[:size]...)
		}
		return dst
	})
	return e.cut(start).Text()
}

// List expands an array literal. The values are left on Fields, for the caller to drop.
func (e *Expander) List(array *Array, associative bool) (list runtime.List) {
	start := len(e.Fields)
	for i := range array.Elements {
		element := &array.Elements[i]
		switch {
		case element.Key == nil && associative:
			value := e.Value(element.Value)
			e.Fields = append(e.Fields, value)
			continue
		case element.Key == nil:
			e.ExpandAll(element.Value)
			continue
		case element.Braced != nil && !associative && e.sh.Is(runtime.BraceExpand):
			e.ExpandAll(element.Braced)
			continue
		}
		key := runtime.Key{Position: len(e.Fields) - start, Text: e.Value(element.Key), Mode: runtime.Mode(element.Append)}
		list.Keys = append(list.Keys, key)
		value := e.Value(element.Value)
		e.Fields = append(e.Fields, value)
	}
	list.Values = e.Fields[start:]
	return list
}

// Key evaluates a subscript for a variable: to a string for an associative array, else to an integer.
func (e *Expander) Key(v *vars.Var, subscript *Subscript) vars.Value {
	if v.Attrs&vars.Associative != 0 {
		return e.Value(subscript.Key)
	}
	return vars.Int(e.runner.Compute(subscript.Index))
}
