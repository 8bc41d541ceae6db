package runtime

import (
	"bysh/runtime/vars"
	"strings"
)

// Options is a set of the options of set.
type Options uint64

// The options are in the order of optionNames.
const (
	AllExport Options = 1 << iota
	BraceExpand
	Emacs
	ErrExit
	ErrTrace
	FuncTrace
	HashAll
	HistExpand
	History
	IgnoreEOF
	Comments
	Keyword
	Monitor
	NoClobber
	NoExec
	NoGlob
	NoLog
	Notify
	NoUnset
	OneCommand
	Physical
	PipeFail
	Posix
	Privileged
	Verbose
	Vi
	XTrace

	Interactive   // -i
	Restricted    // -r
	CommandString // started with -c
	ReadsStdin    // commands come from standard input

	// Shadowed says that a builtin which the VM has an instruction for is disabled, or hidden by a function.
	// It lives here so that one test covers it and XTrace.
	Shadowed

	// Disasm is bysh's own. It is listed only while it is on, and never in SHELLOPTS.
	Disasm
)

var optionNames = [...]string{
	"allexport", "braceexpand", "emacs", "errexit", "errtrace", "functrace", "hashall", "histexpand", "history",
	"ignoreeof", "interactive-comments", "keyword", "monitor", "noclobber", "noexec", "noglob", "nolog", "notify",
	"nounset", "onecmd", "physical", "pipefail", "posix", "privileged", "verbose", "vi", "xtrace",
}

// optionLetters is in the order of $-.
var optionLetters = [...]struct {
	letter byte
	option Options
}{
	{'a', AllExport}, {'b', Notify}, {'e', ErrExit}, {'f', NoGlob}, {'h', HashAll}, {'i', Interactive},
	{'k', Keyword}, {'m', Monitor}, {'n', NoExec}, {'p', Privileged}, {'r', Restricted}, {'t', OneCommand},
	{'u', NoUnset}, {'v', Verbose}, {'x', XTrace}, {'B', BraceExpand}, {'C', NoClobber}, {'E', ErrTrace},
	{'H', HistExpand}, {'P', Physical}, {'T', FuncTrace}, {'c', CommandString}, {'s', ReadsStdin},
}

// AllOptions yields the options that set -o lists.
func AllOptions(yield func(string, Options) bool) {
	for i, name := range optionNames {
		if !yield(name, 1<<i) {
			return
		}
	}
}

// OptionNamed returns the option that set -o knows by the name, or 0.
func OptionNamed(name string) Options {
	if name == "disasm" {
		return Disasm
	}
	for known, option := range AllOptions {
		if known == name {
			return option
		}
	}
	return 0
}

// OptionLettered returns the option that $- shows as the letter, or 0.
func OptionLettered(letter byte) Options {
	for _, o := range optionLetters {
		if o.letter == letter {
			return o.option
		}
	}
	return 0
}

// Letters returns the value of $-.
func (o Options) Letters() string {
	var letters []byte
	for _, known := range optionLetters {
		if o&known.option != 0 {
			letters = append(letters, known.letter)
		}
	}
	return string(letters)
}

// list returns the value of SHELLOPTS.
func (o Options) list() string {
	var on []string
	for name, option := range AllOptions {
		if o&option != 0 {
			on = append(on, name)
		}
	}
	return strings.Join(on, ":")
}

// Is reports whether any of the options is on.
func (sh *Shell) Is(options Options) bool { return sh.Options&options != 0 }

// SetOption turns an option on or off, with all that follows from it.
func (sh *Shell) SetOption(option Options, on bool) {
	was := sh.Is(option)
	if option == Restricted && was {
		return // there is no way back
	}
	sh.Options = toggled(sh.Options, option, on)
	switch option {
	case Vi, Emacs:
		if on {
			sh.Options &^= (Vi | Emacs) &^ option
		}
	case Comments:
		sh.Shopts = toggled(sh.Shopts, InteractiveComments, on)
	case Posix:
		if on != was {
			sh.followPosix(on)
		}
	case IgnoreEOF:
		if on != was {
			sh.mirrorOption("IGNOREEOF", "10", on)
		}
	case Monitor:
		sh.followMonitor(on)
	case Restricted:
		if on {
			sh.lockVariables()
		}
	case Privileged:
		if was && !on {
			sh.dropPrivileges()
		}
	}
	sh.optionsChanged()
}

func (sh *Shell) followPosix(on bool) {
	const changed = ExpandAliases | ShiftVerbose | InheritErrExit | SourcePath
	if on && sh.Vars.At(vars.POSIXLY_CORRECT).IsTemporary() {
		sh.beforePosix = new(sh.Shopts)
	}
	sh.mirrorOption("POSIXLY_CORRECT", "y", on)
	if !on && sh.beforePosix != nil { // it was on for one command
		sh.Shopts, sh.beforePosix = sh.Shopts&^changed|*sh.beforePosix&changed, nil
		return
	}
	sh.Shopts = toggled(sh.Shopts, ExpandAliases, on || sh.Is(Interactive))
	sh.Shopts = toggled(sh.Shopts, ShiftVerbose, on)
	if on {
		sh.Shopts |= InheritErrExit | SourcePath
	}
}

// mirrorOption keeps in step the variable that stands for an option.
func (sh *Shell) mirrorOption(name, value string, on bool) {
	if !on {
		sh.Vars.At(sh.Symbols.Variables.Slot(name)).Clear()
	} else if !sh.Lookup(name).IsSet() {
		sh.Define(name, value, 0)
	}
}

func toggled[Set Options | Shopts](set, member Set, on bool) Set {
	if on {
		return set | member
	}
	return set &^ member
}
