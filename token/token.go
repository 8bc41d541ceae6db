// Package token is the first stage of the shell: text goes in, and blanks, operators, names, quoted strings and
// here-documents come out. What a character means depends on the grammar around it, and a word may hold whole
// commands, so the parser drives the Scanner piece by piece. Read token.go first, then scanner.go and syntax.go.
package token

// Token is one unit of source, as the parser took it.
type Token struct {
	Span
	Kind Kind
	Text string
}

// Kind is the role of a Token.
type Kind uint8

const (
	Word Kind = iota
	CommandName
	Assignment
	ReservedWord
	Operator
	Redirection
	Descriptor // the number or {name} before a redirection
	Arithmetic // (( … ))
	Comment
	HereDocument
	LineEnd
)

// String names the kind for people.
func (k Kind) String() string {
	return [...]string{
		"word", "command name", "assignment", "reserved word", "operator", "redirection", "descriptor",
		"arithmetic", "comment", "here-document", "newline",
	}[k]
}

// Symbol is a terminal of the grammar.
type Symbol uint8

const (
	EndOfInput Symbol = iota
	Newline
	AnyWord
	AssignmentWord
	DescriptorWord
	Illegal // an operator that the dialect lacks

	Semicolon
	Ampersand
	Pipe
	PipeBoth
	And
	Or
	LeftParen
	RightParen
	EndClause
	FallThrough
	TestNext

	// The redirections stand in the order of ast.RedirectOp.
	Less
	Great
	GreatGreat
	GreatPipe
	LessGreat
	LessAnd
	GreatAnd
	AndGreat
	AndGreatGreat
	LessLess
	LessLessDash
	LessLessLess

	If
	Then
	Elif
	Else
	Fi
	While
	Until
	For
	Select
	In
	Do
	Done
	Case
	Esac
	Function
	Coproc
	Time
	Bang
	LeftBrace
	RightBrace
	LeftBrackets
	RightBrackets
)

// IsRedirection reports whether s is a redirection's operator.
func (s Symbol) IsRedirection() bool { return Less <= s && s <= LessLessLess }

// Kind returns the role that s has, unless the grammar knows better.
func (s Symbol) Kind() Kind {
	switch {
	case s <= Newline:
		return LineEnd
	case s == AnyWord:
		return Word
	case s == AssignmentWord:
		return Assignment
	case s == DescriptorWord:
		return Descriptor
	case s >= If:
		return ReservedWord
	case s.IsRedirection():
		return Redirection
	}
	return Operator
}

// LookupOperator returns the operator that bash spells as text, or Illegal.
func LookupOperator(text string) Symbol {
	switch text {
	case ";":
		return Semicolon
	case "&":
		return Ampersand
	case "|":
		return Pipe
	case "|&":
		return PipeBoth
	case "&&":
		return And
	case "||":
		return Or
	case "(":
		return LeftParen
	case ")":
		return RightParen
	case ";;":
		return EndClause
	case ";&":
		return FallThrough
	case ";;&":
		return TestNext
	case "<":
		return Less
	case ">":
		return Great
	case ">>":
		return GreatGreat
	case ">|":
		return GreatPipe
	case "<>":
		return LessGreat
	case "<&":
		return LessAnd
	case ">&":
		return GreatAnd
	case "&>":
		return AndGreat
	case "&>>":
		return AndGreatGreat
	case "<<":
		return LessLess
	case "<<-":
		return LessLessDash
	case "<<<":
		return LessLessLess
	}
	return Illegal
}

// LookupReserved returns the reserved word spelled as text, or AnyWord.
func LookupReserved(text string) Symbol {
	switch text {
	case "if":
		return If
	case "then":
		return Then
	case "elif":
		return Elif
	case "else":
		return Else
	case "fi":
		return Fi
	case "while":
		return While
	case "until":
		return Until
	case "for":
		return For
	case "select":
		return Select
	case "in":
		return In
	case "do":
		return Do
	case "done":
		return Done
	case "case":
		return Case
	case "esac":
		return Esac
	case "function":
		return Function
	case "coproc":
		return Coproc
	case "time":
		return Time
	case "!":
		return Bang
	case "{":
		return LeftBrace
	case "}":
		return RightBrace
	case "[[":
		return LeftBrackets
	case "]]":
		return RightBrackets
	}
	return AnyWord
}
