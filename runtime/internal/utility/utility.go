//go:build linux

// Package utility is what the small programs that the shell can run itself have in common. A utility gets a Call:
// arguments, an environment, a directory and two streams. It either does exactly what the system's program would, or
// declines before it has had any effect, and then the program is started.
//
// Each utility is a file or a package below this one, and package table lists them. They know nothing of the shell.
// Read utility.go first, then filters/cat.go.
package utility

import (
	"strings"

	"bysh/runtime/fd"
)

// Utility is one program, as far as the shell can do its work.
type Utility struct {
	Name string
	// OtherNames are those under which the same programs are also installed.
	OtherNames []string
	Origin     Origin
	// Mark is text that the program's file holds and that of no other utility does, such as one of its long options.
	Mark    string
	Options Options
	// Limit is how many bytes of input are quicker to handle here than to start the program for.
	Limit int
	// Run returns the status, with the output in c.Out. Any error declines the call.
	Run func(c *Call) (status int, err error)

	// For the manual: what else is covered and what is not, and commands that a test confirms to be inlined.
	// Those run in a folder that has the text file "file" and the folder "dir".
	Forms    string
	Examples []string
}

// Origin is the collection of programs whose behaviour a utility has.
type Origin uint8

const (
	Coreutils Origin = iota
	Diffutils
	Sed
	Grep
	Awk // gawk or mawk, on forms where they agree
)

// MaxOutput is the most that a call may hold in Out. A utility that can write much more than it reads checks as it goes.
const MaxOutput = 256 << 10

// Declined is the reason why the program must be started after all. It completes "not inlined: …".
type Declined string

func (d Declined) Error() string { return string(d) }

// The usual reasons.
const (
	ErrOption      Declined = "an option is not covered"
	ErrOperands    Declined = "these operands are not covered"
	ErrFails       Declined = "it would fail or warn"
	ErrLocale      Declined = "the locale matters"
	ErrSpecial     Declined = "a file is special, or depends on the process"
	ErrLargeInput  Declined = "the input is large"
	ErrLargeOutput Declined = "the output is large"
	ErrStream      Declined = "the input has not ended"
	ErrOutput      Declined = "the output cannot be written at once"
	ErrLong        Declined = "it would run for long"
	ErrInternal    Declined = "internal error"
	// ErrHandedOver follows effects. The program is to be started with the call's Remaining arguments.
	ErrHandedOver Declined = "an operand failed, so the program got the rest"
)

// Call is one run of a utility.
type Call struct {
	Path   string   // the program's file
	Args   []string // with the name first, as it was typed
	Env    []string // NAME=value
	Dir    *fd.Dir
	Umask  int // may be fd.InheritedUmask
	Locale Locale
	Cache  *Cache

	Stdin, Stdout *fd.File
	// AwaitInput, if set, is called once if standard input is a pipe that has not ended.
	AwaitInput func(limit int)
	// IsPiped says that an earlier stage may still be writing to standard input. It would die if this one ended first.
	IsPiped bool

	Out       []byte   // the output, held until the work has succeeded
	Remaining []string // see ErrHandedOver

	utility *Utility
	input   input
	buffer  []byte // holds all that has been read
	changes bool
}

// Do runs a utility, writes its output and takes its input. After an error other than ErrHandedOver, nothing has happened.
func (c *Call) Do(u *Utility) (status int, err error) {
	c.utility, c.input, c.changes, c.Remaining = u, input{}, false, nil
	c.Out, c.buffer = c.Out[:0], c.buffer[:0]
	status, err = c.run()
	if c.changes {
		fd.Invalidate()
	}
	if err == nil {
		err = c.Flush()
	}
	if err != nil {
		return 0, err
	}
	c.takeInput()
	return status, nil
}

// run turns a fault in a utility into one more reason to start the program, if nothing has been changed yet.
func (c *Call) run() (status int, err error) {
	defer func() {
		if !c.changes && recover() != nil {
			err = ErrInternal
		}
	}()
	return c.utility.Run(c)
}

// Flush writes the output now. A utility that also changes files calls it last, and undoes its changes if it fails.
func (c *Call) Flush() error {
	if err := c.outlastWriter(); err != nil {
		return err
	}
	switch {
	case len(c.Out) > MaxOutput:
		return ErrLargeOutput
	case len(c.Out) > 0 && !c.Stdout.TryWrite(c.Out):
		return ErrOutput
	}
	c.Out = c.Out[:0]
	return nil
}

// BeginChanges must be called before the first change to any file, when nothing but a failing system call can decline.
func (c *Call) BeginChanges() error {
	c.changes = true
	return c.outlastWriter()
}

// HandOver returns the error that has the program started with other arguments, after some operands have been done.
func (c *Call) HandOver(args []string) error {
	c.Remaining = args
	return ErrHandedOver
}

// Print adds text to the output.
func (c *Call) Print(texts ...string) {
	for _, text := range texts {
		c.Out = append(c.Out, text...)
	}
}

// Getenv returns an exported variable.
func (c *Call) Getenv(name string) (value string, found bool) { return getenv(c.Env, name) }

func getenv(env []string, name string) (value string, found bool) {
	for _, entry := range env {
		if len(entry) > len(name) && entry[len(name)] == '=' && strings.HasPrefix(entry, name) {
			return entry[len(name)+1:], true
		}
	}
	return "", false
}
