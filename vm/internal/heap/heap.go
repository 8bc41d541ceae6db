// Package heap tunes Go's heap for a script that has turned out to do real work.
//
// Scripts keep little and throw away a lot, so their memory costs are the first touch of each page and collections
// that come too often. Touching 3 MB took 9 ms in small pages on the benchmark machine, and 2 ms in huge ones.
// A one-liner is better off without any of this, so it is not done at start-up.
package heap

import (
	"runtime"
	"runtime/debug"
	"unsafe"

	"bysh/runtime/fd"
	"bysh/runtime/proc"
)

const (
	hugePage = 2 << 20
	// The ballast is never touched, so it takes no memory. It counts as live, which spaces out collections.
	leastBallast = 1 << 20
	// The first collection comes after this much garbage, which is about what lies between later ones.
	firstGarbage = 7 << 19
	leastHeap    = 4 << 20 // at which Go collects first, for each 100 of GOGC
	largeHeap    = 20 << 20
)

// prepare makes the next tens of megabytes cheap to allocate. The caller keeps the result for ever.
func prepare() (ballast []byte) {
	fd.StartPoller()                                                               // collecting sets timers
	debug.SetGCPercent(100 * (leastBallast + hugePage + firstGarbage) / leastHeap) // so that the ballast starts none
	proc.UseAllProcessors()

	// The ballast takes the rest of the small pages, up to where a huge one starts.
	probe := make([]byte, 72<<10) // too large for the stack
	ballast = make([]byte, leastBallast+hugePage-(endOf(probe)+leastBallast)%hugePage)
	debug.SetGCPercent(100 * (len(ballast) + firstGarbage) / leastHeap)
	start := endOf(ballast) &^ (hugePage - 1)
	adviseAhead(start, func() { growStack[[5 << 20]byte](false) })
	afterCollection(start, 0)
	return ballast
}

func endOf(block []byte) uintptr { return uintptr(unsafe.Pointer(&block[0])) + uintptr(len(block)) }

// afterCollection keeps the advice ahead of a heap that is growing, which doubles from one collection to the next.
func afterCollection(start uintptr, count int) {
	runtime.AddCleanup(new([4]*byte), func(count int) {
		if count == 0 {
			debug.SetGCPercent(100)
		}
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		if stats.NextGC > largeHeap {
			adviseAhead(start, func() { growStack[[20 << 20]byte](false) })
		}
		if count < 8 {
			afterCollection(start, count+1)
		}
	}, count)
}

// adviseAhead asks for huge pages from start to the end of a new, large stack. Go forgets such advice whenever it maps
// more heap, so the heap has to be mapped first; and a stack is the one thing that is mapped from the heap and given
// back without a collection.
func adviseAhead(start uintptr, grow func()) {
	done := make(chan struct{})
	go func() {
		grow()
		var top byte
		if end := uintptr(unsafe.Pointer(&top)); start < end && end-start < 1<<30 {
			adviseHugePages(start, end-start+hugePage/2)
		}
		close(done)
	}()
	<-done
}

type frame interface{ [5 << 20]byte | [20 << 20]byte }

//go:noinline
func growStack[Frame frame](never bool) {
	if never { // the frame is large, but untouched
		take(*new(Frame))
	}
}

//go:noinline
func take[Frame frame](Frame) {}
