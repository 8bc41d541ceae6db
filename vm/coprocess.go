package vm

import (
	"slices"

	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// openCoprocess makes the two pipes of a coprocess, and gives the shell's ends to its array.
// It reports whether the word gave a name.
func (m *Machine) openCoprocess(word string) bool {
	sh, name := &m.sh, word
	if !text.IsName(name) {
		name = m.x.String((*host)(m).CompileWord(word))
	}
	if !text.IsName(name) {
		sh.Error("`"+name+"'", "not a valid identifier")
		return false
	}
	var from, to *fd.File
	m.job.input, to = fd.Pipe()
	from, m.job.output = fd.Pipe()
	reading, writing := m.placeHigh(from, 0), m.placeHigh(to, 2) // in bash the coprocess's own ends lie between
	sh.Private = append(slices.Clip(sh.Private), runtime.PrivateFile{Number: reading, File: from}, runtime.PrivateFile{Number: writing, File: to})
	ends := []vars.Value{vars.Int(int64(reading)), vars.Int(int64(writing))}
	sh.PutList(sh.Locate(sh.Symbols.Variables.Slot(name)), runtime.List{Values: ends}, runtime.Replace)
	m.coprocess = name
	return true
}

// coprocessCleanup returns what closes the shell's ends of the coprocess just started, and unsets its variables.
// That waits until the job leaves the table, so a script can still read what a quick coprocess wrote.
func coprocessCleanup(sh *runtime.Shell, name string, pid int) func() {
	ends := sh.Private[max(len(sh.Private)-2, 0):]
	return func() {
		for _, end := range ends {
			if sh.Files.Get(end.Number) == end.File {
				sh.Files.Set(end.Number, nil)
			}
		}
		sh.Private = slices.DeleteFunc(slices.Clone(sh.Private), func(p runtime.PrivateFile) bool { return slices.Contains(ends, p) })
		if current, _ := sh.Lookup(name + "_PID").Number(); current == int64(pid) { // a later one may have the name
			sh.Unset(sh.Locate(sh.Slot(name)))
			sh.Unset(sh.Locate(sh.Slot(name + "_PID")))
		}
	}
}
