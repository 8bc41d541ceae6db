package runtime

import (
	"strconv"
	"strings"

	"bysh/runtime/proc"
)

// Notice writes a dialect's notice of a job, if it has one.
func (sh *Shell) Notice(template string, j *proc.Job) {
	if template == "" {
		return
	}
	var pids []string
	for _, p := range j.Processes {
		pids = append(pids, strconv.Itoa(p.Pid))
	}
	sh.Warn(strings.NewReplacer(
		"%n", strconv.Itoa(j.Number), "%p", strconv.Itoa(j.Pid()), "%P", strings.Join(pids, " "),
		"%s", strconv.Itoa(j.Status().ExitCode()), "%S", StateName(j), "%c", j.Text(),
	).Replace(template) + "\n")
}

// StateName returns csh's word for how a job is doing.
func StateName(j *proc.Job) string {
	switch status := j.Status(); {
	case j.State() == proc.Running:
		return "Running"
	case j.State() == proc.Stopped:
		return "Suspended"
	case status.Signal != 0:
		return proc.DescribeSignal(status.Signal)
	case status.Code != 0:
		return "Exit " + strconv.Itoa(status.Code)
	}
	return "Done"
}

// ReportEndedJobs gives notice of the jobs that have ended, in a dialect that has a notice of its own for that.
func (sh *Shell) ReportEndedJobs() {
	words := sh.Dialect.Wording()
	if !words.HasOwnNotices() || sh.Jobs == nil {
		return
	}
	for _, j := range sh.Jobs.All() {
		if j.State() == proc.Done {
			sh.Notice(words.Ended, j)
			sh.Jobs.Remove(j)
		}
	}
}

// PromptNotices returns the news of jobs that is due before a prompt.
func (sh *Shell) PromptNotices() string {
	words := sh.Dialect.Wording()
	if !words.QuietPrompts {
		sh.ReportEndedJobs()
	}
	if words.HasOwnNotices() && !sh.OwnJobs().Any(proc.Stopped) {
		return ""
	}
	return string(sh.OwnJobs().AppendNotices(nil, sh.NoticeStyle()))
}

// AnnounceJob gives notice of a job that has been started in the background.
func (sh *Shell) AnnounceJob(j *proc.Job) {
	sh.Notice(sh.Dialect.Wording().StartNotice(sh.Prompting()), j)
}
