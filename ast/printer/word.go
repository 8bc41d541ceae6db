package printer

import (
	"strings"

	"bysh/ast"
)

func (p *printer) words(words []*ast.Word, separator string) string {
	texts := make([]string, len(words))
	for i, w := range words {
		texts[i] = p.word(w)
	}
	return strings.Join(texts, separator)
}

// word returns w as written, but for what bash rewrites as it parses: $'…', $"…" and the commands in $( ) and <( ).
func (p *printer) word(w *ast.Word) string {
	if w.Assign != nil && w.Assign.Value == nil {
		return p.assign(w.Assign)
	}
	var text strings.Builder
	rest := eachNested(w, func(before, written string, part ast.Part) {
		text.WriteString(before)
		text.WriteString(rewritten(part, written))
	})
	return text.String() + rest
}

func rewritten(part ast.Part, written string) string {
	var body *ast.List
	switch part := part.(type) {
	case *ast.Quoted:
		return singleQuote(part.Text)
	case *ast.DoubleQuoted:
		return ""
	case *ast.ProcessSubst:
		body = part.Body
	case *ast.CommandSubst:
		if part.Backquoted || strings.HasPrefix(written, "$((") {
			return written
		}
		if part.InShell {
			return bracedSubst(part)
		}
		body = part.Body
	}
	inner := printer{step: 4}
	inner.list(body)
	inner.flushDocuments()
	return written[:2] + choose(len(inner.out) > 0 && inner.out[0] == '(', " ", "") + string(inner.out) + ")"
}

func bracedSubst(n *ast.CommandSubst) string {
	inner := printer{step: 4}
	inner.list(n.Body)
	inner.flushDocuments()
	text := string(inner.out)
	isEnded := text == "" || strings.HasSuffix(text, "\n") || strings.HasSuffix(text, " &")
	return choose(n.Replies, "${|", "${ ") + text + choose(isEnded, " }", "; }")
}

func singleQuote(text string) string {
	if text == "'" {
		return `\'`
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

func (p *printer) assign(a *ast.Assign) string {
	text := a.Name
	if a.Index != nil {
		text += "[" + p.word(a.Index) + "]"
	}
	text += choose(a.Append, "+=", "=")
	if a.Value != nil {
		return text + p.word(a.Value)
	}
	words := make([]*ast.Word, len(a.Elements))
	for i, element := range a.Elements {
		words[i] = element.Word
	}
	return text + "(" + p.words(words, " ") + ")"
}

// eachNested finds in w.Raw each substitution that has a Body, each $'…' and the dollar sign of each $"…".
// It passes visit the text since the last one, the part's own text and the part, and returns the text that remains.
func eachNested(w *ast.Word, visit func(before, written string, part ast.Part)) (rest string) {
	f := finder{raw: w.Raw, visit: visit}
	f.parts(w.Parts, false)
	return f.raw[f.given:]
}

// finder follows a word's parts through its text. Parts have no positions, but they come in order.
type finder struct {
	raw       string
	at, given int // how far the search has come, and how much visit has had
	visit     func(before, written string, part ast.Part)
}

// find moves past the next text that no backslash quotes, and reports whether there is one.
func (f *finder) find(text string) bool {
	for from := f.at; ; {
		n := strings.Index(f.raw[from:], text)
		if n < 0 {
			return false
		}
		before := f.raw[f.at : from+n]
		if (len(before)-len(strings.TrimRight(before, `\`)))%2 == 0 {
			f.at = from + n + len(text)
			return true
		}
		from += n + 1
	}
}

func (f *finder) give(start, end int, part ast.Part) {
	f.visit(f.raw[f.given:start], f.raw[start:end], part)
	f.given = end
}

func (f *finder) parts(parts []ast.Part, quoted bool) {
	for _, part := range parts {
		switch part := part.(type) {
		case *ast.Quoted:
			f.quoted(part, quoted)
		case *ast.DoubleQuoted:
			from := f.at
			if f.find(`"`) && strings.HasSuffix(f.raw[from:f.at], `$"`) && !strings.HasSuffix(f.raw[:f.at], `\$"`) {
				f.give(f.at-2, f.at-1, part)
			}
			f.parts(part.Parts, true)
			f.find(`"`)
		case *ast.Param:
			hasPattern := part.Op >= ast.TrimShortPrefix
			f.within(part.Raw, quoted && !hasPattern, part.Index, part.Arg, part.Arg2)
		case *ast.ArithSubst:
			f.within(part.Raw, true, part.Expression)
		case *ast.CommandSubst:
			if f.find(part.Raw) && part.Body != nil {
				f.give(f.at-len(part.Raw), f.at, part)
			}
		case *ast.ProcessSubst:
			if f.find(part.Raw) {
				f.give(f.at-len(part.Raw), f.at, part)
			}
		}
	}
}

// within follows the words inside an expansion that is written as raw.
func (f *finder) within(raw string, quoted bool, words ...*ast.Word) {
	if !f.find(raw) {
		return
	}
	whole, end := f.raw, f.at
	f.raw, f.at = whole[:end], end-len(raw)
	for _, w := range words {
		if w != nil {
			f.parts(w.Parts, quoted)
		}
	}
	f.raw, f.at = whole, end
}

func (f *finder) quoted(part *ast.Quoted, inQuotes bool) {
	switch part.Style {
	case ast.SingleQuotes:
		f.find("'" + part.Text + "'")
	case ast.Backslash:
		f.find(`\` + part.Text)
	case ast.DollarQuotes:
		if f.find("$'") {
			// Inside double quotes, single quotes would not mean the same.
			if start := f.at - 2; f.find("'") && !inQuotes {
				f.give(start, f.at, part)
			}
		}
	}
}
