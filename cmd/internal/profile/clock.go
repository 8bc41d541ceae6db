package profile

import (
	"sync/atomic"
	"time"
)

// clock says when it is worth reading the time. A reading costs as much as a quick command does, so only the first
// commands are timed one by one. After that a tick comes every millisecond, and the command that it falls in is
// charged with all the time since the last reading.
type clock struct {
	ticks    atomic.Int64
	readings atomic.Int64
	origin   time.Time
}

const exactReadings = 20_000

// start leaves a clock that is not wanted without a tick for ever.
func (c *clock) start(wanted bool) {
	if c.origin = time.Now(); wanted {
		c.ticks.Store(1)
	}
}

// read returns the time, and the count of ticks at which there is no need to read it again.
func (c *clock) read() (now time.Duration, tick int64) {
	switch tick = c.ticks.Load(); {
	case tick == 1 && c.readings.Add(1) < exactReadings:
		tick = -1
	case tick == 1 && c.ticks.CompareAndSwap(1, 2):
		go c.tick()
	}
	return time.Since(c.origin), tick
}

func (c *clock) tick() {
	for {
		time.Sleep(time.Millisecond)
		c.ticks.Add(1)
	}
}
