// Package handover gives a subshell a real process, which is bysh started again. The new process gets a snapshot of
// the state, and its code as source, through a descriptor.
package handover

import (
	"strconv"
	"syscall"

	"golang.org/x/sys/unix"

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
	"bysh/vm/internal/forking"
	"bysh/vm/internal/self"
)

// Header is what the process needs besides the shell's state.
type Header struct {
	// The VM's settings and registers.
	NoOptimize, Processes, Adopts               bool
	LineBase, ErrExitIgnored, Depth, TraceLevel int
	InputRedirected                             bool

	Watcher     string // what the Watcher handed over, if there is one…
	WatcherFile int    // …and the descriptor that goes with that

	// Write fills in the rest.
	Source    string
	Deferred  bool // the source could not be parsed along with the command around it
	Announced bool // the parent has run the DEBUG trap for the one command

	dialect     string
	line        int
	settings    ast.Settings
	lone, stage bool
	closed      [3]bool // standard descriptors, in whose place the Go runtime opens /dev/null
}

func (h *Header) transfer(c *snapshot.Codec) {
	c.String(&h.dialect, &h.Source, &h.Watcher)
	c.Int(&h.line, &h.LineBase, &h.ErrExitIgnored, &h.Depth, &h.TraceLevel, &h.WatcherFile)
	c.Bool(&h.NoOptimize, &h.Processes, &h.Adopts, &h.InputRedirected, &h.Deferred, &h.lone, &h.Announced, &h.stage)
	snapshot.Number(c, &h.settings)
	c.Bool(&h.closed[0], &h.closed[1], &h.closed[2])
}

// Write returns the snapshot of a subshell that is about to run its code.
func Write(sh *runtime.Shell, s *bytecode.Subshell, h Header) string {
	h.dialect, h.Deferred, h.stage = sh.Dialect.Name, s.Node == nil, s.Kind == bytecode.Stage
	h.Source, h.line = s.Source()
	_, isList := s.Node.(*ast.List)
	h.settings, h.lone = s.Settings, !isList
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

// Plan returns the start of a plan for a subshell's process. The caller places it in its job.
func Plan(sh *runtime.Shell) proc.Plan {
	return proc.Plan{Files: &sh.Files, Dir: sh.Dir, Umask: sh.Umask, Ignored: sh.Traps.Ignored}
}

// Start starts the process. With mayTrap, the subshell may set a trap for a signal.
func Start(sh *runtime.Shell, bysh *self.Program, plan *proc.Plan, s *bytecode.Subshell, h Header, mayTrap bool) (*proc.Process, error) {
	sh.Traps.Ignored = plan.Ignored
	if mayTrap { // a shell cannot trap what was ignored when it started, so it ignores these for itself
		plan.Ignored &^= proc.SetOf(syscall.SIGHUP, syscall.SIGINT) &^ proc.IgnoredOnEntry()
	}
	saved := Write(sh, s, h)
	number := sh.Files.FreeFrom(10)
	bysh.Prepare(plan, self.Role(strconv.Itoa(number)))
	if fitsInFile(saved) {
		sh.Files.Set(number, fd.Text(saved))
		return forking.Start(sh, plan)
	}
	reader, writer := fd.Pipe()
	defer writer.Release()
	sh.Files.Set(number, reader)
	process, err := forking.Start(sh, plan)
	sh.Files.Set(number, nil)
	_ = writer.WriteString(saved) // it fails only if the process has not started, or has been killed
	return process, err
}

// fitsInFile reports whether ulimit -f lets a snapshot be handed over at once. A large one needs a file for that.
func fitsInFile(saved string) bool {
	var limit unix.Rlimit
	err := unix.Getrlimit(unix.RLIMIT_FSIZE, &limit)
	return err != nil || uint64(limit.Cur) > uint64(len(saved))
}

// Receive reads, and closes, the descriptor that the process's role names.
func Receive(files *fd.Table, role self.Role) string {
	number, err := strconv.Atoi(string(role))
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
func (s *Snapshot) Compile(compiler *compile.Compiler) *bytecode.Code {
	p := parser.New(s.Source, s.line)
	p.Options = parser.OptionsFor(s.settings, &s.Dialect.Syntax)
	body := ast.List{Settings: s.settings}
	for {
		list, err := p.Next()
		if err != nil {
			return compiler.Subshell(&body, s.lone, s.stage)
		}
		body.Commands = append(body.Commands, list.Commands...)
	}
}
