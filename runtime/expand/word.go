// Package expand turns words into strings and fields: tildes, parameters, substitutions, splitting and globbing.
// A Word goes in, with all that can be known before it runs already settled by the compiler, and values come out.
// Read word.go, then fields.go.
package expand

import (
	"sync/atomic"

	"bysh/ast"
	"bysh/runtime/brace"
	"bysh/runtime/internal/regex"
	"bysh/runtime/pattern"
	"bysh/runtime/vars"
)

// Word is a compiled word. It never changes, so that concurrent subshells can share it.
type Word struct {
	Value  vars.Value // a Constant's text with the quotes removed; otherwise the source
	Source string
	Parts  []Part
	Shape  Shape
	Globs  bool // a field may turn out to be a pattern

	Plainness Plainness
	Star      int32 // where the star of a OneStar is

	Braces *Braces

	// A Constant is compiled as a pattern or a regular expression only once.
	pattern atomic.Pointer[pattern.Pattern]
	regexp  atomic.Pointer[compiledRegexp]
}

type compiledRegexp struct {
	*regex.Regexp
	flags pattern.Flags
}

// Shape says how much work expanding a word can be.
type Shape uint8

const (
	Constant  Shape = iota // nothing to substitute
	OneField               // substitutions, but all of them quoted, and none a list
	AnyFields              // splitting or a list may give any number of fields
)

// Plainness says whether a word of one Text part can be matched as a pattern without being compiled.
type Plainness uint8

const (
	Intricate Plainness = iota
	OnlyText
	OneStar // text with a * in it, and nothing else that is special
)

// Braces is a word's brace expansion. Each result is source for another word.
type Braces struct {
	*brace.Expr
	Plain bool // no result has anything left to expand
	words atomic.Pointer[[]*Word]
}

// Part is one piece of a word.
type Part struct {
	Kind       PartKind
	Quoted     bool
	Splits     bool // Text that is split like the result of a substitution, as in ${x:-a b}
	BesideList bool // it shares its quotes with a list, as in "$x$@", so being empty makes no field
	Bare       bool // a Variable without braces, which as a nameref to a[@] gives the elements
	NotPosix   bool // a Tilde that POSIX mode leaves alone
	Slot       vars.Slot
	Text       string
	Param      *Param
	Code       Code
}

// PartKind says which fields of a Part matter.
type PartKind uint8

const (
	Text       PartKind = iota // Text
	Variable                   // $name: Slot, and its name in Text
	Argument                   // $1: the number in Slot, and its name in Text
	Parameter                  // any other ${…}: Param
	Command                    // $(…): Code
	Arithmetic                 // $((…)): Code
	Process                    // <(…) or >(…): Code
	Tilde                      // ~ and the Text after it
	Escaped                    // Param.Arg, as data inside a subscript
)

// Param is a compiled ${…}.
type Param struct {
	Source   string
	Name     string
	Special  byte      // one of @ * # ? - $ !, or '0' for a positional parameter; 0 for a variable
	Slot     vars.Slot // the variable, or the number of the positional parameter
	Index    *Subscript
	All      byte // '@' or '*' for name[@] and name[*]
	Indirect bool
	Quoted   bool
	Op       ast.ParamOp
	Colon    bool
	Arg      *Word
	Arg2     *Word
	Offset   Code // of a slice
	Count    Code

	CountSource string
	JoinsByIFS  bool // where it must be one value, a list is joined as $* is, even if it was written with @
}

// Subscript is what stands between brackets. Whether it is a key or arithmetic shows only when it runs.
type Subscript struct {
	Key   *Word
	Index Code
}

// Array is a compiled array literal.
type Array struct {
	Source   string
	Elements []Element

	Associative bool // it is an argument of declare -A or its kin
}

// Element is one item of an Array.
type Element struct {
	Key    *Word // nil without a key
	Value  *Word
	Append bool
	Braced *Word // the whole item, if it has a key and braces; in an indexed array it then gives plain values
}

// Code is bytecode inside a word, which only the Runner understands.
type Code interface {
	// Title names the code in a listing.
	Title() string
}

// Runner runs the code inside words. The VM is the one Runner.
type Runner interface {
	// Capture runs a command substitution.
	Capture(Code) string
	// Compute evaluates arithmetic; an error abandons the command.
	Compute(Code) int64
	// Connect starts a process substitution, and returns the name of its file.
	Connect(Code) string
	// CompileWord compiles one result of brace expansion.
	CompileWord(source string) *Word
}
