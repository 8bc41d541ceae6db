// Package regex matches POSIX extended regular expressions with glibc's additions, as [[ =~ ]] needs them.
// The text of an expression goes in, and the positions of the leftmost-longest match and its groups come out.
//
// The matcher backtracks, which is fastest on the expressions that scripts hold, and starts to remember where
// it has been once that takes too long. Read regex.go first, then parse.go, program.go and match.go.
//
// The utilities that run inside the shell use the same matcher through Exact, which also reads basic expressions and
// refuses whatever GNU's programs might match otherwise. For that, read exact.go, dialect.go, review.go and search.go.
package regex

import (
	"strings"

	"bysh/runtime/pattern"
)

// Regexp is a compiled expression. It is safe for concurrent use.
type Regexp struct {
	code       []instruction
	groups     int
	prefix     string // every match starts with this
	anchored   bool   // every match starts where the text does
	multibyte  bool
	foldCase   bool
	referenced uint16 // a bit for each group that a back-reference names
	branches   int    // the number of instructions that can leave a choice behind
}

// Compile compiles text. Of the flags, FoldCase and UTF8 matter.
func Compile(text string, flags pattern.Flags) (*Regexp, error) {
	p := parser{rest: text, multibyte: flags&pattern.UTF8 != 0, foldCase: flags&pattern.FoldCase != 0}
	tree := p.alternatives(0)
	if p.err != "" {
		return nil, p.err
	}
	r := &Regexp{groups: p.groups, anchored: tree.anchored(), multibyte: p.multibyte, foldCase: p.foldCase, referenced: p.referenced}
	if !r.generate(tree) {
		return nil, errTooBig
	}
	return r, nil
}

// Groups returns the number of parenthesised groups.
func (r *Regexp) Groups() int { return r.groups }

// syntaxError is a reason to refuse an expression, in regerror's words.
type syntaxError string

func (e syntaxError) Error() string { return string(e) }

const (
	errBackslash syntaxError = "Trailing backslash"
	errBrace     syntaxError = "Unmatched \\{"
	errBracket   syntaxError = "Unmatched [, [^, [:, [., or [="
	errClass     syntaxError = "Invalid character class name"
	errCollation syntaxError = "Invalid collation character"
	errInterval  syntaxError = "Invalid content of \\{\\}"
	errParen     syntaxError = "Unmatched ( or \\("
	errRange     syntaxError = "Invalid range end"
	errReference syntaxError = "Invalid back reference"
	errRepeat    syntaxError = "Invalid preceding regular expression"
	errTooBig    syntaxError = "Regular expression too big"
)

// AppendQuoted appends an expression that matches only literal. dst is the expression so far: if that ends inside
// brackets, where a backslash would be a member, literal is appended as it is, as in bash.
func AppendQuoted(dst []byte, literal string) []byte {
	const special = `\.[()*+?{|^$`
	if !strings.ContainsAny(literal, special) || endsInBracket(dst) {
		return append(dst, literal...)
	}
	for i := range len(literal) {
		if strings.IndexByte(special, literal[i]) >= 0 {
			dst = append(dst, '\\')
		}
		dst = append(dst, literal[i])
	}
	return dst
}

func endsInBracket(text []byte) bool {
	first := -1     // where the members of the open bracket start
	var within byte // the : . or = of an open [:name:]
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case first < 0 && c == '\\':
			i++
		case first < 0 && c == '[':
			if first = i + 1; first < len(text) && text[first] == '^' {
				first++
			}
		case first < 0:
		case within != 0:
			if c == ']' && text[i-1] == within {
				within = 0
			}
		case c == ']' && i > first:
			first = -1
		case i > first && text[i-1] == '[' && (c == ':' || c == '.' || c == '='):
			within = c
		}
	}
	return first >= 0
}
