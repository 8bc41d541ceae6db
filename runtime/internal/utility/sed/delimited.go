//go:build linux

package sed

// The arguments that stand between delimiters: patterns, and those of s and y.

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"bysh/runtime/internal/charset"
	"bysh/runtime/internal/regex"
	"bysh/runtime/internal/utility"
	"bysh/runtime/text"
)

func (p *parser) delimiter() byte {
	if p.at(lineEnds+`\[]`) || p.rest != "" && p.rest[0] >= utf8.RuneSelf {
		p.fail(errScript)
	}
	return p.next()
}

// delimited reads up to the delimiter, and takes the backslash from a delimiter or a newline before that.
func (p *parser) delimited(delimiter byte, isPattern bool) string {
	var read []byte
	for !p.atLineEnd() {
		switch c := p.next(); {
		case c == delimiter:
			return string(read)
		case c == '[' && isPattern:
			read = append(append(read, c), p.bracket()...)
		case c != '\\':
			read = append(read, c)
		case p.take("\n"):
			read = append(read, '\n')
		case p.atLineEnd():
		case p.rest[0] != delimiter:
			read = append(read, c, p.next())
		case p.isSpecial(delimiter, isPattern): // versions differ on whether it stays so
			p.fail(errScript)
		default:
			read = append(read, p.next())
		}
	}
	p.fail(utility.ErrFails)
	return ""
}

func (p *parser) isSpecial(c byte, inPattern bool) bool {
	special := "&"
	if inPattern && p.syntax&regex.Extended != 0 {
		special = ".*^$(){}|+?"
	} else if inPattern {
		special = ".*^$"
	}
	return strings.IndexByte(special, c) >= 0 || charset.Alnum.Has(rune(c))
}

// bracket reads the rest of a bracket expression, in which neither the delimiter nor a backslash is special.
func (p *parser) bracket() string {
	start := p.rest
	p.take("^")
	p.take("]")
	for !p.take("]") {
		switch {
		case p.atLineEnd(), p.take("[."), p.take("[="):
			p.fail(errScript)
			return ""
		case p.take("[:"):
			if p.skip("abcdefghijklmnopqrstuvwxyz"); !p.take(":]") {
				p.fail(errScript)
			}
		default:
			p.next()
		}
	}
	return start[:len(start)-len(p.rest)]
}

// pattern reads a regular expression, and turns escapes such as \t into the characters that they name.
func (p *parser) pattern(delimiter byte) string {
	source := p.delimited(delimiter, true)
	if !strings.Contains(source, `\`) {
		return source
	}
	converted := make([]byte, 0, len(source))
	for inner := (parser{rest: source}); inner.rest != ""; {
		switch c := inner.next(); {
		case c != '\\' || inner.rest == "":
			converted = append(converted, c)
		case inner.at(namingEscapes):
			converted = append(converted, inner.escapedByte())
		default:
			converted = append(converted, c, inner.next())
		}
		if inner.err != nil {
			p.fail(inner.err)
		}
	}
	return string(converted)
}

// namingEscapes are the letters that name another character after a backslash.
const namingEscapes = "afnrtvcdox"

// escapedByte reads what follows a backslash, and returns the byte that is meant.
func (p *parser) escapedByte() byte {
	c := p.next()
	if i := strings.IndexByte("afnrtv", c); i >= 0 {
		return "\a\f\n\r\t\v"[i]
	}
	switch c {
	case 'd':
		return p.code(10, 3)
	case 'o':
		return p.code(8, 3)
	case 'x':
		return p.code(16, 2)
	case 'c', partEnd[0]:
		p.fail(errScript)
	}
	return c
}

// code reads the digits of a character. Versions differ on whether an operator that is so written is one.
func (p *parser) code(base, digits int) byte {
	digits = min(digits, len(p.rest))
	code, err := strconv.ParseUint(p.rest[:digits], base, 7)
	p.rest = p.rest[digits:]
	if err != nil || strings.IndexByte(partEnd+`\.[]*^$(){}|+?&-:=`, byte(code)) >= 0 {
		p.fail(errScript)
	}
	return byte(code)
}

// compile returns nil for the empty expression.
func (p *parser) compile(source string, foldCase bool) *regex.Exact {
	syntax := p.syntax
	if foldCase {
		syntax |= regex.FoldCase
	}
	if source == "" {
		if foldCase {
			p.fail(utility.ErrFails)
		}
		return nil
	}
	pattern, err := regex.CompileExact(syntax, source)
	if err != nil {
		p.fail(err)
	}
	return pattern
}

func (p *parser) substitution() *substitution {
	delimiter := p.delimiter()
	source := p.pattern(delimiter)
	replacement := parser{rest: p.delimited(delimiter, false)}
	s := &substitution{replacement: replacement.pieces()}
	if replacement.err != nil {
		p.fail(replacement.err)
	}
	foldCase := p.flags(s)
	if s.pattern = p.compile(source, foldCase); s.pattern != nil && !s.fits(s.pattern) {
		p.fail(utility.ErrGroups)
	}
	return s
}

// flags reads the flags of s. It leaves one that is unknown or repeated, so that the command does not end well.
func (p *parser) flags(s *substitution) (foldCase bool) {
	for {
		switch p.skip(blanks); {
		case !s.global && p.take("g"):
			s.global = true
		case !s.prints && p.take("p"):
			s.prints = true
		case p.take("i"), p.take("I"):
			foldCase = true
		case s.occurrence == 0 && p.atDigit():
			s.occurrence = p.positiveNumber()
		default:
			return foldCase
		}
	}
}

// pieces reads all of a replacement.
func (p *parser) pieces() (pieces []piece) {
	var next piece
	for p.rest != "" {
		next.text, next.group = "", noGroup
		switch {
		case p.take("&"):
			next.group = 0
		case !p.take(`\`):
			next.text = p.until(`&\`)
		case p.atDigit():
			next.group = int(p.next() - '0')
		case p.at("ULEul"):
			p.changeCase(&next)
			continue
		default:
			next.text = string([]byte{p.escapedByte()})
		}
		pieces = append(pieces, next)
		next.first = asItIs
	}
	return pieces
}

func (p *parser) changeCase(next *piece) {
	if next.first != asItIs { // the second escape partly undoes the first
		p.fail(errScript)
		return
	}
	switch p.next() {
	case 'U':
		next.all = upperCase
	case 'L':
		next.all = lowerCase
	case 'E':
		next.all = asItIs
	case 'u':
		next.first = upperCase
	case 'l':
		next.first = lowerCase
	}
}

func (p *parser) translation() *[256]byte {
	delimiter := p.delimiter()
	from, to := p.characters(delimiter), p.characters(delimiter)
	if len(from) != len(to) {
		p.fail(utility.ErrFails)
		return nil
	}
	table := new([256]byte)
	for c := range table {
		table[c] = byte(c)
	}
	for i, c := range []byte(from) {
		if table[c] = to[i]; strings.IndexByte(from, c) < i { // which of the two counts depends on the locale
			p.fail(errScript)
		}
	}
	return table
}

// characters reads one side of y.
func (p *parser) characters(delimiter byte) string {
	side := parser{rest: p.delimited(delimiter, false)}
	if p.syntax&regex.UTF8 != 0 && !text.IsASCII(side.rest) {
		p.fail(utility.ErrLocale)
	}
	var read []byte
	for side.rest != "" {
		c := side.next()
		if c == '\\' {
			if !side.at(`\afnrtv`) {
				p.fail(errScript)
			}
			c = side.escapedByte()
		}
		read = append(read, c)
	}
	return string(read)
}
