package job

import (
	"slices"

	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// OpenCoprocess makes the two pipes of a coprocess, and gives the shell's ends to its array.
// It reports whether the name is valid.
func (j *Job) OpenCoprocess(name string) bool {
	sh := j.sh
	if !text.IsName(name) {
		sh.Error("`"+name+"'", "not a valid identifier")
		return false
	}
	var from, to *fd.File
	j.Input, to = fd.Pipe()
	from, j.Output = fd.Pipe()
	reading := PlaceHigh(&sh.Files, from, 0)
	writing := PlaceHigh(&sh.Files, to, 2) // in bash the coprocess's own ends lie between
	sh.Private = append(slices.Clip(sh.Private),
		runtime.PrivateFile{Number: reading, File: from, Array: name, Index: 0},
		runtime.PrivateFile{Number: writing, File: to, Array: name, Index: 1})
	ends := []vars.Value{vars.Int(int64(reading)), vars.Int(int64(writing))}
	sh.PutList(sh.Locate(sh.Slot(name)), runtime.List{Values: ends}, runtime.Replace)
	j.coprocess = name
	return true
}

// nameCoprocess sets NAME_PID for the coprocess just started. Its descriptors and variables last until the job leaves
// the table, so a script can still read what a quick coprocess wrote.
func nameCoprocess(sh *runtime.Shell, name string, started *proc.Job) {
	pid, ends := int64(started.Pid()), sh.Private[max(len(sh.Private)-2, 0):]
	sh.Assign(sh.Slot(name+"_PID"), vars.Int(pid))
	for _, end := range ends {
		sh.Files.Place(nil, end.Number)
	}
	started.Cleanup = func() {
		for _, end := range ends {
			if sh.Files.Get(end.Number) == end.File {
				sh.Files.Set(end.Number, nil)
				sh.Files.Place(nil, end.Number)
			}
		}
		sh.Private = slices.DeleteFunc(slices.Clone(sh.Private), func(p runtime.PrivateFile) bool { return slices.Contains(ends, p) })
		if current, _ := sh.Lookup(name + "_PID").Number(); current == pid { // a later one may have the name
			unsetUnlessReadOnly(sh, name)
			unsetUnlessReadOnly(sh, name+"_PID")
		}
	}
}

func unsetUnlessReadOnly(sh *runtime.Shell, name string) {
	if p := sh.Locate(sh.Slot(name)); p.Var.Attrs&vars.ReadOnly != 0 {
		sh.Error(name, "cannot unset: readonly variable")
	} else {
		sh.Unset(p)
	}
}

// PlaceHigh gives a file the highest free number under 64 but for a few, as bash does, to keep out of the script's way.
func PlaceHigh(files *fd.Table, file *fd.File, skipped int) int {
	n := 63
	for ; n > 10 && (files.Get(n) != nil || skipped > 0); n-- {
		if files.Get(n) == nil {
			skipped--
		}
	}
	n = files.FreeFrom(n)
	files.Set(n, file)
	return n
}
