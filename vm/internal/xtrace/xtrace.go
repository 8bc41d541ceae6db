// Package xtrace writes the lines of set -x. Callers test the option first, so that it costs nothing while off.
package xtrace

import (
	"strings"

	"bysh/runtime"
	"bysh/runtime/vars"
	"bysh/token"
)

// Prompter expands PS4 so that neither its substitutions nor its errors affect the command being traced.
type Prompter interface{ ExpandPS4(ps4 string) string }

// Tracer traces one shell.
type Tracer struct {
	// Level is the level of indirection: how many more times the first character of PS4 is written.
	Level int

	sh       *runtime.Shell
	prompter Prompter
}

// New returns a tracer for the shell.
func New(sh *runtime.Shell, prompter Prompter) Tracer { return Tracer{sh: sh, prompter: prompter} }

// Line writes PS4 and a line.
func (t *Tracer) Line(line string) {
	files := &t.sh.Files
	out := files.Get(2)
	if n, ok := t.sh.Get(vars.BASH_XTRACEFD).Number(); ok && n >= 0 && files.Get(int(n)) != nil {
		out = files.Get(int(n))
	}
	prefix := t.prefix()
	if out != nil {
		_ = out.WriteString(prefix + line + "\n") // as in bash, a trace that cannot be written is no error
	}
}

func (t *Tracer) prefix() string {
	sh := t.sh
	prefix := sh.Get(vars.PS4).String()
	if strings.ContainsAny(prefix, "$`\\!") {
		sh.Options &^= runtime.XTrace
		prefix = t.prompter.ExpandPS4(prefix)
		sh.Options |= runtime.XTrace
	}
	if prefix == "" {
		return ""
	}
	return strings.Repeat(prefix[:sh.Locale.CharSize(prefix)], min(t.Level, 99)) + prefix
}

// Command traces a simple command, after its expansion.
func (t *Tracer) Command(fields []vars.Value) {
	words := make([]string, len(fields))
	for i, field := range fields {
		word := field.String()
		if list, ok := t.sh.ListFor(word); ok {
			name, _, _ := strings.Cut(word, "=")
			t.Line(name + "=" + t.list(list))
			word = strings.TrimSuffix(name, "+")
		}
		words[i] = t.sh.Locale.QuoteIfNeeded(word)
	}
	t.Line(strings.Join(words, " "))
	if words[0] != "export" && words[0] != "readonly" { // these two show each assignment too
		return
	}
	for _, field := range fields[1:] {
		name, value, assigns := strings.Cut(field.String(), "=")
		_, isList := t.sh.ListFor(field.String())
		if assigns && !isList && token.NameLength(name) == len(strings.TrimSuffix(name, "+")) {
			t.Assignment(name, vars.Str(value), runtime.Replace)
		}
	}
}

func (t *Tracer) list(list runtime.List) string {
	items := vars.Strings(list.Values)
	for i := range items {
		items[i] = t.sh.Locale.QuoteSingle(items[i])
	}
	for _, key := range list.Keys {
		items[key.Position] = "[" + t.sh.Locale.QuoteSingle(key.Text.String()) + "]=" + items[key.Position]
	}
	return "(" + strings.Join(items, " ") + ")"
}

// Assignment traces target=value.
func (t *Tracer) Assignment(target string, value vars.Value, mode runtime.Mode) {
	line := target + "="
	if mode == runtime.Append {
		line = target + "+="
	}
	if !value.IsEmpty() {
		line += t.sh.Locale.QuoteIfNeeded(value.String())
	}
	t.Line(line)
}
