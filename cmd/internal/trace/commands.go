package trace

// The commands of the debugger.

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/cmd/internal/display"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/vars"
	"bysh/vm"
)

const help = `s, step             run one instruction
l, line             run to the next line, into functions
n, next             run to the next line, over functions and subshells
f, finish           run to the next line outside this function
c, continue         run to a breakpoint
b, break [PLACE]    stop at LINE, FILE:LINE or FUNCTION; alone, list the breakpoints
d, delete [PLACE]   remove a breakpoint, or all of them
stack               show the VM's stack
v, vars [NAME...]   show variables; alone, those that are not exported
fds                 show the descriptors
ps                  show the processes
w, where            show the functions and files being run
q, quit             end the script
An empty line repeats the last of step, line and next.
`

// obey carries out a command, and reports whether the script is to go on.
func (s *stepper) obey(v *vm.View, command string, args []string) (goOn bool) {
	sh := v.Shell()
	switch command {
	case "s", "step", "si", "stepi":
		s.pace, s.repeated, s.silent = byInstruction, command, false
	case "l", "line":
		s.pace, s.repeated = byLine, command
	case "n", "next":
		s.pace, s.repeated, s.depth = overCalls, command, len(sh.Calls)+sh.Level
	case "f", "finish":
		s.pace, s.depth = overCalls, len(sh.Calls)+sh.Level-1
	case "c", "cont", "continue":
		s.pace = running
	case "q", "quit":
		s.quit(sh)
	default:
		s.write(s.answer(v, command, args))
		return false
	}
	return true
}

// quit ends the script as exit would. From a subshell, the shells around it end at their next instruction.
func (s *stepper) quit(sh *runtime.Shell) {
	if s.pace = quitting; !sh.InExitTrap() {
		panic(runtime.Unwind{Kind: runtime.Exit, Count: 1})
	}
}

func (s *stepper) answer(v *vm.View, command string, args []string) string {
	switch command {
	case "b", "break":
		return s.addBreakpoints(args)
	case "d", "delete":
		return s.deleteBreakpoints(args)
	case "stack":
		return display.Stack(v.Stack()) + "\n"
	case "v", "vars", "p", "print":
		return variables(v.Shell(), args)
	case "fds":
		return descriptors(&v.Shell().Files)
	case "ps", "procs", "jobs":
		return processes(v)
	case "w", "where", "bt":
		return where(v)
	case "h", "help", "?":
		return help
	}
	return display.Visible(command) + ": no such command; try help\n"
}

func readBreakpoint(place string) breakpoint {
	colon := strings.LastIndexByte(place, ':')
	if line, err := strconv.ParseInt(place[colon+1:], 10, 32); err == nil {
		return breakpoint{file: place[:max(colon, 0)], line: int32(line)}
	}
	return breakpoint{function: place}
}

func (b breakpoint) String() string {
	switch {
	case b.function != "":
		return "function " + b.function
	case b.file != "":
		return "line " + strconv.Itoa(int(b.line)) + " of " + b.file
	}
	return "line " + strconv.Itoa(int(b.line))
}

func (d *debugger) addBreakpoints(places []string) (reply string) {
	for _, place := range places {
		if b := readBreakpoint(place); b.function == "" && b.line < 1 {
			reply += place + ": lines are counted from 1\n"
		} else if !slices.Contains(d.breakpoints, b) {
			d.breakpoints = append(d.breakpoints, b)
		}
	}
	for _, b := range d.breakpoints {
		reply += "breakpoint at " + display.Visible(b.String()) + "\n"
	}
	if reply == "" {
		return "no breakpoints\n"
	}
	return reply
}

func (d *debugger) deleteBreakpoints(places []string) (reply string) {
	if len(places) == 0 {
		d.breakpoints = nil
	}
	for _, place := range places {
		if i := slices.Index(d.breakpoints, readBreakpoint(place)); i >= 0 {
			d.breakpoints = slices.Delete(d.breakpoints, i, i+1)
		} else {
			reply += display.Visible(place) + ": no such breakpoint\n"
		}
	}
	return reply + d.addBreakpoints(nil)
}

// variables only peeks, since reading a variable such as RANDOM would change it.
func variables(sh *runtime.Shell, names []string) (reply string) {
	if len(names) == 0 {
		reply = "$? = " + strconv.Itoa(sh.Status) + "\n$@ = " + display.Stack(sh.Args) + "\n"
		for slot, name := range sh.Symbols.Variables.All() {
			v := sh.Vars.Peek(vars.Slot(slot))
			if v != nil && v.HasValue() && !strings.Contains(v.Attrs.Letters(), "x") && !isTheShells(name) {
				names = append(names, name)
			}
		}
		slices.Sort(names)
	}
	for _, name := range names {
		name = strings.TrimPrefix(name, "$")
		reply += display.Visible(name) + valueOf(sh, name) + "\n"
	}
	return reply
}

func isTheShells(name string) bool {
	const own = " _ COLUMNS COMP_WORDBREAKS DIRSTACK EUID GROUPS HOSTNAME HOSTTYPE IFS LINES MACHTYPE OPTERR OPTIND OSTYPE PATH" +
		" PIPESTATUS PPID PS4 SHELL SHELLOPTS TERM UID "
	return strings.HasPrefix(name, "BASH") || strings.HasPrefix(name, "BYSH") || strings.Contains(own, " "+name+" ")
}

func valueOf(sh *runtime.Shell, name string) string {
	if n, err := strconv.Atoi(name); err == nil && 1 <= n && n <= len(sh.Args) {
		return " = " + display.Quoted(sh.Args[n-1].String())
	}
	if slot, known := sh.Symbols.Variables.Find(name); known {
		switch v := sh.Vars.Peek(slot); {
		case v == nil || !v.HasValue():
		case strings.ContainsAny(v.Attrs.Letters(), "aA"):
			return " = " + display.Visible(sh.ArrayLiteral(v))
		default:
			return " = " + display.Visible(strconv.Quote(v.Value().String()))
		}
	}
	return " is not set"
}

func descriptors(files *fd.Table) (reply string) {
	const highest = 1023
	for n := range highest + 1 {
		if file := files.Get(n); file != nil {
			reply += display.Right(strconv.Itoa(n), 3) + "  " + display.Visible(describeFile(file)) + "\n"
		}
	}
	return reply
}

func describeFile(file *fd.File) string {
	var st unix.Stat_t
	switch {
	case file.IsTerminal():
		return "terminal"
	case file.Stat(&st) != nil:
		return "unknown"
	case st.Mode&unix.S_IFMT == unix.S_IFIFO:
		return "pipe"
	case st.Mode&unix.S_IFMT == unix.S_IFSOCK:
		return "socket"
	}
	if kernel, err := file.Kernel(); err == nil {
		path := make([]byte, 4096)
		if n, err := unix.Readlink("/proc/self/fd/"+strconv.Itoa(kernel), path); err == nil {
			return string(path[:n])
		}
	}
	return "file"
}

func processes(v *vm.View) string {
	reply := "pid " + strconv.Itoa(v.Shell().Pid) + "  the shell\n"
	for i, pid := range v.Stages() {
		if stage := "stage " + strconv.Itoa(i+1) + " of the job that is starting\n"; pid == 0 {
			reply += "no pid  " + stage
		} else {
			reply += "pid " + strconv.Itoa(pid) + "  " + stage
		}
	}
	if jobs := v.Shell().VisibleJobs(); jobs != nil {
		for _, job := range jobs.Copy().All() {
			for _, p := range job.Processes {
				reply += "pid " + strconv.Itoa(p.Pid) + "  job " + strconv.Itoa(job.Number) + ": " + display.Visible(p.Text) + "\n"
			}
		}
	}
	return reply
}

func where(v *vm.View) string {
	reply := heading(v) + "\n"
	for _, call := range slices.Backward(v.Shell().Calls) {
		name := call.Path
		if call.Function != nil {
			name = call.Function.Name
		}
		reply += "in " + display.Visible(name) + ", called from line " + strconv.Itoa(int(call.Line)) + "\n"
	}
	return reply
}
