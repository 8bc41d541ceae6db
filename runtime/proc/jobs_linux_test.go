package proc

import (
	"strconv"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
)

func TestManyJobs(t *testing.T) {
	var jobs Jobs
	pids := make([]int, 300)
	gate, w := fd.Pipe()
	defer gate.Release()
	for i := range pids {
		j := job(t, "read x; exit "+strconv.Itoa(i%200), "", gate)
		jobs.Background(j)
		pids[i] = j.Pid()
	}
	w.Release()
	for range 2 { // the second time from memory
		for i, pid := range pids {
			status, err := jobs.WaitPid(pid, Waiting{})
			check(t, err)
			equal(t, status.Code, i%200)
		}
	}
	equal(t, jobs.Len(), 0)
	_, err := jobs.WaitPid(1, Waiting{})
	equal(t, err, error(unix.ECHILD))
}

func TestTableStaysBounded(t *testing.T) {
	var jobs Jobs
	for pid := 1; pid <= 3*remembered; pid++ {
		p := Finished(pid%100, "")
		p.Pid = pid
		jobs.Background(&Job{Processes: []*Process{p}})
	}
	equal(t, jobs.Len() <= 2*remembered, true)
	status, _ := jobs.WaitPid(142, Waiting{})
	equal(t, status.Code, 42)
}

func TestWaitAny(t *testing.T) {
	var jobs Jobs
	var inbox Inbox
	gate, w := fd.Pipe()
	defer gate.Release()
	slow, quick := job(t, "read x", "", gate), job(t, "exit 3", "", nil)
	jobs.Background(slow)
	jobs.Background(quick)
	how := Waiting{Interrupt: Interrupt{&inbox, AllSignals}}
	j, _ := jobs.WaitAny(nil, how)
	equal(t, j, quick)
	go inbox.Post(unix.SIGINT)
	_, err := jobs.WaitAny(nil, how)
	equal(t, err, error(unix.EINTR))
	inbox.Take()
	w.Release()
	j, _ = jobs.WaitAny(nil, how)
	equal(t, j, slow)
	_, err = jobs.WaitAny(nil, how)
	equal(t, err, error(unix.ECHILD))
}

func TestInterruptedChildIsReaped(t *testing.T) {
	var inbox Inbox
	gate, w := fd.Pipe()
	defer gate.Release()
	process := job(t, "read x", "", gate).Processes[0]
	inbox.Post(unix.SIGINT)
	_, err := process.WaitUnless(Interrupt{&inbox, AllSignals})
	equal(t, err, error(unix.EINTR))
	w.Release()
	for unix.Kill(process.Pid, 0) == nil {
		time.Sleep(time.Millisecond)
	}
	equal(t, process.Wait().Code, 1)
}

func TestGroupOutlivesItsLeader(t *testing.T) {
	var jobs Jobs
	gate, w := fd.Pipe()
	defer gate.Release()
	jobs.Background(job(t, "read x", "", gate))
	j := job(t, "exit 5", "", nil)
	time.Sleep(20 * time.Millisecond)
	jobs.Refresh()
	p := shell("exit 0")
	p.Group = j.Group
	j.Processes, j.Pipefail = append(j.Processes, start(t, p)), true
	check(t, unix.Kill(-j.Group, 0))
	status, _ := jobs.Foreground(j, Interrupt{})
	equal(t, status.Code, 5)
	w.Release()
	check(t, jobs.WaitAll(Waiting{}))
}

func TestStopContinueAndSpecs(t *testing.T) {
	var jobs Jobs
	gate, w := fd.Pipe()
	defer gate.Release()
	defer w.Release()
	style := &Style{Interactive: true}
	for _, text := range []string{"sleep 1", "sleep 2", "cat file"} {
		jobs.Background(job(t, "read x", text, gate))
	}
	find := func(spec string) string {
		j, err := jobs.Find(spec)
		if err != nil {
			return err.Error()
		}
		return j.Text()
	}
	for spec, want := range map[string]string{
		"%": "cat file", "%-": "sleep 2", "%1": "sleep 1", "%c": "cat file", "%?2": "sleep 2",
		"%s": "s: ambiguous job spec", "%?e": "e: ambiguous job spec", "%9": "%9: no such job",
	} {
		equal(t, find(spec), want)
	}
	first := jobs.All()[0]
	first.Kill(unix.SIGSTOP)
	jobs.Wait(first, Waiting{})
	equal(t, string(jobs.AppendNotices(nil, style)), "\n[1]+  Stopped                 sleep 1\n")
	equal(t, find("%-"), "cat file")
	equal(t, string(jobs.ContinueInBackground(nil, first, style)), "[1]+ sleep 1 &\n")
	equal(t, string(jobs.AppendListing(nil, first, false, style)), "[1]   Running                 sleep 1 &\n")
	jobs.HangUp()
	check(t, jobs.WaitAll(Waiting{}))
	equal(t, first.Status().Signal, unix.SIGHUP)
	equal(t, jobs.Current(), nil)
}

func fake(statuses ...Status) *Job {
	j := &Job{Dir: "/a"}
	for i, status := range statuses {
		p := &Process{Pid: 100 + i, Text: string(rune('a' + i))}
		p.setStatus(status)
		j.Processes = append(j.Processes, p)
	}
	return j
}

func TestFormats(t *testing.T) {
	var jobs Jobs
	script := &Style{Where: "s: line 1: ", Dir: "/a"}
	killed := func(sig Signal) Status { return Status{State: Done, Signal: sig} }
	notice := func(j *Job, style *Style) string { return string(jobs.AppendNotice(nil, j, style)) }
	equal(t, notice(fake(killed(unix.SIGTERM)), script), "Terminated\n")
	equal(t, notice(fake(killed(unix.SIGPIPE)), script), "")
	equal(t, notice(fake(Status{State: Done, Signal: unix.SIGSEGV, Core: true}, killed(unix.SIGKILL)), script),
		"s: line 1:   100 Segmentation fault      (core dumped) a\n       101 Killed                  | b\n")

	running := fake(Status{}, Status{})
	running.Number = 1
	equal(t, string(jobs.AppendListing(nil, running, true, script)),
		"[1]    100 Running                 a\n       101                       | b &\n")

	jobs.Background(fake(Status{State: Done, Code: 3}))
	equal(t, string(jobs.AppendNotices(nil, script)), "")
	equal(t, string(jobs.AppendListing(nil, jobs.All()[0], false, &Style{Posix: true, Dir: "/a"})), "[1]+  Done(3)                 a\n")
	jobs.Background(fake(Status{State: Done, Code: 3}))
	equal(t, string(jobs.AppendNotices(nil, &Style{Interactive: true, Dir: "/b"})), "[1]+  Exit 3                  a  (wd: /a)\n(wd now: /b)\n")
	equal(t, jobs.Len(), 0)
}

func TestStatusOfPipeline(t *testing.T) {
	running := Status{State: Running}
	stopped := Status{State: Stopped, Signal: unix.SIGTSTP}
	failed := Status{State: Done, Code: 3}
	succeeded := Status{State: Done}
	for _, c := range []struct {
		stages             []Status
		want, withPipefail Status
	}{
		{[]Status{stopped, running, failed}, running, running},
		{[]Status{failed, stopped, failed}, stopped, stopped},
		{[]Status{failed, succeeded}, succeeded, failed},
		{[]Status{succeeded, succeeded}, succeeded, succeeded},
	} {
		j := fake(c.stages...)
		equal(t, j.Status(), c.want)
		j.Pipefail = true
		equal(t, j.Status(), c.withPipefail)
	}
}
