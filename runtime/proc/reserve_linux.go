//go:build linux && (amd64 || arm64)

package proc

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Threads count against a limit on processes, and the Go runtime aborts if it is refused one. It never ends an idle
// thread, though. So near the limit the shell runs one goroutine at a time, and makes every thread that it could need
// in advance, at points where a refusal can be treated as that of a fork.

const (
	// comfortableRoom is the number of free processes below which threads are rationed.
	comfortableRoom = 1024
	// roomPerChild allows for a child that is another bysh, with its threads and a short pipeline.
	roomPerChild = 9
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
