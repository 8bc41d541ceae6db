package vm

import (
	"context"
	"io"

	"bysh/compile"
)

// Options are the surroundings of one run of a program, or of a Session.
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

	// Exec is called before a program is looked up, perhaps from several stages at once. If it does not handle the
	// call, the program runs as usual. With Exec set, shell code that needs a process of its own fails with status 126.
	Exec func(ctx context.Context, call Call) (status int, handled bool)
}

// Call is a program that a script is about to start. Its streams may be used until Exec returns.
type Call struct {
	Args, Env      []string // Args[0] is the name as the script gave it
	Dir            string
	Stdin          io.Reader
	Stdout, Stderr io.Writer
}

// Run runs a program and returns its exit status. It never changes or ends the calling process.
// It returns when the script has ended and all that the script started has closed Stdout and Stderr.
//
// If the context ends first, the script is stopped without running its EXIT trap, its jobs and the programs it is
// waiting for are killed, and the error is the context's. A panic in Exec stops it in the same way, and becomes the
// error. Any other error means that the run could not begin. Either way nothing is written once Run has returned.
func Run(ctx context.Context, program *compile.Program, options Options) (status int, err error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	name, symbols, commands := program.Unpack()
	s, err := newSession(symbols, options)
	if err != nil {
		return 0, err
	}
	defer s.streams.Refuse()
	s.turn <- struct{}{}
	return s.perform(ctx, func(ctx context.Context) {
		s.m.sh.Name, s.m.sh.Script = name, name
		s.m.Start(options.Env)
		s.execute(commands)
		s.end(ctx)
	})
}
