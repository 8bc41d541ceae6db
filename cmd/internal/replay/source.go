package replay

// Where in which source a step is. A file is read when the shell enters it, as the script may remove it later.

import (
	"golang.org/x/sys/unix"

	"bysh/cmd/internal/display"
	"bysh/runtime"
	"bysh/vm"
)

// sourced is a file that is being run, and how deep among the calls.
type sourced struct {
	name  string
	depth int
}

// locate adds the place of the instruction that is about to run to its step.
func (r *recorder) locate(v *vm.View, step *object) {
	code, pc := v.Code()
	site := &code.Sites[code.Instrs[pc].Site]
	r.noteSource(v)
	if site.Line > 0 && !v.InText() { // eval and traps stay at the line that led to them
		step.text("script", r.script)
		step.text("source", sourceName(v.Shell()))
		step.number("line", int(site.Line))
	}
	if command := display.Shortened(site.Text(), longestText); command != "" && command != r.command {
		r.command = command
		step.text("command", command)
	}
}

// sourceName returns the name of the file that is being run, or "" for -c and standard input.
func sourceName(sh *runtime.Shell) string {
	if len(sh.Calls) == 0 {
		return sh.Script
	}
	call := &sh.Calls[len(sh.Calls)-1]
	name := call.File()
	if call.Function != nil && sh.Script == "" && (name == "environment" || name == "main" || name == sh.Name) {
		return ""
	}
	return name
}

// noteSource records the text of a file that the shell has just entered.
func (r *recorder) noteSource(v *vm.View) {
	sh := v.Shell()
	now, former := sourced{sourceName(sh), len(sh.Calls)}, r.file
	r.file = now
	inFunction := now.depth > 0 && sh.Calls[now.depth-1].Function != nil
	isInherited := sh.Level > 0 && former == sourced{}
	if now == former || now.name == "" || inFunction || isInherited {
		return
	}
	known, isKnown := r.sources.Load(now.name)
	if isKnown && now.depth < former.depth { // it has only come back
		return
	}
	if content, ok := readSource(sh, now.name); ok && known != content {
		r.sources.Store(now.name, content)
		r.record(sourceEvent(r.script, now.name, content))
	}
}

// readSource leaves alone what can be read only once, such as a pipe.
func readSource(sh *runtime.Shell, name string) (content string, ok bool) {
	var st unix.Stat_t
	if sh.Dir.Stat(name, &st, nil) != nil || st.Mode&unix.S_IFMT != unix.S_IFREG {
		return "", false
	}
	content, err := sh.ReadFile(name)
	return content[:min(len(content), mostSourceBytes)], err == nil
}
