package vm

// SPAWN and WAIT, from top to bottom: resolve the name, make the plan, inline it or start it, and collect the status.

import (
	"slices"
	"strings"
	"syscall"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/builtin"
	"bysh/runtime/inline"
	"bysh/runtime/proc"
	"bysh/runtime/vars"
	"bysh/token"
	"bysh/vm/internal/forking"
	"bysh/vm/internal/job"
	"bysh/vm/internal/program"
)

// spawn runs the command whose fields are on the stack. A function or a builtin ends here, and a program only starts.
func (m *Machine) spawn(in *bytecode.Instr) {
	sh, fields := &m.sh, m.fields()
	if in.Flags&bytecode.Redirected == 0 && (sh.Is(runtime.XTrace) || m.subshell.direct != nil) {
		proceed := m.afterExpansion()
		if !proceed {
			return
		}
	}
	substituted := m.takeSubstituted()
	if len(fields) == 0 {
		m.finished, sh.LastArg = substituted, vars.Str("")
		return
	}
	if in.Flags&bytecode.Tested != 0 {
		m.errExitIgnored++
	}
	last, trappedErrors := fields[len(fields)-1], sh.Traps.Error.IsSet()

	switch f, b := m.commands.Find(vars.Slot(in.A), fields[0]); {
	case sh.Is(runtime.Interactive) && m.jobToResume(in) != "":
		m.finished = m.runCommand([]string{"fg", m.jobToResume(in)}, runtime.Builtins)
	case f != nil:
		m.finished = m.call(f, fields)
	case b != nil && b.Special && m.language.HonoursSpecialBuiltins():
		m.finished = m.callSpecialBuiltin(b, fields, in.Flags)
	case b != nil:
		if sh.Lists != nil {
			last = lastOfDeclaration(sh, last)
		}
		m.finished = m.callBuiltin(b, fields)
	default:
		args := m.pushStrings(fields)
		m.finished = m.startProgram(args, runtime.Programs, m.isLastCommand())
		m.strings = m.strings[:len(m.strings)-len(args)]
	}

	if in.Flags&bytecode.Tested != 0 {
		m.errExitIgnored--
	}
	sh.LastArg = last
	if sh.Unwinding() && sh.Unwind.Kind != runtime.Return { // the RETURN trap sees the status before
		sh.SetStatus(m.finished)
	}
	if m.finished != 0 && !trappedErrors && sh.Traps.Error.IsSet() {
		m.traps.setter = m.site()
	}
	m.dropFields()
}

// startProgram starts a program as the one stage of the job or, with replace, becomes it.
// If it cannot, it says why and returns the status.
func (m *Machine) startProgram(args []string, search runtime.Search, replace bool) int {
	sh, name := &m.sh, args[0]
	if sh.Is(runtime.Restricted) && strings.Contains(name, "/") {
		sh.Error(name, "restricted", "cannot specify `/' in command names")
		return 1
	}
	if m.execHook != nil {
		if status, handled := m.offer(args, sh.Environment()); handled {
			return m.finishInline(status)
		}
	}
	path := program.Find(sh, name, search)
	if path == "" {
		return m.notFound(args, search)
	}
	if replace {
		program.LowerLevel(sh)
	}
	plan := sh.Plan(path, args)
	return m.carryOut(&plan, replace)
}

// carryOut has the work of a plan's program done: by the shell itself if it can, and else by the program.
func (m *Machine) carryOut(plan *proc.Plan, replace bool) int {
	sh, name := &m.sh, plan.Args[0]
	switch result := m.tryInline(plan); {
	case result.Outcome == inline.Done:
		return m.finishInline(result.Status)
	case result.Outcome == inline.Waiting:
		m.subshell.direct.putOffUntilWait(plan)
		return sh.ExitWith(0)
	case m.wasInterrupted(result):
		return m.finishInline(128 + int(syscall.SIGINT))
	case result.Args != nil:
		plan.Args = result.Args
	}
	err := m.startPlan(*plan, replace)
	if err == nil {
		return 0
	}
	path := plan.Path
	if fresh := program.FindAgain(sh, name, path, err); fresh != "" {
		path = fresh
		err = m.startPlan(sh.Plan(path, plan.Args), replace)
	}
	if err != nil {
		return program.CannotRun(sh, name, path, err)
	}
	return 0
}

// startPlan places a program in its job, and starts it. If it is bysh again, that may take no process.
func (m *Machine) startPlan(plan proc.Plan, replace bool) error {
	switch direct := m.subshell.direct; {
	case direct != nil:
		direct.pipeline.Place(&plan, direct.kind)
	case !replace:
		m.job.Place(&plan, bytecode.Parentheses)
	}
	if shell := m.findShell(&plan); shell != nil {
		done := m.tryInside(shell, &plan, replace)
		if done {
			return nil
		}
		if m.execHook != nil {
			return errOutOfSight
		}
		defer m.handDown(shell, replace)()
	}
	err := m.execve(&plan, replace)
	if program.IsScript(&m.sh, plan.Path, err) && m.self.Path != "" {
		return m.startPlan(program.AsScript(&m.sh, plan, m.self.Path), replace)
	}
	return err
}

// execve leaves a plan to the kernel.
func (m *Machine) execve(plan *proc.Plan, replace bool) error {
	sh, direct := &m.sh, m.subshell.direct
	m.redirections.BeforeProgram(plan)
	if replace && m.mayGiveUpProcess() {
		return program.Become(sh, plan)
	}
	if direct != nil && direct.kind == bytecode.Captured {
		direct.capture.LastProgram()
	}
	process, err := forking.Start(sh, plan)
	if direct != nil {
		direct.refused = forking.IsRefusal(err)
	}
	if err != nil {
		return err
	}
	m.language.Started(process.Pid, plan.Args)
	switch {
	case replace:
		program.EndWith(sh, &m.redirections, func() proc.Status { return job.Await(sh, process) })
	case direct != nil: // the program is the whole subshell, and the parent waits for it
		direct.process = process
		sh.ExitWith(0)
	default:
		m.job.Add(job.Stage{Process: process, Site: m.site()})
	}
	return nil
}

// mayGiveUpProcess reports whether a program can really replace the shell. Otherwise the shell runs it, and ends as it does.
func (m *Machine) mayGiveUpProcess() bool {
	return m.sh.OwnsProcess && !m.substitutions.HasGoroutines() && m.observer == nil
}

// wait is WAIT.
func (m *Machine) wait(in *bytecode.Instr) {
	if len(m.job.Stages) == 0 {
		m.conclude(m.finished, in)
		return
	}
	status, statuses := m.waitForStages()
	m.sh.SetStatus(status)
	if statuses != nil {
		m.sh.PipeStatus, m.sh.PipeStatuses = -1, statuses
	}
	m.afterCommand(in)
}

// jobToResume returns the stopped job that a lone word stands for under auto_resume, or "".
func (m *Machine) jobToResume(in *bytecode.Instr) string {
	front, ok := m.sh.Front.(interface {
		JobToResume(sh *runtime.Shell, word string) string
	})
	if !ok || len(m.fields()) != 1 || in.Flags&bytecode.Redirected != 0 {
		return ""
	}
	return front.JobToResume(&m.sh, m.fields()[0].String())
}

// notFound tries what else a name can mean, and returns the status.
func (m *Machine) notFound(args []string, search runtime.Search) int {
	sh, name := &m.sh, args[0]
	if sh.Prompting() && sh.Has(runtime.AutoCd) && sh.IsDirectory(name) {
		sh.Warn("cd -- " + name + "\n")
		return m.runCommand([]string{"cd", "--", name}, runtime.Anywhere)
	}
	if strings.HasPrefix(name, "%") && sh.Is(runtime.Monitor) {
		return m.runCommand([]string{"fg", name}, runtime.Builtins)
	}
	searched := sh.Path() != "" || search&runtime.StandardPath != 0 // without a PATH the name is that of a missing file
	if handler := sh.Function("command_not_found_handle"); handler != nil && searched {
		return m.inSubshell(func(child *Machine) {
			child.sh.SetFunction(handler.Name, nil)
			child.sh.Status = child.call(handler, vars.Strs(append([]string{handler.Name}, args...)))
		})
	}
	if b := builtin.Fallback(sh, name); b != nil {
		return m.callBuiltin(b, vars.Strs(args))
	}
	if m.fallback != nil {
		status, found := m.fallback(sh, args)
		if found {
			return status
		}
	}
	return program.NotFound(sh, name)
}

// runCommand is SPAWN and WAIT for a builtin that runs another command, as command does.
func (m *Machine) runCommand(args []string, search runtime.Search) int {
	sh := &m.sh
	if f := sh.Function(args[0]); f != nil && search&runtime.Functions != 0 {
		return m.call(f, vars.Strs(args))
	}
	if b := builtin.Lookup(sh, args[0]); b != nil && search&runtime.Builtins != 0 {
		m.descend(b.Name)
		status := m.callBuiltin(b, vars.Strs(args))
		m.depth--
		return status
	}
	outer := m.setJobAside()
	status := m.startProgram(args, search, false)
	if len(m.job.Stages) > 0 {
		status, _ = m.waitForStages()
	}
	m.job = outer
	return status
}

// afterExpansion does what comes between expanding a simple command and redirecting it. It returns false to stop there.
func (m *Machine) afterExpansion() (proceed bool) {
	fields := m.fields()
	if direct := m.subshell.direct; direct != nil && !m.isProgram(fields) && !(direct.prints && m.commands.PrintsLittle(fields)) {
		m.cancelDirect()
		return false
	}
	if m.sh.Is(runtime.XTrace) && len(fields) > 0 {
		m.trace.Command(fields)
	}
	return true
}

func (m *Machine) isProgram(fields []vars.Value) bool {
	if m.execHook != nil { // it may know names that PATH does not
		return m.commands.IsExternal(fields)
	}
	return m.commands.IsProgram(fields)
}

// isLastCommand reports whether nothing is left for the process to do after the SPAWN being run.
func (m *Machine) isLastCommand() bool {
	sh := &m.sh
	if m.code != m.subshell.lastCode || !sh.OwnsProcess && !m.subshell.isScript || sh.Is(runtime.Monitor|runtime.Interactive) ||
		sh.Traps.HasExit || sh.Traps.Caught != 0 || sh.Traps.Any() ||
		m.substitutions.HasGoroutines() || m.observer != nil || !m.language.MayBecomeProgram() {
		return false
	}
	rest := m.code.Instrs[m.pc+1:]
	if rest[0].Op == bytecode.UNWIND {
		rest = rest[1:]
	}
	return len(rest) == 2 && rest[0].Op == bytecode.WAIT
}

func (m *Machine) takeSubstituted() int {
	status := m.substituted
	m.substituted = 0
	return status
}

// pushStrings pushes the fields as strings on a stack of their own, which the caller shortens again.
func (m *Machine) pushStrings(fields []vars.Value) []string {
	start := len(m.strings)
	for _, field := range fields {
		m.strings = append(m.strings, m.sh.Arena.Format(field))
	}
	return slices.Clip(m.strings[start:])
}

// lastOfDeclaration returns $_ after declare or its kin, for which a list counts as just its name.
func lastOfDeclaration(sh *runtime.Shell, last vars.Value) vars.Value {
	if _, isList := sh.ListFor(last.String()); isList {
		return vars.Str(last.Text()[:token.NameLength(last.Text())])
	}
	return last
}
