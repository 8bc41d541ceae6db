package vm

import (
	"context"
	"io"
	"io/fs"
	"syscall"

	"bysh/compile"
	"bysh/runtime/fd"
	"bysh/runtime/vars"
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

// Run runs a program and returns its exit status. It never changes or ends the calling process.
//
// If the context ends first, the script is stopped without running its EXIT trap, the programs it is waiting for
// are killed, and the error is the context's. Any other error means that the run could not begin.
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
	if sh.Dir, err = sh.Dir.Change(options.Dir); err != nil {
		return 0, &fs.PathError{Op: "chdir", Path: options.Dir, Err: err}
	}
	m.self, sh.Name, sh.Script, sh.Invocation, sh.Args = options.Bysh, name, name, "bysh", vars.Strs(options.Args)
	options.open(&sh.Files)
	inbox := sh.Inbox
	stop := context.AfterFunc(ctx, func() { inbox.Post(syscall.SIGKILL) })

	m.Start(options.Env)
	for _, code := range commands {
		if !m.execute(code) {
			break
		}
	}
	m.end()
	if !stop() && m.ending.Signal == syscall.SIGKILL {
		err = ctx.Err()
	}
	return m.ending.ExitCode(), err
}

func (o *Options) open(files *fd.Table) {
	if o.Stdin != nil {
		files.Set(0, fd.FromReader(o.Stdin))
	} else {
		files.Set(0, fd.Null(syscall.O_RDONLY))
	}
	for i, w := range []io.Writer{o.Stdout, o.Stderr} {
		switch {
		case w == nil:
			files.Set(1+i, fd.Null(syscall.O_WRONLY))
		case i == 1 && sameWriter(o.Stdout, o.Stderr):
			files.Set(2, files.Get(1).Retain())
		default:
			files.Set(1+i, fd.FromWriter(w))
		}
	}
}

func sameWriter(a, b io.Writer) (same bool) {
	defer func() { _ = recover() }() // some types cannot be compared
	return a == b
}
