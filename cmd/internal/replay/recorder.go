package replay

// A recorder makes a step of each instruction, once its effect is known.

import (
	"strconv"
	"sync"

	"bysh/cmd/internal/display"
	"bysh/compile/bytecode"
	"bysh/runtime/vars"
	"bysh/vm"
)

// recorder follows one shell or subshell.
type recorder struct {
	*process
	parent *recorder // nil for the first of a process
	box    string    // empty until a subshell has found its own

	substitution *bytecode.Code // that the subshell was started for, if it is one

	pending    instruction
	latestFork instruction // if that was the instruction before
	held       []event     // of a launch that may yet be withdrawn
	stages     []string    // the boxes that await WAIT or DETACH
	handed     string      // the box that HandOver has made for the pending instruction
	forks      sync.Map    // from each *bytecode.Subshell to the box of its latest FORK

	// As the page last heard of them.
	variables   map[string]string
	descriptors string
	command     string
	file        sourced
}

// instruction is one that has begun.
type instruction struct {
	code   *bytecode.Code // nil if there is none
	pc     int32
	step   *object
	calls  int
	stages int    // of the job that is starting
	words  string // of a SPAWN
	trial  bool
}

func (i *instruction) is(op bytecode.Op) bool { return i.code != nil && i.code.Instrs[i.pc].Op == op }

func (r *recorder) Subshell(vm.Watcher) vm.Watcher { return &recorder{process: r.process, parent: r} }

func (r *recorder) Before(v *vm.View) {
	if r.stopped.Load() {
		return
	}
	if r.variables == nil {
		r.findBox(v)
		r.variables = variablesOf(v.Shell())
	}
	r.noteRefusal(v)
	r.finish(v)
	r.begin(v)
}

// Moved ends the step of a SPAWN, so that it comes before those of the function that it calls.
func (r *recorder) Moved(v *vm.View) {
	if !r.stopped.Load() && r.pending.is(bytecode.SPAWN) {
		r.finish(v)
	}
}

func (r *recorder) End(v *vm.View) {
	_, withdrawn, pid := v.Launch()
	if withdrawn || r.box == "" {
		return
	}
	if r.parent == nil {
		r.noteSource(v) // a syntax error may have come before the first step
	}
	if step := r.pending.step; r.pending.code != nil { // the shell has let go of its state by now
		step.number("status", v.Shell().Status)
		r.held = append(r.held, event{json: step.String(), isStep: true})
	}
	if pid == 0 { // otherwise the box goes on as a program
		r.held = append(r.held, endEvent(r.box))
	}
	r.release()
}

func (r *recorder) begin(v *vm.View) {
	sh := v.Shell()
	code, pc := v.Code()
	in := code.Instrs[pc]
	step := newObject("step")
	step.text("box", r.box)
	step.text("op", in.Op.String())
	step.text("operand", display.Shortened(code.Operand(in, sh.Symbols.Variables), longestText))
	step.text("meaning", in.Meaning())
	r.locate(v, step)
	r.pending = instruction{code: code, pc: pc, step: step, calls: len(sh.Calls), stages: len(v.Stages())}
	r.pending.trial, _, _ = v.Launch()
	r.handed = ""
	switch in.Op {
	case bytecode.SPAWN:
		r.pending.words = wordsOf(v.Stack())
	case bytecode.FORK:
		r.fork(v, code.Subshells[in.A])
		r.finish(v) // the subshell's steps must come after it
	case bytecode.END:
		r.finish(v)
		if code == r.substitution { // for <( ), End may not be called until the shell itself ends
			r.say(v, endEvent(r.box))
		}
	}
}

// finish records the instruction that has begun, if there is one.
func (r *recorder) finish(v *vm.View) {
	p, sh := r.pending, v.Shell()
	if p.code == nil {
		return
	}
	switch {
	case p.is(bytecode.SPAWN):
		r.spawned(v)
	case p.is(bytecode.WAIT):
		r.collected(sh)
	case p.is(bytecode.DETACH):
		r.takeStages()
	}
	r.pending.code = nil
	if len(sh.Calls) <= p.calls {
		p.step.list("stack", stackOf(v.Stack()))
	}
	p.step.number("status", sh.Status)
	p.step.list("changes", r.changedVariables(sh))
	if now := r.landmarks.describe(&sh.Files, nil, nil); now != r.descriptors {
		r.descriptors = now
		p.step.json("descriptors", now)
	}
	r.say(v, event{json: p.step.String(), isStep: true})
}

// say records an event, unless it may yet have to be taken back.
func (r *recorder) say(v *vm.View, e event) {
	r.held = append(r.held, e)
	if trial, _, pid := v.Launch(); !trial || pid != 0 {
		r.release()
	}
}

func (r *recorder) release() {
	for _, e := range r.held {
		r.record(e)
	}
	r.held = nil
}

// mostFields is how much of a stack is shown.
const mostFields = 40

func stackOf(values []vars.Value) (shown []string) {
	for _, value := range values[:min(len(values), mostFields)] {
		shown = append(shown, quoted(display.Shortened(value.String(), longestText)))
	}
	if len(values) > mostFields {
		shown = append(shown, strconv.Itoa(len(values)-mostFields))
	}
	return shown
}
