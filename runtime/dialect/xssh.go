package dialect

import "bysh/token"

// xssh is an extremely simple shell: words between white space, no quotes, and $ only at the start of a word.
var xssh = Dialect{
	Name: "xssh",
	Syntax: token.Syntax{
		Plain: ";&|()<>'\"`", Operators: "| < > &", OperatorsAreWords: true,
		Backslash: token.BackslashPlain, Dollar: token.DollarWholeWord, CommentsAnywhere: true, CommandsEndWithLine: true,
		NoReservedWords: true, NoAssignments: true, NoArrays: true, NoDescriptors: true,
	},
	NoBraces: true, NoTildes: true, NoGlobs: true, IgnoresIFS: true, AnyNames: true,

	Builtins: []string{
		"echo/plain", "quit/status", "sleep/seconds", "setenv/joining", "unsetenv/any", "set/joining", "wait/pid",
		"chdir/environment", "bg/plain", "fg/plain",
	},
	NoOwnVariables: true,
	SeparateLocals: true,

	ForegroundStatus:    true,
	StdinSurvivesSyntax: true,

	Ended:        "%p done: %c",
	QuietPrompts: true,

	Prompt:             ">> ",
	ScriptsOnPathFirst: true,
	Narrates:           true,
}
