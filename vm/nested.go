package vm

// A script that starts a script. If the program is bysh again, it can be another Machine in this process. Unlike a
// subshell it starts afresh, from nothing but the plan.

import (
	"slices"
	"strings"
	"syscall"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/proc"
	"bysh/vm/internal/heap"
	"bysh/vm/internal/job"
	"bysh/vm/internal/nested"
	"bysh/vm/internal/program"
)

// Scripts inside each other share Go's stack, so beyond these depths the next one gets a process.
const (
	deepestScript = 32
	deepestCaller = 200
)

// scriptWatcher is a Watcher that wants to hear when the program being started is a script that is watched too.
type scriptWatcher interface{ Script(v *View) }

// findShell returns the bysh that a plan leads to, or nil.
func (m *Machine) findShell(plan *proc.Plan) *nested.Shell {
	if m.self.Path == "" || !m.language.InlinesUtilities() {
		return nil
	}
	return m.resolver.Resolve(plan, m.self.Path, m.adopts)
}

// tryInside runs a new shell inside the process, if nothing could tell. A stage is only made ready.
func (m *Machine) tryInside(shell *nested.Shell, plan *proc.Plan, replace bool) (done bool) {
	sh, direct := &m.sh, m.subshell.direct
	if !m.mayHoldScript() {
		return false
	}
	script := shell.Script(sh)
	takesProcess := replace && m.mayGiveUpProcess()
	switch {
	case script == nil:
		return false
	case replace && sh.Has(runtime.LoginShell): // it would go on to its logout file
		return false
	case takesProcess && !shell.MayTakeProcess(script):
		return false
	case takesProcess && proc.Rename(shell.Name, shell.Args, plan.Env.Entries()) != nil:
		return false
	case !takesProcess && !shell.MayStayInside(script):
		return false
	}
	child := m.enterScript(shell, plan, replace, takesProcess)
	environment := plan.Env.Entries()
	run := func() { child.runScript(script, environment) }
	switch {
	case replace:
		program.EndWith(sh, &m.redirections, func() proc.Status { run(); return child.subshell.ending })
	case direct != nil && direct.kind == bytecode.Stage:
		direct.script = insideStage{machine: child, script: run}
		sh.ExitWith(0)
	case direct != nil:
		run()
		program.EndAs(sh, child.subshell.ending)
	default:
		run()
		m.job.Add(job.Stage{Status: child.subshell.ending, Site: m.site()})
	}
	return true
}

// mayHoldScript reports whether this shell, and the way that it runs the command, allow for a script without a process.
func (m *Machine) mayHoldScript() bool {
	sh, direct := &m.sh, m.subshell.direct
	if direct != nil && direct.kind == bytecode.Stage && (direct.beside || direct.putOff != nil || proc.NearProcessLimit()) {
		return false
	}
	return !m.processes && m.observer == nil && m.whyProcessShows() == "" && m.subshell.standIn == nil &&
		m.nesting < deepestScript && m.depth < deepestCaller && !sh.Traps.Caught.Has(syscall.SIGCHLD) &&
		!sh.Is(runtime.Restricted|runtime.Privileged) && !sh.Prompting()
}

// enterScript returns the machine of a new shell. With replace it takes this one's place, and perhaps the process too.
func (m *Machine) enterScript(shell *nested.Shell, plan *proc.Plan, replace, takesProcess bool) *Machine {
	sh := &m.sh
	config := Config{Front: freshFront(sh.Front), Fallback: m.fallback, Adopt: shell.Adopts}
	child := newMachine(runtime.NewSymbols(), config, takesProcess)
	child.shared, child.embedded, child.execHook, child.nesting = m.shared, m.embedded, m.execHook, m.nesting+1
	child.work = heap.NewMeter(m.tuner)
	child.self = m.self.Named(shell.Name, slices.Clone(shell.Args))
	child.subshell.isScript = !takesProcess
	m.work.Count(heap.Script)
	switch {
	case takesProcess:
		m.redirections.KeepAll()
	case replace && m.subshell.isScript:
		child.identity = m.identity.Successor(child.self)
	default:
		child.identity = m.identity.Child(child.self)
		job.CatchInterrupt(sh)
	}
	child.sh.StartFrom(sh, plan)
	return child
}

// freshFront returns a Front that knows nothing of another shell's history, if it can.
func freshFront(front runtime.Front) runtime.Front {
	if maker, ok := front.(interface{ Fresh() runtime.Front }); ok {
		return maker.Fresh()
	}
	return nil
}

// runScript is the whole life of a script inside the process.
func (m *Machine) runScript(script *nested.Script, environment []string) {
	script.Configure(&m.sh, func() { m.populate(environment) })
	m.takeScriptSignals()
	if script.File == "" {
		m.RunString(script.Text)
	} else {
		m.RunScript(script.Text)
	}
	if !m.subshell.isScript {
		status, signal := m.Finish()
		m.subshell.ending = proc.Status{State: proc.Done, Code: status, Signal: signal}
		return
	}
	m.leave()
	m.identity.End(m.subshell.ending)
	m.subshell.overflowed = false
}

// takeScriptSignals has a script inside the process listen to its stand-in, which a subshell may have started for it.
func (m *Machine) takeScriptSignals() {
	if m.subshell.isScript && !m.sh.OwnsInbox {
		m.identity.TakeSignals(&m.sh)
	}
}

// scriptPid returns $$ for a script inside the process.
func (m *Machine) scriptPid() int {
	pid := m.identity.Pid(&m.sh, &m.job.Job)
	m.takeScriptSignals()
	return pid
}

// handDown gives a new bysh process what execve would not. The caller calls done once it has started.
func (m *Machine) handDown(shell *nested.Shell, replace bool) (done func()) {
	sh := &m.sh
	var legacy nested.Legacy
	parent := m.identity
	if replace && m.subshell.isScript {
		parent = parent.Parent
	}
	if parent != nil {
		if script := shell.Script(sh); script != nil && strings.Contains(script.Text, "PPID") {
			legacy.ParentPid = parent.Pid(sh, &m.job.Job)
			m.takeScriptSignals()
		}
	}
	if m.observer != nil {
		legacy.Watcher, legacy.WatcherFile = m.observer.handOver(&sh.Files)
	}
	shell.HandDown(legacy)
	if legacy.Watcher == "" {
		return func() {}
	}
	if watcher, ok := m.observer.watcher.(scriptWatcher); ok {
		watcher.Script((*View)(m))
	}
	return func() { sh.Files.Set(legacy.WatcherFile, nil) }
}

// inherit acts on what the shell that started this process has handed down.
func (m *Machine) inherit(legacy nested.Legacy) {
	sh := &m.sh
	m.adopts = m.adopts || legacy.Adopts
	if legacy.Name != "" {
		proc.SetName(legacy.Name)
	}
	if legacy.ParentPid != 0 {
		sh.SetParentPid(legacy.ParentPid)
	}
	if legacy.Watcher != "" && sh.Files.Get(legacy.WatcherFile) != nil && m.rewatch != nil {
		m.rewatch(m, legacy.Watcher, sh.Files.Swap(legacy.WatcherFile, nil))
	}
}
