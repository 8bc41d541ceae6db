// Package dialect describes the languages that bysh speaks. A dialect is data, which the one scanner, parser,
// compiler and VM consult. Read dialect.go first; each other file is one dialect.
package dialect

import (
	"bysh/runtime/internal/wording"
	"bysh/token"
)

// Dialect is everything by which a language differs from bash. The zero value is bash.
type Dialect struct {
	Name   string
	Syntax token.Syntax

	// Expansion.

	NoBraces      bool
	NoTildes      bool
	NoGlobs       bool
	PlainBrackets bool // only * and ? are special in a glob
	IgnoresIFS    bool // fields are split at white space, whatever IFS holds
	AnyNames      bool // a variable's name need not be an identifier
	WholeTargets  bool // a redirection's word is not split, and is globbed only at a prompt

	// Builtins lists the builtins. "cd" is bash's, and "cd/errno" is the variant that package builtin calls so.
	// With AlsoBash they are added to bash's own; with none at all, the language has just bash's.
	Builtins []string
	AlsoBash bool

	// Variables.

	EmptyEnvironment bool   // nothing is inherited
	NoOwnVariables   bool   // none of RANDOM, SHLVL, IFS and the other variables that bash makes
	InheritsIFS      bool   // bash ignores the environment's
	SeparateLocals   bool   // a local variable hides the environment's from $name, but not from programs
	StatusVariable   string // programs find $? in the environment under this name
	DefaultPath      string // is searched when there is no PATH
	NeedsPath        bool   // without a PATH, only names with a slash can run
	LastingAssigns   bool   // assignments in front of a special builtin outlive it

	// Statuses and errors.

	ErrnoStatus         bool // a failed system call gives its errno as the status
	PipeFail            bool // a pipeline gives the status of its rightmost failure
	ForegroundStatus    bool // starting a background job leaves $? as it was
	SurvivesSyntax      bool // a script goes on after a syntax error
	StdinSurvivesSyntax bool // so do the commands on standard input, even if a script does not
	ChecksPipelines     bool // no stage starts unless every one can
	LastBuiltinHere     bool // a builtin that ends a pipeline runs in the shell itself

	// Signals and jobs.

	NoJobControl      bool
	OutlastsInterrupt bool // ctrl-c ends the running program, and the shell or subshell goes on with its next command
	IgnoresQuit       bool // even a script does
	DiesOfTerm        bool // even at a prompt
	JobsIgnoreHangUp  bool
	// Notices of background jobs, which scripts give too. In them %n is the job's number, %p its last pid, %P all its
	// pids, %s its status, %S its state in a word, and %c its command. With no Ended, both are as in bash.
	Started, Ended string
	QuietPrompts   bool // a job's end is told only after a command, not also before each prompt and line

	// Starting and prompting.

	Prompt, Continuation string // in bash's notation; if empty, PS1 and PS2 are used
	PlainPrompts         bool   // in those variables a backslash is plain, and ! is the history number
	StartupFile          string // is read by every shell, and is the only one
	ScriptsOnPathFirst   bool   // a script's name is looked up in PATH before the working directory
	NoTypedComments      bool   // # is plain on a terminal
	Narrates             bool   // -x shows each line after substitution, and -d LEVEL what it starts
}

var (
	bash Dialect
	all  = [...]*Dialect{&clash, &xssh, &bsh, &minishell, &ish}
)

// Named returns the dialect with the name. That of bash is empty. A dialect is never to be changed.
func Named(name string) (*Dialect, bool) {
	for _, d := range all {
		if d.Name == name {
			return d, true
		}
	}
	return &bash, name == ""
}

// Names lists the teaching dialects.
func Names() (names []string) {
	for _, d := range all {
		names = append(names, d.Name)
	}
	return names
}

// IsBash reports whether this is the default language, with bash's start-up files and history expansion.
func (d *Dialect) IsBash() bool { return d.Name == "" }

// Wording returns the one value behind all that the dialect says in its own way.
func (d *Dialect) Wording() wording.Wording {
	return wording.Wording{
		Csh: d.Syntax.CshMessages, ErrnoStatus: d.ErrnoStatus, NeedsPath: d.NeedsPath, Comments: d.Narrates,
		Started: d.Started, Ended: d.Ended, QuietPrompts: d.QuietPrompts,
	}
}
