package vm

// A subshell that must be a real process: the parent's side, and then the side of the bysh that it starts.

import (
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/vm/internal/handover"
	"bysh/vm/internal/job"
	"bysh/vm/internal/needs"
	"bysh/vm/internal/program"
	"bysh/vm/internal/self"
	"bysh/vm/internal/standin"
)

// startProcess starts a subshell as a process.
func (m *Machine) startProcess(s *bytecode.Subshell) job.Stage {
	if m.execHook != nil || m.self.Path == "" {
		reason := "needs a process of its own, and no bysh program was given to start for it"
		if m.execHook != nil {
			reason = errOutOfSight.Error()
		}
		m.sh.Error("this command " + reason)
		return job.Stage{Subshell: s, Status: proc.Status{State: proc.Done, Code: 126}}
	}
	child := m.enter(s.Kind)
	m.followSyntax(child, s)
	m.connect(child, s.Kind)
	plan := handover.Plan(&child.sh)
	m.job.Place(&plan, s.Kind)
	header := child.header()
	if m.observer != nil {
		header.Watcher, header.WatcherFile = m.observer.handOver(&child.sh.Files)
	}
	process, err := handover.Start(&child.sh, &m.self, &plan, s, header, m.needsOf(s).Has(needs.Process))
	child.sh.Leave()
	m.recycle(child)
	m.takeScriptSignals()
	if err != nil {
		return job.Stage{Subshell: s, Status: program.CannotFork(&m.sh, err)}
	}
	if m.observer != nil {
		m.observer.watcher.Forked((*View)(m), s, process.Pid)
	}
	return job.Stage{Subshell: s, Process: process}
}

func (m *Machine) header() handover.Header {
	return handover.Header{
		NoOptimize: !m.compiler.Optimize, Processes: m.processes, Adopts: m.adopts, LineBase: int(m.lineBase), Depth: m.depth,
		ErrExitIgnored: m.errExitIgnored, TraceLevel: m.trace.Level, InputRedirected: m.subshell.inputRedirected,
	}
}

// Resume runs the process as a part of the shell that started it, if it was started as one, and returns how it ends.
// If that shell is being watched, rewatch gets what its Watcher handed over, and calls Watch.
func Resume(args []string, front runtime.Front, fallback Fallback, rewatch func(m *Machine, state string, file *fd.File)) (status int, signal proc.Signal, resumed bool) {
	bysh, role := self.Assume(args)
	switch role {
	case "":
		return 0, 0, false
	case self.StandIn:
		return standin.Main(), 0, true
	}
	files := fd.Inherited()
	m, saved := restore(handover.Receive(&files, role), front, true)
	if m == nil {
		_ = files.Get(2).WriteString("bysh: BYSH_SUBSHELL_ROLE is set, but no shell has handed over a subshell\n")
		return 2, 0, true
	}
	m.self, m.fallback = bysh, fallback
	saved.TakeOver(&m.sh, files)
	if saved.Watcher != "" {
		rewatch(m, saved.Watcher, m.sh.Files.Swap(saved.WatcherFile, nil))
	}
	if saved.Deferred {
		m.runDeferred(saved.Source, false)
	} else {
		m.subshell.lastCode, m.subshell.announced = saved.Compile(&m.compiler), saved.Announced
		m.runProtected(m.subshell.lastCode, 0)
	}
	status, signal = m.Finish()
	m.Unwatch()
	return status, signal, true
}

// restore returns the machine that a snapshot describes, or nil if the snapshot is damaged.
func restore(snapshot string, front runtime.Front, ownsProcess bool) (*Machine, *handover.Snapshot) {
	saved, ok := handover.Read(snapshot)
	if !ok {
		return nil, nil
	}
	config := Config{Dialect: saved.Dialect, Front: front, NoOptimize: saved.NoOptimize, Processes: saved.Processes, Adopt: saved.Adopts}
	m := newMachine(runtime.NewSymbols(), config, ownsProcess)
	whole := saved.Restore(&m.sh)
	if !whole {
		return nil, nil
	}
	m.lineBase, m.errExitIgnored, m.depth = int32(saved.LineBase), saved.ErrExitIgnored, saved.Depth
	m.trace.Level, m.subshell.inputRedirected = saved.TraceLevel, saved.InputRedirected
	return m, &saved
}
