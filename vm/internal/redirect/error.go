package redirect

import (
	"errors"
	"syscall"

	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/text"
)

// Error is a failed redirection.
type Error struct {
	subject string
	cause   error
}

type problem string

func (p problem) Error() string { return string(p) }

const (
	errAmbiguous  = problem("ambiguous redirect")
	errClobber    = problem("cannot overwrite existing file")
	errRestricted = problem("restricted: cannot redirect output")
	errVariable   = problem("cannot assign fd to variable")
	errMayBlock   = problem("may block")
)

// MayBlock reports whether the redirection was only put off, because its command is Direct and must not block.
func (e *Error) MayBlock() bool { return e.cause == errMayBlock }

// Report writes the message, and returns the command's status.
func (e *Error) Report(sh *runtime.Shell) int {
	cause := e.cause
	if unknown, ok := errors.AsType[*fd.NameError](cause); ok {
		sh.Error(unknown.Error())
		cause = syscall.EINVAL
	}
	sh.Error(e.subject, text.Errno(cause))
	return sh.StatusOf(cause, 1)
}
