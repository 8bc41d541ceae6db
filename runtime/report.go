package runtime

import (
	"strconv"
	"strings"
	"syscall"

	"bysh/runtime/proc"
	"bysh/runtime/text"
)

// Unwind says that commands are being left early. A builtin sets Shell.Unwind and returns.
// Code deep inside an expansion panics with one instead, and the VM catches it.
type Unwind struct {
	Kind   UnwindKind
	Count  int         // the loops to leave, or the status to exit with
	Signal proc.Signal // what the shell is dying of, if anything
}

// UnwindKind says how far an Unwind goes.
type UnwindKind uint8

const (
	NotUnwinding UnwindKind = iota
	Break
	Continue
	Return
	Abandon   // the rest of the complete command
	Interrupt // everything, back to the prompt
	Exit
)

// Unwinding reports whether the running builtin should return at once.
func (sh *Shell) Unwinding() bool { return sh.Unwind.Kind != NotUnwinding }

// ExitWith makes the shell exit once the running builtin returns. It returns the status.
func (sh *Shell) ExitWith(status int) int {
	sh.Unwind = Unwind{Kind: Exit, Count: status}
	return status
}

// DieOf makes the shell end as if a signal had killed it. It returns the status.
func (sh *Shell) DieOf(sig proc.Signal) int {
	sh.Unwind = Unwind{Kind: Exit, Count: 128 + int(sig), Signal: sig}
	return sh.Unwind.Count
}

// Abort reports an error, if given one, and abandons the complete command. It does not return.
func (sh *Shell) Abort(parts ...string) {
	if len(parts) > 0 {
		sh.Error(parts...)
	}
	if sh.Is(Posix) && !sh.Is(Interactive) {
		panic(Unwind{Kind: Exit, Count: sh.fatalStatus()})
	}
	panic(Unwind{Kind: Abandon, Count: 1})
}

// BadExpansion is Abort for the errors that set -e does not let pass, even where it is being ignored.
func (sh *Shell) BadExpansion(parts ...string) {
	if sh.Is(ErrExit) {
		if len(parts) > 0 {
			sh.Error(parts...)
		}
		panic(Unwind{Kind: Exit, Count: 1})
	}
	sh.Abort(parts...)
}

// Discard is Abort for an error in a subscript or in the value of an integer variable.
// Bash then drops all the input it holds, which under -c is the whole script.
func (sh *Shell) Discard(parts ...string) {
	if len(parts) > 0 {
		sh.Error(parts...)
	}
	if sh.Is(CommandString) && !sh.Is(Interactive) {
		panic(Unwind{Kind: Exit, Count: 1})
	}
	if sh.Level == 0 { // not even eval or source stops it
		panic(Unwind{Kind: Interrupt, Count: 1})
	}
	panic(Unwind{Kind: Abandon, Count: 1})
}

// Refuse is Abort for the errors that end a script under set -e, but not in POSIX mode.
func (sh *Shell) Refuse(parts ...string) {
	if len(parts) > 0 {
		sh.Error(parts...)
	}
	if sh.Is(ErrExit) {
		panic(Unwind{Kind: Exit, Count: 1})
	}
	panic(Unwind{Kind: Abandon, Count: 1})
}

// Fatal reports an error that ends a script. It does not return.
func (sh *Shell) Fatal(parts ...string) {
	sh.Error(parts...)
	if sh.Prompting() {
		panic(Unwind{Kind: Abandon, Count: 1})
	}
	panic(Unwind{Kind: Exit, Count: sh.fatalStatus()})
}

func (sh *Shell) fatalStatus() int {
	if sh.Is(CommandString) && sh.Level == 0 && !sh.Is(ErrExit) {
		return 127
	}
	return 1
}

// SourceName returns the file that messages name.
func (sh *Shell) SourceName() string {
	switch {
	case sh.Is(Interactive) && !sh.inStartupFile():
		return sh.Name[strings.LastIndexByte(sh.Name, '/')+1:]
	case len(sh.Calls) > 0:
		return sh.Calls[len(sh.Calls)-1].File()
	case sh.Script != "":
		return sh.Script
	}
	return sh.Name
}

// inStartupFile reports whether a file is being read before the first prompt.
func (sh *Shell) inStartupFile() bool {
	return len(sh.Calls) > 0 && sh.Calls[0].Function == nil && sh.Calls[0].Line == 0
}

// Where returns what a message about the given line starts with.
func (sh *Shell) Where(line int) string { return sh.Dialect.Wording().Place(sh.fileAndLine(line)) }

func (sh *Shell) fileAndLine(line int) string {
	switch {
	case sh.Is(Interactive) && !sh.inStartupFile() || line <= 0:
		return sh.SourceName() + ": "
	case sh.Has(GnuErrFmt):
		return sh.SourceName() + ":" + strconv.Itoa(line) + ": "
	}
	return sh.SourceName() + ": line " + strconv.Itoa(line) + ": "
}

// Error writes "file: line N: " and the parts, with ": " between them, to standard error.
func (sh *Shell) Error(parts ...string) {
	sh.Warn(sh.Where(sh.Host.Line()) + sh.Dialect.Wording().Message(parts) + "\n")
}

// Fail is Error for the running builtin, whose name comes first. It returns the status 1.
func (sh *Shell) Fail(parts ...string) int {
	sh.Error(append([]string{sh.Builtin}, parts...)...)
	return 1
}

// Warn writes text to standard error as it is.
func (sh *Shell) Warn(text string) {
	f := sh.Files.Get(2)
	if f == nil {
		return
	}
	if err := f.WriteString(text); err == syscall.EPIPE {
		sh.brokenPipe()
	}
}

// Print writes the running builtin's output, reports a failure to, and returns the builtin's status.
func (sh *Shell) Print(output []byte) int {
	if len(output) == 0 {
		return 0
	}
	var err error = syscall.EBADF
	if f := sh.Files.Get(1); f != nil {
		err = f.Write(output)
		if err == nil {
			return 0
		}
	}
	if err == syscall.EPIPE && sh.brokenPipe() {
		return sh.Unwind.Count
	}
	if t := &sh.Traps; err == syscall.EFBIG && (t.shellIgnores &^ t.Caught &^ t.Ignored).Has(syscall.SIGXFSZ) {
		return sh.DieOf(syscall.SIGXFSZ)
	}
	return sh.Fail("write error", text.Errno(err))
}

// brokenPipe does what SIGPIPE would have, and reports whether that ends the shell.
func (sh *Shell) brokenPipe() bool {
	switch {
	case proc.BlockedOnEntry().Has(syscall.SIGPIPE):
	case sh.Traps.Caught.Has(syscall.SIGPIPE):
		sh.Inbox.Post(syscall.SIGPIPE)
	case !sh.Traps.Ignored.Has(syscall.SIGPIPE):
		sh.DieOf(syscall.SIGPIPE)
		return true
	}
	return false
}

// ErrReported is the error of arithmetic that failed with a message of its own, as when it assigns to a read-only variable.
var ErrReported error = reported{}

type reported struct{}

func (reported) Error() string { return "assignment failed" }
