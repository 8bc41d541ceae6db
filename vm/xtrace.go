package vm

import (
	"strings"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/vars"
)

// trace writes a line of set -x.
func (m *Machine) trace(line string) {
	out := m.sh.Files.Get(2)
	if n, ok := m.sh.Get(vars.BASH_XTRACEFD).Number(); ok && n >= 0 && m.sh.Files.Get(int(n)) != nil {
		out = m.sh.Files.Get(int(n))
	}
	if line = m.tracePrefix() + line + "\n"; out != nil {
		_ = out.WriteString(line) // as in bash, a trace that cannot be written is no error
	}
}

// tracePrefix returns PS4, with its first character repeated for each level of eval and substitution.
func (m *Machine) tracePrefix() string {
	sh := &m.sh
	prefix := sh.Get(vars.PS4).String()
	if strings.ContainsAny(prefix, "$`\\!") {
		status, substituted := sh.Status, m.substituted
		sh.Options &^= runtime.XTrace
		m.Protect(func() { prefix = sh.Prompt(prefix) })
		sh.Options |= runtime.XTrace
		sh.Status, m.substituted, sh.Unwind = status, substituted, runtime.Unwind{}
	}
	if prefix == "" {
		return ""
	}
	return strings.Repeat(prefix[:sh.Locale.CharSize(prefix)], min(m.indirect, 99)) + prefix
}

func (m *Machine) traceFields(fields []vars.Value) {
	words := make([]string, len(fields))
	for i, field := range fields {
		word := field.String()
		if list, ok := m.sh.ListFor(word); ok {
			name, _, _ := strings.Cut(word, "=")
			m.trace(name + "=" + m.tracedList(list))
			word = strings.TrimSuffix(name, "+")
		}
		words[i] = m.sh.Locale.QuoteIfNeeded(word)
	}
	m.trace(strings.Join(words, " "))
	for i := 1; i < len(fields) && (words[0] == "export" || words[0] == "readonly"); i++ { // these two show each assignment too
		name, value, assigns := strings.Cut(fields[i].String(), "=")
		if _, isList := m.sh.ListFor(fields[i].String()); assigns && !isList && nameLength(name) == len(strings.TrimSuffix(name, "+")) {
			m.traceAssignment(name, vars.Str(value), 0)
		}
	}
}

func (m *Machine) tracedList(list runtime.List) string {
	items := vars.Strings(list.Values)
	for i := range items {
		items[i] = m.sh.Locale.QuoteSingle(items[i])
	}
	for _, key := range list.Keys {
		items[key.Position] = "[" + m.sh.Locale.QuoteSingle(key.Text.String()) + "]=" + items[key.Position]
	}
	return "(" + strings.Join(items, " ") + ")"
}

func (m *Machine) traceAssignment(target string, value vars.Value, flags bytecode.Flags) {
	if flags&bytecode.Appends != 0 {
		target += "+"
	}
	if target += "="; !value.IsEmpty() {
		target += m.sh.Locale.QuoteIfNeeded(value.String())
	}
	m.trace(target)
}

func (m *Machine) traceTest(words ...string) {
	if next := m.code.Instrs[m.pc+1]; next.Op == bytecode.INVERT && next.B != bytecode.OtherSpelling {
		words = append([]string{"!"}, words...)
	}
	m.trace("[[ " + strings.Join(words, " ") + " ]]")
}

// shown returns an operand of [[ ]] as set -x prints it.
func shown(value vars.Value) string {
	if value.IsEmpty() {
		return "''"
	}
	return value.String()
}
