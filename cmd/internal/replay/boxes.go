package replay

// The boxes of the picture: when each begins, what it is called, and how it ends.

import (
	"strconv"
	"strings"

	"bysh/cmd/internal/display"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/vars"
	"bysh/vm"
)

// fork makes the box of a subshell. The parent does so, since only it sees the stages in order from the left.
func (r *recorder) fork(v *vm.View, s *bytecode.Subshell) {
	input, output := v.Pipes()
	role := s.Title()
	if number := "stage " + strconv.Itoa(len(v.Stages())+1); s.Kind == bytecode.Stage {
		role = number
	} else if input != nil || output != nil {
		role += " " + number
	}
	r.handed = r.newBox()
	r.latestFork = r.pending
	r.forks.Store(s, r.handed)
	r.stages = append(r.stages, r.handed)
	descriptors := r.landmarks.describe(&v.Shell().Files, input, output)
	r.say(v, boxEvent(box{id: r.handed, parent: r.box, role: role, command: s.Text(), descriptors: descriptors}))
}

// noteRefusal ends the box of a FORK that has gone past its subshell without starting a stage.
func (r *recorder) noteRefusal(v *vm.View) {
	fork := r.latestFork
	r.latestFork = instruction{}
	if code, pc := v.Code(); code == fork.code && pc >= code.Instrs[fork.pc].B && !v.IsWaiting() {
		last := len(r.stages) - 1
		r.record(statusEvent(r.stages[last], v.Shell().Status))
		r.stages = r.stages[:last]
	}
}

// findBox gives a subshell inside the process the box of its FORK. A substitution has no FORK, and makes its own.
func (r *recorder) findBox(v *vm.View) {
	if r.box != "" {
		return
	}
	if code, pc := v.Code(); pc > 0 && code.Instrs[pc-1].Op == bytecode.FORK {
		if made, ok := r.parent.forks.Load(code.Subshells[code.Instrs[pc-1].A]); ok {
			r.box = made.(string)
			return
		}
	}
	r.box = r.newBox()
	r.substitution, _ = v.Code()
	r.say(v, boxEvent(box{id: r.box, parent: r.parent.box, role: "substitution"}))
}

// HandOver tells a new process which box is its own.
func (r *recorder) HandOver() (string, *fd.File) {
	switch {
	case r.stopped.Load():
		return "", nil
	case r.pending.trial && r.pending.is(bytecode.SPAWN): // the subshell becomes a script, whose steps follow its own
		r.release()
		return r.stateFor(r.box), r.door
	case r.handed == "":
		r.handed = r.newBox()
		role := "substitution"
		if r.pending.is(bytecode.SPAWN) {
			role = "child shell"
		}
		r.record(boxEvent(box{id: r.handed, parent: r.box, role: role, command: r.pending.words}))
	}
	return r.stateFor(r.handed), r.door
}

func (r *recorder) Forked(v *vm.View, _ *bytecode.Subshell, pid int) {
	if r.stopped.Load() {
		return
	}
	r.say(v, boxEvent(box{id: r.handed, pid: pid}))
	r.handed = ""
}

// spawned gives a program its box. That of a subshell which is only the program is there already.
func (r *recorder) spawned(v *vm.View) {
	if _, _, pid := v.Launch(); pid != 0 {
		r.say(v, boxEvent(box{id: r.box, pid: pid}))
		return
	}
	pids := v.Stages()
	if len(pids) <= r.pending.stages {
		return
	}
	program := box{id: r.handed, pid: pids[len(pids)-1]}
	if program.id == "" {
		program.id, program.parent = r.newBox(), r.box
		program.role, program.command = "program", r.pending.words
		program.descriptors = r.landmarks.describe(&v.Shell().Files, nil, nil)
	}
	r.stages = append(r.stages, program.id)
	r.say(v, boxEvent(program))
}

// takeStages returns the boxes of the job that the pending WAIT or DETACH has dealt with.
func (r *recorder) takeStages() []string {
	first := max(len(r.stages)-r.pending.stages, 0)
	taken := r.stages[first:]
	r.stages = r.stages[:first]
	return taken
}

// collected ends the boxes of a job, each with its status.
func (r *recorder) collected(sh *runtime.Shell) {
	for i, stage := range r.takeStages() {
		status := sh.Status
		if sh.PipeStatus < 0 && i < len(sh.PipeStatuses) {
			status = sh.PipeStatuses[i]
		}
		r.record(statusEvent(stage, status))
	}
}

// wordsOf returns the fields of a command, with quotes around those that would not be seen as one.
func wordsOf(fields []vars.Value) string {
	var words []string
	for _, field := range fields[:min(len(fields), longestText)] {
		word := display.Shortened(field.String(), longestText)
		if word == "" || strings.ContainsAny(word, " \t\n") {
			word = display.Quoted(word)
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}
