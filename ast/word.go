package ast

import "bysh/token"

// Word is a run of parts with no unquoted blank between them.
// Braces, tildes and pattern characters stay in its Literal parts, for the compiler to find.
type Word struct {
	token.Span
	Raw   string // as written, less any backslash-newline
	Parts []Part
	// Assign is set on an argument of declare, typeset, local, export, readonly or alias that has the form of an
	// assignment. If it assigns an array, Parts is just Raw as one Quoted.
	// An array given to eval or let is an ordinary word, with a literal space between its elements.
	Assign *Assign
}

// Part is one piece of a word.
type Part interface {
	isPart()
}

// Literal is plain text. It counts as quoted only if what holds it is quoted. Two never stand side by side.
type Literal struct {
	Text string
}

// Quoted is text protected by '…', $'…' or a backslash, with the quoting removed and the escapes decoded.
type Quoted struct {
	Text  string
	Style QuoteStyle
}

// QuoteStyle says how a Quoted was written.
type QuoteStyle uint8

const (
	SingleQuotes QuoteStyle = iota
	DollarQuotes
	Backslash
)

// DoubleQuoted is "…" or $"…". The backslashes that quote are already gone from its Literal parts.
type DoubleQuoted struct {
	Parts []Part
}

// Param is $name or any form of ${…}.
type Param struct {
	Raw      string // as written, from the dollar sign on
	Name     string // a name, a number, or one of @ * # ? - $ ! _
	Index    *Word  // the subscript, unless it is @ or *; read like an unquoted word in which blanks are plain
	All      byte   // '@' or '*' for name[@], name[*], ${!prefix@} and ${!prefix*}; otherwise 0
	Indirect bool   // ${!name…}, but not ListKeys or ListNames
	Op       ParamOp
	Colon    bool // the operator treats an empty value as unset, as in ${name:-word}
	// Arg is the operand, or nil if the operator has none. The word of - = ? + is quoted whenever the Param is.
	// A pattern or a replacement is never quoted by what is around the Param.
	Arg  *Word
	Arg2 *Word // the replacement or the length; nil if absent
}

// ParamOp is what a Param does with the value.
type ParamOp uint8

const (
	Plain           ParamOp = iota
	Length                  // ${#name}
	ListKeys                // ${!name[@]}
	ListNames               // ${!prefix@}
	UseDefault              // -
	AssignDefault           // =
	ErrorIfUnset            // ?
	UseAlternative          // +
	TrimShortPrefix         // #
	TrimLongPrefix          // ##
	TrimShortSuffix         // %
	TrimLongSuffix          // %%
	ReplaceFirst            // /
	ReplaceAll              // //
	ReplacePrefix           // /#
	ReplaceSuffix           // /%
	Slice                   // :offset:length, whose operands are arithmetic words
	UpperFirst              // ^
	UpperAll                // ^^
	LowerFirst              // ,
	LowerAll                // ,,
	ToggleFirst             // ~
	ToggleAll               // ~~
	Transform               // @Q and its kin; Arg.Raw is the letter, which is checked only when there is a value
	BadSubstitution         // no valid form, which is an error only if it is expanded
)

// CommandSubst is $(body), `body`, ${ body; } or ${| body; }.
type CommandSubst struct {
	token.Span
	Raw    string // as written
	Body   *List
	Source string // of Body

	// Deferred is the source, if Body is nil: bash reads backquotes only when it expands them,
	// so a syntax error in one is not an error yet.
	Deferred   string
	Backquoted bool
	Detached   bool // Raw alone would not give Body, because of an alias or a here-document outside it

	InShell bool // it has braces, and so runs in the shell itself…
	Replies bool // …and with a bar gives the value of REPLY rather than its output
}

// ArithSubst is $((expression)) or $[expression]. Arithmetic words are read as inside double quotes,
// except that "…" nests and that subscripts may hold '…'; both stay in the tree as parts of their own.
type ArithSubst struct {
	Raw        string // as written
	Expression *Word
}

// ProcessSubst is <(body) or >(body).
type ProcessSubst struct {
	token.Span
	Raw      string // as written
	Body     *List
	Output   bool // >(body)
	Detached bool // as in CommandSubst
}

func (*Literal) isPart()      {}
func (*Quoted) isPart()       {}
func (*DoubleQuoted) isPart() {}
func (*Param) isPart()        {}
func (*CommandSubst) isPart() {}
func (*ArithSubst) isPart()   {}
func (*ProcessSubst) isPart() {}
