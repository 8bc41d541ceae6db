//go:build linux

package sed

import "bysh/runtime/internal/regex"

// A script is shared by all calls that have the same source, so nothing in it changes.
type script struct {
	commands []command
	ranges   int  // how many commands have two addresses
	isQuiet  bool // it starts with #n
	quits    bool
	reads    bool // it has an r command
}

// A command is one function with its addresses. Labels and closing braces are only the targets of others.
type command struct {
	first, last address
	rangeIndex  int
	negated     bool
	name        byte

	target       int    // where b, t and T go, and where { goes if its lines are not selected
	status       int    // of q and Q
	text         string // of a, i and c; the label of b, t and T; the file of r
	substitution *substitution
	translation  *[256]byte
}

type addressKind uint8

const (
	noAddress    addressKind = iota
	lineNumber               // number
	lastLine                 // $
	matchingLine             // /pattern/
	everyStep                // number~step
	linesAfter               // ,+number
)

type address struct {
	kind         addressKind
	number, step int
	pattern      *regex.Exact // nil stands for the one that was used last
}

type substitution struct {
	pattern     *regex.Exact // nil stands for the one that was used last
	replacement []piece
	occurrence  int
	global      bool
	prints      bool
}

// A piece of a replacement is a text or a group.
type piece struct {
	text       string
	group      int // noGroup for a text, and 0 for the whole match
	all, first letterCase
}

const noGroup = -1

type letterCase uint8

const (
	asItIs letterCase = iota
	upperCase
	lowerCase
)
