package token

import "strings"

// Syntax holds everything by which the grammar of a dialect differs from bash's. The zero value is bash.
type Syntax struct {
	// Plain lists the characters that are ordinary text here, from among ; & | ( ) < > ' " ` and $.
	Plain string
	// Operators lists the operators with a space between them; empty means all of bash's.
	// An operator's character that is neither listed nor Plain is a syntax error.
	Operators string
	// OperatorsAreWords finds an operator only where it is a whole word. Its characters belong in Plain.
	OperatorsAreWords bool
	Backslash         BackslashRule
	Dollar            DollarRule
	CommentsAnywhere  bool // "#" starts a comment inside a word too
	QuotesEndWithLine bool // a quote or "${" left open at the end of its line is an error
	RawBackquotes     bool // between backquotes, a backslash quotes only a backquote

	// CommandsEndWithLine makes it an error for a line to end after "|", "&&" or "||", or inside parentheses.
	CommandsEndWithLine bool

	NoReservedWords bool // nor functions, "(( ))", process substitution or extended patterns
	NoAssignments   bool // name=value is a word like any other
	NoArrays        bool // nor "+="
	NoDescriptors   bool // a number before a redirection is a word like any other

	// CshRedirections makes ">&" and ">>&" send both streams to a file. Redirections must follow all the words of
	// a command, and no stream may be sent two ways.
	CshRedirections bool
	// CshLists lets ";" stand with no command before it, and ends a pipeline with its line.
	CshLists bool
	// CshMessages words syntax errors as csh does. They are meant to be shown with no file or line before them.
	CshMessages bool
	// WordAliases replaces a command's first word, once, with the words of its alias, after parsing.
	WordAliases   bool
	MaxWordLength int // in characters; 0 means no limit
}

// BackslashRule says what a backslash can do.
type BackslashRule uint8

const (
	BackslashQuotes  BackslashRule = iota // as in bash
	BackslashMinimal                      // it joins lines, and quotes `"` inside double quotes and here-documents
	BackslashPlain                        // nothing
)

// DollarRule says what may follow a dollar sign that is not Plain.
type DollarRule uint8

const (
	DollarBash         DollarRule = iota
	DollarAlphanumeric            // as in bash, but a name without braces holds no underscore
	DollarParameters              // only parameters, with the POSIX modifiers; "$(" is an error
	DollarWholeWord               // only at the start of a word, all the rest of which is the name
)

// IsPlain reports whether c has lost the special meaning that it has in bash.
func (x *Syntax) IsPlain(c byte) bool {
	return x.Plain != "" && strings.IndexByte(x.Plain, c) >= 0
}

// Operator returns the operator that the dialect spells as text, or Illegal.
func (x *Syntax) Operator(text string) Symbol {
	if x.Operators == "" {
		return LookupOperator(text)
	}
	for listed := range strings.SplitSeq(x.Operators, " ") {
		switch {
		case listed != text:
		case x.CshRedirections && text == ">&":
			return AndGreat
		case x.CshRedirections && text == ">>&":
			return AndGreatGreat
		default:
			return LookupOperator(text)
		}
	}
	return Illegal
}
