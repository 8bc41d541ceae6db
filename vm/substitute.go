package vm

import (
	"bytes"
	"strconv"
	"syscall"
	"time"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/runtime/text"
)

// substitute runs a command substitution, and returns its output less the newlines at the end.
func (m *Machine) substitute(s *bytecode.Subshell) string {
	sh := &m.sh
	var output []byte
	var status int
	if s.File != nil {
		output, status = m.readWhole(s)
	} else {
		output, status = m.captureOutput(s)
	}
	if sh.Status = status; s.SetsStatus {
		m.substituted = status
	}
	if sh.Inbox.Pending() && sh.Inbox.Peek()&sh.Deadly() != 0 {
		for sig := range (sh.Inbox.Peek() & sh.Deadly()).All {
			if sh.OwnsInbox {
				sh.TakeSignal(sig)
			}
			m.handleSignal(sig)
		}
	}
	if sh.Unwinding() {
		panic(sh.Unwind)
	}
	if bytes.IndexByte(output, 0) >= 0 {
		sh.Error("warning", "command substitution", "ignored null byte in input")
		output = bytes.ReplaceAll(output, []byte{0}, nil)
	}
	for len(output) > 0 && output[len(output)-1] == '\n' {
		output = output[:len(output)-1]
	}
	return sh.Arena.String(output)
}

// readWhole is $(<file) and <(<file), which need no subshell.
func (m *Machine) readWhole(s *bytecode.Subshell) ([]byte, int) {
	path := m.redirectionTarget(s.Code.Redirections[0], 0)
	if !path.IsSet() {
		m.sh.Error(s.File.Source, errAmbiguous.Error())
		return nil, 1
	}
	content, err := m.sh.ReadFile(path.String())
	if err != nil && err != syscall.EISDIR {
		m.sh.Error(path.String(), text.Errno(err))
		return nil, 1
	}
	return []byte(content), 0
}

func (m *Machine) captureOutput(s *bytecode.Subshell) (output []byte, status int) {
	var started stage
	m.job.output = m.capture.Open()
	switch {
	case m.tryLaunch(s, s.Code, 0, &started):
	case m.needsProcess(s):
		m.startProcess(s, &started)
	default:
		child := m.enter(s.Kind)
		child.sh.Files.Set(1, m.job.output)
		if m.job.output = nil; s.Code != nil {
			child.runProtected(s.Code, 0)
		} else {
			child.runDeferred(s)
		}
		child.end()
		started.status = m.retire(child)
	}
	m.job.advance()
	if !m.sh.OwnsProcess && m.sh.Inbox != proc.ProcessInbox() && started.process != nil {
		defer m.killWhenCancelled(started.process)()
	}
	output = m.capture.Finish()
	if started.process != nil {
		started.status = m.await(started.process)
		m.afterForeground(started.status.Signal, started.status.Signal == syscall.SIGINT)
	}
	return output, started.status.ExitCode()
}

// canceller kills a program whose output is being awaited, when the shell that waits is itself killed.
type canceller struct {
	inbox   *proc.Inbox
	process *proc.Process
}

func (c *canceller) Wake() {
	if c.inbox.Peek().Has(syscall.SIGKILL) && c.process.Status().State != proc.Done {
		_ = syscall.Kill(c.process.Pid, syscall.SIGKILL) // it may have ended meanwhile
	}
}

func (m *Machine) killWhenCancelled(p *proc.Process) (stop func()) {
	c := &canceller{m.sh.Inbox, p}
	c.inbox.Watch(c)
	c.Wake()
	return func() { c.inbox.Unwatch(c) }
}

// runDeferred runs a substitution whose source could not be parsed along with the command around it.
func (m *Machine) runDeferred(s *bytecode.Subshell) {
	if s.Tested {
		m.tolerant++
	}
	m.Protect(func() { m.sh.Status = m.eval(s.Deferred, "command substitution", m.line()) })
}

// connection is an open process substitution.
type connection struct {
	number   int
	file     *fd.File
	blocks   int // how many were open when it was made; it lasts as long as the command at that depth
	process  *proc.Process
	producer *producer
}

// producer is a <(…) that runs inside the process, beside the shell.
type producer struct {
	machine *Machine
	inbox   *proc.Inbox
	done    chan struct{}
	status  proc.Status
}

// connect starts a process substitution, and returns the name of the shell's end of its pipe.
func (m *Machine) connect(s *bytecode.Subshell) string {
	c := connection{blocks: len(m.blocks)}
	switch {
	case s.File != nil:
		content, _ := m.readWhole(s)
		c.file = fd.Text(string(content))
	case s.Kind == bytecode.ProcessInput:
		c.file, m.job.output = fd.Pipe()
	default:
		m.job.input, c.file = fd.Pipe()
	}
	var started stage
	switch {
	case s.File != nil:
	case m.tryLaunch(s, s.Code, 0, &started):
	case m.self == "" || s.Kind == bytecode.ProcessInput && !m.processes && m.judge(s)&uncontained == 0:
		c.producer = m.startProducer(s)
	default:
		m.startProcess(s, &started)
	}
	m.job.advance()
	if c.process = started.process; c.process != nil {
		c.process.Abandon()
	}
	c.number = m.placeHigh(c.file, 0)
	m.connections, m.lastJob = append(m.connections, c), &c
	return "/dev/fd/" + strconv.Itoa(c.number)
}

// startProducer runs a substitution made only of builtins as a goroutine, which is tens of times quicker to start
// than a process. Such code cannot outlive its reader by long: its next write ends it.
func (m *Machine) startProducer(s *bytecode.Subshell) *producer {
	m.forgetFinishedProducers()
	child, returned := m.enterBeside(s.Kind)
	m.job.connect(&child.sh)
	p := &producer{machine: child, inbox: new(proc.Inbox), done: make(chan struct{})}
	child.sh.Inbox, child.sh.OwnsInbox = p.inbox, true
	m.producers = append(m.producers, p)
	go func() {
		child.live(s.Code, 0)
		p.status = child.ending
		returned()
		close(p.done)
	}()
	return p
}

func (m *Machine) forgetFinishedProducers() {
	running := m.producers[:0]
	for _, p := range m.producers {
		select {
		case <-p.done:
			m.spare = append(m.spare, p.machine)
		default:
			running = append(running, p)
		}
	}
	m.producers = running
}

// stopProducers waits for the producers of a shell that is ending, whose readers have gone.
// One that neither ends nor writes within a second is waiting for input or looping, and is stopped.
func (m *Machine) stopProducers() {
	if m.forgetFinishedProducers(); len(m.producers) == 0 {
		return
	}
	producers := m.producers
	patience := time.AfterFunc(time.Second, func() {
		for _, p := range producers {
			p.inbox.Post(syscall.SIGKILL)
		}
	})
	for _, p := range producers {
		<-p.done
	}
	patience.Stop()
	m.producers = nil
	m.sh.Vars.Reclaim()
}

// closeConnections closes the process substitutions of the commands that had at least that many blocks open.
func (m *Machine) closeConnections(blocks int) {
	first := len(m.connections)
	for first > 0 && m.connections[first-1].blocks >= blocks {
		first--
	}
	m.closeConnectionsFrom(first)
}

func (m *Machine) closeConnectionsFrom(first int) {
	for _, c := range m.connections[first:] {
		if m.sh.Files.Get(c.number) == c.file {
			m.sh.Files.Set(c.number, nil)
		}
	}
	m.connections = m.connections[:first]
}

// lastJobPid returns $!. A process substitution joins the table of jobs only now, so that it can be waited for.
func (m *Machine) lastJobPid() int {
	sh, c := &m.sh, m.lastJob
	if m.lastJob = nil; c == nil {
		return sh.LastJob
	}
	if c.producer != nil {
		c.process = m.standInFor(c.producer)
	}
	if c.process != nil {
		sh.OwnJobs().Background(&proc.Job{Processes: []*proc.Process{c.process}, Dir: sh.Cwd, Pipefail: sh.Is(runtime.PipeFail)})
		sh.LastJob = c.process.Pid
	}
	return sh.LastJob
}
