package vm

import (
	"math"

	"bysh/vm/internal/heap"
)

// A shell that has done this much work is no one-liner. A turn of a loop or a call counts as one.
const (
	busyWork     = 400
	subshellWork = 8
	compileWork  = 2
)

func (m *Machine) worked(amount int) {
	if m.patience -= amount; m.patience < 0 {
		m.becomeBusy()
	}
}

func (m *Machine) becomeBusy() {
	if m.patience = math.MaxInt; m.ownsHeap {
		m.tuneHeap.Do(func() { m.ballast = heap.Prepare() })
	}
}
