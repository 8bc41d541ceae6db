// Package bigstack gives the main goroutine a large stack in one step. Import it for that effect alone.
//
// Left to itself the stack doubles four times while the shell starts, and each of the small sizes comes from a pool
// whose every page is touched when it is made: that was a tenth of the start-up time. The package imports nothing,
// and its path sorts early, so it is initialised before anything else can grow the stack.
package bigstack

func init() { grow(false) }

//go:noinline
func grow(never bool) {
	if never { // the frame is large, but untouched
		take([24 << 10]byte{})
	}
}

//go:noinline
func take([24 << 10]byte) {}
