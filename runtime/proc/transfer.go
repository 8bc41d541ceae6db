package proc

import "bysh/runtime/snapshot"

// Ended is Finished for a stage that may also have died of a signal.
func Ended(status Status, text string) *Process {
	p := &Process{Text: text}
	p.setStatus(status)
	return p
}

// Transfer carries the table to another process, which can then list and signal the jobs as it could those of a Copy.
// A table that is being written may be nil.
func (t *Jobs) Transfer(c *snapshot.Codec) {
	if t == nil {
		t = new(Jobs)
	}
	snapshot.Slice(c, &t.list, func(entry **Job) {
		if c.IsReading() {
			*entry = new(Job)
		}
		j := *entry
		current, previous := j == t.current, j == t.previous
		c.Int(&j.Number, &j.Group)
		c.String(&j.Dir)
		c.Bool(&j.Pipefail, &current, &previous)
		snapshot.Slice(c, &j.Processes, func(p **Process) { transferProcess(c, p) })
		switch {
		case !c.IsReading():
		case len(j.Processes) == 0:
			c.Reject()
		case current:
			t.current = j
		case previous:
			t.previous = j
		}
	})
}

func transferProcess(c *snapshot.Codec, entry **Process) {
	if c.IsReading() {
		*entry = new(Process)
	}
	p := *entry
	status := p.status.Load()
	c.Int(&p.Pid)
	c.String(&p.Text)
	if snapshot.Number(c, &status); c.IsReading() {
		p.status.Store(status)
	}
}
