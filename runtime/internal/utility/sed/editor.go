//go:build linux

package sed

import (
	"strings"

	"bysh/runtime/internal/regex"
	"bysh/runtime/internal/utility"
	"bysh/runtime/vars"
)

// The steps that a call may take, and what its work costs in them. The budget is what ends a script that loops.
const (
	budget       = 2_000_000
	lineCost     = 16
	commandCost  = 4
	bytesPerStep = 16
)

// An editor is one call of sed. The reason to decline, if any, is in its searcher.
type editor struct {
	call     *utility.Call
	script   *script
	searcher regex.Searcher
	isQuiet  bool

	unread    string   // the rest of the current file
	later     []string // the files after it
	isPartial bool     // the input goes on beyond them
	line      int

	pattern, hold space
	scratch       []byte
	ranges        []rangeState
	appended      []string // what a and r have queued
	lastPattern   *regex.Exact
	hasReplaced   bool // for t and T
	owesNewline   bool // the output ends in a line that had none

	hasQuit bool
	status  int
}

// A space is the pattern space or the hold space.
type space struct {
	text         []byte
	lacksNewline bool
}

func (s *space) view() string { return vars.View(s.text) }

func newEditor(c *utility.Call, s *script, isQuiet bool) *editor {
	e := &editor{call: c, script: s, isQuiet: isQuiet || s.isQuiet, ranges: make([]rangeState, s.ranges)}
	e.searcher.Budget = budget
	return e
}

func (e *editor) decline(err error) {
	if e.searcher.Err == nil {
		e.searcher.Err = err
	}
}

// edit runs the script on texts that count as one input.
func (e *editor) edit(texts []string) {
	e.unread, e.later, e.line = "", texts, 0
	e.hold.text = e.hold.text[:0]
	e.resetRanges()
	for !e.hasQuit && e.searcher.Err == nil && !e.atLastLine() {
		e.pattern.text = e.pattern.text[:0]
		e.readLine()
		e.cycle()
	}
}

// atLastLine reports whether no line is left. If one is, unread starts with it.
func (e *editor) atLastLine() bool {
	for e.unread == "" && len(e.later) > 0 {
		e.unread, e.later = e.later[0], e.later[1:]
	}
	if e.unread == "" && e.isPartial {
		e.decline(utility.ErrLargeInput)
	}
	return e.unread == ""
}

// readLine adds the next line to the pattern space.
func (e *editor) readLine() {
	e.writeAppended()
	line, rest, hasNewline := strings.Cut(e.unread, "\n")
	e.add(&e.pattern, line)
	e.unread, e.pattern.lacksNewline, e.hasReplaced = rest, !hasNewline, false
	e.line++
	e.searcher.Spend(lineCost)
}

func (e *editor) add(to *space, text string) {
	if len(to.text)+len(text) > utility.MaxOutput {
		e.decline(utility.ErrLargeOutput)
	} else if e.searcher.Spend(len(text) / bytesPerStep) {
		to.text = append(to.text, text...)
	}
}

func (e *editor) write(text string) {
	if e.owesNewline {
		e.call.Out = append(e.call.Out, '\n')
		e.owesNewline = false
	}
	if len(e.call.Out)+len(text) > utility.MaxOutput {
		e.decline(utility.ErrLargeOutput)
		return
	}
	e.call.Out = append(e.call.Out, text...)
}

func (e *editor) writeLine(line string, lacksNewline bool) {
	e.write(line)
	if e.owesNewline = lacksNewline; !lacksNewline {
		e.call.Out = append(e.call.Out, '\n')
	}
}

func (e *editor) writePattern() { e.writeLine(e.pattern.view(), e.pattern.lacksNewline) }

func (e *editor) writeUnlessQuiet() {
	if !e.isQuiet {
		e.writePattern()
	}
}

func (e *editor) writeAppended() {
	for _, text := range e.appended {
		e.write(text)
	}
	e.appended = e.appended[:0]
}
