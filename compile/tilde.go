package compile

import (
	"strings"

	"bysh/ast"
	"bysh/runtime/expand"
	"bysh/runtime/text"
)

// tildePlaces says where in a word a tilde is expanded.
type tildePlaces uint8

const (
	nowhere       tildePlaces = iota
	atStart                   // ~/bin
	afterColons               // also a:~/bin, on the right of an assignment
	inArgument                // as atStart, but an argument that looks like an assignment is treated as one
	inDeclaration             // the same, even in POSIX mode
)

// literal appends the plain text that is part i of a word, with its tilde prefixes as parts of their own.
func (u *unit) literal(out []expand.Part, s string, ctx context, word []ast.Part, i int) []expand.Part {
	plain := func(s string) expand.Part { return expand.Part{Text: s, Quoted: ctx.quoted, Splits: ctx.splits} }
	if ctx.quoted || ctx.tilde == nowhere || u.Dialect.NoTildes || strings.IndexByte(s, '~') < 0 {
		return append(out, plain(s))
	}
	start, colons := 0, ctx.tilde == afterColons
	if first, ok := word[0].(*ast.Literal); ok && ctx.tilde >= inArgument {
		if name, _, found := strings.Cut(first.Text, "="); found && isTarget(strings.TrimSuffix(name, "+")) {
			start, colons = len(name)+1, true
		}
	}
	done := 0
	for at := 0; at < len(s); at++ {
		if s[at] != '~' || !(i == 0 && at == start || colons && at > 0 && s[at-1] == ':') {
			continue
		}
		length := strings.IndexAny(s[at:], "/:")
		if length < 0 && i < len(word)-1 { // the name runs into quotes or a substitution
			break
		} else if length < 0 {
			length = len(s) - at
		}
		if holdsAny(s[at:at+length], wildcards) { // no user has such a name, so it is a pattern
			continue
		}
		if at > done {
			out = append(out, plain(s[done:at]))
		}
		out = append(out, expand.Part{Kind: expand.Tilde, Text: s[at+1 : at+length], NotPosix: start > 0 && ctx.tilde == inArgument})
		done = at + length
	}
	if done < len(s) {
		out = append(out, plain(s[done:]))
	}
	return out
}

// isTarget reports whether s is a name, with or without a subscript.
func isTarget(s string) bool {
	name, subscript, found := strings.Cut(s, "[")
	return text.IsName(name) && (!found || strings.HasSuffix(subscript, "]"))
}
