package dialect

import "bysh/token"

// ish is a small csh: redirections, pipelines, aliases and job control, with no variables or globs.
var ish = Dialect{
	Name: "ish",
	Syntax: token.Syntax{
		Plain: "$`()", Operators: "; & | |& < > >> >& >>&", QuotesEndWithLine: true,
		NoReservedWords: true, NoAssignments: true, NoArrays: true, NoDescriptors: true,
		CshRedirections: true, CshLists: true, CshMessages: true, WordAliases: true, MaxWordLength: 1024,
	},
	NoBraces: true, NoTildes: true, NoGlobs: true,

	Builtins: []string{
		"cd/csh", "bg/plain", "fg/plain", "jobs/csh", "kill/job", "setenv/csh", "unsetenv/any", "alias/csh",
		"unalias/csh", "quit/status",
	},
	EmptyEnvironment: true,
	NoOwnVariables:   true,
	NeedsPath:        true,

	SurvivesSyntax:  true,
	ChecksPipelines: true,
	LastBuiltinHere: true,

	IgnoresQuit:      true,
	DiesOfTerm:       true,
	JobsIgnoreHangUp: true,
	Started:          "[%n] %P",
	Ended:            "[%n] %S %c",

	Prompt:          `\h% `,
	Continuation:    "? ",
	StartupFile:     "~/.ishrc",
	NoTypedComments: true,
}
