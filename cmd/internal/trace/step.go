package trace

import (
	"errors"
	"slices"
	"strings"
	"sync"
	"syscall"

	"bysh/cmd/internal/display"
	"bysh/compile/bytecode"
	"bysh/runtime/fd"
	"bysh/vm"
)

// debugger is shared by a shell and its subshells. While one of them is at the prompt, the others wait for the lock.
type debugger struct {
	sync.Mutex
	input       *fd.File
	pace        pace
	depth       int // for overCalls: stop only where calls and subshells nest no deeper
	breakpoints []breakpoint
	repeated    string // what an empty line does
}

// pace says where to stop next, besides at breakpoints.
type pace uint8

const (
	byInstruction pace = iota
	byLine
	overCalls
	running
	quitting
)

// breakpoint is a line, perhaps of a named file, or else a function.
type breakpoint struct {
	file, function string
	line           int32
}

// stepper follows one shell or subshell for the debugger.
type stepper struct {
	tracer
	*debugger
	lines   []int32 // by depth of call, the line that each has reached; 0 if it is to count as new
	entered bool    // a function has been called, and has not begun a command yet
}

// Step runs the machine under the debugger, on the terminal.
// Without one it reads standard input, provided that the script does not come from there.
func Step(m *vm.Machine, scriptIsInput bool) error {
	input, shown := m.Shell().Files.Get(0).Retain(), m.Shell().Files.Get(2).Retain()
	if terminal, err := syscall.Open("/dev/tty", syscall.O_RDWR|syscall.O_CLOEXEC, 0); err == nil {
		input.Release()
		shown.Release()
		input = fd.New(fd.SetAside(terminal))
		shown = input
	} else if scriptIsInput {
		return errors.New("needs a terminal when the script is standard input")
	}
	s := &stepper{debugger: &debugger{input: input, repeated: "step"}}
	s.output = &output{Painter: display.PainterFor(m.Shell(), shown), file: shown}
	s.write("Stopped before the first instruction. Type help for the commands.\n")
	m.Watch(s, true)
	return nil
}

// HandOver leaves other processes alone, since they would fight over the terminal.
func (s *stepper) HandOver() (string, *fd.File) { return "", nil }

func (s *stepper) Subshell(vm.Watcher) vm.Watcher {
	s.Lock()
	defer s.Unlock()
	return &stepper{tracer: tracer{output: s.output, parent: &s.tracer, label: unnumbered, silent: true}, debugger: s.debugger, lines: slices.Clone(s.lines)}
}

func (s *stepper) Moved(v *vm.View) {
	s.Lock()
	defer s.Unlock()
	s.tracer.Moved(v)
	s.release()
	depth := len(v.Shell().Calls) + 1
	s.entered = s.entered || depth > len(s.lines) && depth > 1
	s.lines = append(s.lines, make([]int32, max(0, depth-len(s.lines)))...)[:depth]
}

func (s *stepper) Before(v *vm.View) {
	s.Lock()
	defer s.Unlock()
	s.finish(v)
	s.release()
	s.numberStages(v)
	code, pc := v.Code()
	if s.silent = true; s.stopsAt(v, code, code.Instrs[pc]) {
		s.converse(v)
	}
	s.begin(v)
}

// stopsAt notes how far the shell has come, and reports whether to ask what to do.
func (s *stepper) stopsAt(v *vm.View, code *bytecode.Code, in bytecode.Instr) bool {
	sh, line := v.Shell(), code.Sites[in.Site].Line+v.LineBase()
	reached := &s.lines[len(s.lines)-1]
	if in.Op == bytecode.REPEAT {
		*reached = 0
	}
	isNew := in.Flags&bytecode.Begins != 0 && line != *reached
	entered := isNew && s.entered
	if isNew {
		*reached, s.entered = line, false
	}
	switch {
	case s.pace == quitting:
		s.quit(sh)
		return false
	case s.pace == byInstruction:
		return true
	case !isNew:
		return false
	case s.pace == byLine, s.pace == overCalls && len(sh.Calls)+sh.Level <= s.depth:
		return true
	}
	return slices.ContainsFunc(s.breakpoints, func(b breakpoint) bool {
		if b.function != "" {
			return entered && len(sh.Calls) > 0 && sh.Calls[len(sh.Calls)-1].Name() == b.function
		}
		return b.line == line && !v.InText() && (b.file == "" || strings.HasSuffix("/"+sh.SourceName(), "/"+b.file))
	})
}

// converse shows where the shell is, and obeys commands until one lets it go on.
func (s *stepper) converse(v *vm.View) {
	code, pc := v.Code()
	if s.pace != byInstruction || code.Instrs[pc].Flags&bytecode.Begins != 0 {
		s.write(s.margin() + s.Paint(display.Source, heading(v)) + "\n")
	}
	s.write(s.margin() + "->" + s.describe(v.Shell(), code, pc).String()[2:])
	for {
		s.write("(step) ")
		line, err := s.input.ReadUntil(nil, '\n', 0, nil)
		if err != nil && len(line) == 0 {
			s.write("\n")
			s.pace, s.breakpoints = running, nil
			return
		}
		words := strings.Fields(string(line))
		if len(words) == 0 {
			words = []string{s.repeated}
		}
		if s.obey(v, words[0], words[1:]) {
			return
		}
	}
}
