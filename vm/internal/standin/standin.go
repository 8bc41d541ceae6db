// Package standin lends a pid to a subshell that runs inside the shell's process. A stand-in is a real process that
// reports each signal it gets as a byte on its output, and exits with the byte it reads from its input.
package standin

import (
	"strconv"
	"syscall"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/vm/internal/forking"
	"bysh/vm/internal/job"
	"bysh/vm/internal/program"
	"bysh/vm/internal/self"
)

// StandIn is the shell's hold on such a process.
type StandIn struct {
	Process *proc.Process
	control *fd.File
	gone    chan struct{}
}

// Start starts bysh as a stand-in, placed as that kind of stage of the job would be. Its signals go to the inbox.
// The result is nil if there is no such program, or after a message.
func Start(sh *runtime.Shell, bysh *self.Program, j *job.Job, kind bytecode.SubshellKind, inbox *proc.Inbox) *StandIn {
	if bysh.Path == "" {
		return nil
	}
	var files fd.Table
	input, control := fd.Pipe()
	reports, output := fd.Pipe()
	files.Set(0, input)
	files.Set(1, output)
	plan := proc.Plan{Files: &files, Umask: fd.InheritedUmask}
	bysh.Prepare(&plan, self.StandIn)
	j.Place(&plan, kind)
	var process *proc.Process
	err := forking.Reserve(sh, 1) // for the relay
	if err == nil {
		process, err = forking.Start(sh, &plan)
	}
	files.Close()
	if err != nil {
		control.Release()
		reports.Release()
		program.CannotFork(sh, err)
		return nil
	}
	_, _ = reports.Read(make([]byte, 1)) // it is ready, or else it has died, which the next read sees
	s := &StandIn{process, control, make(chan struct{})}
	go s.relay(reports, inbox)
	return s
}

// Exited returns a process that exits at once with the status, for a job that failed before it began; or nil.
func Exited(sh *runtime.Shell, bysh *self.Program, j *job.Job, kind bytecode.SubshellKind, status proc.Status) *proc.Process {
	if bysh.Path == "" { // any shell can do that much
		args := []string{"sh", "-c", "exit " + strconv.Itoa(status.ExitCode())}
		plan := proc.Plan{Path: "/bin/sh", Args: args, Files: new(fd.Table), Umask: fd.InheritedUmask}
		j.Place(&plan, kind)
		process, _ := forking.Start(sh, &plan)
		return process
	}
	s := Start(sh, bysh, j, kind, new(proc.Inbox))
	if s == nil {
		return nil
	}
	s.Exit(status)
	return s.Process
}

// relay passes signals on until the process has ended, which kills the subshell if it has not.
func (s *StandIn) relay(reports *fd.File, inbox *proc.Inbox) {
	var report [1]byte
	for {
		n, _ := reports.Read(report[:])
		if n == 0 {
			break
		}
		inbox.Post(proc.Signal(report[0]))
	}
	inbox.Post(syscall.SIGKILL)
	reports.Release()
	close(s.gone)
}

// Exit makes the stand-in exit with a status. Someone must still wait for its process.
func (s *StandIn) Exit(status proc.Status) {
	_ = s.control.Write([]byte{byte(status.ExitCode())}) // it may have been killed
	s.control.Release()
}

// Dismiss is Exit, and waits.
func (s *StandIn) Dismiss(status proc.Status) {
	s.Exit(status)
	<-s.gone
	s.Process.Wait()
}

// Main is the life of a stand-in process. It returns its status.
func Main() int {
	files, inbox := fd.Inherited(), proc.ProcessInbox()
	for sig := proc.Signal(1); sig < 32; sig++ {
		if proc.IsFatal(sig) && !proc.IgnoredOnEntry().Has(sig) {
			proc.Catch(sig)
		}
	}
	report := []byte{0} // the first says that it is ready
	for {
		if err := files.Get(1).Write(report); err != nil {
			return 0
		}
		n, err := files.Get(0).ReadWait(report, &fd.Wait{Interrupt: inbox})
		if n > 0 {
			return int(report[0])
		}
		if err != syscall.EINTR {
			return 0
		}
		report[0] = byte(inbox.Take())
	}
}
