// Package vm runs bytecode.
//
// A Go program calls Run with a compiled Program. The shell itself makes a Machine and feeds it source.
// Read run.go, the instruction loop, first; then call.go and subshell.go.
package vm

import (
	"sync"
	"syscall"

	"bysh/compile"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/builtin"
	"bysh/runtime/dialect"
	"bysh/runtime/expand"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/runtime/vars"
)

// Machine runs one shell or subshell.
type Machine struct {
	sh runtime.Shell
	x  expand.Expander // its Fields are the operand stack
	*settings
	frame

	blocks []block
	job    job
	clocks []clock

	patience    int  // work left to do before the shell counts as busy
	finished    int  // the status of the builtin or function that SPAWN ran, for WAIT
	substituted int  // the status of a command substitution, for a command without a name
	truth       bool // the flag of [[ ]]
	malformed   bool // a regular expression of this [[ ]] was not valid

	traps       trapState
	connections []connection // the process substitutions that are open
	producers   []*producer  // those still running inside the process
	lastJob     *connection  // the latest, until $! is asked for
	coprocess   string       // the name of the latest
	standIn     *standIn
	launch      *launch        // set while the machine is only to start a program
	last        *bytecode.Code // the process may be replaced by the last program of this code

	announced  bool        // the parent process has run the DEBUG trap for the one command of this one
	piped      bool        // standard input is a pipe from an earlier stage, or redirected for this subshell
	ending     proc.Status // how the subshell ended…
	overflowed bool        // …and whether for nesting too deeply, which its parent then gives up for too

	// Storage that is kept to be used again.
	spare    []*Machine
	capture  fd.Capture
	builtins []resolution
	strings  []string
	holes    []vars.Value
	keys     []vars.Value
	spans    []int
	scratch  []byte
	caches   caches
}

// frame says what is being run. Whatever runs other code puts it back afterwards.
type frame struct {
	code     *bytecode.Code
	pc       int32 // of the instruction being run
	lineBase int32 // what to add to the code's own line numbers
	base     int   // where the command's fields start on the stack
	tolerant int   // how many of the callers expect a failure, so that set -e is ignored
	depth    int   // of functions, eval, source and subshells inside each other
	arith    int   // of variables that hold expressions
	indirect int   // how many more times set -x repeats the first character of PS4
}

// settings are the same for a machine and all its subshells.
type settings struct {
	compiler  compile.Compiler
	processes bool   // every subshell is a real process
	self      string // the program to start for a subshell that must be a process; empty if there is none
	ownsHeap  bool   // the process is the shell's, so it may tune the heap
	tuneHeap  sync.Once
	ballast   []byte
	reuse     compile.Reuse
	fallback  Fallback
	observer  Observer
}

// Config says how to set up the machine of a shell that has the process to itself.
type Config struct {
	Dialect    *dialect.Dialect // nil is bash
	Front      runtime.Front
	Fallback   Fallback
	NoOptimize bool
	Processes  bool // every subshell is a real process
}

// Fallback gets the chance to run a command that would otherwise not be found.
type Fallback func(sh *runtime.Shell, args []string) (status int, found bool)

// New returns the machine of the process's own shell. The caller sets its name and options, and then calls Start.
func New(config Config) *Machine {
	m := newMachine(runtime.NewSymbols(), config, true)
	m.self = proc.Self()
	m.sh.Files = fd.Inherited()
	return m
}

func newMachine(symbols *runtime.Symbols, config Config, ownsProcess bool) *Machine {
	if config.Dialect == nil {
		config.Dialect = new(dialect.Dialect)
	}
	m := blankMachine(&settings{
		compiler:  compile.Compiler{Symbols: symbols, Dialect: config.Dialect, Optimize: !config.NoOptimize},
		processes: config.Processes,
		ownsHeap:  ownsProcess,
		fallback:  config.Fallback,
	})
	m.compiler.Reuse, m.sh.OwnsProcess = &m.reuse, ownsProcess
	m.sh.Init(&runtime.Family{Symbols: symbols, Dialect: config.Dialect, Front: config.Front}, (*host)(m))
	return m
}

func blankMachine(s *settings) *Machine {
	m := &Machine{settings: s, patience: busyWork}
	m.sh.Host = (*host)(m)
	m.x.Init(&m.sh, (*host)(m))
	return m
}

// Start makes the shell's variables and functions from an environment.
func (m *Machine) Start(environment []string) {
	if m.sh.Dialect.IsBash() {
		m.sh.Guard(0, proc.SetOf(syscall.SIGQUIT))
	}
	m.Protect(func() {
		for _, function := range m.sh.Populate(environment) {
			m.importFunction(function)
		}
	})
}

// Shell returns the machine's state.
func (m *Machine) Shell() *runtime.Shell { return &m.sh }

// Compiler returns the compiler that the machine's code must come from.
func (m *Machine) Compiler() *compile.Compiler { return &m.compiler }

// Finish runs the EXIT trap, and returns how the shell ends: with a status, and perhaps of a signal.
func (m *Machine) Finish() (status int, signal proc.Signal) {
	end := m.runExitTrap()
	m.closeConnections(0)
	m.sh.Files.Sync()
	return end.Count & 0xff, end.Signal
}

// resolution is what a command's name means if no function has it.
type resolution struct {
	builtin *builtin.Builtin
	known   bool
}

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
