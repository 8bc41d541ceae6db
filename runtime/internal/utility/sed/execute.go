//go:build linux

package sed

import (
	"strconv"
	"strings"
)

// Where a command can lead, other than to another command.
const (
	endWithPrint = -1 - iota
	endWithoutPrint
)

// cycle runs the script on the line that has just been read.
func (e *editor) cycle() {
	commands, next := e.script.commands, 0
	for next >= 0 && next < len(commands) && e.searcher.Spend(commandCost) {
		c := &commands[next]
		next++
		if e.selects(c) != c.negated {
			next = e.execute(c, next)
		} else if c.name == '{' {
			next = c.target
		}
	}
	if next != endWithoutPrint {
		e.writeUnlessQuiet()
	}
	e.writeAppended()
}

// execute runs a command, and returns the one to go on with.
func (e *editor) execute(c *command, next int) int {
	switch c.name {
	case 'b':
		return c.target
	case 't', 'T':
		hasReplaced := e.hasReplaced
		if e.hasReplaced = false; hasReplaced == (c.name == 't') {
			return c.target
		}
	case 'c':
		if c.last.kind == noAddress || !e.ranges[c.rangeIndex].isActive {
			e.write(c.text)
		}
		return endWithoutPrint
	case 'd':
		return endWithoutPrint
	case 'D':
		return e.deleteFirstLine()
	case 'n', 'N':
		if e.atLastLine() {
			return endWithPrint
		}
		e.takeNextLine(c.name == 'N')
	case 'q', 'Q':
		e.quit(c)
		return endWithoutPrint
	case 's':
		e.substitute(c.substitution)
	case 'y':
		e.translate(c.translation)
	case 'g', 'G', 'h', 'H', 'x', 'z':
		e.move(c.name)
	case 'a', 'i', 'p', 'P', 'r', '=':
		e.output(c)
	}
	return next
}

func (e *editor) deleteFirstLine() (next int) {
	_, rest, hasSeveral := strings.Cut(e.pattern.view(), "\n")
	if !hasSeveral {
		return endWithoutPrint
	}
	e.pattern.text = e.pattern.text[:0]
	e.add(&e.pattern, rest)
	return 0
}

func (e *editor) takeNextLine(joins bool) {
	if joins {
		e.add(&e.pattern, "\n")
	} else {
		e.writeUnlessQuiet()
		e.pattern.text = e.pattern.text[:0]
	}
	e.readLine()
}

func (e *editor) quit(c *command) {
	e.hasQuit, e.status = true, c.status
	if c.name == 'Q' {
		e.appended = nil
		return
	}
	e.writeUnlessQuiet()
	e.write("") // q ends even a line that had no newline
}

func (e *editor) translate(table *[256]byte) {
	if err := e.call.Locale.CheckText(e.pattern.view()); err != nil {
		e.decline(err)
	}
	for i, c := range e.pattern.text {
		e.pattern.text[i] = table[c]
	}
	e.searcher.Spend(len(e.pattern.text) / 2)
}

// move runs the commands that only move text between the spaces.
func (e *editor) move(name byte) {
	from, to := &e.pattern, &e.hold
	if name == 'g' || name == 'G' {
		from, to = to, from
	}
	switch name {
	case 'g', 'h':
		to.text = to.text[:0]
		e.addSpace(to, from)
	case 'G', 'H':
		e.add(to, "\n")
		e.addSpace(to, from)
	case 'x':
		*from, *to = *to, *from
	case 'z':
		from.text = from.text[:0]
	}
}

// addSpace also passes on whether the text came from a line without a newline.
func (e *editor) addSpace(to, from *space) {
	e.add(to, from.view())
	to.lacksNewline = from.lacksNewline
}

// output runs the commands that only write, now or at the end of the cycle.
func (e *editor) output(c *command) {
	switch c.name {
	case 'a':
		e.appended = append(e.appended, c.text)
		e.searcher.Spend(lineCost)
	case 'r':
		const readCost = 5000
		text, err := e.call.Read(c.text)
		if err != nil {
			e.decline(err)
		}
		e.appended = append(e.appended, text)
		e.searcher.Spend(readCost)
	case 'i':
		e.write(c.text)
	case 'p':
		e.writePattern()
	case 'P':
		line, _, hasSeveral := strings.Cut(e.pattern.view(), "\n")
		e.writeLine(line, !hasSeveral && e.pattern.lacksNewline)
	case '=':
		e.writeLine(strconv.Itoa(e.line), false)
	}
}
