package history

import (
	"errors"
	"io"
	"strings"
	"syscall"
)

// A Call is one run of the history or fc builtin.
type Call struct {
	Args     []string // without the builtin's name
	Out, Err io.Writer
	Prefix   string // starts each error message, as in "bysh: line 3: "
	// Run executes shell source and returns its status. Only fc needs it.
	Run func(source string) int
	// Restricted forbids a slash in the name of a file.
	Restricted bool

	name, usage string
}

func (c *Call) fail(message string) int {
	io.WriteString(c.Err, c.Prefix+c.name+": "+message+"\n")
	return 1
}

func (c *Call) misuse(message string) int {
	c.fail(message)
	io.WriteString(c.Err, c.name+": usage: "+c.usage+"\n")
	return 2
}

func (c *Call) print(text string) int {
	if text == "" {
		return 0
	}
	if _, err := io.WriteString(c.Out, text); errors.Is(err, syscall.EPIPE) {
		return 128 + int(syscall.SIGPIPE)
	} else if err != nil {
		return c.fail("write error: " + reason(err))
	}
	return 0
}

// reason words an error as strerror does.
func reason(err error) string {
	var errno syscall.Errno
	if !errors.As(err, &errno) {
		return err.Error()
	}
	return strings.ToUpper(errno.Error()[:1]) + errno.Error()[1:]
}

type options struct {
	letters string
	value   string // of the one option that takes a value
}

func (o options) has(letters string) bool { return strings.ContainsAny(o.letters, letters) }

// parseOptions removes the options from c.Args. With numbers set, -3 is an operand.
func (c *Call) parseOptions(flags string, valued byte, numbers bool) (o options, status int) {
	for len(c.Args) > 0 {
		arg := c.Args[0]
		if len(arg) < 2 || arg[0] != '-' || numbers && isDigit(arg[1]) {
			break
		}
		if c.Args = c.Args[1:]; arg == "--" {
			break
		}
		for i := 1; i < len(arg); i++ {
			letter := arg[i : i+1]
			o.letters += letter
			switch {
			case strings.Contains(flags, letter):
			case arg[i] != valued:
				return o, c.misuse("-" + letter + ": invalid option")
			case i+1 < len(arg):
				o.value, i = arg[i+1:], len(arg)
			case len(c.Args) > 0:
				o.value, c.Args = c.Args[0], c.Args[1:]
			default:
				return o, c.misuse("-" + letter + ": option requires an argument")
			}
		}
	}
	return o, 0
}
