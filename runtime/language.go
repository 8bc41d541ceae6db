package runtime

// What the dialect decides about variables, statuses and prompts.

import (
	"strconv"
	"strings"
	"syscall"
	"time"

	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// AllowsName reports whether a variable can have the name.
func (sh *Shell) AllowsName(name string) bool {
	return text.IsName(name) || (sh.Dialect.AnyNames || sh.Dialect.EmptyEnvironment) && name != "" && !strings.Contains(name, "=")
}

// FromEnvironment is Get, but looks past a local variable in a dialect that keeps those apart.
func (sh *Shell) FromEnvironment(slot vars.Slot) vars.Value {
	if sh.Dialect.SeparateLocals {
		return sh.Vars.Global(slot).Value()
	}
	return sh.Get(slot)
}

// OriginalHome returns the HOME that the shell was started with, or else the account's.
func (sh *Shell) OriginalHome() string {
	if sh.home != "" {
		return sh.home
	}
	account, _ := sh.ownAccount()
	return account.Home
}

// StatusOf returns the status for a failed system call: its errno if the dialect says so, and else the usual one.
func (sh *Shell) StatusOf(err error, usual int) int {
	return sh.Dialect.Wording().SystemStatus(err, usual)
}

// PromptNamed expands PS1 or PS2, or the dialect's own prompt in its place.
func (sh *Shell) PromptNamed(name string) string {
	sh.showsPrompt = true
	defer func() { sh.showsPrompt = false }()
	switch d := sh.Dialect; {
	case d.Prompt != "" && name == "PS1":
		return sh.decodePrompt(d.Prompt, false)
	case d.Prompt != "" && name == "PS2":
		return d.Continuation
	case d.Prompt != "":
		return ""
	}
	return sh.Prompt(sh.Lookup(name).String())
}

// Pause waits until a time, or ends with EINTR as a read would.
func (sh *Shell) Pause(until time.Time) error {
	silent, writer := fd.Pipe()
	defer silent.Release()
	defer writer.Release()
	_, err := silent.ReadWait(make([]byte, 1), &fd.Wait{Deadline: until, Interrupt: sh.Interrupter()})
	return err
}

// populateBare is Populate for a dialect that has none of bash's variables.
func (sh *Shell) populateBare(environment []string) {
	if !sh.Dialect.EmptyEnvironment {
		sh.importEnvironment(environment)
		sh.findDirectory()
	} else {
		sh.Cwd, _ = sh.Dir.Path()
	}
	sh.startLocale()
	if sh.Dialect.SeparateLocals {
		sh.Vars.OpenFunction()
	}
}

// followDialect sets the options and the variables that the dialect starts with.
func (sh *Shell) followDialect(environment []string) {
	d := sh.Dialect
	for _, entry := range environment {
		if home, ok := strings.CutPrefix(entry, "HOME="); ok {
			sh.home = home
		} else if ifs, ok := strings.CutPrefix(entry, "IFS="); ok && d.InheritsIFS {
			sh.Define("IFS", ifs, vars.Exported)
		}
	}
	if d.IgnoresQuit {
		sh.Guard(0, proc.SetOf(syscall.SIGQUIT))
	}
	if d.OutlastsInterrupt {
		sh.Guard(proc.SetOf(syscall.SIGINT), 0)
	}
	if d.NoJobControl {
		sh.Options &^= Monitor
	}
	if !d.IsBash() {
		sh.Options &^= HistExpand
	}
	if d.PipeFail {
		sh.Options |= PipeFail
	}
	if d.Syntax.WordAliases {
		sh.Shopts |= ExpandAliases
	}
	if d.PlainPrompts {
		for _, prompt := range [...][2]string{{"PS1", "$ "}, {"PS2", "> "}} {
			if !sh.Lookup(prompt[0]).IsSet() {
				sh.Define(prompt[0], prompt[1], 0)
			}
		}
	}
}

// SyntaxStatus returns the status after a syntax error.
func (sh *Shell) SyntaxStatus() int { return sh.Dialect.Wording().SyntaxStatus() }

// environmentFor returns the environment with what the dialect adds for each program.
func (sh *Shell) environmentFor(path string) *proc.Env {
	switch d := sh.Dialect; {
	case d.StatusVariable != "":
		return sh.Environment().With(d.StatusVariable+"="+strconv.Itoa(sh.Status), "_="+path)
	case d.NoOwnVariables:
		return sh.Environment()
	}
	return sh.Environment().With("_=" + path)
}
