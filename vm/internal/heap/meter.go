package heap

import (
	"math"
	"sync"
)

// What each kind of work counts for. A shell that has done enough of it is no one-liner.
const (
	Iteration = 1 // of a loop
	Call      = 1
	Compile   = 1
	Subshell  = 8
	Script    = 50
	enough    = 400
)

// Tuner prepares the process's heap once, for whichever subshell asks first.
type Tuner struct {
	once    sync.Once
	ballast []byte
}

// Meter counts the work of one shell.
type Meter struct {
	left  int
	tuner *Tuner
}

// NewMeter returns a meter for a new shell. The tuner is nil if the process is not the shell's to tune.
func NewMeter(tuner *Tuner) Meter { return Meter{left: enough, tuner: tuner} }

// Count adds work, and has the heap tuned when there has been enough.
func (m *Meter) Count(work int) {
	m.left -= work
	if m.left < 0 {
		m.Tune()
	}
}

// Tune has the heap tuned now.
func (m *Meter) Tune() {
	m.left = math.MaxInt
	if t := m.tuner; t != nil {
		t.once.Do(func() { t.ballast = prepare() })
	}
}
