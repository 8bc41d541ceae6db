package vm

import (
	"context"
	"io"
	"io/fs"
	"syscall"
	"time"

	"bysh/compile"
	"bysh/compile/bytecode"
	"bysh/runtime/proc"
	"bysh/runtime/vars"
	"bysh/vm/internal/self"
	"bysh/vm/internal/stream"
)

// Options are the surroundings of one run of a program.
type Options struct {
	Args []string // $1 and on
	Env  []string // NAME=value; nothing of the process's own environment is added
	Dir  string   // empty means the process's directory at the time of the call

	Stdin          io.Reader // nil reads as empty
	Stdout, Stderr io.Writer // nil discards; if both are the same writer, the order of the output is kept

	// Bysh is the path of a bysh program of the same version. It is needed only by what must be a real process:
	// a background job or coprocess that is not a plain program, and a script that has no #! line.
	// Without it those fail with status 126 and a message.
	Bysh string
}

// stragglerWait is how long a cancelled run waits for processes that still hold its output.
const stragglerWait = 250 * time.Millisecond

// Run runs a program and returns its exit status. It never changes or ends the calling process.
// It returns when the script has ended and all that the script started has closed Stdout and Stderr.
//
// If the context ends first, the script is stopped without running its EXIT trap, its jobs and the programs it is
// waiting for are killed, and the error is the context's. Any other error means that the run could not begin.
// Either way nothing is written once Run has returned.
func Run(ctx context.Context, program *compile.Program, options Options) (status int, err error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	name, symbols, commands := program.Unpack()
	m := newMachine(symbols, Config{}, false)
	sh := &m.sh
	if options.Dir == "" {
		options.Dir = "."
	}
	sh.Dir, err = sh.Dir.Change(options.Dir)
	if err != nil {
		return 0, &fs.PathError{Op: "chdir", Path: options.Dir, Err: err}
	}
	m.self = self.Embedded(options.Bysh)
	sh.Name, sh.Script, sh.Invocation, sh.Args = name, name, "bysh", vars.Strs(options.Args)
	shut := stream.Open(&sh.Files, options.Stdin, options.Stdout, options.Stderr)
	defer shut()

	inbox, done := sh.Inbox, make(chan struct{})
	go func() {
		defer close(done)
		m.runEmbedded(ctx, options.Env, commands)
	}()
	select {
	case <-done:
		if ctx.Err() == nil {
			return m.subshell.ending.ExitCode(), nil
		}
	case <-ctx.Done():
		inbox.Post(syscall.SIGKILL)
		select {
		case <-done:
		case <-time.After(stragglerWait):
		}
	}
	return 128 + int(syscall.SIGKILL), ctx.Err()
}

func (m *Machine) runEmbedded(ctx context.Context, environment []string, commands []*bytecode.Code) {
	m.Start(environment)
	for _, code := range commands {
		more := m.execute(code)
		if !more {
			break
		}
	}
	var background []*proc.Process
	for _, j := range m.sh.OwnJobs().All() {
		background = append(background, j.Processes...)
	}
	stop := context.AfterFunc(ctx, func() {
		for _, p := range background {
			if p.Pid > 0 && p.Status().State != proc.Done {
				_ = proc.Kill(p.Pid, syscall.SIGKILL) // it may have ended meanwhile
			}
		}
	})
	defer stop()
	m.leave()
}
