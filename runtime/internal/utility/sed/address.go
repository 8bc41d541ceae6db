//go:build linux

package sed

import (
	"bysh/runtime/internal/regex"
	"bysh/runtime/internal/utility"
)

// A rangeState is how far a command with two addresses has come.
type rangeState struct {
	isActive bool
	hasEnded bool // so a range that starts at a line number cannot start again
	lastLine int  // for +N
}

// resetRanges leaves only the ranges active that start at line 0.
func (e *editor) resetRanges() {
	for i := range e.script.commands {
		if c := &e.script.commands[i]; c.last.kind != noAddress {
			e.ranges[c.rangeIndex] = rangeState{isActive: c.first.kind == lineNumber && c.first.number == 0}
		}
	}
}

func (e *editor) selects(c *command) bool {
	switch {
	case c.first.kind == noAddress:
		return true
	case c.last.kind == noAddress:
		return e.isAt(&c.first)
	case e.ranges[c.rangeIndex].isActive:
		return e.continueRange(c)
	}
	return e.startRange(c)
}

func (e *editor) isAt(a *address) bool {
	switch a.kind {
	case lineNumber:
		return e.line == a.number
	case lastLine:
		return e.atLastLine()
	case everyStep:
		return e.line >= a.number && (e.line-a.number)%a.step == 0
	}
	pattern := e.use(a.pattern)
	return pattern != nil && e.searcher.Matches(pattern, e.pattern.view())
}

// use returns the expression that is meant, and remembers it for the next empty one. It is nil if the call declines.
func (e *editor) use(pattern *regex.Exact) *regex.Exact {
	if pattern != nil {
		e.lastPattern = pattern
	} else if e.lastPattern == nil {
		e.decline(utility.ErrFails)
	}
	return e.lastPattern
}

// startRange allows for a first line that the command never saw, because n, N or a branch passed it by.
func (e *editor) startRange(c *command) bool {
	state := &e.ranges[c.rangeIndex]
	if c.first.kind == lineNumber {
		if state.hasEnded || e.line < c.first.number {
			return false
		}
	} else if !e.isAt(&c.first) {
		return false
	}
	state.isActive = true
	switch c.last.kind {
	case matchingLine: // it is looked for from the next line on
		return true
	case lineNumber:
		return e.continueRange(c) || c.first.kind != lineNumber || e.line == c.first.number
	case linesAfter:
		state.lastLine = e.line + c.last.number
	}
	return e.continueRange(c)
}

func (e *editor) continueRange(c *command) bool {
	state := &e.ranges[c.rangeIndex]
	switch c.last.kind {
	case lineNumber:
		state.hasEnded = e.line >= c.last.number
	case linesAfter:
		state.hasEnded = e.line >= state.lastLine
	default:
		state.hasEnded = e.isAt(&c.last)
	}
	state.isActive = !state.hasEnded
	return c.last.kind != lineNumber || e.line <= c.last.number
}
