// Package trace shows a script as it runs. A machine's instructions go in, and a line comes out for each: all of them
// for --trace, or as they are asked for under --step. Read trace.go first, then step.go.
// words.go and calls.go are the two other views of --trace.
package trace

import (
	"errors"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"

	"bysh/cmd/internal/display"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/inline"
	"bysh/runtime/vars"
	"bysh/vm"
)

// tag, and then the name of the view, is the state that a tracer hands to another process.
const tag = "trace="

// output is shared by the tracers of one process.
type output struct {
	display.Painter
	file      *fd.File // standard error as it was at the start, whatever the script does with its own
	writing   sync.Mutex
	prefix    string // of the labels of subshells
	subshells atomic.Int64
	numbering sync.Mutex
}

// write writes whole lines, in pieces that a pipe takes at once, so that other processes cannot tear them.
func (o *output) write(lines string) {
	const pipeBuffer = 4096
	o.writing.Lock()
	defer o.writing.Unlock()
	for lines != "" {
		end := strings.LastIndexByte(lines[:min(len(lines), pipeBuffer)], '\n') + 1
		if end == 0 {
			end = len(lines)
		}
		if o.file.WriteString(lines[:end]) != nil {
			return // the script matters more than its trace
		}
		lines = lines[end:]
	}
}

// tracer follows one shell or subshell.
type tracer struct {
	*output
	parent  *tracer
	numbers map[*bytecode.Subshell]int64 // of the stages that it has started; guarded by numbering
	label   string
	silent  bool // only the debugger sets this
	pending instruction
	note    string // on the SPAWN that has begun: what came of inlining it
	settled bool   // the subshell's trial is over, though it has no pid
	held    string // the lines of a launch that may yet be withdrawn
}

// instruction is one that has begun. Its line is written when its effect is known.
type instruction struct {
	code   *bytecode.Code // nil if there is none
	pc     int32
	calls  int
	stages []int
}

// Start traces the machine to standard error. The view is "", "words" or "syscalls".
func Start(m *vm.Machine, view string) error {
	if view == "syscalls" && !seesCalls {
		return errors.New("syscalls: needs Linux on x86-64 or arm64")
	}
	file, err := fd.Dup(2)
	if err == nil {
		watch(m, view, &tracer{output: &output{Painter: display.PainterFor(m.Shell(), file), file: file}})
	}
	return err
}

// Resume traces a subshell or a child script that is a process, if the state is a tracer's.
func Resume(m *vm.Machine, state string, file *fd.File) (resumed bool) {
	view, found := strings.CutPrefix(state, tag)
	if found {
		label := "pid " + strconv.Itoa(syscall.Getpid())
		watch(m, view, &tracer{label: label, output: &output{Painter: display.PainterFor(m.Shell(), file), file: file, prefix: label + " "}})
	}
	return found
}

func watch(m *vm.Machine, view string, t *tracer) {
	switch view {
	case "words":
		m.Watch(&wordTracer{tracer: t}, true)
	case "syscalls":
		m.Watch(newCallTracer(t), true)
	default:
		m.Watch(t, true)
	}
}

func (t *tracer) HandOver() (string, *fd.File) { return tag, t.file }

func (t *tracer) Subshell(vm.Watcher) vm.Watcher { return t.child() }

func (t *tracer) child() *tracer { return &tracer{output: t.output, parent: t, label: unnumbered} }

func (t *tracer) Before(v *vm.View) {
	t.finish(v)
	t.numberStages(v)
	code, pc := v.Code()
	in := code.Instrs[pc]
	if in.Flags&bytecode.Begins != 0 && in.Op != bytecode.PIPE && in.Op != bytecode.FORK {
		t.say(v, t.Paint(display.Source, heading(v))+"\n")
	}
	t.begin(v)
}

// numberStages numbers a stage when its FORK comes, since it may well begin after those to its right.
func (t *tracer) numberStages(v *vm.View) {
	t.numbering.Lock()
	defer t.numbering.Unlock()
	code, pc := v.Code()
	if t.label == unnumbered && pc > 0 && code.Instrs[pc-1].Op == bytecode.FORK {
		if number, found := t.parent.numbers[code.Subshells[code.Instrs[pc-1].A]]; found {
			t.label = t.prefix + "sub " + strconv.FormatInt(number, 10)
		}
	}
	if in := code.Instrs[pc]; in.Op == bytecode.FORK && code.Subshells[in.A].Kind != bytecode.Parentheses {
		t.margin() // its own number comes first
		if t.numbers == nil {
			t.numbers = map[*bytecode.Subshell]int64{}
		}
		t.numbers[code.Subshells[in.A]] = t.subshells.Add(1)
	}
}

func (t *tracer) begin(v *vm.View) {
	code, pc := v.Code()
	t.pending = instruction{code, pc, len(v.Shell().Calls), v.Stages()}
	if op := code.Instrs[pc].Op; op == bytecode.FORK || op == bytecode.END { // what they lead to must come after them
		t.finish(v)
	}
}

// Moved ends the line of a SPAWN, so that it comes before those of the function that it calls.
func (t *tracer) Moved(v *vm.View) {
	if p := t.pending; p.code != nil && p.code.Instrs[p.pc].Op == bytecode.SPAWN {
		t.finish(v)
	}
}

func (t *tracer) Forked(v *vm.View, s *bytecode.Subshell, pid int) {
	t.say(v, strings.Repeat(" ", opcodeColumn)+t.Paint(display.Faint, s.Title()+" runs as pid "+strconv.Itoa(pid))+"\n")
}

// Utility says whether a program was inlined. One that has waited for its input gets a line of its own.
func (t *tracer) Utility(v *vm.View, name string, result inline.Result) {
	t.settled = true
	switch result.Outcome {
	case inline.Done:
		t.note = "inlined"
	case inline.Waiting:
		t.note = "waits for its input to end"
	default:
		t.note = "not inlined: " + result.Reason
	}
	if t.pending.code == nil {
		t.say(v, strings.Repeat(" ", opcodeColumn)+t.Paint(display.Faint, display.Visible(name+": "+t.note))+"\n")
		t.note = ""
	}
}

func (t *tracer) End(v *vm.View) {
	if _, withdrawn, _ := v.Launch(); !withdrawn {
		t.finish(v)
		t.release()
	}
}

// heading returns the place and the text of the command that is about to run.
func heading(v *vm.View) string {
	code, pc := v.Code()
	return place(v) + firstLine(code.SiteAt(pc).Text())
}

func place(v *vm.View) string {
	where := "line "
	if sh := v.Shell(); len(sh.Calls) > 0 || sh.Script != "" {
		if name := sh.SourceName(); name != "environment" && name != "main" {
			where = name + ":"
		}
	}
	code, pc := v.Code()
	return display.Visible("# " + where + strconv.Itoa(int(code.SiteAt(pc).Line+v.LineBase())) + ": ")
}

func firstLine(command string) string {
	text, rest, _ := strings.Cut(command, "\n")
	if rest != "" {
		text += " …"
	}
	return display.SourceLine(display.Shortened(text, 200))
}

// say writes a line, unless it may yet have to be taken back.
func (t *tracer) say(v *vm.View, line string) {
	if t.silent {
		return
	}
	t.held += line
	if trial, _, pid := v.Launch(); !trial || pid != 0 || t.settled {
		t.release()
	}
}

// release writes the lines that were held. A subshell gets its number only now, so that no number goes unused.
func (t *tracer) release() {
	var out strings.Builder
	for line := range strings.Lines(t.held) {
		out.WriteString(t.margin() + line)
	}
	t.held = ""
	t.write(out.String())
}

func (t *tracer) margin() string {
	if t.label == unnumbered {
		t.label = t.prefix + "sub " + strconv.FormatInt(t.subshells.Add(1), 10)
	}
	if t.label == "" {
		return ""
	}
	return t.Paint(display.Label, "["+t.label+"]") + " "
}

const unnumbered = "sub"

// The columns of a line.
const (
	opcodeColumn  = 4
	operandColumn = 14
	stackColumn   = 32
)

// finish writes the line of the instruction that has begun, if there is one.
func (t *tracer) finish(v *vm.View) {
	p := t.pending
	if t.pending.code = nil; p.code == nil || t.silent {
		return
	}
	stack := v.Stack()
	if len(v.Shell().Calls) > p.calls {
		stack = nil
	}
	line := t.describe(v.Shell(), p.code, p.pc)
	line.Add(stackColumn, display.Plain, display.Stack(stack))
	line.Add(line.Width()+2, display.Faint, withNote(outcome(v, p), t.note))
	t.note = ""
	t.say(v, line.String())
}

func withNote(outcome, note string) string {
	switch {
	case note == "":
		return outcome
	case outcome == noProcess:
		return display.Visible(note)
	}
	return display.Visible(note) + "; " + outcome
}

const noProcess = "no process"

func (t *tracer) describe(sh *runtime.Shell, code *bytecode.Code, pc int32) *display.Line {
	in, line := code.Instrs[pc], &display.Line{Painter: t.Painter}
	line.Add(opcodeColumn, display.Opcode, in.Op.String())
	line.Add(operandColumn, display.Value, display.Shortened(display.Visible(code.Operand(in, sh.Symbols.Variables)), 60))
	return line
}

// outcome says what an instruction has done that the stack does not show.
func outcome(v *vm.View, p instruction) string {
	sh, in := v.Shell(), p.code.Instrs[p.pc]
	status := "$? = " + strconv.Itoa(sh.Status)
	code, pc := v.Code()
	jumped := in.Op.Jumps() && code == p.code && pc == in.B
	switch in.Op {
	case bytecode.SPAWN:
		return spawned(v, p)
	case bytecode.PIPE:
		return "pipe made for the next two stages"
	case bytecode.WAIT:
		return collected(sh, p.stages) + status
	case bytecode.DETACH:
		return "$! = " + strconv.Itoa(sh.LastJob)
	case bytecode.DONE, bytecode.NOT, bytecode.STATUS, bytecode.ENDLOOP, bytecode.RESULT, bytecode.TEST:
		return status
	case bytecode.CHECK, bytecode.MATCH, bytecode.REGEX, bytecode.INVERT:
		return strconv.FormatBool(v.Flag())
	case bytecode.ARITH:
		if in.Flags&bytecode.Heads != 0 {
			return strconv.FormatBool(v.Flag())
		} else if in.Flags&bytecode.Decides != 0 {
			return status
		}
	case bytecode.STORE, bytecode.NEXT, bytecode.SELECT:
		if jumped {
			return "no more"
		} else if variable := sh.Vars.Peek(vars.Slot(in.A)); variable != nil {
			return sh.NameOf(vars.Slot(in.A)) + " = " + display.Quoted(variable.First().String())
		}
	case bytecode.REDIRECT:
		if jumped {
			return "failed"
		}
	case bytecode.JMPIFZ, bytecode.JMPIFNZ, bytecode.JMPIFT, bytecode.JMPIFF, bytecode.CASE:
		if jumped {
			return "taken"
		}
		return "not taken"
	}
	return ""
}

func spawned(v *vm.View, p instruction) string {
	if calls := v.Shell().Calls; len(calls) > p.calls && calls[p.calls].Function != nil {
		return "calls " + display.Visible(calls[p.calls].Name())
	} else if len(calls) > p.calls {
		return "reads " + display.Visible(calls[p.calls].Path)
	}
	_, _, pid := v.Launch()
	if stages := v.Stages(); len(stages) > 0 {
		pid = stages[len(stages)-1]
	}
	if pid == 0 {
		return noProcess
	}
	return "pid " + strconv.Itoa(pid)
}

// collected lists the status of each stage that had a process or a neighbour.
func collected(sh *runtime.Shell, stages []int) (list string) {
	for i, pid := range stages {
		status, name := sh.Status, "stage "+strconv.Itoa(i+1)
		if sh.PipeStatus < 0 && i < len(sh.PipeStatuses) {
			status = sh.PipeStatuses[i]
		}
		if pid != 0 {
			name = "pid " + strconv.Itoa(pid)
		}
		if pid != 0 || len(stages) > 1 {
			list += name + " gave " + strconv.Itoa(status) + ", "
		}
	}
	return list
}
