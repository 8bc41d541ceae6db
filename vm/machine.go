// Package vm runs bytecode.
//
// A Go program calls Run, or Session.Run, with a compiled Program. The shell itself makes a Machine and feeds it source.
// Here is only what needs the instruction pointer or the stacks; the packages under internal do the rest, and none of
// them knows a Machine. Read run.go, the instruction loop, first; then spawn.go and fork.go.
package vm

import (
	"os"
	"slices"

	"bysh/compile"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/dialect"
	"bysh/runtime/expand"
	"bysh/runtime/fd"
	"bysh/runtime/inline"
	"bysh/runtime/proc"
	"bysh/runtime/vars"
	"bysh/vm/internal/arith"
	"bysh/vm/internal/assign"
	"bysh/vm/internal/conditional"
	"bysh/vm/internal/function"
	"bysh/vm/internal/heap"
	"bysh/vm/internal/job"
	"bysh/vm/internal/language"
	"bysh/vm/internal/lookup"
	"bysh/vm/internal/nested"
	"bysh/vm/internal/procsub"
	"bysh/vm/internal/redirect"
	"bysh/vm/internal/self"
	"bysh/vm/internal/source"
	"bysh/vm/internal/timing"
	"bysh/vm/internal/xtrace"
)

// Machine runs one shell or subshell.
type Machine struct {
	sh runtime.Shell
	*settings

	// The registers and the stacks.
	frame
	x       expand.Expander // its Fields are the operand stack
	blocks  []block
	strings []string // the arguments of the builtins that are running

	finished    int // the status of the builtin or function that SPAWN ran, for WAIT
	substituted int // the status of a command substitution, for a command without a name

	listed bool // set -o disasm has shown the command being run

	job      pipeline
	traps    trapState
	subshell subshellState
	observer Observer
	parts
}

// frame says what is being run. Whatever runs other code puts it back afterwards.
type frame struct {
	code           *bytecode.Code
	pc             int32 // of the instruction being run
	lineBase       int32 // what to add to the code's own line numbers
	base           int   // where the command's fields start on the stack
	errExitIgnored int   // how many of the callers test the status, so that set -e is ignored
	depth          int   // of functions, eval, source and subshells inside each other
}

// parts do the work of the instructions. Each owns its state, and sees only what blankMachine gives it.
type parts struct {
	commands      lookup.Table
	reader        source.Reader
	trace         xtrace.Tracer
	arith         arith.Evaluator
	assign        assign.Assigner
	test          conditional.Tester
	redirections  redirect.Stack
	language      language.Language
	substitutions procsub.Set
	clocks        timing.Clocks
	work          heap.Meter
}

// settings are the same for a machine and all its subshells.
type settings struct {
	compiler  compile.Compiler
	reuse     compile.Reuse
	processes bool         // every subshell is a real process
	self      self.Program // to start for a subshell that must be a process
	embedded  bool         // the process is another program's
	adopts    bool         // scripts for bash and sh run on bysh
	fallback  Fallback
	rewatch   Rewatch
	execHook  *execHook // nil unless a Go program has set Exec

	identity *nested.Identity // nil unless it is a script inside another's process…
	nesting  int              // …and how many of those are running inside each other
	*shared
}

// shared is what the scripts inside a process have in common with its shell.
type shared struct {
	tuner    *heap.Tuner // nil unless the process is the shell's
	inliner  inline.Inliner
	resolver nested.Resolver
}

// Config says how to set up the machine of a shell that has the process to itself.
type Config struct {
	Dialect    *dialect.Dialect // nil is bash
	Front      runtime.Front
	Fallback   Fallback
	NoOptimize bool
	Processes  bool    // every subshell, and every script that it starts, is a real process
	Adopt      bool    // the scripts for bash and sh that it starts run on bysh
	Rewatch    Rewatch // for Start, if the shell that started this one is being watched
}

// Rewatch gets what a Watcher has handed over to another process, and calls Watch.
type Rewatch = func(m *Machine, state string, file *fd.File)

// Fallback gets the chance to run a command that would otherwise not be found.
type Fallback func(sh *runtime.Shell, args []string) (status int, found bool)

// New returns the machine of the process's own shell. The caller sets its name and options, and then calls Start.
func New(config Config) *Machine {
	m := newMachine(runtime.NewSymbols(), config, true)
	m.self = self.Program{Path: proc.Self(), CommandLine: os.Args}
	m.sh.UseFiles(fd.Inherited())
	return m
}

func newMachine(symbols *runtime.Symbols, config Config, ownsProcess bool) *Machine {
	if config.Dialect == nil {
		config.Dialect = new(dialect.Dialect)
	}
	s := &settings{processes: config.Processes, embedded: !ownsProcess, adopts: config.Adopt, shared: new(shared)}
	s.fallback, s.rewatch = config.Fallback, config.Rewatch
	s.compiler = compile.Compiler{Symbols: symbols, Dialect: config.Dialect, Optimize: !config.NoOptimize, Reuse: &s.reuse}
	if ownsProcess {
		s.tuner = new(heap.Tuner)
	}
	m := blankMachine(s)
	m.sh.OwnsProcess = ownsProcess
	m.sh.Init(&runtime.Family{Symbols: symbols, Dialect: config.Dialect, Front: config.Front}, (*host)(m))
	return m
}

// blankMachine wires the parts together.
func blankMachine(s *settings) *Machine {
	m := &Machine{settings: s}
	sh, x, h := &m.sh, &m.x, (*host)(m)
	sh.Host = h
	x.Init(sh, h)
	m.commands = lookup.New(sh)
	m.reader = source.NewReader(sh, &s.compiler, h)
	m.trace = xtrace.New(sh, h)
	m.arith = arith.NewEvaluator(sh, x, &s.compiler, &m.reader, &m.trace)
	m.assign = assign.New(sh, x, &m.commands, &m.trace)
	m.test = conditional.New(sh, x, &m.arith, &m.trace)
	m.redirections = redirect.NewStack(sh, &m.commands)
	m.language = language.New(sh, x, &m.reader)
	m.work = heap.NewMeter(s.tuner)
	m.job.Job = job.New(sh, &m.language)
	return m
}

// Start makes the shell's variables and functions from an environment.
func (m *Machine) Start(environment []string) {
	var legacy nested.Legacy
	if m.sh.OwnsProcess {
		legacy, environment = nested.Inherit(environment)
	}
	m.adopts = m.adopts || slices.Contains(environment, "BYSH_ADOPT=1")
	m.populate(environment)
	m.inherit(legacy)
}

func (m *Machine) populate(environment []string) {
	m.Protect(func() {
		for _, imported := range m.sh.Populate(environment) {
			function.Import(&m.sh, imported)
		}
	})
}

// Finish runs the EXIT trap, and returns how the shell ends: with a status, and perhaps of a signal.
func (m *Machine) Finish() (status int, signal proc.Signal) {
	end := m.runExitTrap()
	m.sh.Files.Sync()
	if end.Signal == 0 {
		m.substitutions.Finish(&m.sh)
	}
	return end.Count & 0xff, end.Signal
}

// Shell returns the machine's state.
func (m *Machine) Shell() *runtime.Shell { return &m.sh }

// Compiler returns the compiler that the machine's code must come from.
func (m *Machine) Compiler() *compile.Compiler { return &m.compiler }

// site returns the piece of source being run, or nil.
func (m *Machine) site() *bytecode.Site {
	if m.code == nil {
		return nil
	}
	return m.code.SiteAt(m.pc)
}

func (m *Machine) line() int32 {
	if site := m.site(); site != nil {
		return site.Line + m.lineBase
	}
	return m.lineBase
}

func (m *Machine) push(value vars.Value) { m.x.Fields = append(m.x.Fields, value) }

func (m *Machine) pop() vars.Value {
	top := len(m.x.Fields) - 1
	value := m.x.Fields[top]
	m.x.Fields = m.x.Fields[:top]
	return value
}

// fields returns what the current command has pushed.
func (m *Machine) fields() []vars.Value { return m.x.Fields[m.base:] }

func (m *Machine) dropFields() { m.x.Fields = m.x.Fields[:m.base] }

func (m *Machine) command() lookup.Command {
	return lookup.Command{Fields: m.fields(), Direct: m.subshell.direct != nil}
}
