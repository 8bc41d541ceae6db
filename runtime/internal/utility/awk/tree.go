//go:build linux

package awk

import "slices"

// program is shared by concurrent calls, so it never changes once it is compiled.
type program struct {
	begin, end []*statement
	rules      []rule
	readsInput bool
	exits      bool
	names      []string // of the variables, by slot
	arrays     slots
}

// rule is a pattern and an action. A range has a last pattern too.
type rule struct {
	first, last *node
	action      []*statement
}

// The slots of the special variables. Those from FS on can be assigned like any other.
const (
	slotNF = iota // as an effect, it stands for the record and all its fields
	slotNR
	slotFNR
	slotFILENAME
	slotENVIRON
	slotRSTART
	slotRLENGTH
	slotFS
	slotRS
	slotOFS
	slotORS
)

// slots is a set of variables.
type slots uint64

const mostSlots = 64

func only(slot int) slots { return 1 << slot }

// slotOf returns -1 for a name that the program does not use.
func (p *program) slotOf(name string) int { return slices.Index(p.names, name) }

type statementKind uint8

const (
	expressionStatement statementKind = iota // value
	printStatement                           // arguments
	printfStatement                          // arguments
	ifStatement                              // value, body, otherwise
	loopStatement                            // value, if any; body; otherwise is the step after each round
	forInStatement                           // value is the variable, slot the array; body
	blockStatement                           // body
	deleteStatement                          // slot; arguments are the subscripts, if any
	exitStatement                            // value, if any
	jumpStatement                            // flow
)

type statement struct {
	kind            statementKind
	flow            flow
	ignoresOrder    bool // the body of a for-in only counts
	slot            int
	value           *node
	arguments       []*node
	body, otherwise []*statement
}

type nodeKind uint8

const (
	constantNode    nodeKind = iota
	regexNode                // pattern, which on its own is matched with the record
	variableNode             // slot
	fieldNode                // $parts[0]
	elementNode              // slot[parts...]
	environNode              // ENVIRON[parts...]
	groupNode                // (parts[0])
	inNode                   // (parts...) in slot
	countNode                // length(slot), of an array
	unaryNode                // operator parts[0]
	arithmeticNode           // parts[0] operator parts[1]
	comparisonNode           // likewise
	matchNode                // likewise
	logicalNode              // likewise
	assignmentNode           // likewise
	postfixNode              // parts[0] operator
	concatNode               // all of parts
	conditionalNode          // parts[0] ? parts[1] : parts[2]
	callNode                 // operator(parts...); slot is the array of split
)

type node struct {
	kind     nodeKind
	slot     int
	operator string
	constant value
	pattern  *expression
	parts    []*node
	effects
}

func (n *node) isPlace() bool {
	return n.kind == variableNode || n.kind == fieldNode || n.kind == elementNode
}

// effects is what an expression does to variables. gawk and mawk evaluate operands in different orders, so that must not matter.
type effects struct {
	reads, writes slots
	grows, counts slots // arrays that may gain an element, and those whose set of keys is looked at
}

func (e *effects) add(other effects) {
	e.reads |= other.reads
	e.writes |= other.writes
	e.grows |= other.grows
	e.counts |= other.counts
}

func (e effects) disturbs(other effects) bool {
	return e.writes&(other.reads|other.writes) != 0 || e.grows&other.counts != 0
}
