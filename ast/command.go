// Package ast declares the tree that the parser builds from shell source and the compiler turns into bytecode.
// The names are those of the bash manual. Read command.go first, then word.go.
package ast

import "bysh/token"

// Node is any part of the tree.
type Node interface {
	Extent() token.Span
}

// Command is anything that runs and leaves a status.
type Command interface {
	Node
	isCommand()
}

// List is commands separated by ";", "&" or newlines.
type List struct {
	token.Span
	Commands []Command
	// LineEnds holds the indexes of the commands that a newline ends, but only inside $( ) and <( ),
	// where bash prints it back as a newline.
	LineEnds []int
	Settings Settings
}

// Settings are the parser's options that decide what a piece of text means. Whoever reads it again needs the same.
type Settings uint8

const (
	WithExtglob Settings = 1 << iota
	WithPosix
	WithKeywords
	WithASCII
	WithoutComments
	Reprinted // the text came from printer.Source
	WithCompat42
	WithoutExtquote
)

// AliasesDone is the white space by which printer.Source marks a substitution whose aliases it has written out.
const AliasesDone = "\t \t"

// Background is "command &".
type Background struct {
	token.Span
	Command Command
}

// AndOr is "left && right" or "left || right". A chain leans to the left.
type AndOr struct {
	token.Span
	Left, Right Command
	Or          bool
}

// Pipeline is "time ! a | b". A lone command with neither "time" nor "!" is not wrapped in one,
// and "time" or "!" alone has no stages. The parser turns "a |& b" into "a 2>&1 | b".
type Pipeline struct {
	token.Span
	Stages    []Command
	Negated   bool
	Timed     bool
	PosixTime bool // time -p
}

// Simple is assignments, words and redirections.
type Simple struct {
	token.Span
	Assigns   []*Assign
	Words     []*Word
	Redirects []*Redirect
	Line      int32 // the line that bash reports for the command, in $LINENO and in messages
}

// Redirected is a compound command followed by redirections.
type Redirected struct {
	token.Span
	Command   Command
	Redirects []*Redirect
}

// Subshell is "( body )".
type Subshell struct {
	token.Span
	Body *List
}

// Group is "{ body; }".
type Group struct {
	token.Span
	Body *List
}

// If is "if condition; then …; else …; fi". An "elif" is an Else that holds one If.
type If struct {
	token.Span
	Condition, Then *List
	Else            *List // nil if absent
}

// While is a "while" or "until" loop.
type While struct {
	token.Span
	Condition, Body *List
	Until           bool
}

// For is "for name in words; do body; done", or the same with "select".
type For struct {
	token.Span
	Name   string // as written; it is checked when the loop runs
	Words  []*Word
	Body   *List
	HasIn  bool // without "in" the loop takes "$@"
	Select bool
}

// ArithFor is "for ((init; condition; step)); do body; done". An absent expression is nil.
type ArithFor struct {
	token.Span
	Init, Condition, Step *Word
	Body                  *List
}

// Case is "case subject in clauses esac".
type Case struct {
	token.Span
	Subject *Word
	Clauses []*Clause
}

// Clause is "pattern | pattern) body ;;".
type Clause struct {
	token.Span
	Patterns []*Word
	Body     *List // never nil, but may be empty
	Ending   ClauseEnding
}

// ClauseEnding says what follows a clause that ran.
type ClauseEnding uint8

const (
	LeaveCase   ClauseEnding = iota // ;;
	FallThrough                     // ;&
	TestNext                        // ;;&
)

// Function is a function definition. Most functions of a large library are never called, so the parser may check
// the body, drop its tree and keep only its text; parser.FunctionBody gives the tree either way.
type Function struct {
	token.Span
	Name                  string  // as written
	Body                  Command // nil if only Source was kept
	Source                string  // the body with its redirections and here-documents, if Body is nil
	BodyStart             token.Pos
	Settings              Settings // under which it was read
	Extglob, Posix, ASCII bool     // three of them again
}

// Arith is "(( expression ))". The expression is a word, because it is expanded before it is parsed.
type Arith struct {
	token.Span
	Expression *Word
}

// Conditional is "[[ test ]]".
type Conditional struct {
	token.Span
	Test *Test
}

// Test is one node of the expression inside "[[ ]]". A lone word is the test "-n word".
type Test struct {
	token.Span
	Op       string  // "&&", "||", "!", "(", or an operator such as "-f", "==" or "=~"
	Operands []*Test // of "&&", "||", "!" and "("
	Words    []*Word // of the other operators: one or two
}

// Coproc is "coproc [name] command".
type Coproc struct {
	token.Span
	Name    string // empty if not given
	Command Command
}

// Assign is "name=value", "name[index]+=value" or "name=(elements)".
type Assign struct {
	token.Span
	Raw      string // as written
	Name     string
	Index    *Word // nil without a subscript
	Value    *Word // nil exactly when the right side is an array
	Elements []*Element
	Append   bool
}

// Element is one item of an array literal: "value", "[key]=value" or "[key]+=value".
type Element struct {
	token.Span
	Word   *Word // the whole item as one word; without a key, the same as Value
	Key    *Word // nil without a key
	Value  *Word
	Append bool
}

// Redirect is one redirection.
type Redirect struct {
	token.Span
	Op        RedirectOp
	Spelling  string // the operator as written; "|&" for the redirection that it stands for
	Fd        int    // -1 if no number was written
	Variable  string // the name in "{name}>file"
	Target    *Word  // for a here-document, the delimiter
	Body      *Word  // a here-document's text; its parts are as inside double quotes
	Quoted    bool   // the delimiter was quoted, so Body is plain text
	Delimiter string // a here-document's Target with its quotes removed
}

// RedirectOp is a redirection's operator.
type RedirectOp uint8

const (
	ReadFrom     RedirectOp = iota // <
	WriteTo                        // >
	AppendTo                       // >>
	Clobber                        // >|
	ReadWrite                      // <>
	DupInput                       // <&
	DupOutput                      // >&
	WriteBoth                      // &>
	AppendBoth                     // &>>
	HereDoc                        // <<
	HereDocStrip                   // <<-, whose Body has already lost its tabs
	HereString                     // <<<
)

// String returns the operator as bash spells it.
func (op RedirectOp) String() string {
	return [...]string{"<", ">", ">>", ">|", "<>", "<&", ">&", "&>", "&>>", "<<", "<<-", "<<<"}[op]
}

func (*List) isCommand()        {}
func (*Background) isCommand()  {}
func (*AndOr) isCommand()       {}
func (*Pipeline) isCommand()    {}
func (*Simple) isCommand()      {}
func (*Redirected) isCommand()  {}
func (*Subshell) isCommand()    {}
func (*Group) isCommand()       {}
func (*If) isCommand()          {}
func (*While) isCommand()       {}
func (*For) isCommand()         {}
func (*ArithFor) isCommand()    {}
func (*Case) isCommand()        {}
func (*Function) isCommand()    {}
func (*Arith) isCommand()       {}
func (*Conditional) isCommand() {}
func (*Coproc) isCommand()      {}
