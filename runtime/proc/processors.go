package proc

import (
	"runtime"
	"sync/atomic"
)

var usesAllProcessors atomic.Bool

// UseAllProcessors lets goroutines run side by side, in a shell that has started with one processor. That matters as soon
// as one may block in a system call, because the others would wait up to 10 ms for the runtime to notice.
func UseAllProcessors() {
	if signals.owned.Load() && !usesAllProcessors.Swap(true) && !NearProcessLimit() {
		runtime.SetDefaultGOMAXPROCS()
	}
}
