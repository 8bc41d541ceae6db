package dialect

import "bysh/token"

// bsh is bash's lists, pipelines and subshells, with no expansion at all and the errno of a failure as its status.
var bsh = Dialect{
	Name: "bsh",
	Syntax: token.Syntax{
		Plain: "$`", Operators: "; & | && || ( ) < > >> << <& >& &>",
		CommandsEndWithLine: true,
		NoReservedWords:     true, NoArrays: true,
	},
	NoBraces: true, NoTildes: true, NoGlobs: true,

	Builtins: []string{"cd/errno", "dirs/physical", "wait/all"},

	StatusVariable:      "?",
	ErrnoStatus:         true,
	PipeFail:            true,
	StdinSurvivesSyntax: true,

	NoJobControl:      true,
	OutlastsInterrupt: true,
	Started:           "Backgrounded: %p",
	Ended:             "Completed: %p (%s)",

	Prompt:       `(\#)$ `,
	Continuation: "> ",
}
