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
)

const (
	hugePage = 2 << 20
	// The ballast is never touched, so it takes no memory. It counts as live, which spaces out collections.
	leastBallast = 8 << 20
	// Until the first collection the heap may grow to this many hundredths of Go's 4 MB minimum.
	firstPercent = 700
)

// Prepare makes the next tens of megabytes cheap to allocate. The caller keeps the result for ever.
func Prepare() (ballast []byte) {
	debug.SetGCPercent(firstPercent)
	runtime.AddCleanup(new([4]*byte), func(percent int) { debug.SetGCPercent(percent) }, 100)

	// The ballast takes the rest of the small pages, up to where a huge one starts.
	probe := make([]byte, 72<<10) // too large for the stack
	free := uintptr(unsafe.Pointer(&probe[0])) + uintptr(len(probe))
	ballast = make([]byte, leastBallast+hugePage-free%hugePage)

	done := make(chan struct{})
	go adviseStack((uintptr(unsafe.Pointer(&ballast[0]))+uintptr(len(ballast)))&^(hugePage-1), done)
	<-done
	return ballast
}

// adviseStack asks for huge pages from start to the end of its own stack. Go forgets such advice whenever it maps more
// heap, so the heap has to be mapped first; and a large stack is the one thing that is mapped from the heap and
// given back without a collection.
func adviseStack(start uintptr, done chan struct{}) {
	growStack(false)
	var top byte
	if end := uintptr(unsafe.Pointer(&top)); start < end && end-start < 64<<20 {
		adviseHugePages(start, end-start)
	}
	close(done)
}

//go:noinline
func growStack(never bool) {
	if never { // the frame is large, but untouched
		takeFrame(*new([5 << 20]byte))
	}
}

//go:noinline
func takeFrame([5 << 20]byte) {}
