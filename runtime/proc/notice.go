package proc

import (
	"slices"
	"strconv"

	"golang.org/x/sys/unix"
)

// A Style is what listings and notices depend on in the shell.
type Style struct {
	Interactive bool
	Posix       bool
	Monitor     bool                    // job control is on now, whatever it was when the job started
	ReportsAll  bool                    // a script hears of jobs that exit or stop too, as under -c with job control
	Dir         string                  // the shell's directory; a job with another shows its own
	Shorten     func(dir string) string // if set, puts ~ in a directory that is shown
	Where       string                  // starts a script's notices: "name: line 3: "
	Trapped     SignalSet               // a script that traps a signal gets only a short notice of it
}

func (s *Style) show(dir string) string {
	if s.Shorten == nil {
		return dir
	}
	return s.Shorten(dir)
}

// statusWidth is the width of the column that says "Running".
const statusWidth = 24

// AppendListing appends what jobs prints for j, or with long, jobs -l. The user
// then knows its state, so a job that has ended leaves the table.
func (t *Jobs) AppendListing(dst []byte, j *Job, long bool, style *Style) []byte {
	dst = t.appendNumber(dst, j, true)
	state := j.State()
	if state == Stopped && !style.Monitor && j.Changed() { // only job control hears of a stop
		state = Running
	}
	if long {
		dst = j.appendProcesses(dst, state, style)
	} else {
		dst = j.appendSummary(dst, state, style)
	}
	t.told(j, state)
	return dst
}

func (t *Jobs) told(j *Job, state State) {
	if j.reported = state; state == Done {
		t.Remove(j)
	}
}

// HasNotices reports, with no system call, whether AppendNotices may have work.
func (t *Jobs) HasNotices() bool {
	return t.hasNews.Load() || len(t.unreported) > 0 || len(t.waited) > 0
}

// AppendNotices appends the notices that are due, for standard error. An
// interactive shell calls it before each prompt, and a script after it has
// waited for something.
func (t *Jobs) AppendNotices(dst []byte, style *Style) []byte {
	if style.Interactive {
		t.Refresh()
	}
	t.absorb()
	due := slices.Concat(t.waited, t.unreported)
	t.waited, t.unreported = nil, nil
	slices.SortStableFunc(due, func(a, b *Job) int { return a.Number - b.Number })
	t.HoldMarks()
	defer t.ReleaseMarks()
	for _, j := range due {
		if j.Number != 0 && j.Changed() {
			dst = t.AppendNotice(dst, j, style)
		}
	}
	return dst
}

// AppendNotice appends what bash says when j has ended or stopped, which is
// often nothing. Call it for a foreground job that a signal has killed; the
// job need never have been in the table.
func (t *Jobs) AppendNotice(dst []byte, j *Job, style *Style) []byte {
	status := j.Status()
	sig, killed := status.Signal, status.State == Done && status.Signal != 0
	expected := sig == unix.SIGINT || sig == unix.SIGPIPE
	switch {
	case status.State == Running || !style.Interactive && !killed && !style.ReportsAll:
		return dst // a script's job stays in the table for jobs and wait -n
	case !style.Interactive && killed && !expected && sig != unix.SIGTERM && !style.Trapped.Has(sig):
		dst = j.appendProcesses(append(dst, style.Where...), Done, style)
	case status.State == Done && (j.foreground || j.Number == 0):
		if killed && !expected {
			dst = append(dst, DescribeSignal(sig)...)
			if status.Core {
				dst = append(dst, " (core dumped)"...)
			}
			dst = append(dst, '\n')
		}
	case style.Monitor || style.Interactive:
		if status.State == Stopped {
			dst = append(dst, '\n')
		}
		dst = j.appendSummary(t.appendNumber(dst, j, true), status.State, style)
		if j.Dir != style.Dir {
			dst = append(append(append(dst, "(wd now: "...), style.show(style.Dir)...), ")\n"...)
		}
	}
	t.told(j, status.State)
	return dst
}

// appendNumber appends "[1]+ ", or without the mark "[1] ".
func (t *Jobs) appendNumber(dst []byte, j *Job, marked bool) []byte {
	dst = append(strconv.AppendInt(append(dst, '['), int64(j.Number), 10), ']')
	if marked {
		dst = append(dst, t.mark(j))
	}
	return append(dst, ' ')
}

func (t *Jobs) mark(j *Job) byte {
	switch j {
	case t.current:
		return '+'
	case t.previous:
		return '-'
	}
	return max(j.lastMark, ' ')
}

// appendSummary appends the job on one line.
func (j *Job) appendSummary(dst []byte, state State, style *Style) []byte {
	status := j.Processes[len(j.Processes)-1].Status()
	words := describe(status, style)
	switch {
	case state == Running:
		words = "Running"
	case state == Stopped && style.Posix:
		words = "Stopped(SIG" + SignalName(j.Status().Signal) + ")"
	case state == Stopped:
		words = "Stopped"
	}
	dst = appendStatus(append(dst, ' '), words, status.Core)
	return j.appendEnding(append(dst, j.Text()...), state, style)
}

// appendProcesses appends a line for each process. A status that is the same
// as the first one's is left out.
func (j *Job) appendProcesses(dst []byte, state State, style *Style) []byte {
	first := j.Processes[0].Status()
	for i, p := range j.Processes {
		if i > 0 {
			dst = append(dst, "\n     "...)
		}
		pid := strconv.Itoa(p.Pid)
		dst = append(append(appendSpaces(dst, 5-len(pid)), pid...), ' ')
		switch status := p.Status(); {
		case i > 0 && status == first:
			dst = appendSpaces(dst, statusWidth-len("| "))
		case state == Running:
			dst = appendStatus(dst, "Running", status.Core)
		default:
			dst = appendStatus(dst, describe(status, style), status.Core)
		}
		if i > 0 {
			dst = append(dst, "| "...)
		}
		dst = append(dst, p.Text...)
	}
	return j.appendEnding(dst, state, style)
}

func (j *Job) appendEnding(dst []byte, state State, style *Style) []byte {
	if state == Running && !j.foreground {
		dst = append(dst, " &"...)
	}
	if j.Dir != style.Dir && j.Dir != "" {
		dst = append(append(append(dst, "  (wd: "...), style.show(j.Dir)...), ')')
	}
	return append(dst, '\n')
}

// describe words the status of a process that has ended or stopped.
func describe(status Status, style *Style) string {
	switch {
	case status.Signal != 0:
		return DescribeSignal(status.Signal)
	case status.Code == 0:
		return "Done"
	case style.Posix:
		return "Done(" + strconv.Itoa(status.Code) + ")"
	}
	return "Exit " + strconv.Itoa(status.Code)
}

func appendStatus(dst []byte, words string, core bool) []byte {
	padding := statusWidth - len(words)
	dst = appendSpaces(append(dst, words...), max(padding, -padding)) // bash pads an overlong one too
	if core {
		dst = append(dst, "(core dumped) "...)
	}
	return dst
}

func appendSpaces(dst []byte, n int) []byte {
	for range n {
		dst = append(dst, ' ')
	}
	return dst
}
