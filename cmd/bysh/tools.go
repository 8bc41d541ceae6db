package main

// The flags that show a script, or watch it run.

import (
	"bysh/cmd/internal/profile"
	"bysh/cmd/internal/trace"
	"bysh/runtime/fd"
	"bysh/vm"
)

type tools struct {
	toolFlag   string // the latest of them, without its value
	inspection string // the whole flag, if it asks to show code rather than run it
	request    profile.Request
	recording  *profile.Run
}

func (f *flagReader) tool(name, value string, hasValue bool) bool {
	records := func(flag string) bool { return flag == "--profile" || flag == "--coverage" }
	switch {
	case f.toolFlag != "" && f.toolFlag != name && !(records(name) && records(f.toolFlag)):
		return f.refuse(name, "cannot be used with "+f.toolFlag)
	case records(name) && hasValue && value == "":
		return f.refuse(name, "the file name is empty")
	case name == "--profile":
		f.request.Profile, f.request.Folded = true, value
	case name == "--coverage":
		f.request.Coverage = value
	case name == "--disasm" && hasValue:
		if f.inspection = name + "=" + value; value != "explain" && value != "json" && value != "html" {
			return f.refuse(name, value, "must be explain, json or html")
		}
	case hasValue:
		return f.refuse(name, "takes no value")
	case name != "--trace" && name != "--step":
		f.inspection = name
	}
	f.toolFlag = name
	return true
}

func (f *flagReader) refuse(parts ...string) bool {
	complain(f.program, parts...)
	return f.finish(badUsage)
}

// sourceName returns what reports call the script.
func (inv *invocation) sourceName() string {
	return [...]string{fromStdin: "stdin", fromString: "-c", fromFile: inv.name}[inv.source]
}

// watch starts the tool that was asked for, if any. It returns false, having said why, if that fails.
func (inv *invocation) watch(m *vm.Machine) bool {
	var err error
	switch inv.toolFlag {
	case "--trace":
		err = trace.Start(m)
	case "--step":
		err = trace.Step(m, inv.source == fromStdin)
	case "--profile", "--coverage":
		if inv.request.Name = "stdin"; inv.source != fromStdin {
			inv.request.Name = "-c"
		}
		if inv.recording, err = profile.Start(m, inv.request); err == nil {
			inv.recording.AddSource(inv.command)
		}
	}
	if err != nil {
		complain(inv.program, inv.toolFlag, err.Error())
	}
	return err == nil
}

// rewatch does as watch for a subshell that is a process.
func rewatch(m *vm.Machine, state string, file *fd.File) {
	if state == trace.Tag {
		trace.Resume(m, file)
	} else {
		profile.Resume(m, state, file)
	}
}

// recorded passes the lines of a script on standard input to the profiler too, which could not read them again.
func (inv *invocation) recorded(readLine func(bool) (string, bool)) func(bool) (string, bool) {
	if inv.recording == nil {
		return readLine
	}
	return func(continued bool) (string, bool) {
		line, ok := readLine(continued)
		inv.recording.AddSource(line)
		return line, ok
	}
}
