// Package profile counts and times a script's commands. A running machine goes in, and a profile, folded stacks or
// LCOV coverage comes out. Read profile.go first, then recorder.go.
//
// Each shell and subshell has a recorder of its own. When a process ends it appends all that it has recorded to a
// journal, a file without a name that it shares with the others. The main shell then writes the reports from the
// journal, and a background job that outlives it writes the files again.
package profile

import (
	"errors"
	"os"
	"path"
	"strings"
	"sync"
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/cmd/internal/display"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/runtime/snapshot"
	"bysh/runtime/text"
	"bysh/vm"
)

// Request says what to report.
type Request struct {
	Profile  bool   // report times on standard error
	Folded   string // the file for folded stacks, if any
	Coverage string // the file for LCOV, if any
	Name     string // what to call source that is not in a file

	Script os.FileInfo // the file that the main script is read from, if any
}

// Run is the recording of one process.
type Run struct {
	Request
	machine   *vm.Machine
	journal   *fd.File
	report    *fd.File // standard error as it was at the start; nil except in the main shell
	clock     clock
	failed    bool
	cancelled bool
	directory string // that the shell started in

	coverageOutput, foldedOutput output

	mu        sync.Mutex
	recorders []*recorder
	paths     map[string]string // from a file's name in BASH_SOURCE to its full path
	source    []byte            // of the main script, if it is not in a file
}

// Start records what the machine runs. The reports are written when it is no longer watched.
func Start(m *vm.Machine, request Request) (*Run, error) {
	r := &Run{Request: request, machine: m, directory: m.Shell().Cwd, paths: map[string]string{}}
	sh := m.Shell()
	var err error
	if r.coverageOutput, err = newOutput(&lcovFormat, r.Coverage, sh.Cwd, r.Script); err != nil {
		return nil, errors.New("--coverage: " + err.Error())
	}
	if r.foldedOutput, err = newOutput(&foldedFormat, r.Folded, sh.Cwd, r.Script); err != nil {
		return nil, errors.New("--profile: " + err.Error())
	}
	if r.foldedOutput.collidesWith(&r.coverageOutput) {
		return nil, errors.New(r.Folded + ": --profile and --coverage need a file each")
	}
	if r.journal, err = newJournal(); err != nil {
		return nil, errors.New("cannot make a temporary file: " + text.Errno(err))
	}
	if r.report, err = fd.Dup(2); err != nil {
		return nil, errors.New(text.Errno(err))
	}
	sh.Guard(proc.SetOf(syscall.SIGINT), 0) // so that a run that is cut short still has its reports
	r.watch(false)
	return r, nil
}

// Resume records a subshell or a child script that is a process, from what HandOver gave.
func Resume(m *vm.Machine, state string, journal *fd.File) {
	r := &Run{machine: m, journal: journal, paths: map[string]string{}}
	r.coverageOutput.format, r.foldedOutput.format = &lcovFormat, &foldedFormat
	r.transfer(snapshot.Reading(state))
	if m.Shell().Level == 0 { // its lines must not be taken for those of the main shell's -c
		r.Name = "(child shell)"
	}
	r.watch(true)
}

func (r *Run) watch(isSubshell bool) {
	r.machine.Shell().Guard(proc.SetOf(syscall.SIGTERM), 0)
	r.clock.start(r.Profile)
	first := r.newRecorder(nil)
	first.inherits = isSubshell
	r.machine.Watch(first, false)
}

// AddSource takes the next part of a main script that is not in a file.
func (r *Run) AddSource(text string) { r.source = append(r.source, text...) }

func (r *Run) transfer(c *snapshot.Codec) {
	c.Bool(&r.Profile)
	c.String(&r.foldedOutput.path, &r.coverageOutput.path, &r.Name)
	snapshot.Map(c, &r.paths, func(full *string) { c.String(full) })
}

func (r *Run) handOver() (string, *fd.File) {
	r.mu.Lock()
	defer r.mu.Unlock()
	var c snapshot.Codec
	r.transfer(&c)
	return c.Written(), r.journal
}

// pathOf returns the full path of a file, which is looked up afresh if it is being sourced now.
// For a function that came from no file it returns the name of the main source.
func (r *Run) pathOf(name, cwd string, afresh bool) string {
	r.mu.Lock()
	defer r.mu.Unlock()
	if afresh {
		r.paths[name] = fullPath(cwd, name)
	}
	if full, known := r.paths[name]; known {
		return full
	}
	return r.Name
}

func fullPath(cwd, name string) string {
	if strings.HasPrefix(name, "/") {
		return path.Clean(name)
	}
	return path.Join(cwd, name)
}

func newJournal() (*fd.File, error) {
	file, err := os.CreateTemp("", "bysh-profile")
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	defer file.Close()
	os.Remove(file.Name())
	return fd.Dup(int(file.Fd()))
}

// Cancel says that the script could not be started, so there is nothing to put in place of an earlier report.
func (r *Run) Cancel() { r.cancelled = true }

// finish adds this process to the journal and, if the main shell is in it, writes the reports.
func (r *Run) finish() {
	if r.cancelled {
		return
	}
	own := tally{finished: r.report != nil, source: string(r.source)}
	r.mu.Lock()
	recorders := r.recorders
	r.mu.Unlock()
	for _, recorder := range recorders {
		recorder.addTo(&own)
	}
	descriptor, err := r.journal.Kernel()
	if err != nil {
		return
	}
	// This kind of lock belongs to the process, whereas flock's would be shared along with the descriptor.
	lock := unix.Flock_t{Type: unix.F_WRLCK}
	for unix.FcntlFlock(uintptr(descriptor), unix.F_SETLKW, &lock) == unix.EINTR {
	}
	r.complain("temporary file", r.journal.WriteString(own.entry()))
	if !own.finished && !hasMainShell(descriptor) {
		return
	}
	total := readJournal(descriptor)
	if own.finished {
		markMainShell(descriptor)
	}
	if o := &r.coverageOutput; o.isWanted() {
		r.complain(o.name, o.write(r.lcov(total)))
	}
	if o := &r.foldedOutput; o.isWanted() {
		r.complain(o.name, o.write(total.folded()))
	}
	if r.Profile && r.report != nil {
		r.complain("write error", r.report.WriteString(r.table(total, display.PainterFor(r.machine.Shell(), r.report))))
	}
}

// A mode bit of the journal says that the main shell has ended, so that no other process need read it to find out.
func markMainShell(journal int) { _ = unix.Fchmod(journal, 0o700) } // at worst a late job is left out

func hasMainShell(journal int) bool {
	var st unix.Stat_t
	return unix.Fstat(journal, &st) == nil && st.Mode&0o100 != 0
}

func (r *Run) complain(what string, err error) {
	if err == nil || r.report == nil {
		return
	}
	r.failed = true
	_ = r.report.WriteString(r.machine.Shell().Invocation + ": " + what + ": " + reason(err) + "\n") // there is nowhere else to say it
}

// Failed reports whether a report could not be written.
func (r *Run) Failed() bool { return r.failed }
