// Package procsub keeps track of a shell's process substitutions: the pipe of each, for as long as its command lasts,
// and the code at the other end, which is a process or a goroutine.
package procsub

import (
	"strconv"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/vm/internal/job"
	"bysh/vm/internal/self"
	"bysh/vm/internal/standin"
)

// Substitution is one <(…) or >(…) that has been started.
type Substitution struct {
	File   *fd.File // the shell's end of the pipe
	Blocks int      // how many were open when it was made; it lasts as long as the command at that depth

	Process   *proc.Process
	Goroutine *Goroutine

	number int
}

// Set is the substitutions of one shell. The zero value is empty.
type Set struct {
	open    []Substitution
	running []*Goroutine
	latest  *Substitution // until $! is asked for, or means something else
}

// Add gives a substitution a descriptor, and returns the name that the word expands to.
func (s *Set) Add(files *fd.Table, added Substitution) string {
	if added.Process != nil {
		added.Process.Abandon()
	}
	added.number = job.PlaceHigh(files, added.File, 0)
	s.open = append(s.open, added)
	s.latest = &added
	return "/dev/fd/" + strconv.Itoa(added.number)
}

// Count returns how many are open.
func (s *Set) Count() int { return len(s.open) }

// CloseFrom closes all but the first few.
func (s *Set) CloseFrom(files *fd.Table, first int) {
	for _, open := range s.open[first:] {
		if files.Get(open.number) == open.File {
			files.Set(open.number, nil)
		}
	}
	s.open = s.open[:first]
}

// Close closes those of the commands that had at least that many blocks open.
func (s *Set) Close(files *fd.Table, blocks int) {
	first := len(s.open)
	for first > 0 && s.open[first-1].Blocks >= blocks {
		first--
	}
	s.CloseFrom(files, first)
}

// ForgetLatest says that $! no longer means a substitution.
func (s *Set) ForgetLatest() { s.latest = nil }

// LastJob returns $!. A substitution joins the table of jobs only now, so that it can be waited for.
// One that is a goroutine gets a stand-in, which ends when and as it does.
func (s *Set) LastJob(sh *runtime.Shell, bysh *self.Program, j *job.Job) int {
	latest := s.latest
	s.latest = nil
	if latest == nil {
		return sh.LastJob
	}
	process := latest.Process
	if g := latest.Goroutine; g != nil {
		process = g.standIn(sh, bysh, j)
	}
	if process != nil {
		sh.OwnJobs().Background(&proc.Job{Processes: []*proc.Process{process}, Dir: sh.Cwd, Pipefail: sh.Is(runtime.PipeFail)})
		sh.LastJob = process.Pid
	}
	return sh.LastJob
}

// Goroutine is a substitution that runs inside the process, beside the shell.
type Goroutine struct {
	inbox   *proc.Inbox
	done    chan struct{}
	status  proc.Status
	recycle func()
	kept    bool

	mu     sync.Mutex
	output *fd.File // the writing end of a <(…), until it has ended
}

// Go runs a subshell as a goroutine, which is tens of times quicker to start than a process.
// Some time after run has returned, recycle is called on the caller's goroutine.
func (s *Set) Go(subshell *runtime.Shell, output *fd.File, run func() proc.Status, recycle func()) *Goroutine {
	g := &Goroutine{inbox: new(proc.Inbox), done: make(chan struct{}), recycle: recycle, output: output.Retain()}
	subshell.Inbox, subshell.OwnsInbox = g.inbox, true
	s.running = append(s.running, g)
	go func() {
		g.status = run()
		g.mu.Lock()
		g.output.Release()
		g.output = nil
		g.mu.Unlock()
		close(g.done)
	}()
	return g
}

func (g *Goroutine) standIn(sh *runtime.Shell, bysh *self.Program, j *job.Job) *proc.Process {
	standIn := standin.Start(sh, bysh, j, bytecode.ProcessInput, g.inbox)
	if standIn == nil {
		return nil
	}
	go func() {
		<-g.done
		standIn.Exit(g.status)
	}()
	return standIn.Process
}

// Sweep forgets the goroutines that have ended.
func (s *Set) Sweep() {
	running := s.running[:0]
	for _, g := range s.running {
		select {
		case <-g.done:
			g.recycle()
		default:
			running = append(running, g)
		}
	}
	s.running = running
}

// HasGoroutines reports whether any may still be running.
func (s *Set) HasGoroutines() bool { return len(s.running) > 0 }

// Keep marks the goroutines of a session's run that has ended.
func (s *Set) Keep() {
	for _, g := range s.running {
		g.kept = true
	}
}

// KillUnkept stops those of a run that has been cancelled.
func (s *Set) KillUnkept() {
	for _, g := range s.running {
		if !g.kept {
			g.inbox.Post(syscall.SIGKILL)
		}
	}
}

// Finish closes every descriptor of a shell that is ending, and waits for its goroutines, so that none is cut off.
func (s *Set) Finish(sh *runtime.Shell) {
	s.latest = nil
	s.CloseFrom(&sh.Files, 0)
	if len(s.running) == 0 {
		return
	}
	s.Sweep()
	if len(s.running) == 0 {
		return
	}
	sh.Files.Close()
	fd.StartPoller()
	for _, g := range s.running {
		g.await()
	}
	s.running = nil
	sh.Vars.Reclaim()
}

// await waits for as long as anyone may read what the goroutine writes. After that its next write ends it.
// One that does not get there soon is waiting for input or looping, can have no more effect, and is stopped.
func (g *Goroutine) await() {
	for {
		select {
		case <-g.done:
			return
		case <-time.After(50 * time.Millisecond):
		}
		if !g.hasReader() {
			g.inbox.Post(syscall.SIGKILL)
		}
	}
}

func (g *Goroutine) hasReader() bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.output == nil { // it has ended, or it is a >(…), which ends with its input
		return true
	}
	kernel, err := g.output.Kernel()
	state := []unix.PollFd{{Fd: int32(kernel), Events: unix.POLLOUT}}
	if err == nil {
		_, err = unix.Poll(state, 0)
	}
	return err != nil || state[0].Revents&(unix.POLLERR|unix.POLLHUP) == 0
}
