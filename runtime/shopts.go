package runtime

import (
	"strings"

	"bysh/runtime/pattern"
)

// Shopts is a set of the options of shopt.
type Shopts uint64

// The options are in the order of shoptNames.
const (
	AutoCd Shopts = 1 << iota
	AssocExpandOnce
	CdableVars
	CdSpell
	CheckHash
	CheckJobs
	CheckWinSize
	CmdHist
	Compat31
	Compat32
	Compat40
	Compat41
	Compat42
	Compat43
	Compat44
	CompleteFullQuote
	DirExpand
	DirSpell
	DotGlob
	ExecFail
	ExpandAliases
	ExtDebug
	ExtGlob
	ExtQuote
	FailGlob
	ForceFignore
	GlobASCIIRanges
	GlobSkipDots
	GlobStar
	GnuErrFmt
	HistAppend
	HistReedit
	HistVerify
	HostComplete
	HupOnExit
	InheritErrExit
	InteractiveComments
	LastPipe
	LitHist
	LocalVarInherit
	LocalVarUnset
	LoginShell
	MailWarn
	NoEmptyCmdCompletion
	NoCaseGlob
	NoCaseMatch
	NoExpandTranslation
	NullGlob
	PatsubReplacement
	ProgComp
	ProgCompAlias
	PromptVars
	RestrictedShell
	ShiftVerbose
	SourcePath
	VarRedirClose
	XpgEcho

	// These came with bash 5.3.

	ArrayExpandOnce // AssocExpandOnce, and the same for indexed arrays
	BashSourceFullPath

	// The rest are bysh's own.

	SubscriptCommands // run a command substitution that reaches a subscript through a value, as bash does
	NoColors          // no syntax colouring at the prompt
	NoSuggestions     // no suggestion from history at the prompt
	InlineUtilities   // do the work of small programs without starting them

	// OwnShopts are the options that bash 5.2 lacks. They are listed only when changed, so that listings match its.
	OwnShopts = ArrayExpandOnce | BashSourceFullPath | SubscriptCommands | NoColors | NoSuggestions | InlineUtilities

	compatShopts = Compat31 | Compat32 | Compat40 | Compat41 | Compat42 | Compat43 | Compat44

	defaultShopts = CheckWinSize | CmdHist | CompleteFullQuote | ExtQuote | ForceFignore | GlobASCIIRanges |
		GlobSkipDots | HostComplete | InteractiveComments | PatsubReplacement | ProgComp | PromptVars | SourcePath |
		InlineUtilities
)

var shoptNames = [...]string{
	"autocd", "assoc_expand_once", "cdable_vars", "cdspell", "checkhash", "checkjobs", "checkwinsize", "cmdhist",
	"compat31", "compat32", "compat40", "compat41", "compat42", "compat43", "compat44", "complete_fullquote",
	"direxpand", "dirspell", "dotglob", "execfail", "expand_aliases", "extdebug", "extglob", "extquote", "failglob",
	"force_fignore", "globasciiranges", "globskipdots", "globstar", "gnu_errfmt", "histappend", "histreedit",
	"histverify", "hostcomplete", "huponexit", "inherit_errexit", "interactive_comments", "lastpipe", "lithist",
	"localvar_inherit", "localvar_unset", "login_shell", "mailwarn", "no_empty_cmd_completion", "nocaseglob",
	"nocasematch", "noexpand_translation", "nullglob", "patsub_replacement", "progcomp", "progcomp_alias",
	"promptvars", "restricted_shell", "shift_verbose", "sourcepath", "varredir_close", "xpg_echo",
	"array_expand_once", "bash_source_fullpath", "subscript_commands", "no_colors", "no_suggestions", "inline_utilities",
}

// AllShopts yields the options of shopt.
func AllShopts(yield func(string, Shopts) bool) {
	for i, name := range shoptNames {
		if !yield(name, 1<<i) {
			return
		}
	}
}

// ShoptNamed returns the option that shopt knows by the name, or 0.
func ShoptNamed(name string) Shopts {
	for known, shopt := range AllShopts {
		if known == name {
			return shopt
		}
	}
	return 0
}

// list returns the value of BASHOPTS.
func (s Shopts) list() string {
	var on []string
	for name, shopt := range AllShopts {
		if s&shopt&^InlineUtilities != 0 {
			on = append(on, name)
		}
	}
	return strings.Join(on, ":")
}

// Has reports whether any of the options is on.
func (sh *Shell) Has(shopts Shopts) bool { return sh.Shopts&shopts != 0 }

// SetShopt turns an option on or off, with all that follows from it.
func (sh *Shell) SetShopt(shopt Shopts, on bool) {
	sh.Shopts = toggled(sh.Shopts, shopt, on)
	switch shopt {
	case Compat31, Compat32, Compat40, Compat41, Compat42, Compat43, Compat44:
		sh.followCompatOption(shopt, on)
	case ArrayExpandOnce:
		sh.Shopts = toggled(sh.Shopts, AssocExpandOnce, on)
	case AssocExpandOnce:
		sh.Shopts = toggled(sh.Shopts, ArrayExpandOnce, on && sh.Has(ArrayExpandOnce))
	case ExtDebug:
		sh.Options = toggled(sh.Options, FuncTrace|ErrTrace, on)
	case InteractiveComments:
		sh.Options = toggled(sh.Options, Comments, on)
	}
	sh.optionsChanged()
}

// PatternFlags returns how patterns match now. The option fold, if it is on, makes them ignore case.
func (sh *Shell) PatternFlags(fold Shopts) (flags pattern.Flags) {
	if sh.Locale.UTF8 {
		flags |= pattern.UTF8
	}
	if sh.Has(ExtGlob) {
		flags |= pattern.Extended
	}
	if sh.Locale.Collates && !sh.Has(GlobASCIIRanges) {
		flags |= pattern.CollateRanges
	}
	if sh.Has(fold) {
		flags |= pattern.FoldCase
	}
	return flags
}

// HasAliases reports whether the parser has any alias to look for.
func (sh *Shell) HasAliases() bool { return sh.Has(ExpandAliases) && sh.Aliases.Len() > 0 }
