package vm

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"slices"
	"syscall"
	"time"

	"bysh/compile"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/proc"
	"bysh/runtime/vars"
	"bysh/vm/internal/self"
	"bysh/vm/internal/stream"
)

// Session is a shell that keeps its variables, functions, traps, jobs and directory from one run to the next.
// Its methods take turns, so Exec must not call them.
type Session struct {
	m       *Machine
	streams *stream.Set
	turn    chan struct{} // full while the machine is in use
	ended   bool
}

var errEnded = errors.New("bysh: the session's shell has exited")

// stragglerWait is how long a cancelled run waits for processes that still hold its output.
const stragglerWait = 250 * time.Millisecond

// NewSession starts a shell. The caller must close it.
func NewSession(options Options) (*Session, error) {
	s, err := newSession(runtime.NewSymbols(), options)
	if err != nil {
		return nil, err
	}
	s.turn <- struct{}{}
	_, err = s.perform(context.Background(), func(context.Context) { s.m.Start(options.Env) })
	return s, err
}

func newSession(symbols *runtime.Symbols, options Options) (s *Session, err error) {
	m := newMachine(symbols, Config{}, false)
	sh, dir := &m.sh, cmp.Or(options.Dir, ".")
	sh.Dir, err = sh.Dir.Change(dir)
	if err != nil {
		return nil, &fs.PathError{Op: "chdir", Path: dir, Err: err}
	}
	m.self = self.Embedded(options.Bysh)
	if options.Exec != nil {
		m.execHook = &execHook{exec: options.Exec}
	}
	sh.Name, sh.Invocation, sh.Args = "bysh", "bysh", vars.Strs(options.Args)
	streams := stream.Open(&sh.Files, options.Stdin, options.Stdout, options.Stderr)
	return &Session{m: m, streams: streams, turn: make(chan struct{}, 1)}, nil
}

// Run runs a program in the session's shell, and returns the status of its last command. Background jobs go on, and
// what they write between runs comes out in the next.
//
// If the context ends or Exec panics, the run is stopped as by the function Run, and the session stays usable.
// Once the shell has exited, as after exit or a failure under set -e, every later Run returns an error.
func (s *Session) Run(ctx context.Context, program *compile.Program) (status int, err error) {
	select {
	case s.turn <- struct{}{}:
	case <-ctx.Done():
		return 0, ctx.Err()
	}
	if s.ended || ctx.Err() != nil {
		<-s.turn
		return 0, cmp.Or(ctx.Err(), errEnded)
	}
	return s.perform(ctx, func(ctx context.Context) {
		m := s.m
		name, _, _ := program.Unpack()
		m.sh.Name, m.sh.Script = name, name
		s.execute(program.CompileWith(&m.compiler))
		m.handleSignals()
		if m.traps.exiting || m.sh.Unwinding() && ctx.Err() == nil {
			s.end(ctx)
		}
	})
}

// Var returns what $name would expand to, and whether the variable is set. It still works after the shell has exited.
func (s *Session) Var(name string) (value string, ok bool) {
	s.turn <- struct{}{}
	defer func() { <-s.turn }()
	sh := &s.m.sh
	stderr, unwind := sh.Files.Swap(2, nil), sh.Unwind // a nameref can fail, and that is not the script's doing
	s.m.Protect(func() {
		found := sh.Lookup(name)
		value, ok = found.String(), found.IsSet()
	})
	sh.Files.Set(2, stderr)
	sh.Unwind = unwind
	return value, ok
}

// Close ends the shell, if it has not exited: it runs the EXIT trap, and waits until background jobs have closed Stdout
// and Stderr. The only error is that of a panic in Exec.
func (s *Session) Close() error {
	s.turn <- struct{}{}
	if s.ended {
		<-s.turn
		return nil
	}
	_, err := s.perform(context.Background(), s.end)
	return err
}

// perform does some work on the machine, on a goroutine that can be left behind. It ends the caller's turn.
func (s *Session) perform(ctx context.Context, work func(context.Context)) (status int, err error) {
	sh := &s.m.sh
	earlierJobs := s.jobs()
	r := s.m.execHook.begin(ctx, sh.Inbox)
	s.streams.Pass()
	done := make(chan struct{})
	go func() {
		defer close(done)
		work(r.ctx)
		s.streams.Flush()
	}()
	select {
	case <-done:
	case <-r.ctx.Done():
	}
	if err = r.finish(); err == nil {
		status = sh.Status
		s.rest()
		return status, nil
	}

	tidyUp := func() {
		<-done
		s.revive(earlierJobs)
		s.rest()
	}
	select {
	case <-done:
		tidyUp()
	case <-time.After(stragglerWait):
		s.streams.Drop()
		go tidyUp()
	}
	return 128 + int(syscall.SIGKILL), err
}

func (s *Session) execute(commands []*bytecode.Code) {
	for _, code := range commands {
		more := s.m.execute(code)
		if !more {
			return
		}
	}
}

// end runs the EXIT trap, and lets go of all but the variables.
func (s *Session) end(ctx context.Context) {
	m, sh := s.m, &s.m.sh
	s.ended = true
	sh.Status = m.runExitTrap().Count & 0xff
	var processes []*proc.Process
	for _, j := range s.jobs() {
		processes = append(processes, j.Processes...)
	}
	stop := context.AfterFunc(ctx, func() { kill(processes) })
	defer stop()
	m.substitutions.Finish(sh)
	sh.Files.Close()
	s.streams.Close()
	sh.Dir.Release()
}

// revive takes back the signal that has stopped a run, and kills what that run has left behind.
func (s *Session) revive(earlierJobs []*proc.Job) {
	sh := &s.m.sh
	for _, j := range s.jobs() {
		if s.ended || !slices.Contains(earlierJobs, j) {
			kill(j.Processes)
			sh.Jobs.Remove(j)
		}
	}
	s.m.substitutions.KillUnkept()
	sh.TakeSignal(syscall.SIGKILL)
	sh.Unwind = runtime.Unwind{}
	sh.SetStatus(128 + int(syscall.SIGKILL))
}

// rest ends a turn. The Go program's writers are left alone until the next.
func (s *Session) rest() {
	s.m.substitutions.Keep()
	if s.ended {
		s.streams.Refuse()
	} else {
		s.streams.Hold()
	}
	<-s.turn
}

func (s *Session) jobs() []*proc.Job {
	if s.m.sh.Jobs == nil {
		return nil
	}
	return slices.Clone(s.m.sh.Jobs.All())
}

func kill(processes []*proc.Process) {
	for _, p := range processes {
		if p.Pid > 0 && p.Status().State != proc.Done {
			_ = proc.Kill(p.Pid, syscall.SIGKILL) // it may have ended meanwhile
		}
	}
}
