package proc

import (
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
)

// children lists the live children of every subshell, as the kernel does. Each
// wait names its pid, and each status goes to the Process that it belongs to,
// so subshells never take each other's, nor those of a host program.
//
// A foreground wait calls wait4 itself. Background processes are collected
// when SIGCHLD arrives or, where the shell cannot handle that, by a goroutine
// each.
var children registry

type registry struct {
	starting atomic.Int32 // spawns whose pid is not listed yet
	orphans  atomic.Bool  // there may be children that the shell did not start, which are to be reaped
	live     atomic.Int32 // the length of byPid
	first    sync.Once    // for the first spawn

	mu       sync.Mutex
	byPid    map[int]*Process
	watched  int // processes that rely on SIGCHLD
	waiting  int // goroutines in waitDirectly
	sleepers []alarm
	ended    Endings
}

// Endings counts children that have ended.
type Endings struct{ Foreground, Background int }

// TakeEndings returns the count since it was last called. SIGCHLD cannot tell, because signals merge.
func TakeEndings() (ended Endings) {
	children.mu.Lock()
	defer children.mu.Unlock()
	children.collectLocked()
	ended, children.ended = children.ended, Endings{}
	return ended
}

const anyNews = unix.WUNTRACED | unix.WCONTINUED

// lost is the status of a child that someone else has reaped.
func lost() Status { return Status{State: Done, Code: 127} }

func (r *registry) add(pid int, leader bool) *Process {
	p := &Process{Pid: pid, held: leader}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.byPid == nil {
		r.byPid = make(map[int]*Process)
	}
	r.byPid[pid] = p
	r.live.Store(int32(len(r.byPid)))
	return p
}

func (r *registry) started() {
	r.first.Do(func() {
		if signals.owned.Load() && !r.orphans.Load() && adoptsOrphans() {
			r.adoptOrphans()
		}
	})
	if r.starting.Add(-1) == 0 && r.orphans.Load() {
		r.collect()
	}
}

func (r *registry) adoptOrphans() {
	r.mu.Lock()
	r.watched++ // for ever
	r.orphans.Store(collectOnSignal(true))
	r.collectLocked() // some may have ended already
	r.mu.Unlock()
}

// record stores news of p. The caller holds the lock.
func (r *registry) record(p *Process, status Status) {
	if p.Status().State == Done {
		return
	}
	fd.Invalidate()
	if p.job != nil {
		p.job.announce() // first, because the status is read without the lock
	}
	noteWait(p, status)
	p.setStatus(status)
	if status.State == Done {
		if p.background && !p.foreground {
			r.ended.Background++
		} else {
			r.ended.Foreground++
		}
		if r.byPid[p.Pid] == p {
			delete(r.byPid, p.Pid)
			r.live.Store(int32(len(r.byPid)))
		}
		if p.background && !p.awaited {
			if r.watched--; r.watched == 0 {
				collectOnSignal(false)
			}
		}
	}
	if p.job != nil {
		// The relay may never run: SIGCHLD is discarded once the last child is collected.
		processInbox.wake()
	}
	for _, sleeper := range r.sleepers {
		sleeper.Wake()
	}
}

// mostDirectWaits is how many stages may each hold a thread to wait. The rest rely on SIGCHLD.
const mostDirectWaits = 2

// waitDirectly blocks in wait4 for p, unless someone else is to look after it.
func (r *registry) waitDirectly(p *Process, orStop bool) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if p.background || p.awaited || p.Status().State == Done {
		return false
	}
	if r.waiting >= mostDirectWaits && signals.owned.Load() {
		return false
	}
	options := 0
	if orStop {
		if p.Status().State == Stopped {
			return true
		}
		options = unix.WUNTRACED
	}
	p.awaited = true
	r.waiting++
	r.mu.Unlock()
	status, ok := blockingWait(p.Pid, options)
	r.mu.Lock()
	r.waiting--
	if !ok {
		status = lost() // if collect took it, the real status stays
	}
	r.record(p, status)
	p.awaited, p.held = false, false
	if r.orphans.Load() {
		r.collectLocked() // p may have hidden some
	}
	return true
}

// watch keeps the statuses of the processes up to date from now on. If job is
// not nil, it hears of each change.
func (r *registry) watch(job *Job, processes ...*Process) {
	r.mu.Lock()
	defer r.mu.Unlock()
	before := r.watched
	for _, p := range processes {
		if job != nil {
			p.job = job
		}
		if p.background || p.awaited || p.Status().State == Done {
			continue
		}
		p.background, p.held = true, false
		if r.watched > 0 || collectOnSignal(true) {
			r.watched++
		} else {
			p.awaited = true
			go r.follow(p)
		}
	}
	if job != nil {
		job.announce()
	}
	if r.watched > before {
		r.collectLocked() // their SIGCHLD may have come and gone
	}
}

func (r *registry) follow(p *Process) {
	for p.Status().State != Done {
		status, ok := wait4(p.Pid, anyNews)
		if !ok {
			status = lost()
		}
		r.mu.Lock()
		r.record(p, status)
		r.mu.Unlock()
	}
}

// collect records all news of background processes, without blocking.
func (r *registry) collect() {
	r.mu.Lock()
	r.collectLocked()
	r.mu.Unlock()
}

// collectLocked costs two system calls for each piece of news, however many
// children there are, unless the first in line is not for it to take.
func (r *registry) collectLocked() {
	for r.watched > 0 {
		pid, ended := peekChild()
		p := r.byPid[pid]
		switch {
		case pid == 0:
			return
		case p != nil && !p.held && (ended || !p.awaited):
			r.poll(p)
		case p == nil && r.orphans.Load() && r.starting.Load() == 0:
			wait4(pid, anyNews|unix.WNOHANG)
		default:
			for _, p := range r.byPid {
				if p.background && !p.awaited {
					r.poll(p)
				}
			}
			return
		}
	}
}

func (r *registry) poll(p *Process) {
	if status, ok := wait4(p.Pid, anyNews|unix.WNOHANG); ok {
		r.record(p, status)
	}
}

// resume sends SIGCONT with send, and marks the stopped processes as running,
// so that a wait that follows does not see the old stop.
func (r *registry) resume(processes []*Process, send func() error) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, p := range processes {
		if p.Status().State == Stopped {
			p.setStatus(Status{State: Running})
		}
	}
	return send()
}

// An alarm wakes a goroutine that sleeps on it, now or the next time.
type alarm chan struct{}

func (a alarm) Wake() {
	select {
	case a <- struct{}{}:
	default:
	}
}

// sleepUntil waits until done, which looks at background processes, is true.
func (r *registry) sleepUntil(done func() bool, interrupt Interrupt) error {
	if done() {
		return nil
	}
	a := make(alarm, 1)
	defer r.wakeOnNews(a, interrupt)()
	for {
		// A child that signals the shell and then ends has interrupted the wait.
		if interrupt.pending() {
			return unix.EINTR
		}
		if done() {
			return nil
		}
		<-a
	}
}

// wakeOnNews has a woken by each change in a child, and by each signal, until stop is called.
func (r *registry) wakeOnNews(a alarm, interrupt Interrupt) (stop func()) {
	armed := interrupt.armed()
	if armed {
		interrupt.Inbox.Watch(a)
	}
	r.mu.Lock()
	r.sleepers = append(r.sleepers, a)
	r.mu.Unlock()
	return func() {
		r.mu.Lock()
		r.sleepers = slices.DeleteFunc(r.sleepers, func(other alarm) bool { return other == a })
		r.mu.Unlock()
		if armed {
			interrupt.Inbox.Unwatch(a)
		}
	}
}
