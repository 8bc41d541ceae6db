package builtin

// The teaching dialects' builtins for jobs. Unlike bash's, they work in a script too.

import (
	"strconv"
	"syscall"

	"bysh/runtime"
	"bysh/runtime/proc"
)

// namedJob returns the job that a builtin's argument names, or else the current one.
func namedJob(sh *runtime.Shell, args []string) *proc.Job {
	table := sh.OwnJobs()
	if table.Refresh(); !hasArguments(sh, args, 0, 1) {
		return nil
	} else if len(args) == 2 {
		return jobCalled(sh, table, args[1])
	}
	job := table.Current()
	if job == nil {
		sh.Fail("no current job")
	}
	return job
}

func jobCalled(sh *runtime.Shell, table *proc.Jobs, spec string) *proc.Job {
	job, err := table.Find(spec)
	if err != nil {
		sh.Fail(spec, "no such job")
	}
	return job
}

func plainForeground(sh *runtime.Shell, args []string) int {
	job := namedJob(sh, args)
	if job == nil {
		return 1
	}
	printLine(sh, job.Text())
	return resumeInForeground(sh, job)
}

func plainBackground(sh *runtime.Shell, args []string) int {
	if sh.OwnJobs().Refresh(); len(args) == 1 && !sh.Jobs.Any(proc.Stopped) {
		return 0 // there is nothing to continue
	}
	job := namedJob(sh, args)
	if job == nil {
		return 1
	}
	if job.State() == proc.Stopped {
		sh.LastJob = job.Pid()
		sh.Jobs.ContinueInBackground(nil, job, sh.NoticeStyle())
		sh.Notice("[%n] %c &", job)
	}
	return 0
}

func cshJobs(sh *runtime.Shell, args []string) int {
	if !hasArguments(sh, args, 0, 0) {
		return 1
	}
	sh.ReportEndedJobs()
	table := visibleJobs(sh)
	previous, _ := table.Find("%-")
	var lines []string
	for _, job := range table.All() {
		mark := " "
		if job == table.Current() {
			mark = "+"
		} else if job == previous {
			mark = "-"
		}
		lines = append(lines, "["+strconv.Itoa(job.Number)+"]  "+mark+" "+alignLeft(runtime.StateName(job), 30)+job.Text())
	}
	return printLines(sh, lines)
}

func killJobs(sh *runtime.Shell, args []string) int {
	status, table := statusOf(hasArguments(sh, args, 1, unlimited)), visibleJobs(sh)
	for _, spec := range args[1:] {
		if spec == "" || spec[0] != '%' {
			status = sh.Fail("arguments should be jobs, such as %1")
		} else if job := jobCalled(sh, table, spec); job == nil {
			status = 1
		} else if err := job.Kill(syscall.SIGTERM); err != nil {
			status = systemFailure(sh, spec, err)
		} else {
			_ = job.Kill(syscall.SIGCONT) // it may have ended already
		}
	}
	return status
}

// waitAndReport waits for one of the jobs, or for any if there are none, and gives the dialect's notice of it.
func waitAndReport(sh *runtime.Shell, among ...*proc.Job) (status int, err error) {
	job, err := sh.OwnJobs().WaitAny(among, proc.Waiting{Interrupt: sh.Interrupt(), ToTheEnd: true})
	if err == syscall.EINTR {
		return interruptedStatus(sh), err
	} else if err != nil {
		return noSuchChild, err
	}
	sh.Notice(sh.Dialect.Wording().Ended, job)
	return job.Status().ExitCode(), nil
}

func waitForAll(sh *runtime.Shell, args []string) int {
	if !hasArguments(sh, args, 0, 0) {
		return 1
	}
	for sh.ReportEndedJobs(); ; {
		switch status, err := waitAndReport(sh); {
		case err == syscall.ECHILD:
			return 0
		case err != nil && !sh.Dialect.OutlastsInterrupt:
			return status
		case err != nil:
			if sh.Host.HandleSignals(); sh.Unwinding() {
				return status
			}
		}
	}
}

func waitForPid(sh *runtime.Shell, args []string) int {
	if !hasArguments(sh, args, 1, 1) {
		return 1
	}
	pid, ok := parsePid(args[1])
	if !ok || pid < -1 || pid == 0 {
		return sh.Fail(args[1], "not a pid or -1")
	}
	var among []*proc.Job
	if job := sh.OwnJobs().ByPid(pid); job != nil {
		among = append(among, job)
	} else if pid != -1 { // it may have been reported already
		_, status, _ := waitForOne(sh, args[1], proc.Waiting{Interrupt: sh.Interrupt()})
		return status
	}
	status, err := waitAndReport(sh, among...)
	if err == syscall.ECHILD {
		sh.Fail("there is no child to wait for")
	}
	return status
}
