package vm

// A subshell inside the process has no pid. When one is asked for after all, a stand-in supplies it: a real process
// that reports each signal it gets as a byte on its output, and exits with the byte it reads from its input.

import (
	"syscall"

	"bysh/compile/bytecode"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
)

const standInFlag = "--stand-in"

type standIn struct {
	process *proc.Process
	control *fd.File
	gone    chan struct{}
}

// pid returns $BASHPID.
func (m *Machine) pid() int {
	sh := &m.sh
	if sh.OwnsProcess || m.self == "" {
		return syscall.Getpid()
	}
	if m.standIn == nil {
		inbox := sh.Inbox
		if !sh.OwnsInbox {
			inbox = new(proc.Inbox)
		}
		if m.standIn = m.startStandIn(inbox, bytecode.ProcessInput); m.standIn == nil {
			sh.Abort()
		}
		sh.Inbox, sh.OwnsInbox = inbox, true
	}
	return m.standIn.process.Pid
}

// startStandIn returns a stand-in whose signals go to the inbox, or nil after a message.
func (m *Machine) startStandIn(inbox *proc.Inbox, kind bytecode.SubshellKind) *standIn {
	var files fd.Table
	input, control := fd.Pipe()
	reports, output := fd.Pipe()
	files.Set(0, input)
	files.Set(1, output)
	plan := proc.Plan{Path: m.self, Args: []string{m.sh.Invocation, standInFlag}, Files: &files, Umask: fd.InheritedUmask}
	m.placeInJob(&plan, kind)
	process, err := plan.Start()
	files.Close()
	if err != nil {
		control.Release()
		reports.Release()
		m.cannotFork(err)
		return nil
	}
	var report [1]byte
	_, _ = reports.Read(report[:]) // it is ready, or else it has died, which the next read sees
	s := &standIn{process, control, make(chan struct{})}
	go func() {
		for n, _ := reports.Read(report[:]); n > 0; n, _ = reports.Read(report[:]) {
			inbox.Post(proc.Signal(report[0]))
		}
		inbox.Post(syscall.SIGKILL)
		reports.Release()
		close(s.gone)
	}()
	return s
}

// dismiss makes the stand-in exit with a status.
func (s *standIn) dismiss(status proc.Status) {
	_ = s.control.Write([]byte{byte(status.ExitCode())}) // it may have been killed
	s.control.Release()
}

func (m *Machine) dismissStandIn() {
	if s := m.standIn; s != nil {
		m.standIn = nil
		s.dismiss(m.ending)
		<-s.gone
		s.process.Wait()
	}
}

// standInFor returns a process that ends when and as a producer does.
func (m *Machine) standInFor(p *producer) *proc.Process {
	if m.self == "" {
		return nil
	}
	s := m.startStandIn(p.inbox, bytecode.ProcessInput)
	if s == nil {
		return nil
	}
	go func() {
		<-p.done
		s.dismiss(p.status)
	}()
	return s.process
}

// processEndingWith returns a process that exits at once with the status, for a job that failed before it began.
func (m *Machine) processEndingWith(status proc.Status, kind bytecode.SubshellKind) *proc.Process {
	if m.self == "" {
		return nil
	}
	s := m.startStandIn(new(proc.Inbox), kind)
	if s == nil {
		return nil
	}
	s.dismiss(status)
	return s.process
}

// actAsStandIn is the life of a stand-in process. It returns its status.
func actAsStandIn() int {
	files, inbox := fd.Inherited(), proc.ProcessInbox()
	for sig := proc.Signal(1); sig < 32; sig++ {
		if proc.IsFatal(sig) && !proc.IgnoredOnEntry().Has(sig) {
			proc.Catch(sig)
		}
	}
	for report := []byte{0}; files.Get(1).Write(report) == nil; report[0] = byte(inbox.Take()) {
		if n, err := files.Get(0).ReadWait(report, &fd.Wait{Interrupt: inbox}); n > 0 {
			return int(report[0])
		} else if err != syscall.EINTR {
			break
		}
	}
	return 0
}
