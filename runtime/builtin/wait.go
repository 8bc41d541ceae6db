package builtin

import (
	"strconv"
	"strings"
	"syscall"

	"bysh/runtime"
	"bysh/runtime/proc"
	"bysh/runtime/vars"
)

// noSuchChild is the status of waiting for what is not there.
const noSuchChild = 127

func wait(sh *runtime.Shell, args []string) (status int) {
	how := proc.Waiting{Interrupt: sh.Interrupt(), ToTheEnd: !sh.Is(runtime.Monitor)}
	var first, record bool
	var name string
	opts := readOptions(sh, args, "fnp:")
	for opts.next() {
		switch opts.letter {
		case 'f':
			how.ToTheEnd = true
		case 'n':
			first = true
		case 'p':
			record, name = true, opts.value
		}
	}
	if opts.failed {
		return misuse
	}
	if record && !clearPidVariable(sh, name) {
		return 1
	}
	if !sh.Is(runtime.Posix) { // a trap on CHLD would end every wait
		how.Signals &^= proc.SetOf(syscall.SIGCHLD)
	}

	sh.Host.LastJob() // the latest process substitution can be waited for too
	pid, table := 0, sh.OwnJobs()
	var err error
	switch {
	case first:
		pid, status, err = waitForFirst(sh, opts.rest, how)
	case len(opts.rest) == 0:
		err = table.WaitAll(how)
		warnOfStoppedJobs(sh)
	default:
		for _, id := range opts.rest {
			if _, isPid := parsePid(id); startsWithDigit(id) && !isPid {
				return sh.Fail("`"+id+"'", notPidOrJob)
			}
			if pid, status, err = waitForOne(sh, id, how); err != nil {
				break
			}
		}
	}
	if err != nil {
		return interruptedStatus(sh)
	}
	if table.HasNotices() {
		sh.Warn(string(table.AppendNotices(nil, sh.NoticeStyle())))
	}
	if record && pid != 0 {
		place, _ := sh.LocateName(name)
		sh.Put(place, vars.Int(int64(pid)), runtime.Replace)
	}
	return status
}

func warnOfStoppedJobs(sh *runtime.Shell) {
	for _, job := range sh.Jobs.All() {
		if job.State() == proc.Stopped {
			sh.Fail("warning", "job "+strconv.Itoa(job.Number)+"["+strconv.Itoa(job.Pid())+"] stopped")
		}
	}
}

// clearPidVariable unsets the variable of wait -p, and reports whether it can be assigned later.
func clearPidVariable(sh *runtime.Shell, name string) bool {
	switch place, ok := sh.LocateName(name); {
	case !ok:
		sh.Fail("`"+name+"'", "not a valid identifier")
		return false
	case place.Var.Attrs&vars.ReadOnly != 0:
		sh.Fail(name, "cannot unset", "readonly variable")
		return false
	case place.Subscript == "":
		sh.Unset(place)
	}
	return true
}

// interruptedStatus is the status of a builtin that a signal has cut short. The signal stays pending for the VM.
func interruptedStatus(sh *runtime.Shell) int {
	pending := sh.Inbox.Peek() & sh.Interrupt().Signals
	if others := pending &^ proc.SetOf(syscall.SIGCHLD); others != 0 {
		pending = others
	}
	for sig := range pending.All {
		return 128 + int(sig)
	}
	return 128
}

// waitForOne waits for a pid or a job. The pid it returns is 0 if there was no such thing; the only error is EINTR.
func waitForOne(sh *runtime.Shell, id string, how proc.Waiting) (pid, status int, err error) {
	var ended proc.Status
	pid, isPid := parsePid(id)
	switch {
	case isPid && startsWithDigit(id):
		if ended, err = sh.Jobs.WaitPid(pid, how); sh.Is(runtime.Posix) {
			sh.Jobs.Forget(pid)
		}
	case strings.HasPrefix(id, "%"):
		job := findJob(sh, sh.Jobs, id)
		if job == nil {
			return 0, noSuchChild, nil
		}
		pid = job.Pid()
		ended, err = sh.Jobs.Wait(job, how)
	default:
		return 0, sh.Fail("`"+id+"'", notPidOrJob), nil
	}
	if err == syscall.ECHILD {
		sh.Fail("pid " + strconv.Itoa(pid) + " is not a child of this shell")
		return 0, noSuchChild, nil
	}
	return pid, ended.ExitCode(), err
}

// waitForFirst is wait -n. Its results are those of waitForOne.
func waitForFirst(sh *runtime.Shell, ids []string, how proc.Waiting) (pid, status int, err error) {
	var among []*proc.Job
	for _, id := range ids {
		if job := findJobOrPid(sh, sh.Jobs, id); job != nil {
			among = append(among, job)
		}
	}
	if len(ids) > 0 && among == nil {
		return 0, noSuchChild, nil
	}
	job, err := sh.Jobs.WaitAny(among, how)
	switch err {
	case nil:
		return job.Pid(), job.Status().ExitCode(), nil
	case syscall.ECHILD:
		return 0, noSuchChild, nil
	}
	return 0, 0, err
}
