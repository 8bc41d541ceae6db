package vm

import (
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/builtin"
	"bysh/runtime/proc"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// startProgram starts a program as the one stage of the job. If it cannot, it says why and returns the status.
// With mayReplace, a program that is the last thing the process has to do replaces it.
func (m *Machine) startProgram(args []string, search runtime.Search, mayReplace bool) int {
	sh := &m.sh
	if sh.Is(runtime.Restricted) && strings.Contains(args[0], "/") {
		sh.Error(args[0], "restricted", "cannot specify `/' in command names")
		return 1
	}
	path := m.findProgram(args[0], search)
	if path == "" {
		return m.notFound(args)
	}
	replace := mayReplace && m.isLastAct()
	process, err := m.start(path, args, replace)
	if _, hashed := sh.Hashed(args[0]); err == syscall.ENOENT && hashed && !sh.IsExecutable(path) {
		if fresh := sh.SearchPath(args[0], sh.Path()); fresh != "" { // the cache had gone stale
			sh.SetHashed(args[0], runtime.Hashed{Path: fresh, Hits: 1})
			path = fresh
			process, err = m.start(path, args, replace)
		}
	}
	if err != nil {
		return m.cannotRun(m.shownPath(args[0], path), err)
	}
	if m.debugStart(process.Pid, args); m.launch != nil {
		m.launch.process = process
		sh.ExitWith(0)
	} else {
		m.job.stages = append(m.job.stages, stage{process: process, site: m.site()})
	}
	return 0
}

// shownPath returns what a message calls a program: bash names the file it found, and csh what was typed.
func (m *Machine) shownPath(name, path string) string {
	if m.sh.Dialect.Syntax.CshMessages {
		return name
	}
	return path
}

func (m *Machine) findProgram(name string, search runtime.Search) string {
	if search&runtime.StandardPath != 0 && !strings.Contains(name, "/") {
		return m.sh.SearchPath(name, runtime.DefaultPath)
	}
	return m.sh.FindProgram(name)
}

// isLastAct reports whether nothing is left for the process to do after the SPAWN being run.
func (m *Machine) isLastAct() bool {
	sh := &m.sh
	if m.code != m.last || !sh.OwnsProcess || sh.Traps.HasExit || sh.Traps.Caught != 0 || sh.Traps.Any() ||
		len(m.producers) > 0 || m.observer != nil || sh.Is(runtime.Monitor|runtime.Interactive) || sh.Pid == 1 ||
		!sh.Dialect.IsBash() {
		return false
	}
	rest := m.code.Instrs[m.pc+1:]
	if rest[0].Op == bytecode.UNWIND {
		rest = rest[1:]
	}
	return len(rest) == 2 && rest[0].Op == bytecode.WAIT
}

func (m *Machine) start(path string, args []string, replace bool) (*proc.Process, error) {
	if replace {
		m.lowerLevel()
	}
	plan := m.sh.Plan(path, args)
	if l := m.launch; l != nil {
		if l.place(&plan); l.capture != nil {
			l.capture.LastProgram()
		}
	} else if !replace {
		m.placeInJob(&plan, bytecode.Parentheses)
	}
	return m.startPlan(&plan, replace)
}

// startPlan starts a program, or replaces the process with it. A text file without #! is run as a script.
func (m *Machine) startPlan(plan *proc.Plan, replace bool) (process *proc.Process, err error) {
	attempt := func() {
		if replace {
			m.sh.Files.Sync()
			err = plan.Exec()
		} else {
			process, err = plan.Start()
		}
	}
	if attempt(); err == syscall.ENOEXEC && m.self != "" && !runtime.LooksBinary(m.headOf(plan.Path)) {
		plan.Args = append([]string{m.sh.Invocation, "--", plan.Path}, plan.Args[1:]...)
		plan.Path = m.self
		attempt()
	}
	return process, err
}

// headOf returns the start of a file.
func (m *Machine) headOf(path string) string {
	f, err := m.sh.Open(path, unix.O_RDONLY)
	if err != nil {
		return ""
	}
	defer f.Release()
	head := make([]byte, 256)
	n, _ := f.Read(head)
	return string(head[:n])
}

// lowerLevel undoes this shell's share of SHLVL, for a program that takes its place.
func (m *Machine) lowerLevel() {
	if level, ok := m.sh.Lookup("SHLVL").Number(); ok && level > 0 && m.sh.Level == 0 {
		m.sh.Define("SHLVL", strconv.FormatInt(level-1, 10), 0)
	}
}

func (m *Machine) notFound(args []string) int {
	sh := &m.sh
	if sh.Prompting() && sh.Has(runtime.AutoCd) && sh.IsDirectory(args[0]) {
		sh.Warn("cd -- " + args[0] + "\n")
		return m.runCommand([]string{"cd", "--", args[0]}, runtime.Anywhere)
	}
	if strings.HasPrefix(args[0], "%") && sh.Is(runtime.Monitor) {
		return m.runCommand([]string{"fg", args[0]}, runtime.Builtins)
	}
	if handler := sh.Function("command_not_found_handle"); handler != nil {
		return m.inSubshell(func(child *Machine) {
			child.sh.SetFunction(handler.Name, nil)
			child.sh.Status = child.call(handler, vars.Strs(append([]string{handler.Name}, args...)))
		})
	}
	if b := builtin.Fallback(sh, args[0]); b != nil {
		return m.callBuiltin(b, vars.Strs(args))
	}
	if m.fallback != nil {
		if status, found := m.fallback(sh, args); found {
			return status
		}
	}
	if sh.Path() == "" && !sh.Dialect.NeedsPath { // the name was tried as a file in the working directory
		return m.cannotRun(args[0], syscall.ENOENT)
	}
	name := args[0]
	if quoted := sh.Locale.QuoteSingle(name); strings.HasPrefix(quoted, "$'") {
		name = quoted
	}
	sh.Error(name, "command not found"+lookalikeHint(args[0]))
	m.suggestCommand(args[0])
	return m.failedToRun(syscall.ENOENT, 127)
}

// failedToRun returns the dialect's status for a program that did not start, given bash's.
func (m *Machine) failedToRun(err error, status int) int {
	if m.sh.Dialect.Syntax.CshMessages {
		return 1
	}
	return m.sh.StatusOf(err, status)
}

// cannotRun says why a program did not start, and returns the status.
func (m *Machine) cannotRun(path string, err error) int {
	sh := &m.sh
	var st unix.Stat_t
	switch exists := sh.Dir.Stat(path, &st, &sh.Files) == nil; {
	case sh.Dialect.Syntax.CshMessages && (err == syscall.ENOENT || err == syscall.ENOTDIR):
		sh.Error(path, "command not found")
	case sh.Dialect.Syntax.CshMessages:
		sh.Error(path, text.Errno(err))
	case err == syscall.ENOEXEC && m.self == "" && !runtime.LooksBinary(m.headOf(path)):
		sh.Error(path, "has no #! line, and no bysh program was given to run it")
	case err == syscall.ENOEXEC:
		sh.Error(path, "cannot execute binary file", text.Errno(err))
	case err == syscall.ENOENT && exists:
		if first, _, _ := strings.Cut(m.headOf(path), "\n"); strings.HasPrefix(first, "#!") && strings.HasSuffix(first, "\r") {
			sh.Error(path, "cannot execute", "its #! line ends in a carriage return (CRLF line ends); convert the file to LF")
		} else {
			sh.Error(path, "cannot execute", "required file not found")
		}
	case exists && st.Mode&unix.S_IFMT == unix.S_IFDIR:
		sh.Error(path, text.Errno(syscall.EISDIR))
	case err == syscall.EAGAIN || err == syscall.ENOMEM:
		sh.Error("fork", text.Errno(err))
	default:
		sh.Error(path, text.Errno(err))
	}
	if err == syscall.ENOENT {
		return m.failedToRun(err, 127)
	}
	return m.failedToRun(err, 126)
}

// exec replaces the shell with a program. A shell that does not own the process runs the program and then exits.
func (m *Machine) exec(args []string, how runtime.ExecOptions) int {
	sh := &m.sh
	status, path := 127, sh.FindProgram(args[0])
	if path == "" {
		sh.Fail(args[0], "not found")
	} else {
		status = m.execProgram(path, args, how)
	}
	if sh.Unwinding() || sh.Prompting() || sh.Has(runtime.ExecFail) && sh.Level == 0 {
		return status
	}
	return sh.ExitWith(status)
}

func (m *Machine) execProgram(path string, args []string, how runtime.ExecOptions) int {
	sh := &m.sh
	m.lowerLevel()
	plan := sh.Plan(path, append([]string(nil), args...))
	if plan.Args[0], plan.Env = how.Name, sh.Environment(); how.EmptyEnvironment {
		plan.Env = nil
	}
	m.forgetFinishedProducers()
	replace := sh.OwnsProcess && len(m.producers) == 0 && m.observer == nil
	if replace && sh.Jobs != nil {
		sh.Jobs.Terminal.Close()
	}
	process, err := m.startPlan(&plan, replace)
	if err != nil {
		if !strings.HasPrefix(path, "/") {
			path = sh.Cwd + "/" + strings.TrimPrefix(path, "./")
		}
		status := m.cannotRun(path, err)
		if sh.IsDirectory(path) {
			err = syscall.EISDIR
		}
		if status == 126 {
			sh.Fail(path, "cannot execute", text.Errno(err))
		}
		return status
	}
	sh.Traps.HasExit = false
	m.releaseFiles()
	status := m.await(process)
	if status.Signal != 0 {
		return sh.DieOf(status.Signal)
	}
	return sh.ExitWith(status.Code)
}

// releaseFiles lets go of every descriptor, as a real exec would, so that the program alone holds them.
func (m *Machine) releaseFiles() {
	for i := range m.blocks {
		m.blocks[i].keepRedirection()
	}
	m.sh.Files.Close()
}
