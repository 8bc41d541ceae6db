package replay

// The journal puts the events of all processes in one order, and keeps to the limits.

import (
	"sync"

	"golang.org/x/sys/unix"
)

const (
	mostSteps       = 10_000
	mostEventBytes  = 16 << 20
	mostOutputBytes = 1 << 20
	mostSourceBytes = 1 << 20 // of each file
)

type journal struct {
	mu      sync.Mutex
	entries []entry
	steps   int
	bytes   int
	full    bool // a limit has been reached
	closed  bool
	running map[string]int // the pid of each box whose process is still there
	output  *outputPipe
	source  []byte // of the main script, if it is not in a file
}

type entry struct {
	json    string
	written int // how much output there had been by then
}

func (j *journal) keep(e event) bool {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.closed || j.full {
		return false
	}
	if e.isStep && j.steps == mostSteps || j.bytes+len(e.json) > mostEventBytes {
		j.full = true
		return false
	}
	if e.isStep {
		j.steps++
		j.output.drain()
		j.noteEnded()
	}
	if e.pid != 0 {
		j.running[e.box] = e.pid
	}
	j.add(e)
	return true
}

func (j *journal) add(e event) {
	j.entries = append(j.entries, entry{e.json, len(j.output.kept)})
	j.bytes += len(e.json)
}

// noteEnded looks for processes that are gone, since a program cannot say so itself.
func (j *journal) noteEnded() {
	for box, pid := range j.running {
		if unix.Kill(pid, 0) == unix.ESRCH {
			delete(j.running, box)
			j.add(endEvent(box))
		}
	}
}

func (j *journal) addSource(text string) {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.source = append(j.source, text[:min(len(text), mostSourceBytes-len(j.source))]...)
}

// followOutput empties the pipe between steps too, so that no writer waits for room.
func (j *journal) followOutput() {
	for open := true; open; {
		j.output.await()
		j.mu.Lock()
		open = !j.closed && j.output.drain()
		j.mu.Unlock()
	}
}

// close ends the recording. From then on the journal does not change, and may be read without its lock.
func (j *journal) close() {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.output.drain()
	j.noteEnded()
	j.closed = true
}
