// Package wording holds all that a dialect says differently from bash: its error messages with their statuses,
// its notices of jobs, and its comments on what it is doing. Callers pass in what bash would say, and get back what
// the dialect says. Nothing here writes.
package wording

import (
	"strings"
	"syscall"

	"bysh/runtime/text"
)

// Wording is one dialect's way of speaking. The zero value is bash's.
type Wording struct {
	Csh         bool // messages are sentences, with no file or line
	ErrnoStatus bool // a failed system call gives its errno as the status
	NeedsPath   bool // without a PATH, a name is not tried as a file
	Comments    bool // it shows commands with their words substituted

	Started, Ended string // notices of background jobs; with no Ended, both are bash's
	QuietPrompts   bool   // the end of a job is told only after a command
}

// Place returns what a message starts with.
func (w Wording) Place(fileAndLine string) string {
	if w.Csh {
		return ""
	}
	return fileAndLine
}

// Message joins the parts of an error message.
func (w Wording) Message(parts []string) string {
	last := len(parts) - 1
	if w.Csh && last >= 0 && parts[last] != "" {
		sentence := strings.ToUpper(parts[last][:1]) + parts[last][1:] + "."
		parts = append(parts[:last:last], sentence)
	}
	return strings.Join(parts, ": ")
}

// SyntaxStatus returns the status after a syntax error.
func (w Wording) SyntaxStatus() int {
	if w.Csh {
		return 1
	}
	return 2
}

// SystemStatus returns the status for a failed system call.
func (w Wording) SystemStatus(err error, usual int) int {
	if errno, ok := err.(syscall.Errno); ok && w.ErrnoStatus {
		return int(errno)
	}
	return usual
}

// SystemFailure returns the message of a builtin whose system call has failed.
func (w Wording) SystemFailure(builtin, subject string, err error) []string {
	if w.Csh {
		return []string{subject, text.Errno(err)}
	}
	return []string{builtin, subject, text.Errno(err)}
}

// SpeaksOfFile reports whether a name that was not found on the path is reported as a missing file, not as a command.
func (w Wording) SpeaksOfFile(path string) bool { return path == "" && !w.NeedsPath }

// CannotRun returns the message for a program that did not start. Bash names the file, and csh what was typed.
func (w Wording) CannotRun(name string, err error, usual []string) []string {
	switch {
	case !w.Csh:
		return usual
	case err == syscall.ENOENT || err == syscall.ENOTDIR:
		return []string{name, "command not found"}
	}
	return []string{name, text.Errno(err)}
}

// CannotRunStatus returns the status for a program that did not start.
func (w Wording) CannotRunStatus(err error) int {
	switch {
	case w.Csh:
		return 1
	case err == syscall.ENOENT:
		return w.SystemStatus(err, 127)
	}
	return w.SystemStatus(err, 126)
}

// HasOwnNotices reports whether the dialect tells of ended jobs in its own words, and at its own times.
func (w Wording) HasOwnNotices() bool { return w.Ended != "" }

// StartNotice returns the template for a job that has been started in the background, or "".
func (w Wording) StartNotice(prompting bool) string {
	switch {
	case w.HasOwnNotices():
		return w.Started
	case prompting:
		return "[%n] %p"
	}
	return ""
}
