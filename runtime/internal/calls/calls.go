// Package calls tells --trace=syscalls of the system calls that join programs together, where they are made.
package calls

import (
	"sync/atomic"
	"syscall"
)

// Call is a system call that has returned. Each field is set only for the calls that have such a thing.
type Call struct {
	Name    string // as in POSIX; "vfork" for any start of a process
	Child   int    // the new process that has made it, before its execve; 0 for the shell itself
	Numbers []int  // the descriptors and ids among its arguments, or the two that pipe gives
	Path    string
	Args    []string
	Flags   int // of open
	Result  int
	Err     syscall.Errno

	// Of wait4.
	Signal              syscall.Signal
	Stopped, Background bool
}

var watcher atomic.Pointer[func(Call)]

// Watch has f called, on any goroutine, for each call from now on.
func Watch(f func(Call)) { watcher.Store(&f) }

// Watched reports whether there is any use in making a Call.
func Watched() bool { return watcher.Load() != nil }

// Note reports a call.
func Note(c Call) {
	if f := watcher.Load(); f != nil {
		(*f)(c)
	}
}

// NoteNumbers reports a call that has succeeded, and takes only numbers.
func NoteNumbers(name string, result int, numbers ...int) {
	if Watched() {
		Note(Call{Name: name, Result: result, Numbers: append([]int(nil), numbers...)})
	}
}

// NoteOpen reports an open.
func NoteOpen(path string, flags, descriptor int, err error) {
	if Watched() {
		errno, _ := err.(syscall.Errno)
		Note(Call{Name: "open", Path: path, Flags: flags, Result: descriptor, Err: errno})
	}
}
