package dialect

import "bysh/token"

// clash is a class project's subset of bash. What it leaves out means what it means in bash.
var clash = Dialect{
	Name: "clash",
	// $a_b is $a and then _b, while ${…} reaches any name.
	Syntax:   token.Syntax{Dollar: token.DollarAlphanumeric, RawBackquotes: true},
	AnyNames: true,

	Builtins: []string{"exit/zero", "export/existing"},
	AlsoBash: true,

	DefaultPath:    "/usr/local/bin:/usr/local/sbin:/usr/bin:/usr/sbin:/bin:/sbin",
	SurvivesSyntax: true,

	Prompt:       "% ",
	Continuation: "> ",
}
