package dialect

import "bysh/token"

// minishell is a small POSIX shell: parameters, pipelines, && and ||, and subshells, but no ; or control flow.
var minishell = Dialect{
	Name: "minishell",
	Syntax: token.Syntax{
		Plain: ";`", Operators: "| && || ( ) < > >> <<",
		Backslash: token.BackslashMinimal, Dollar: token.DollarParameters, QuotesEndWithLine: true,
		NoReservedWords: true, NoArrays: true,
	},
	NoBraces: true, PlainBrackets: true, WholeTargets: true,

	Builtins:       []string{"echo", "cd/posix", "pwd", "export", "unset", "env/listing", "exit"},
	LastingAssigns: true,
	InheritsIFS:    true,

	StdinSurvivesSyntax: true,

	NoJobControl: true,
	PlainPrompts: true,
}
