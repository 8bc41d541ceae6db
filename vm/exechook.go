package vm

// Options.Exec, through which a Go program supplies or forbids commands.

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/proc"
	"bysh/vm/internal/program"
	"bysh/vm/internal/stream"
)

// execHook is shared by all the machines of a session.
type execHook struct {
	exec   func(ctx context.Context, call Call) (status int, handled bool)
	latest atomic.Pointer[attempt]
}

// attempt is one run, as far as stopping it goes.
type attempt struct {
	ctx     context.Context
	cancel  context.CancelFunc
	inbox   *proc.Inbox
	stopped chan struct{}

	mu       sync.Mutex
	err      error
	finished bool
}

// begin starts a run of the shell that has the inbox. The hook may be nil.
func (h *execHook) begin(ctx context.Context, inbox *proc.Inbox) *attempt {
	a := &attempt{inbox: inbox, stopped: make(chan struct{})}
	a.ctx, a.cancel = context.WithCancel(ctx)
	if h != nil {
		h.latest.Store(a)
	}
	return a
}

// stop ends the run with an error, and reports whether it was still in time for that.
func (a *attempt) stop(err error) bool {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.err == nil && !a.finished {
		a.err = err
		a.cancel()
		a.inbox.Post(syscall.SIGKILL)
		close(a.stopped)
	}
	return a.err != nil
}

// stopIfCancelled reports whether the run has been stopped.
func (a *attempt) stopIfCancelled() bool { return a.ctx.Err() != nil && a.stop(a.ctx.Err()) }

// finish settles the run's error.
func (a *attempt) finish() error {
	a.stopIfCancelled()
	a.mu.Lock()
	defer a.mu.Unlock()
	a.finished = true
	a.cancel()
	return a.err
}

// answer is what came of a call of Exec.
type answer struct {
	status  int
	handled bool
	err     error
}

// ask calls Exec, on a goroutine of its own so that a run can be stopped whatever Exec does.
func (h *execHook) ask(ctx context.Context, call Call) <-chan answer {
	answers, name := make(chan answer, 1), call.Args[0]
	go func() {
		a := answer{err: fmt.Errorf("bysh: Exec ended its goroutine for %s", name)}
		defer func() {
			switch value := recover().(type) {
			case nil:
			case error:
				a.err = fmt.Errorf("bysh: Exec panicked for %s: %w", name, value)
			default:
				a.err = fmt.Errorf("bysh: Exec panicked for %s: %v", name, value)
			}
			answers <- a
		}()
		a.status, a.handled = h.exec(ctx, call)
		a.err = nil
	}()
	return answers
}

// offer lets Exec do the work of a program.
func (m *Machine) offer(args []string, environment *proc.Env) (status int, handled bool) {
	sh, run := &m.sh, m.execHook.latest.Load()
	loan := stream.Lend(&sh.Files)
	defer loan.End()
	answers := m.execHook.ask(run.ctx, Call{
		Args: slices.Clone(args), Env: slices.Clone(environment.Entries()), Dir: sh.Cwd,
		Stdin: loan.Stream(0), Stdout: loan.Stream(1), Stderr: loan.Stream(2),
	})
	select {
	case a := <-answers:
		if a.err != nil && !run.stop(a.err) {
			sh.Error(a.err.Error()) // it is a process substitution that has outlived its run
		}
		if a.err == nil && !run.stopIfCancelled() {
			return a.status & 0xff, a.handled
		}
	case <-run.stopped:
		loan.End()
		select {
		case <-answers:
		case <-time.After(stragglerWait / 2):
		}
	}
	return sh.DieOf(syscall.SIGKILL), true
}

// offerExec is offer for the builtin exec, after which the shell ends.
func (m *Machine) offerExec(args []string, how runtime.ExecOptions) (handled bool) {
	environment := m.sh.Environment()
	if how.EmptyEnvironment {
		environment = proc.NewEnv(nil)
	}
	status, handled := m.offer(args, environment)
	if handled && !m.sh.Unwinding() {
		program.EndWith(&m.sh, &m.redirections, func() proc.Status { return proc.Status{State: proc.Done, Code: status} })
	}
	return handled
}

// mayAskDirectly reports whether Exec can be called for a subshell while its parent waits. That would never end if it
// wrote to a pipe that has no reader yet, so any other subshell gets a goroutine or else is refused.
func (m *Machine) mayAskDirectly(s *bytecode.Subshell) bool {
	return s.Kind == bytecode.Background && m.job.Input == nil && m.job.Output == nil
}

// errOutOfSight is for shell code that would run in another process.
var errOutOfSight = errors.New("needs a process of its own, where the Go program's Exec could not see its commands")
