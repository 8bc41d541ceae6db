// Package handover gives a subshell a real process, which is bysh started again. The new process gets a snapshot of
// the state, and its code as source, through a descriptor.
package handover

import (
	"strconv"
	"strings"
	"syscall"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/compile"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/dialect"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/runtime/snapshot"
	"bysh/runtime/vars"
	"bysh/token"
)

// Flag starts the one argument of such a process. The number of the snapshot's descriptor follows.
const Flag = "--subshell="

// Header is what the process needs besides the shell's state.
type Header struct {
	// The VM's settings and registers.
	NoOptimize, Processes                       bool
	LineBase, ErrExitIgnored, Depth, TraceLevel int
	InputRedirected                             bool

	Watcher     string // what the Watcher handed over, if there is one…
	WatcherFile int    // …and the descriptor that goes with that

	// Write fills in the rest.
	Source    string
	Deferred  bool // the source could not be parsed along with the command around it
	Announced bool // the parent has run the DEBUG trap for the one command

	dialect       string
	line          int
	simple, stage bool
	closed        [3]bool // standard descriptors, in whose place the Go runtime opens /dev/null
}

func (h *Header) transfer(c *snapshot.Codec) {
	c.String(&h.dialect, &h.Source, &h.Watcher)
	c.Int(&h.line, &h.LineBase, &h.ErrExitIgnored, &h.Depth, &h.TraceLevel, &h.WatcherFile)
	c.Bool(&h.NoOptimize, &h.Processes, &h.InputRedirected, &h.Deferred, &h.simple, &h.Announced, &h.stage)
	c.Bool(&h.closed[0], &h.closed[1], &h.closed[2])
}

// Write returns the snapshot of a subshell that is about to run its code.
func Write(sh *runtime.Shell, s *bytecode.Subshell, h Header) string {
	h.dialect, h.Deferred, h.stage = sh.Dialect.Name, s.Node == nil, s.Kind == bytecode.Stage
	h.Source, h.line = s.Source()
	_, h.simple = s.Node.(*ast.Simple)
	_, h.Announced = s.Written.(*ast.Simple)
	if h.Deferred {
		h.LineBase = sh.Host.Line()
	}
	if s.Tested {
		h.ErrExitIgnored++
	}
	for n := range h.closed {
		h.closed[n] = sh.Files.Get(n) == nil
	}
	var c snapshot.Codec
	h.transfer(&c)
	sh.Transfer(&c, nil)
	return c.Written()
}

// Plan returns how self is started for a subshell. The caller places it in its job.
func Plan(sh *runtime.Shell, self string) proc.Plan {
	return proc.Plan{
		Path: self, Files: &sh.Files, Dir: sh.Dir, Umask: sh.Umask, Ignored: sh.Traps.Ignored,
		Env: proc.NewEnv([]string{"GOMAXPROCS=1"}), // starts a tenth sooner; the script's variables are in the snapshot
	}
}

// Start starts the process. With mayTrap, the subshell may set a trap for a signal.
func Start(sh *runtime.Shell, plan *proc.Plan, s *bytecode.Subshell, h Header, mayTrap bool) (*proc.Process, error) {
	sh.Traps.Ignored = plan.Ignored
	if mayTrap { // a shell cannot trap what was ignored when it started, so it ignores these for itself
		plan.Ignored &^= proc.SetOf(syscall.SIGHUP, syscall.SIGINT) &^ proc.IgnoredOnEntry()
	}
	saved := Write(sh, s, h)
	number := sh.Files.FreeFrom(10)
	sh.Files.Set(number, fd.Text(saved))
	plan.Args = []string{sh.Invocation, Flag + strconv.Itoa(number)}
	return plan.Start()
}

// Receive reads, and closes, the descriptor that the process's argument names.
func Receive(files *fd.Table, argument string) string {
	number, err := strconv.Atoi(strings.TrimPrefix(argument, Flag))
	if err != nil || number < 0 || files.Get(number) == nil {
		return ""
	}
	saved, _ := files.Get(number).ReadAll(make([]byte, 0, 8<<10), nil) // what is missing shows when it is read
	files.Set(number, nil)
	return vars.View(saved)
}

// Snapshot is one that is being read.
type Snapshot struct {
	Header
	Dialect *dialect.Dialect
	codec   *snapshot.Codec
}

// Read reads as far as the header, and reports whether that makes sense.
func Read(saved string) (s Snapshot, ok bool) {
	s.codec = snapshot.Reading(saved)
	s.transfer(s.codec)
	s.Dialect, ok = dialect.Named(s.dialect)
	return s, ok
}

// Restore reads the state into a new shell, and reports whether it was whole.
func (s *Snapshot) Restore(sh *runtime.Shell) bool {
	sh.Transfer(s.codec, func(name, source string, line int) runtime.Body {
		n := &ast.Function{Name: name, Source: source, BodyStart: token.Pos{Line: int32(line)}}
		return &bytecode.Function{Name: name, Node: n, Syntax: &s.Dialect.Syntax}
	})
	return s.codec.Complete()
}

// TakeOver makes the process what the restored shell expects: its descriptors, limits and signals.
func (s *Snapshot) TakeOver(sh *runtime.Shell, files fd.Table) {
	sh.UseFiles(files)
	for n, closed := range s.closed {
		if closed {
			sh.Files.Set(n, nil)
		}
	}
	sh.Limits.Enforce()
	sh.ApplySignals()
}

// Compile returns the subshell's code, unless that is Deferred.
func (s *Snapshot) Compile(sh *runtime.Shell, compiler *compile.Compiler) *bytecode.Code {
	p := parser.New(s.Source, s.line)
	p.Options = parser.Options{Syntax: &s.Dialect.Syntax, Extglob: true, Posix: sh.Is(runtime.Posix)}
	var body ast.List
	for {
		list, err := p.Next()
		if err != nil {
			return compiler.Subshell(&body, s.simple, s.stage)
		}
		body.Commands = append(body.Commands, list.Commands...)
	}
}
