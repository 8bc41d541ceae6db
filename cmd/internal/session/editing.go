package session

import (
	"io"
	"strconv"
	"strings"
	"time"

	"bysh/ast/parser"
	"bysh/cmd/internal/editor"
	"bysh/runtime"
	"bysh/runtime/builtin"
	"bysh/runtime/fd"
	"bysh/runtime/vars"
	"bysh/token"
)

// lineEditor returns the editor, in the mode that set -o has last chosen.
func (s *Session) lineEditor() *editor.Editor {
	if s.editor == nil {
		s.editor = editor.New(-1, -1, editor.Shell{
			Var: s.variable, Path: s.kernelPath, History: s.history(),
			Complete: s.complete, Colour: s.colour, Suggest: s.suggest, Expand: s.expandInLine,
			Run: s.runBoundCommand, Edit: s.editInEditor, Woken: s.woken,
		})
		s.inheritBindings()
	}
	if vi := s.sh.Is(runtime.Vi); vi != s.vi {
		s.vi = vi
		s.editor.SetVi(vi)
	}
	return s.editor
}

// followEditingMode tells set -o of a mode that bind, a key or ~/.inputrc has chosen.
func (s *Session) followEditingMode() {
	if vi := s.editor.Vi(); vi != s.vi && s.sh.Is(runtime.Emacs|runtime.Vi) {
		s.vi = vi
		s.sh.SetOption(runtime.Emacs, !vi)
		s.sh.SetOption(runtime.Vi, vi)
	}
}

// editsCommands reports whether the prompt has the editing keys. Only bash has them without a terminal.
func (s *Session) editsCommands() bool {
	sh := s.sh
	onTerminal := sh.Files.Get(0).IsTerminal() && sh.Files.Get(2).IsTerminal()
	return sh.Is(runtime.Emacs|runtime.Vi) && (onTerminal || sh.Dialect.IsBash())
}

// promptOutput returns the kernel's number for the script's descriptor 2, or -1.
func (s *Session) promptOutput() int {
	output := s.sh.Files.Get(2)
	if output == nil {
		return -1
	}
	out, _ := output.Kernel() // without it there is no prompt, but commands can still be read
	return out
}

// read prompts on standard error, and reads a line.
func (s *Session) read(input *fd.File, prompt string, timeout time.Duration, edits bool) (string, error) {
	sh, e := s.sh, s.lineEditor()
	if input == nil {
		return "", io.EOF
	}
	sh.Files.Sync()
	in, err := input.Kernel()
	if err != nil {
		return "", err
	}
	if s.bell, err = newBell(); err != nil {
		return "", err
	}
	defer s.bell.close()
	sh.Inbox.Watch(s.bell)
	defer sh.Inbox.Unwatch(s.bell)
	if sh.Inbox.Pending() || sh.Is(runtime.Notify) && sh.OwnJobs().HasNotices() { // news from before the watch began
		s.bell.Wake()
	}
	defer fd.Invalidate() // the editor reads and writes behind the table's back
	if e.Attach(in, s.promptOutput(), s.bell.heard); !edits {
		return e.ReadPlain(prompt, timeout)
	}
	defer s.followEditingMode()
	return e.ReadLine(prompt, timeout)
}

// EditLine implements builtin.LineEditor, for read -e.
func (s *Session) EditLine(sh *runtime.Shell, terminal *fd.File, prompt, initial string) (string, bool) {
	return (&Session{sh: sh}).readData(terminal, prompt, initial)
}

// EditCommand implements builtin.CommandEditor, for read -E.
func (s *Session) EditCommand(sh *runtime.Shell, terminal *fd.File, prompt, initial string) (string, bool) {
	return (&Session{sh: sh, completesCommands: true}).readData(terminal, prompt, initial)
}

// readData needs a session of its own: the prompt's editor is in the middle of a line if a key is bound to the read.
func (s *Session) readData(terminal *fd.File, prompt, initial string) (string, bool) {
	s.lineEditor().Preload(initial)
	line, err := s.read(terminal, prompt, 0, true)
	return line, err == nil
}

func (s *Session) bind(args []string) int {
	sh := s.sh
	if !sh.Is(runtime.Emacs | runtime.Vi) {
		sh.Fail("warning", "line editing not enabled")
	}
	status := s.lineEditor().Bind(args, descriptor{sh, 1}, descriptor{sh, 2}, s.messagePrefix())
	s.shareBinding(args)
	s.followEditingMode()
	return status
}

// runBuiltin runs a builtin even if the user has hidden or disabled it.
func (s *Session) runBuiltin(args ...string) {
	if b := builtin.Known(s.sh, args[0]); b != nil {
		defer func(outer string) { s.sh.Builtin = outer }(s.sh.Builtin)
		s.sh.Builtin = args[0]
		b.Run(s.sh, args)
	}
}

// duringEdit is aside for a key's work. Ctrl-c ends the work and leaves the line; exit ends the editing too.
func (s *Session) duringEdit(run func()) {
	if s.aside(run); s.m != nil && s.sh.Unwind.Kind == runtime.Interrupt {
		s.sh.Unwind = runtime.Unwind{}
	}
	s.editor.Redirect(s.promptOutput()) // the work may have included exec 2>file
	if s.sh.Unwinding() {
		s.bell.Wake()
	}
}

func (s *Session) runBoundCommand(command string, line editor.BoundLine) editor.BoundLine {
	sh := s.sh
	sh.Define("READLINE_LINE", line.Text, vars.Exported)
	sh.Define("READLINE_POINT", strconv.Itoa(line.Point), vars.Exported)
	sh.Define("READLINE_MARK", strconv.Itoa(line.Mark), vars.Exported)
	if line.HasArgument {
		sh.Define("READLINE_ARGUMENT", strconv.Itoa(line.Argument), vars.Exported)
	}
	s.duringEdit(func() { sh.Host.Eval(command) })
	line.Text = s.variable("READLINE_LINE")
	line.Point = s.position("READLINE_POINT", line.Point)
	line.Mark = s.position("READLINE_MARK", line.Mark)
	for _, name := range [...]string{"READLINE_LINE", "READLINE_POINT", "READLINE_MARK", "READLINE_ARGUMENT"} {
		sh.Unset(sh.Locate(sh.Slot(name)))
	}
	return line
}

// position returns the number in a variable, or the old position if it holds none.
func (s *Session) position(name string, old int) int {
	value := s.sh.Lookup(name)
	if moved, ok := value.Number(); ok && !value.IsEmpty() {
		return int(moved)
	}
	return old
}

func (s *Session) editInEditor(line string) (string, error) {
	return s.history().Edit(line, s.variable("VISUAL"), func(source string) int {
		status := 1
		s.duringEdit(func() { status = s.sh.Host.Eval(source) })
		return status
	})
}

func (s *Session) expandInLine(kind editor.Expansion, text string) (string, error) {
	sh := s.sh
	switch kind {
	case editor.ExpandHistory:
		expansion, err := s.history().Expand(text, "")
		return expansion.Line, err
	case editor.ExpandTilde:
		return sh.ExpandLeadingTilde(text), nil
	case editor.ExpandAliases:
		return s.replaceTokens(text, func(t token.Token) string {
			if value, ok := sh.Aliases.Get(t.Text); ok && t.Kind == token.CommandName {
				return value
			}
			return t.Text
		}), nil
	}
	return s.replaceTokens(text, s.expandWord), nil
}

func (s *Session) expandWord(t token.Token) string {
	word := t.Text
	if (t.Kind == token.Word || t.Kind == token.CommandName) && strings.ContainsAny(word, "$`'\"\\") {
		s.duringEdit(func() {
			if list, ok := s.sh.Host.ExpandList(t.Text); ok {
				fields := make([]string, len(list.Values))
				for i, value := range list.Values {
					fields[i] = value.String()
				}
				word = strings.Join(fields, " ")
			}
		})
	}
	return word
}

// replaceTokens rewrites the outermost tokens of a line.
func (s *Session) replaceTokens(line string, replace func(token.Token) string) string {
	var out strings.Builder
	done := 0
	for _, t := range s.tokens(line) {
		if start := int(t.Start.Offset); start >= done {
			out.WriteString(line[done:start] + replace(t))
			done = int(t.End.Offset)
		}
	}
	return out.String() + line[done:]
}

// tokens returns as many as can be made out: a line being typed is seldom complete.
func (s *Session) tokens(line string) []token.Token {
	sh := s.sh
	tokens, _ := parser.Tokens(line, parser.Options{
		Syntax: &sh.Dialect.Syntax, Extglob: sh.Has(runtime.ExtGlob), NoComments: !sh.Is(runtime.Comments),
	})
	return tokens
}
