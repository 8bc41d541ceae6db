package builtin

import (
	"slices"
	"strconv"
	"strings"
	"syscall"

	"bysh/runtime"
	"bysh/runtime/proc"
	"bysh/runtime/text"
)

const notPidOrJob = "not a pid or valid job spec"

func parsePid(s string) (int, bool) {
	n, ok := parseInteger(s)
	return int(n), ok && n == int64(int32(n))
}

// visibleJobs returns the shell's own jobs or, in a subshell that has started none, a copy of its parent's.
func visibleJobs(sh *runtime.Shell) *proc.Jobs {
	if table := sh.VisibleJobs(); table != sh.Jobs {
		return table.Copy()
	}
	return sh.OwnJobs()
}

// findJob returns the job that a spec names, or reports that there is none.
func findJob(sh *runtime.Shell, table *proc.Jobs, spec string) *proc.Job {
	job, err := table.Find(spec)
	if bad, ok := err.(*proc.SpecError); ok && bad.Ambiguous {
		sh.Fail(bad.Spec, "ambiguous job spec")
		if sh.Builtin != "jobs" && sh.Builtin != "disown" { // these two say both
			return nil
		}
	}
	if err != nil {
		sh.Fail(spec, "no such job")
	}
	return job
}

// findJobOrPid is findJob, but a number is the pid of one of the job's processes.
func findJobOrPid(sh *runtime.Shell, table *proc.Jobs, spec string) *proc.Job {
	pid, ok := parsePid(spec)
	if !ok {
		return findJob(sh, table, spec)
	}
	job := table.ByPid(pid)
	if job == nil {
		sh.Fail(spec, "no such job")
	}
	return job
}

func currentJob(sh *runtime.Shell, table *proc.Jobs) *proc.Job {
	job := table.Current()
	if job == nil {
		sh.Fail("current", "no such job")
	}
	return job
}

func jobs(sh *runtime.Shell, args []string) (status int) {
	var form, only byte
	run := false
	opts := readOptions(sh, args, "lpnxrs")
	for opts.next() {
		switch opts.letter {
		case 'r', 's':
			only = opts.letter
		case 'x':
			if form != 0 {
				return sh.Fail("no other options allowed with `-x'")
			}
			run = true
		default:
			form = opts.letter
		}
	}
	if opts.failed {
		return misuse
	}
	table := visibleJobs(sh)
	if run {
		return runWithGroups(sh, table, opts.rest)
	}
	all := table.All()
	list := func(out []byte, job *proc.Job) []byte {
		switch {
		case form == 'p':
			return append(strconv.AppendInt(out, int64(job.Leader()), 10), '\n')
		case form == 'n' && (!job.Changed() || knownState(sh, job) != job.State()):
			return out
		}
		style := sh.NoticeStyle()
		style.Monitor = hearsOfStops(sh, job)
		return table.AppendListing(out, job, form == 'l', style)
	}
	for _, spec := range opts.rest {
		if job := findJob(sh, table, spec); job == nil {
			status = 1
		} else {
			status = max(status, sh.Print(list(nil, job)))
		}
	}
	if len(opts.rest) > 0 {
		return status
	}
	var out []byte
	table.HoldMarks()
	defer table.ReleaseMarks()
	for _, job := range all {
		if only == 0 || only == 'r' && knownState(sh, job) == proc.Running || only == 's' && knownState(sh, job) == proc.Stopped {
			out = list(out, job)
		}
	}
	return sh.Print(out)
}

// knownState is the state that jobs goes by: without job control, bash does not hear that a job has stopped.
func knownState(sh *runtime.Shell, job *proc.Job) proc.State {
	state := job.State()
	if state == proc.Stopped && !hearsOfStops(sh, job) && job.Changed() {
		return proc.Running
	}
	return state
}

// hearsOfStops reports whether job control is on. A subshell has none, but lists what its parent heard.
func hearsOfStops(sh *runtime.Shell, job *proc.Job) bool {
	return sh.Is(runtime.Monitor) || sh.Level > 0 && job.Group != 0
}

// runWithGroups is jobs -x: it runs a command with process groups in place of job specs.
func runWithGroups(sh *runtime.Shell, table *proc.Jobs, words []string) int {
	if len(words) == 0 {
		return 0
	}
	words = slices.Clone(words)
	for i, word := range words {
		if !strings.HasPrefix(word, "%") {
			continue
		}
		if job, err := table.Find(word); err == nil && job.Group != 0 {
			words[i] = strconv.Itoa(job.Group)
		} else if err == nil {
			words[i] = strconv.Itoa(syscall.Getpgrp())
		}
	}
	return sh.Host.Run(words, runtime.Anywhere)
}

// resumableJob returns the job that fg or bg is to continue: the first of specs, or else the current one.
func resumableJob(sh *runtime.Shell, specs []string) (job *proc.Job) {
	table := sh.OwnJobs()
	table.Refresh()
	if len(specs) == 0 {
		job = currentJob(sh, table)
	} else {
		job = findJob(sh, table, specs[0])
	}
	switch {
	case job == nil:
	case job.Group == 0:
		sh.Fail("job " + strconv.Itoa(job.Number) + " started without job control")
	case job.State() == proc.Done:
		sh.Fail("job has terminated")
	default:
		return job
	}
	return nil
}

// jobControlOperands returns the operands of fg or bg, or else the status to fail with.
func jobControlOperands(sh *runtime.Shell, args []string) (specs []string, status int) {
	if !sh.Is(runtime.Monitor) && (len(args) < 2 || args[1] != "--help") {
		return nil, sh.Fail("no job control")
	}
	specs, ok := operands(sh, args)
	if !ok {
		return nil, misuse
	}
	return specs, 0
}

func foreground(sh *runtime.Shell, args []string) int {
	specs, status := jobControlOperands(sh, args)
	if status != 0 {
		return status
	}
	job := resumableJob(sh, specs[max(len(specs)-1, 0):])
	if job == nil {
		return 1
	}
	line := job.Text()
	if job.Dir != "" && job.Dir != sh.Cwd {
		line += "\t(wd: " + sh.AbbreviateHome(job.Dir) + ")"
	}
	printLine(sh, line)
	return resumeInForeground(sh, job)
}

func resumeInForeground(sh *runtime.Shell, job *proc.Job) int {
	ended, err := sh.Jobs.ContinueInForeground(job, sh.ForegroundInterrupt())
	if err != nil {
		return interruptedStatus(sh)
	}
	sh.AfterJob(job, ended)
	return ended.ExitCode()
}

func background(sh *runtime.Shell, args []string) int {
	specs, status := jobControlOperands(sh, args)
	if status != 0 {
		return status
	}
	for i := range max(len(specs), 1) {
		switch job := resumableJob(sh, specs[i:]); {
		case job == nil:
			status = 1
		case job.State() == proc.Running:
			sh.Fail("job " + strconv.Itoa(job.Number) + " already in background")
		default:
			sh.LastJob = job.Pid()
			sh.Print(sh.Jobs.ContinueInBackground(nil, job, sh.NoticeStyle()))
		}
	}
	return status
}

func disown(sh *runtime.Shell, args []string) (status int) {
	var all, running, keep bool
	opts := readOptions(sh, args, "ahr")
	for opts.next() {
		all, running, keep = all || opts.letter == 'a', running || opts.letter == 'r', keep || opts.letter == 'h'
	}
	if opts.failed {
		return misuse
	}
	table := sh.OwnJobs()
	release := func(job *proc.Job) {
		switch {
		case job == nil:
			status = 1
		case keep:
			job.NoHangUp = true
		default:
			if job.State() == proc.Stopped {
				sh.Error("warning", "deleting stopped job "+strconv.Itoa(job.Number)+" with process group "+strconv.Itoa(job.Group))
			}
			table.Remove(job)
		}
	}
	switch {
	case len(opts.rest) > 0:
		for _, spec := range opts.rest {
			release(findJobOrPid(sh, table, spec))
		}
	case all || running:
		for _, job := range table.All() {
			if !running || job.State() == proc.Running {
				release(job)
			}
		}
	default:
		release(currentJob(sh, table))
	}
	return status
}

func suspend(sh *runtime.Shell, args []string) int {
	force := false
	opts := readOptions(sh, args, "f")
	for opts.next() {
		force = true
	}
	switch {
	case opts.failed:
		return misuse
	case len(opts.rest) > 0:
		sh.Unwind = runtime.Unwind{Kind: runtime.Abandon, Count: 1}
		return sh.Fail("too many arguments")
	case !sh.OwnsProcess || !force && !sh.Is(runtime.Monitor):
		return sh.Fail("cannot suspend", "no job control")
	case !force && sh.Has(runtime.LoginShell):
		return sh.Fail("cannot suspend a login shell")
	}
	if err := proc.Suspend(); err != nil {
		return sh.Fail(text.Errno(err))
	}
	return 0
}
