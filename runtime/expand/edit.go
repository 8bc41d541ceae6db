package expand

import (
	"strings"

	"bysh/ast"
	"bysh/runtime"
	"bysh/runtime/pattern"
)

// edit is a trim, a replacement or a change of case, with its operands expanded once for all elements of a list.
type edit struct {
	op          ast.ParamOp
	pattern     *pattern.Pattern // nil if the operand is empty
	replacement string
	hasMatch    bool // the replacement has & for the match, and backslashes that quote
}

func (e *Expander) prepareEdit(p *Param) (ed edit) {
	ed.op = p.Op
	if p.Op < ast.ReplaceFirst || p.Op > ast.ReplaceSuffix {
		if p.Arg != nil && p.Arg.Source != "" {
			ed.pattern = e.Pattern(p.Arg, e.sh.PatternFlags(0))
		}
		if ed.pattern != nil && p.Op >= ast.UpperFirst && p.Arg.Shape == AnyFields {
			if literal, ok := ed.pattern.Literal(); ok && literal == "" {
				ed.pattern = nil
			}
		}
		return ed
	}
	flags := e.sh.PatternFlags(runtime.NoCaseMatch)
	if p.Arg.Shape == Constant || p.Op != ast.ReplaceFirst {
		ed.pattern = e.Pattern(p.Arg, flags)
	} else {
		ed.pattern = e.compilePattern(ed.takeAnchor(e.patternText(p.Arg), p.Arg), flags)
	}
	switch {
	case p.Arg2 == nil:
	case p.Quoted && e.sh.IsCompatibleWith(42): // its quotes are only text
		ed.replacement = e.sh.Host.ExpandText(strings.ReplaceAll(p.Arg2.Source, `\"`, `"`))
		ed.hasMatch = e.sh.Has(runtime.PatsubReplacement) && strings.Contains(ed.replacement, "&")
	case !e.sh.Has(runtime.PatsubReplacement) || p.Arg2.Shape != AnyFields && strings.IndexByte(p.Arg2.Source, '&') < 0:
		ed.replacement = e.String(p.Arg2)
	default:
		start := len(e.buffer)
		e.appendQuoting(p.Arg2.Parts, quoteReplacement)
		ed.replacement = e.cut(start).Text()
		ed.hasMatch = strings.ContainsAny(ed.replacement, `&\`)
	}
	return ed
}

// takeAnchor handles a # or % that an unquoted substitution puts at the start of the pattern.
func (ed *edit) takeAnchor(text string, w *Word) string {
	switch {
	case text == "" || w.Parts[0].Quoted:
	case text[0] == '#':
		ed.op, text = ast.ReplacePrefix, text[1:]
	case text[0] == '%':
		ed.op, text = ast.ReplaceSuffix, text[1:]
	}
	return text
}

func quoteReplacement(dst []byte, literal string) []byte {
	for i := range len(literal) {
		if literal[i] == '&' || literal[i] == '\\' {
			dst = append(dst, '\\')
		}
		dst = append(dst, literal[i])
	}
	return dst
}

func (e *Expander) apply(ed *edit, s string) string {
	switch ed.op {
	case ast.TrimShortPrefix, ast.TrimLongPrefix:
		if ed.pattern != nil {
			return s[max(ed.pattern.Prefix(s, ed.op == ast.TrimLongPrefix), 0):]
		}
	case ast.TrimShortSuffix, ast.TrimLongSuffix:
		if ed.pattern != nil {
			if start := ed.pattern.Suffix(s, ed.op == ast.TrimLongSuffix); start >= 0 {
				return s[:start]
			}
		}
	case ast.ReplacePrefix:
		if end := ed.pattern.Prefix(s, true); end >= 0 {
			return e.replaceOne(ed, s, 0, end)
		}
	case ast.ReplaceSuffix:
		if start := ed.pattern.Suffix(s, true); start >= 0 {
			return e.replaceOne(ed, s, start, len(s))
		}
	case ast.ReplaceFirst, ast.ReplaceAll:
		return e.replace(ed, s)
	default:
		return e.changeCase(ed, s)
	}
	return s
}

func (e *Expander) replaceOne(ed *edit, s string, start, end int) string {
	mark := len(e.buffer)
	e.buffer = append(ed.appendReplacement(append(e.buffer, s[:start]...), s[start:end]), s[end:]...)
	return e.cut(mark).Text()
}

func (e *Expander) replace(ed *edit, s string) string {
	if literal, ok := ed.pattern.Literal(); ok && literal == "" {
		return s
	}
	start, end := ed.pattern.Find(s)
	if start < 0 {
		return s
	}
	if ed.op == ast.ReplaceFirst {
		return e.replaceOne(ed, s, start, end)
	}
	mark := len(e.buffer)
	for start >= 0 {
		e.buffer = ed.appendReplacement(append(e.buffer, s[:start]...), s[start:end])
		if s = s[end:]; start == end && s != "" { // an empty match must not repeat
			size := e.sh.Locale.CharSize(s)
			e.buffer, s = append(e.buffer, s[:size]...), s[size:]
		}
		if s == "" {
			break
		}
		start, end = ed.pattern.Find(s)
	}
	e.buffer = append(e.buffer, s...)
	return e.cut(mark).Text()
}

func (ed *edit) appendReplacement(dst []byte, match string) []byte {
	with := ed.replacement
	if !ed.hasMatch {
		return append(dst, with...)
	}
	for i := 0; i < len(with); i++ {
		switch {
		case with[i] == '&':
			dst = append(dst, match...)
		case with[i] == '\\' && i+1 < len(with) && (with[i+1] == '&' || with[i+1] == '\\'):
			i++
			fallthrough
		default:
			dst = append(dst, with[i])
		}
	}
	return dst
}

func (e *Expander) changeCase(ed *edit, s string) string {
	locale := e.sh.Locale
	change := locale.Toggle
	switch ed.op {
	case ast.UpperFirst, ast.UpperAll:
		change = locale.Upper
	case ast.LowerFirst, ast.LowerAll:
		change = locale.Lower
	}
	all := ed.op == ast.UpperAll || ed.op == ast.LowerAll || ed.op == ast.ToggleAll
	if all && ed.pattern == nil {
		return change(s)
	}
	mark := len(e.buffer)
	for more := true; more && s != ""; more = all {
		char := s[:locale.CharSize(s)]
		s = s[len(char):]
		if ed.pattern == nil || ed.pattern.Match(char) {
			char = change(char)
		}
		e.buffer = append(e.buffer, char...)
	}
	e.buffer = append(e.buffer, s...)
	return e.cut(mark).Text()
}
