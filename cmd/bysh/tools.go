package main

// The flags that show a script, or watch it run.

import (
	"os"

	"bysh/cmd/internal/profile"
	"bysh/cmd/internal/replay"
	"bysh/cmd/internal/trace"
	"bysh/runtime/fd"
	"bysh/vm"
)

type tools struct {
	toolFlag   string // the latest of them, without its value
	traceView  string // the value of --trace, if it has one
	inspection string // the whole flag, if it asks to show code rather than run it
	request    profile.Request
	recording  *profile.Run
	replay     *replay.Run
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
	case name == "--trace" && hasValue:
		if f.traceView = value; value != "words" && value != "syscalls" && value != "html" {
			return f.refuse(name, value, "must be words, syscalls or html")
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
		if inv.traceView == "html" {
			err = inv.startReplay(m)
		} else {
			err = trace.Start(m, inv.traceView)
		}
	case "--step":
		err = trace.Step(m, inv.source == fromStdin)
	case "--profile", "--coverage":
		return inv.record(m)
	}
	if err != nil {
		complain(inv.program, inv.toolFlag, err.Error())
	}
	return err == nil
}

// record is watch for --profile and --coverage.
func (inv *invocation) record(m *vm.Machine) bool {
	request := inv.request
	request.Name = "-c"
	switch inv.source { // a script that cannot be found is reported when it is to be run
	case fromStdin:
		request.Name = "stdin"
		request.Script, _ = os.Stdin.Stat()
	case fromFile:
		request.Script, _ = os.Stat(findScript(m.Shell(), inv.name))
	}
	recording, err := profile.Start(m, request)
	if err != nil {
		complain(inv.program, err.Error())
		return false
	}
	recording.AddSource(inv.command)
	inv.recording = recording
	return true
}

// unwatch ends the tool, which writes its reports. It returns false if one could not be written.
func (inv *invocation) unwatch(m *vm.Machine) bool {
	neverStarted := inv.source == fromFile && m.Shell().Script == ""
	if inv.recording != nil && neverStarted {
		inv.recording.Cancel()
	}
	m.Unwatch()
	return inv.recording == nil || !inv.recording.Failed()
}

// rewatch does as watch for a subshell or a child script that is a process.
func rewatch(m *vm.Machine, state string, file *fd.File) {
	isTrace := trace.Resume(m, state, file)
	switch {
	case isTrace:
	case replay.IsState(state):
		replay.Resume(m, state, file)
	default:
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
