//go:build linux

package sed

import (
	"strings"
	"unicode/utf8"

	"bysh/runtime/internal/regex"
	"bysh/runtime/internal/utility"
	"bysh/runtime/text"
)

const (
	// partEnd stands between the parts that -e and -f give. It ends a line, but no backslash can escape it.
	partEnd  = "\x00"
	lineEnds = "\n" + partEnd
	blanks   = " \t"

	maxScript = 16 << 10
)

type parser struct {
	script
	rest   string
	syntax regex.Options
	labels map[string]int
	blocks []int // the { commands that are still open
	err    error
}

func parse(source string, syntax regex.Options) (*script, error) {
	switch {
	case len(source) > maxScript:
		return nil, errScript
	case syntax&regex.UnknownCharset != 0 && !text.IsASCII(source), syntax&regex.UTF8 != 0 && !utf8.ValidString(source):
		return nil, utility.ErrLocale
	}
	p := parser{rest: source, syntax: syntax}
	if p.isQuiet = p.take("#n"); p.isQuiet && !p.atLineEnd() { // versions differ on whether the line may go on
		return nil, errScript
	}
	for p.skip(blanks + lineEnds + ";"); p.rest != ""; p.skip(blanks + lineEnds + ";") {
		p.statement()
	}
	if len(p.blocks) > 0 {
		p.fail(utility.ErrFails)
	}
	p.resolveLabels()
	if p.err != nil {
		return nil, p.err
	}
	return &p.script, nil
}

// fail records the first error and drops the rest of the script, which ends every loop.
func (p *parser) fail(err error) {
	if p.err == nil {
		p.err = err
	}
	p.rest = ""
}

func (p *parser) take(prefix string) (found bool) {
	p.rest, found = strings.CutPrefix(p.rest, prefix)
	return found
}

func (p *parser) skip(set string) {
	for p.at(set) {
		p.rest = p.rest[1:]
	}
}

func (p *parser) at(set string) bool { return p.rest != "" && strings.IndexByte(set, p.rest[0]) >= 0 }
func (p *parser) atLineEnd() bool    { return p.rest == "" || p.at(lineEnds) }
func (p *parser) atDigit() bool      { return p.at("0123456789") }

// next reads one byte, which must be there.
func (p *parser) next() byte {
	if p.rest == "" {
		p.fail(utility.ErrFails)
		return 0
	}
	c := p.rest[0]
	p.rest = p.rest[1:]
	return c
}

// until reads up to one of a set of bytes, or to the end.
func (p *parser) until(set string) (word string) {
	size := strings.IndexAny(p.rest, set)
	if size < 0 {
		size = len(p.rest)
	}
	word, p.rest = p.rest[:size], p.rest[size:]
	return word
}

func (p *parser) number() int {
	start := p.rest
	p.skip("0123456789")
	n, err := utility.Count(start[:len(start)-len(p.rest)])
	if err != nil {
		p.fail(errScript)
	}
	return n
}

func (p *parser) positiveNumber() int {
	n := p.number()
	if n == 0 {
		p.fail(errScript)
	}
	return n
}

func (p *parser) statement() {
	switch {
	case p.take("#"):
		p.until(lineEnds)
	case p.take(":"):
		p.defineLabel()
	case p.take("}"):
		p.closeBlock()
	default:
		var c command
		p.addresses(&c)
		p.function(&c)
		p.commands = append(p.commands, c)
	}
}

func (p *parser) endCommand() {
	if p.skip(blanks); !p.atLineEnd() && !p.at(";}#") {
		p.fail(errScript)
	}
}

func (p *parser) closeBlock() {
	if len(p.blocks) == 0 {
		p.fail(utility.ErrFails)
		return
	}
	innermost := len(p.blocks) - 1
	p.commands[p.blocks[innermost]].target = len(p.commands)
	p.blocks = p.blocks[:innermost]
	p.endCommand()
}

func (p *parser) label() string {
	p.skip(blanks)
	label := p.until(blanks + lineEnds + ";}")
	if strings.ContainsAny(label, "#\r\f\v") { // versions differ on whether these end it
		p.fail(errScript)
	}
	p.endCommand()
	return label
}

func (p *parser) defineLabel() {
	label := p.label()
	if _, isDefined := p.labels[label]; isDefined || label == "" {
		p.fail(errScript)
	}
	if p.labels == nil {
		p.labels = map[string]int{}
	}
	p.labels[label] = len(p.commands)
}

func (p *parser) resolveLabels() {
	for i := range p.commands {
		c := &p.commands[i]
		if c.name != 'b' && c.name != 't' && c.name != 'T' {
			continue
		}
		var isDefined bool
		if c.text == "" {
			c.target = len(p.commands)
		} else if c.target, isDefined = p.labels[c.text]; !isDefined {
			p.fail(utility.ErrFails)
		}
	}
}

func (p *parser) addresses(c *command) {
	c.first = p.address()
	if p.skip(blanks); c.first.kind != noAddress && p.take(",") {
		p.skip(blanks)
		c.last, c.rangeIndex = p.lastAddress(), p.ranges
		p.ranges++
	}
	if c.first.kind == lineNumber && c.first.number == 0 && c.last.kind != matchingLine {
		p.fail(errScript)
	}
	p.skip(blanks)
	c.negated = p.take("!")
	p.skip(blanks)
}

func (p *parser) address() address {
	switch {
	case p.take("$"):
		return address{kind: lastLine}
	case p.atDigit():
		number := p.number()
		if p.take("~") {
			return address{kind: everyStep, number: number, step: p.positiveNumber()}
		}
		return address{kind: lineNumber, number: number}
	case p.at("/") || p.take(`\`):
		source := p.pattern(p.delimiter())
		p.skip(blanks)
		return address{kind: matchingLine, pattern: p.compile(source, p.take("I"))}
	}
	return address{}
}

func (p *parser) lastAddress() address {
	if p.take("+") {
		return address{kind: linesAfter, number: p.positiveNumber()}
	}
	last := p.address()
	if last.kind == noAddress || last.kind == everyStep {
		p.fail(errScript)
	}
	return last
}

func (p *parser) function(c *command) {
	switch c.name = p.next(); c.name {
	case '{':
		p.blocks = append(p.blocks, len(p.commands))
		return
	case 'a', 'i', 'c':
		c.text = p.text(c.name)
	case 'b', 't', 'T':
		c.text = p.label()
	case 'r':
		p.skip(blanks)
		if c.text, p.reads = p.until(lineEnds), true; c.text == "" || c.text == "-" {
			p.fail(errScript)
		}
	case 'q', 'Q':
		if p.skip(blanks); p.atDigit() {
			c.status = p.number() & 0xff
		}
		if p.quits = true; c.last.kind != noAddress {
			p.fail(utility.ErrFails)
		}
	case 's':
		c.substitution = p.substitution()
	case 'y':
		c.translation = p.translation()
	case 'd', 'D', 'g', 'G', 'h', 'H', 'n', 'N', 'p', 'P', 'x', 'z', '=':
	default:
		p.fail(errScript)
	}
	p.endCommand()
}

// text reads the lines of a, i or c.
func (p *parser) text(name byte) string {
	p.skip(blanks)
	if p.take(`\`) {
		switch {
		case p.rest == "" && name == 'a': // it adds only a missing newline
			return ""
		case p.at(`\`):
			p.fail(errScript)
		case p.at(lineEnds):
			p.next()
		}
	}
	if p.atLineEnd() {
		p.fail(errScript)
	}
	var lines []byte
	for !p.atLineEnd() {
		c := p.next()
		if c == '\\' {
			c = p.escapedByte()
		}
		lines = append(lines, c)
	}
	return string(append(lines, '\n'))
}
