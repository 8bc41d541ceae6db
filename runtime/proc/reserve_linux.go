//go:build linux && (amd64 || arm64)

package proc

import (
	"runtime"
	"sync"
	"sync/atomic"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Threads count against a limit on processes, and the Go runtime aborts if it is refused one. It never ends an idle
// thread, though. So near the limit the shell runs one goroutine at a time, and makes every thread that it could need
// in advance, at points where a refusal can be treated as that of a fork.

const (
	// comfortableRoom is the number of free processes below which threads are rationed.
	comfortableRoom = 1024
	// roomPerChild allows for a child that is another bysh, with its threads and a program.
	roomPerChild = 8
	// runtimeThreads are the runtime's monitor, one that waits for timers, and one to run whatever is ready.
	// Besides those, each goroutine may be blocked in a system call.
	runtimeThreads = 3
)

var reserve struct {
	measure  sync.Once
	room     int // for processes, when first measured
	rationed atomic.Bool
	mu       sync.Mutex // one goroutine makes threads at a time
}

// NearProcessLimit reports whether threads are being rationed, in which case GOMAXPROCS must stay at 1.
func NearProcessLimit() bool {
	if !signals.owned.Load() {
		return false
	}
	reserve.measure.Do(func() { reserve.room = roomForProcesses() })
	if reserve.room-roomPerChild*int(children.live.Load()) < comfortableRoom {
		rationThreads()
	}
	return reserve.rationed.Load()
}

func rationThreads() {
	if signals.owned.Load() && !reserve.rationed.Swap(true) {
		runtime.GOMAXPROCS(1)
	}
}

// ReserveThreads prepares for starting some more goroutines. It fails with EAGAIN at the limit on processes.
func ReserveThreads(goroutines int) error {
	if !NearProcessLimit() {
		return nil
	}
	reserve.mu.Lock()
	defer reserve.mu.Unlock()
	goroutines += runtime.NumGoroutine()
	if handler.relay.Load() == 0 {
		goroutines++
	}
	return makeThreads(runtimeThreads + goroutines)
}

func countThreads() int {
	count, _ := runtime.ThreadCreateProfile(nil)
	return count
}

// makeThreads keeps one thread after another busy, until the runtime has had to make enough.
func makeThreads(wanted int) error {
	if countThreads() >= wanted {
		return nil
	}
	var g gate
	defer g.open()
	for countThreads() < wanted {
		if err := checkRoom(); err != nil {
			return err
		}
		g.occupyThread()
	}
	return nil
}

// A gate holds goroutines in a system call, each on a thread of its own.
type gate struct {
	opened  atomic.Int32
	waiting sync.WaitGroup
}

func (g *gate) occupyThread() {
	arrived := make(chan struct{})
	g.waiting.Go(func() {
		close(arrived)
		for g.opened.Load() == 0 {
			g.futex(gateWait, 0)
		}
	})
	<-arrived
}

func (g *gate) open() {
	const everyone = 1 << 30
	g.opened.Store(1)
	g.futex(gateWake, everyone)
	g.waiting.Wait()
}

const (
	gateWait = 128 // FUTEX_WAIT_PRIVATE
	gateWake = 129 // FUTEX_WAKE_PRIVATE
)

func (g *gate) futex(operation, value uintptr) {
	unix.Syscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(&g.opened)), operation, value, 0, 0, 0)
}

// checkRoom asks the kernel for a process, which ends at once. It sends no SIGCHLD, and only this wait can see it.
func checkRoom() error {
	s := spawners.Get().(*spawner)
	defer spawners.Put(s)
	s.cloneTrap, s.cloneArgs = unix.SYS_CLONE, [2]uintptr{unix.CLONE_VM | unix.CLONE_VFORK}
	s.steps = s.steps[:0]
	s.must(unix.SYS_EXIT_GROUP, 0)
	pid := vfork(s)
	if pid < 0 {
		return unix.Errno(-pid)
	}
	for {
		// A raw call, since the runtime might answer an ordinary one by asking for a thread.
		_, _, errno := unix.RawSyscall6(unix.SYS_WAIT4, uintptr(pid), 0, unix.WALL, 0, 0, 0)
		if errno != unix.EINTR {
			return nil
		}
	}
}
