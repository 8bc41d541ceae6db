package session

import (
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/cmd/internal/editor"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/runtime/vars"
)

// takeTerminal turns job control off if there is no terminal to be had.
func (s *Session) takeTerminal() {
	sh := s.sh
	file := sh.Files.Get(2)
	if !file.IsTerminal() {
		file = sh.Files.Get(0)
	}
	terminal, err := proc.TakeTerminal(file)
	if sh.OwnJobs().Terminal = terminal; err != nil && sh.Is(runtime.Monitor) {
		if sh.Dialect.IsBash() { // the others' job builtins work without it
			s.reportNoJobControl(err)
		}
		sh.SetOption(runtime.Monitor, false)
	}
}

// regainTerminal takes back a terminal that was given up for an exec that then failed.
func (s *Session) regainTerminal() {
	if s.sh.OwnJobs().Terminal.Closed() {
		s.takeTerminal()
	}
}

// guardSignals keeps the keyboard and a stray kill from ending the shell.
// What does end it is caught, so that the terminal gets its modes back first.
func (s *Session) guardSignals() {
	catch := proc.SetOf(syscall.SIGINT, syscall.SIGHUP, syscall.SIGWINCH, syscall.SIGCONT, syscall.SIGALRM, syscall.SIGUSR1, syscall.SIGUSR2)
	shrug := proc.SetOf(syscall.SIGQUIT, syscall.SIGTSTP, syscall.SIGTTIN, syscall.SIGTTOU)
	if s.sh.Dialect.DiesOfTerm {
		s.sh.Guard(catch|proc.SetOf(syscall.SIGTERM), shrug)
	} else {
		s.sh.Guard(catch, shrug|proc.SetOf(syscall.SIGTERM))
	}
}

// measureWindow sets LINES and COLUMNS.
func (s *Session) measureWindow() {
	sh := s.sh
	rows, columns := sh.OwnJobs().Terminal.Size()
	if rows == 0 || columns == 0 {
		s.defineDefault("LINES", "24")
		s.defineDefault("COLUMNS", "80")
		return
	}
	set := func(name string, size int) {
		if slot := sh.Slot(name); sh.Locate(slot).Var.Attrs&vars.ReadOnly == 0 {
			sh.Assign(slot, vars.Int(int64(size)))
		}
	}
	set("LINES", rows)
	set("COLUMNS", columns)
}

// bell is a pipe that becomes readable when a signal arrives or a child changes, which wakes the editor.
type bell struct{ heard, rung int }

func newBell() (*bell, error) {
	var ends [2]int
	if err := unix.Pipe(ends[:]); err != nil {
		return nil, err
	}
	for _, end := range ends {
		unix.CloseOnExec(end)
		_ = unix.SetNonblock(end, true) // it cannot fail on a new pipe
	}
	return &bell{fd.SetAside(ends[0]), fd.SetAside(ends[1])}, nil
}

func (b *bell) Wake() { _, _ = unix.Write(b.rung, []byte{0}) } // a full pipe is readable already

func (b *bell) drain() {
	var rings [256]byte
	_, _ = unix.Read(b.heard, rings[:]) // any that are left wake the editor again
}

func (b *bell) close() {
	unix.Close(b.heard)
	unix.Close(b.rung)
}

// woken attends to signals and jobs while a line is being edited.
func (s *Session) woken() editor.Action {
	sh, action := s.sh, editor.CarryOn
	s.bell.drain()
	pending := sh.Inbox.Peek()
	switch {
	case sh.Unwinding():
		return editor.GiveUp
	case pending.Has(syscall.SIGINT):
		return editor.Abandon
	case pending&sh.Deadly() != 0:
		return editor.GiveUp
	case !sh.OwnsInbox:
		return editor.CarryOn
	case pending.Has(syscall.SIGCONT):
		action = editor.Redraw
	case pending.Has(syscall.SIGWINCH):
		s.measureWindow()
		action = editor.Resize
	}
	if pending&sh.Traps.Caught != 0 {
		s.editor.Suspend(func() {
			s.aside(sh.Host.HandleSignals)
			s.editor.Redirect(s.promptOutput()) // a trap may have run exec 2>file
		})
	} else {
		for sig := range pending.All {
			sh.TakeSignal(sig)
		}
	}
	if sh.Prompting() && sh.Is(runtime.Notify) {
		if notices := s.sh.PromptNotices(); notices != "" {
			s.editor.Suspend(func() { sh.Warn(notices) })
		}
	}
	if sh.Unwinding() {
		return editor.GiveUp
	}
	return action
}
