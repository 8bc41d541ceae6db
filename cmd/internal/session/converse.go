package session

import (
	"io"
	"strconv"
	"strings"
	"syscall"
	"time"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/cmd/internal/editor"
	"bysh/runtime"
	"bysh/runtime/builtin"
)

// entry is the command being read.
type entry struct {
	text      string // its lines so far
	abandoned bool   // it is not to run
	ended     bool   // the input ended before it began
}

// Converse prompts for commands and runs them until the shell exits.
func (s *Session) Converse() {
	sh := s.sh
	s.adoptBashHistory()
	s.defineHistoryLimits()
	s.history().Open()
	for s.settle(); !sh.Unwinding(); s.settle() {
		s.m.Protect(s.exchange)
	}
}

// settle ends any unwinding that goes no further than the prompt.
func (s *Session) settle() {
	sh := s.sh
	if u := sh.Unwind; u.Kind == runtime.Interrupt || u.Kind == runtime.Abandon {
		if sh.SetStatus(u.Count); u.Signal == syscall.SIGINT {
			sh.Warn("\n") // after the terminal's ^C
			s.queued = ""
		}
	}
	if sh.Unwind.Kind != runtime.Exit {
		sh.Unwind = runtime.Unwind{}
	}
}

// exchange reads one command and runs it.
func (s *Session) exchange() {
	sh := s.sh
	if s.queued == "" {
		if s.beforePrompt(); sh.Unwind.Kind == runtime.Exit {
			return
		}
	}
	command, err := s.readCommand()
	if s.entry.abandoned || sh.Unwinding() {
		s.queued = ""
		return
	}
	s.remember(s.entry.text)
	switch syntax, _ := err.(*parser.Error); {
	case s.entry.ended:
		s.endOfInput()
	case syntax != nil:
		s.queued = ""
		s.m.ReportSyntax(syntax, "")
		sh.SetStatus(sh.SyntaxStatus())
	case err == nil:
		sh.Warn(strings.NewReplacer("\x01", "", "\x02", "").Replace(s.expandPrompt("PS0")))
		s.commands.Add(1)
		if !sh.Unwinding() {
			s.m.Execute(command)
		}
		if sh.Is(runtime.OneCommand) && !sh.Unwinding() {
			sh.ExitWith(sh.Status)
		}
	}
}

// beforePrompt does what is due between one command and the next prompt. Ctrl-c cuts short only the step that it hits.
func (s *Session) beforePrompt() {
	s.regainTerminal()
	if s.sh.Has(runtime.CheckWinSize) {
		s.measureWindow()
	}
	s.aside(s.sh.Host.HandleSignals)
	s.settle()
	s.applyHistoryLimits()
	s.sh.Warn(s.sh.PromptNotices())
	s.runPromptCommands()
	s.settle()
}

// readCommand returns io.EOF if the line holds no command.
func (s *Session) readCommand() (*ast.List, error) {
	s.entry = entry{}
	p := parser.NewReader(s.nextLine, s.lines+1)
	p.Options = s.m.ParserOptions()
	warn := p.Options.Warn
	p.Options.Warn = func(line int, message string) {
		if !s.entry.abandoned {
			warn(line, message)
		}
	}
	return p.Next()
}

// nextLine gives the parser a line.
func (s *Session) nextLine(continued bool) (string, bool) {
	if s.entry.abandoned || s.entry.ended || !continued && s.entry.text != "" {
		return "", false
	}
	if s.queued == "" && !s.ask(continued) {
		return "", false
	}
	var line string
	line, s.queued, _ = strings.Cut(s.queued, "\n")
	line, ok := s.expandHistory(line)
	if s.lines++; !ok {
		s.entry.abandoned = true
		return "", false
	}
	if line += "\n"; s.sh.Is(runtime.Verbose) {
		s.sh.Warn(line)
	}
	s.entry.text += line
	return line, true
}

// ask prompts, and queues what the user enters. It reports whether there is anything.
func (s *Session) ask(continued bool) bool {
	sh := s.sh
	prompt := s.prompt(continued)
	if s.settle(); sh.Unwinding() {
		return false
	}
	seconds, _ := sh.Lookup("TMOUT").Number()
	input := sh.Files.Get(0)
	wasTerminal := input.IsTerminal()
	line, err := s.read(input, prompt, time.Duration(min(seconds, 1<<31))*time.Second, s.editsCommands())
	switch {
	case err == nil:
		s.queued, s.ends = line+"\n", 0
	case err == editor.ErrAbandoned:
		s.entry.abandoned = true
		if sh.SetStatus(128 + int(syscall.SIGINT)); !sh.TrapsInterrupt() {
			sh.TakeSignal(syscall.SIGINT)
		}
	case err == editor.ErrGaveUp:
		s.entry.abandoned = true
	case err == editor.ErrTimeout:
		s.reportTimeout()
		sh.ExitWith(sh.Status)
	case wasTerminal && !input.IsTerminal(): // the read can fail before the signal arrives
		sh.DieOf(syscall.SIGHUP)
	case err == io.EOF:
		s.entry.ended = !continued
	default:
		sh.ExitWith(sh.Status)
	}
	return err == nil
}

// endOfInput is exit, unless IGNOREEOF wants more ends than have come.
func (s *Session) endOfInput() {
	sh := s.sh
	ignored, ok := sh.Lookup("IGNOREEOF").Number()
	if !ok || sh.Lookup("IGNOREEOF").IsEmpty() {
		ignored = 10
	}
	if s.ends++; sh.Is(runtime.IgnoreEOF) && int64(s.ends) <= ignored && sh.Files.Get(0).IsTerminal() {
		s.reportIgnoredEnd()
		return
	}
	if builtin.Lookup(sh, "exit") == nil {
		sh.Warn("\n")
		sh.ExitWith(sh.Status)
	} else if s.runBuiltin("exit", strconv.Itoa(sh.Status)); !sh.Unwinding() && !sh.WarnedOfJobs() {
		sh.ExitWith(sh.Status)
	}
}
