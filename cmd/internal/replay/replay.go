// Package replay records a run for --trace=html. A running machine goes in, and one page comes out that steps through
// the run. Read replay.go first, then recorder.go and page.js.
//
// Each shell and subshell has a recorder, which turns what it sees into events. The main shell keeps the events in a
// journal, in order with the script's output. Other processes send theirs to it over a socket.
package replay

import (
	"errors"
	"strconv"
	"sync"
	"sync/atomic"
	"syscall"

	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/runtime/text"
	"bysh/vm"
)

// process is what the recorders of one process share.
type process struct {
	keeper    keeper
	door      *fd.File // through which a new process reaches the main shell
	landmarks landmarks
	script    string // the box of the shell that reads the script; its subshells share its sources

	boxes   atomic.Int64
	stopped atomic.Bool
	sources sync.Map // from a name to the text last recorded for it
}

// keeper takes events. It reports whether the recording goes on.
type keeper interface{ keep(e event) bool }

func (p *process) record(e event) {
	if !p.stopped.Load() && !p.keeper.keep(e) {
		p.stopped.Store(true)
	}
}

// newBox returns a name for a box of the picture, which no other process will choose.
func (p *process) newBox() string {
	return strconv.Itoa(syscall.Getpid()) + "." + strconv.FormatInt(p.boxes.Add(1), 10)
}

// Run is the recording, as the main shell holds it.
type Run struct {
	process
	name           string
	shell          *runtime.Shell
	journal        *journal
	stdout, stderr *fd.File // as they were at the start
}

// Start records what the machine runs, and takes over its standard output and error.
// The name is the page's title, and the command is the text of -c, if any.
func Start(m *vm.Machine, name, command string) (*Run, error) {
	sh := m.Shell()
	r := &Run{name: name, shell: sh}
	if err := r.open(); err != nil {
		return nil, errors.New(text.Errno(err))
	}
	r.script = r.newBox()
	r.record(boxEvent(box{id: r.script, role: "shell", command: name, pid: syscall.Getpid()}))
	r.AddSource(command)
	sh.Guard(proc.SetOf(syscall.SIGINT, syscall.SIGTERM), 0) // so that a run that is cut short still has its page
	r.watch(m, r.script)
	return r, nil
}

func (r *Run) open() (err error) {
	if r.stdout, err = fd.Dup(1); err != nil {
		return err
	}
	if r.stderr, err = fd.Dup(2); err != nil {
		return err
	}
	output, writer, err := newOutputPipe()
	if err != nil {
		return err
	}
	r.journal = &journal{output: output, running: map[string]int{}}
	r.keeper = r.journal
	if r.door, err = openDoor(r.journal); err != nil {
		return err
	}
	files := &r.shell.Files
	r.landmarks = landmarksOf(r.shell, writer)
	files.Set(1, writer)
	files.Set(2, writer.Retain())
	files.Place(nil, 1, 2)
	proc.UseAllProcessors() // the journal must answer other processes while the shell is busy
	go r.journal.followOutput()
	return nil
}

func (p *process) watch(m *vm.Machine, box string) {
	m.Shell().SetShopt(runtime.InlineUtilities, false) // the picture is to show the processes that a student is taught
	m.Watch(&recorder{process: p, box: box}, true)
}

// AddSource takes the next part of a main script that is not in a file.
func (r *Run) AddSource(text string) { r.journal.addSource(text) }

// Cancel says that the script could not be started. There is no page then, and the reason goes to standard error.
func (r *Run) Cancel() {
	r.journal.close()
	_ = r.stderr.Write(r.journal.output.kept) // there is nowhere else to say it
}

// Finish writes the page, once the machine is no longer watched. It returns false, having said why, if that fails.
func (r *Run) Finish(status int, signal proc.Signal) bool {
	r.shell.Files.Close()
	r.journal.close()
	r.journal.output.leaveToJobs()
	if signal != 0 {
		status = 128 + int(signal)
	}
	err := r.stdout.WriteString(r.page(status))
	if err != nil {
		_ = r.stderr.WriteString(r.shell.Invocation + ": write error: " + text.Errno(err) + "\n") // as in Cancel
	}
	return err == nil
}
