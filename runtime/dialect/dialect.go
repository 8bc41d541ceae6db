// Package dialect describes the languages that bysh speaks. A dialect is data, which the one scanner, parser,
// compiler and VM consult. Read dialect.go first; each other file is one dialect.
package dialect

import "bysh/token"

// Dialect is everything by which a language differs from bash. The zero value is bash.
type Dialect struct {
	Name   string
	Syntax token.Syntax

	NoBraces      bool
	NoTildes      bool
	NoGlobs       bool
	PlainBrackets bool // only * and ? are special in a glob
	IgnoresIFS    bool // fields are split at white space, whatever IFS holds

	// Builtins lists the dialect's builtins; nil means those of bash.
	Builtins []string
}

// Named returns the dialect with the name. That of bash is empty.
func Named(name string) (*Dialect, bool) { return new(Dialect), name == "" }
