package vm

// A subshell that must be a real process is this program started again. It gets a snapshot of the state, and its
// code as source, through a descriptor.

import (
	"path"
	"strconv"
	"strings"
	"syscall"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/dialect"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/runtime/snapshot"
	"bysh/runtime/vars"
	"bysh/token"
)

const resumeFlag = "--subshell="

// startProcess starts a subshell as a process.
func (m *Machine) startProcess(s *bytecode.Subshell, started *stage) {
	if m.self == "" {
		m.sh.Error("this command needs a process of its own, and no bysh program was given to start for it")
		started.status = proc.Status{State: proc.Done, Code: 126}
		return
	}
	child := m.enter(s.Kind)
	sh := &child.sh
	m.job.connect(sh)
	m.quietInput(child, s.Kind)
	plan := proc.Plan{Path: m.self, Files: &sh.Files, Dir: sh.Dir, Umask: sh.Umask, Ignored: sh.Traps.Ignored}
	plan.Env = proc.NewEnv([]string{"GOMAXPROCS=1"}) // starts a tenth sooner; the script's variables are in the snapshot
	m.placeInJob(&plan, s.Kind)
	if sh.Traps.Ignored = plan.Ignored; m.judge(s)&wantsProcess != 0 {
		// A shell cannot trap what was ignored when it started, so one that may want to ignores these for itself.
		plan.Ignored &^= proc.SetOf(syscall.SIGHUP, syscall.SIGINT) &^ proc.IgnoredOnEntry()
	}
	child.settle(m, s)

	saved := child.snapshot(s)
	number := sh.Files.FreeFrom(10)
	sh.Files.Set(number, fd.Text(saved))
	plan.Args = []string{sh.Invocation, resumeFlag + strconv.Itoa(number)}
	process, err := plan.Start()
	sh.Leave()
	m.spare = append(m.spare, child)
	if started.process = process; err != nil {
		started.status = m.cannotFork(err)
	} else if m.observer != nil {
		m.observer.watcher.Forked((*View)(m), s, process.Pid)
	}
}

// handover is what a process needs besides the shell's state.
type handover struct {
	dialect, source           string
	line, lineBase            int
	tolerant, depth, indirect int
	noOptimize, processes     bool
	piped, deferred, simple   bool
	announced, stage          bool
	closed                    [3]bool // standard descriptors, in whose place the Go runtime opens /dev/null
	observer                  string  // what its Watcher handed over, if it has one…
	observerFile              int     // …and the descriptor that goes with that
}

func (h *handover) transfer(c *snapshot.Codec) {
	c.String(&h.dialect, &h.source, &h.observer)
	c.Int(&h.line, &h.lineBase, &h.tolerant, &h.depth, &h.indirect, &h.observerFile)
	c.Bool(&h.noOptimize, &h.processes, &h.piped, &h.deferred, &h.simple, &h.announced, &h.stage, &h.closed[0], &h.closed[1], &h.closed[2])
}

func (m *Machine) snapshot(s *bytecode.Subshell) string {
	h := handover{
		dialect: m.sh.Dialect.Name, lineBase: int(m.lineBase), tolerant: m.tolerant, depth: m.depth, indirect: m.indirect,
		noOptimize: !m.compiler.Optimize, processes: m.processes, piped: m.piped, deferred: s.Node == nil,
		announced: isAnnounced(s), stage: s.Kind == bytecode.Stage,
	}
	if h.source, h.line = s.Source(); h.deferred {
		h.lineBase = int(m.line())
	}
	if _, h.simple = s.Node.(*ast.Simple); s.Tested {
		h.tolerant++
	}
	if m.observer != nil {
		h.observer, h.observerFile = m.observer.handOver(&m.sh.Files)
	}
	for n := range h.closed {
		h.closed[n] = m.sh.Files.Get(n) == nil
	}
	var c snapshot.Codec
	h.transfer(&c)
	m.sh.Transfer(&c, nil)
	return c.Written()
}

// Resume runs the process as a part of the shell that started it, if its arguments say so, and returns how it ends.
// If that shell is being watched, rewatch gets what its Watcher handed over, and calls Watch.
func Resume(args []string, front runtime.Front, fallback Fallback, rewatch func(m *Machine, state string, file *fd.File)) (status int, signal proc.Signal, resumed bool) {
	if len(args) != 2 || args[1] != standInFlag && !strings.HasPrefix(args[1], resumeFlag) {
		return 0, 0, false
	}
	if proc.SetName(path.Base(args[0])); args[1] == standInFlag {
		return actAsStandIn(), 0, true
	}
	files := fd.Inherited()
	var saved []byte
	if number, err := strconv.Atoi(args[1][len(resumeFlag):]); err == nil && number >= 0 && files.Get(number) != nil {
		saved, _ = files.Get(number).ReadAll(make([]byte, 0, 8<<10), nil) // what is missing shows when it is read
		files.Set(number, nil)
	}
	m, h := restore(vars.View(saved), front, true)
	if m == nil {
		_ = files.Get(2).WriteString(args[0] + ": " + args[1] + ": not a snapshot of a shell\n")
		return 2, 0, true
	}
	m.self, m.sh.Files, m.fallback = proc.Self(), files, fallback
	for n, closed := range h.closed {
		if closed {
			m.sh.Files.Set(n, nil)
		}
	}
	m.sh.Limits.Enforce()
	m.sh.ApplySignals()
	if h.observer != "" {
		rewatch(m, h.observer, m.sh.Files.Swap(h.observerFile, nil))
	}
	m.resume(h)
	status, signal = m.Finish()
	m.Unwatch()
	return status, signal, true
}

// restore returns the machine that a snapshot describes, or nil if the snapshot is damaged.
func restore(saved string, front runtime.Front, ownsProcess bool) (*Machine, handover) {
	var h handover
	c := snapshot.Reading(saved)
	h.transfer(c)
	language, known := dialect.Named(h.dialect)
	if !known {
		return nil, h
	}
	config := Config{Dialect: language, Front: front, NoOptimize: h.noOptimize, Processes: h.processes}
	m := newMachine(runtime.NewSymbols(), config, ownsProcess)
	m.sh.Transfer(c, func(name, source string, line int) runtime.Body {
		n := &ast.Function{Name: name, Source: source, BodyStart: token.Pos{Line: int32(line)}}
		return &bytecode.Function{Name: name, Node: n, Syntax: &language.Syntax}
	})
	if !c.Complete() {
		return nil, h
	}
	m.lineBase, m.tolerant, m.depth, m.indirect, m.piped = int32(h.lineBase), h.tolerant, h.depth, h.indirect, h.piped
	return m, h
}

func (m *Machine) resume(h handover) {
	if h.deferred {
		m.runDeferred(&bytecode.Subshell{Deferred: h.source})
		return
	}
	p := parser.New(h.source, h.line)
	p.Options = parser.Options{Syntax: &m.sh.Dialect.Syntax, Extglob: true, Posix: m.sh.Is(runtime.Posix)}
	var body ast.List
	for list, err := p.Next(); err == nil; list, err = p.Next() {
		body.Commands = append(body.Commands, list.Commands...)
	}
	m.last, m.announced = m.compiler.Subshell(&body, h.simple, h.stage), h.announced
	m.runProtected(m.last, 0)
}
