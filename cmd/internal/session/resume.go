package session

// auto_resume: a command of one word can stand for a stopped job.

import (
	"slices"
	"strconv"
	"strings"

	"bysh/ast"
	"bysh/ast/parser"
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

// orResumption returns the entry, or in its place the job spec that it stands for. The machine asks only about names
// that it cannot find, but "vi" must bring back the stopped vi, not start another.
func (s *Session) orResumption(entry *ast.List) *ast.List {
	spec := s.JobToResume(s.sh, loneWord(entry))
	if spec == "" {
		return entry
	}
	line := spec + "\n"
	resumption, err := parser.NewReader(func(bool) (string, bool) { return line, true }, s.lines).Next()
	if err != nil {
		return entry
	}
	return resumption
}

// loneWord returns an entry's text if that is one word with nothing to expand, and else "".
func loneWord(entry *ast.List) string {
	if len(entry.Commands) != 1 {
		return ""
	}
	command, ok := entry.Commands[0].(*ast.Simple)
	if !ok || len(command.Words) != 1 || len(command.Assigns)+len(command.Redirects) > 0 {
		return ""
	}
	word := command.Words[0].Raw
	if strings.ContainsAny(word, "$`*?[{~") {
		return ""
	}
	return unquoted(word, 0)
}
