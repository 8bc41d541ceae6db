package runtime

import "bysh/runtime/vars"

// Some of the shell's state follows the scopes of functions, as variables do. It is kept in variables whose names
// no script can write.
const (
	savedOptions = "-"
	savedGetopts = "getopts offset"
	jobWarning   = "warned of jobs"
)

// saveUntilReturn has a number handed to restoreSaved when the innermost function returns.
func (sh *Shell) saveUntilReturn(name string, n int64) {
	slot := sh.Slot(name)
	if v := sh.Vars.At(slot); !sh.Vars.IsLocal(v) {
		v.Store(vars.Int(n))
		v.Attrs |= vars.Saved
		sh.Vars.Local(slot)
	}
}

func (sh *Shell) restoreSaved(slot vars.Slot, v *vars.Var) {
	n := v.Value().Int()
	v.Clear()
	if sh.NameOf(slot) == savedGetopts {
		sh.GetoptsOffset = int(n)
		return
	}
	for _, option := range AllOptions {
		if on := Options(n)&option != 0; on != sh.Is(option) {
			sh.SetOption(option, on)
		}
	}
}

// LocalOptions is "local -": the options of set return to what they are now when the function does.
func (sh *Shell) LocalOptions() { sh.saveUntilReturn(savedOptions, int64(sh.Options)) }

// HasLocalOptions reports whether the innermost function has called LocalOptions.
func (sh *Shell) HasLocalOptions() bool {
	return sh.Vars.IsLocal(sh.Vars.At(sh.Slot(savedOptions)))
}

// NoteJobWarning records that jobs have kept the command being run from ending the shell.
func (sh *Shell) NoteJobWarning() {
	sh.Vars.Global(sh.Slot(jobWarning)).Store(vars.Int(sh.commandNumber()))
}

// WarnedOfJobs reports whether NoteJobWarning was called for this command line or the one before.
func (sh *Shell) WarnedOfJobs() bool {
	warned := sh.Lookup(jobWarning)
	return warned.IsSet() && sh.commandNumber()-warned.Int() <= 1
}

func (sh *Shell) commandNumber() int64 {
	if sh.Front == nil {
		return 0
	}
	return int64(sh.Front.CommandNumber())
}
