package session

import (
	"strings"
	"time"

	"bysh/ast/parser"
	"bysh/cmd/internal/history"
	"bysh/runtime"
	"bysh/runtime/pattern"
	"bysh/runtime/text"
	"bysh/vm"
)

func (s *Session) history() *history.List {
	if s.list != nil {
		return s.list
	}
	sh := s.sh
	s.list = history.New(history.Shell{
		Var: func(name string) (string, bool) {
			value := sh.Lookup(name)
			return value.String(), value.IsSet()
		},
		Option: func(name string) bool { return sh.Has(runtime.ShoptNamed(name)) || sh.Is(runtime.OptionNamed(name)) },
		Match:  func(glob, line string) bool { return pattern.Compile(glob, sh.PatternFlags(0)).Match(line) },
		Strftime: func(format string, seconds int64) string {
			return string(text.AppendTime(nil, format, time.Unix(seconds, 0).In(sh.TimeZone().Load())))
		},
		Path: s.kernelPath,
	})
	s.inheritHistory()
	return s.list
}

// adoptBashHistory gives a newcomer the commands that they have entered in bash.
func (s *Session) adoptBashHistory() {
	if s.variable("HISTFILE") == s.inHome(history.FileName) {
		s.reportUnsaved(s.history().StartFrom(s.inHome(history.BashFileName)))
	}
}

// defineHistoryLimits gives HISTSIZE and HISTFILESIZE their defaults, when the history is first used.
func (s *Session) defineHistoryLimits() {
	s.defineDefault("HISTSIZE", "500")
	s.defineDefault("HISTFILESIZE", s.variable("HISTSIZE"))
	s.fileSize = s.variable("HISTFILESIZE")
}

// applyHistoryLimits acts on any assignment to HISTSIZE or HISTFILESIZE since it was last called.
func (s *Session) applyHistoryLimits() {
	s.history().Shrink()
	if size := s.variable("HISTFILESIZE"); size != s.fileSize {
		s.fileSize = size
		s.reportUnsaved(s.history().Trim())
	}
}

// remember adds a command to the history, before it runs.
func (s *Session) remember(command string) {
	if s.sh.Is(runtime.History) && strings.TrimSpace(command) != "" {
		s.reportUnsaved(s.history().Add(command))
		s.shareHistory()
	}
}

// expandHistory applies !! and its kin to a line, and reports whether the result is to be run.
func (s *Session) expandHistory(line string) (string, bool) {
	sh := s.sh
	if !sh.Is(runtime.History) || !sh.Is(runtime.HistExpand) {
		return line, true
	}
	canEdit := sh.Prompting() && s.editsCommands()
	expansion, err := s.history().Expand(line, s.entry.text)
	switch {
	case err != nil:
		if sh.Warn(sh.Where(s.lines+1) + err.Error() + "\n"); canEdit && sh.Has(runtime.HistReedit) {
			s.lineEditor().Preload(line)
		}
	case expansion.PrintOnly:
		sh.Warn(expansion.Line + "\n")
		s.remember(expansion.Line)
	case expansion.Changed && canEdit && sh.Has(runtime.HistVerify):
		s.lineEditor().Preload(s.entry.text + expansion.Line)
	default:
		if expansion.Changed {
			sh.Warn(expansion.Line + "\n")
		}
		return expansion.Line, true
	}
	return "", false
}

func (s *Session) runHistoryBuiltin(name string, args []string) int {
	sh, list := s.sh, s.history()
	call := history.Call{Args: args, Out: descriptor{sh, 1}, Err: descriptor{sh, 2}, Prefix: s.messagePrefix()}
	call.Restricted = sh.Is(runtime.Restricted)
	call.Run = func(source string) int {
		s.shareHistory()
		return sh.Host.Eval(source)
	}
	list.Shrink()
	defer s.shareHistory()
	if name == "fc" {
		return list.Fc(call)
	}
	return list.History(call)
}

// Record returns a reader of a script's lines that adds them to the history while set -o history is on.
func (s *Session) Record(m *vm.Machine, readLine func(bool) (string, bool)) func(bool) (string, bool) {
	s.m, s.sh = m, m.Shell()
	opened := false
	return func(continued bool) (string, bool) {
		line, ok := readLine(continued)
		if ok && s.sh.Is(runtime.History) {
			if !opened {
				opened = true
				s.defineHistoryLimits()
				s.history().Recall()
			}
			line = s.recordLine(line, continued)
		}
		s.lines++
		return line, ok
	}
}

// saveScriptHistory writes what Record has added, if the history is still on when the script ends.
// Bash says nothing if the file cannot be written, and a script's output must not change.
func (s *Session) saveScriptHistory() {
	if s.lines > 0 && s.sh.Is(runtime.History) {
		_ = s.history().Save()
	}
}

func (s *Session) recordLine(line string, continued bool) string {
	s.applyHistoryLimits()
	if !continued {
		s.entry.text = ""
	}
	line, ok := s.expandHistory(strings.TrimSuffix(line, "\n"))
	if s.entry.text += line + "\n"; ok && s.isComplete(s.entry.text) {
		s.remember(s.entry.text)
		s.entry.text = ""
	}
	return line + "\n"
}

// isComplete reports whether the parser would ask for no line after these.
func (s *Session) isComplete(lines string) bool {
	given, wantsMore := false, false
	p := parser.NewReader(func(continued bool) (string, bool) {
		if given {
			wantsMore = wantsMore || continued
			return "", false
		}
		end := strings.IndexByte(lines, '\n') + 1
		line := lines[:end]
		lines = lines[end:]
		given = lines == ""
		return line, true
	}, 1)
	p.Options = s.m.ParserOptions()
	p.Options.Warn = nil
	_, _ = p.Next() // the script's own parser reports any error
	return !wantsMore
}
