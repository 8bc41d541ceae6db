package assign

// Portable scripts keep tables with eval "cell_$i=…" and eval "x=\$cell_$i". Each such text is different, so a cache of
// compiled code would not help. This file, which is part of the optimiser, assigns the simple ones without parsing.

import (
	"strings"

	"bysh/runtime"
	"bysh/runtime/vars"
	"bysh/token"
)

// Eval runs source if it is name=word, where the word has only plain text, quotes, $name and ${name}.
// Otherwise it does nothing, and returns false.
func (a *Assigner) Eval(source string) bool {
	sh := a.sh
	end := token.NameLength(source)
	if end == 0 || end == len(source) || source[end] != '=' || sh.Traps.Debug.IsSet() ||
		sh.Is(runtime.XTrace|runtime.Verbose|runtime.AllExport|runtime.NoExec) {
		return false
	}
	value, ok := a.plainWord(source[end+1:])
	if !ok {
		return false
	}
	slot := sh.Slot(source[:end])
	v := sh.Vars.At(slot)
	if v.Attrs&vars.Guarded != 0 || slot < vars.Watched {
		return false
	}
	v.Store(value)
	return true
}

func (a *Assigner) plainWord(source string) (vars.Value, bool) {
	word, pieces, quoted := vars.Str(""), 0, false
	a.scratch = a.scratch[:0]
	for source != "" {
		if source[0] == '"' {
			quoted, source = !quoted, source[1:]
			continue
		}
		piece, length := a.plainPiece(source, quoted)
		if length == 0 {
			return word, false
		}
		pieces++
		if pieces > 1 {
			a.scratch = word.AppendTo(a.scratch)
		}
		word, source = piece, source[length:]
	}
	if pieces > 1 {
		a.scratch = word.AppendTo(a.scratch)
		word = vars.Str(a.sh.Arena.String(a.scratch))
	}
	return word, !quoted
}

// plainPiece returns the value of the piece that source starts with, and its length, or 0 if it is not a simple one.
func (a *Assigner) plainPiece(source string, quoted bool) (value vars.Value, length int) {
	switch {
	case source[0] == '$':
		return a.plainParameter(source)
	case source[0] == '\'' && !quoted:
		end := strings.IndexByte(source[1:], '\'')
		if end < 0 {
			return value, 0
		}
		return vars.Str(source[1 : 1+end]), end + 2
	}
	for ; length < len(source); length++ {
		c := source[length]
		if !token.IsNamePart(c) && c != '.' && c != '/' && c != '-' && (!quoted || c == '"' || c == '$' || c == '`' || c == '\\') {
			break
		}
	}
	return vars.Literal(source[:length]), length
}

func (a *Assigner) plainParameter(source string) (value vars.Value, length int) {
	sh := a.sh
	name, braced := strings.CutPrefix(source[1:], "{")
	length = token.NameLength(name)
	if length > 0 {
		v := sh.Vars.At(sh.Slot(name[:length]))
		value = v.Value()
		if v.Attrs&vars.Indirect != 0 {
			return value, 0
		}
	} else if name != "" && '1' <= name[0] && int(name[0]-'0') <= min(9, len(sh.Args)) {
		value, length = sh.Args[name[0]-'1'], 1
	}
	switch {
	case length == 0 || braced && !strings.HasPrefix(name[length:], "}") || !value.IsSet() && sh.Is(runtime.NoUnset):
		return value, 0
	case !value.IsSet():
		value = vars.Str("")
	}
	if braced {
		return value, length + len("${}")
	}
	return value, length + len("$")
}
