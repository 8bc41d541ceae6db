package session

// auto_resume: a command of one word can stand for a stopped job.

import (
	"slices"
	"strconv"
	"strings"

	"bysh/runtime"
	"bysh/runtime/proc"
)

// JobToResume returns the job spec that a word stands for, or "" if it is an ordinary command.
func (*Session) JobToResume(sh *runtime.Shell, word string) string {
	how := sh.Lookup("auto_resume")
	if !how.IsSet() || word == "" || !sh.Is(runtime.Monitor) || sh.Level > 0 {
		return ""
	}
	isNamed := func(p *proc.Process) bool {
		switch how.String() {
		case "exact":
			return p.Text == word
		case "substring":
			return strings.Contains(strings.ToLower(p.Text), strings.ToLower(word))
		}
		return strings.HasPrefix(p.Text, word)
	}
	for _, job := range slices.Backward(sh.OwnJobs().All()) {
		if job.State() == proc.Stopped && slices.ContainsFunc(job.Processes, isNamed) {
			return "%" + strconv.Itoa(job.Number)
		}
	}
	return ""
}
