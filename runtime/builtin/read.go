package builtin

import (
	"io"
	"math"
	"strconv"
	"strings"
	"syscall"
	"time"

	"bysh/runtime"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// readCall is the options of one call of read.
type readCall struct {
	input
	array   string
	toArray bool
	prompt  string
	initial string // -i
	timeout time.Duration
	hasTime bool
	edits   bool

	completesCommands bool // -E
}

// timedOut is read's status when its time is up.
const timedOut = 128 + int(syscall.SIGALRM)

func read(sh *runtime.Shell, args []string) int {
	call := readCall{input: input{sh: sh, delimiter: '\n', count: unlimited}}
	opts := readOptions(sh, args, "Eersa:d:i:n:p:t:u:N:")
	for opts.next() {
		if !call.option(opts.letter, opts.value) {
			return 1
		}
	}
	if opts.failed {
		return misuse
	}
	names := opts.rest
	if call.file = sh.Files.Get(call.number); call.hasTime && call.timeout == 0 {
		return statusOf(call.file != nil && call.file.Ready())
	}
	if len(names) > 0 && !text.IsName(names[0]) {
		if _, _, ok := runtime.SplitSubscript(names[0]); !ok {
			return notIdentifier(sh, names[0])
		}
	}
	line, err := call.readLine()
	status := 0
	switch {
	case err == nil:
	case sh.Unwinding():
		return sh.Unwind.Count
	case err == syscall.EINTR && call.file != nil:
		return interruptedStatus(sh)
	case err == io.EOF:
		status = 1
	case err == syscall.ETIMEDOUT:
		status = timedOut
	default:
		return sh.Fail("read error", strconv.Itoa(call.number), text.Errno(err))
	}
	if !call.assign(line, names) {
		return 1
	}
	return status
}

func (c *readCall) option(letter byte, value string) (ok bool) {
	switch letter {
	case 'r':
		c.raw = true
	case 's':
		c.silent = true
	case 'e':
		c.edits = true
	case 'E':
		c.edits, c.completesCommands = true, true
	case 'a':
		c.array, c.toArray = value, true
	case 'p':
		c.prompt = value
	case 'i':
		c.initial = value
	case 'd':
		c.delimiter = firstByte(value)
	case 'u':
		return c.useDescriptor(value)
	case 't':
		if c.timeout, c.hasTime = parseTimeout(value); !c.hasTime {
			c.sh.Fail(value, "invalid timeout specification")
		}
		return c.hasTime
	default:
		count, ok := parseInteger(value)
		if !ok || count < 0 || count > math.MaxInt32 {
			c.sh.Fail(value, "invalid number")
			return false
		}
		c.count, c.exact = int(count), c.exact || letter == 'N'
	}
	return true
}

// firstByte reads the value of -d, where nothing stands for NUL.
func firstByte(s string) byte {
	if s == "" {
		return 0
	}
	return s[0]
}

// parseTimeout reads seconds with an optional fraction.
func parseTimeout(s string) (time.Duration, bool) {
	digits := strings.TrimPrefix(s, "+")
	if strings.Trim(digits, "0123456789.") != "" {
		return 0, false
	}
	seconds, err := strconv.ParseFloat("0"+digits, 64)
	return time.Duration(min(seconds, math.MaxInt32) * float64(time.Second)), err == nil
}

func (c *readCall) readLine() (string, error) {
	if c.file == nil {
		return "", syscall.EBADF
	}
	if !c.hasTime {
		if limit := c.sh.Get(vars.TMOUT); !limit.IsEmpty() {
			c.timeout, _ = parseTimeout(limit.String())
		}
	}
	if c.timeout > 0 {
		c.deadline = time.Now().Add(c.timeout)
	}
	if (c.prompt != "" || c.edits || c.silent || c.byCharacter()) && c.file.IsTerminal() {
		return c.readTerminal()
	}
	return c.record()
}

func (c *readCall) assign(line string, names []string) bool {
	sh := c.sh
	if !c.toArray && len(names) == 0 {
		return sh.Assign(vars.REPLY, vars.Str(line))
	}
	fields := fieldReader{line: line, escaped: c.escaped}
	if !c.exact {
		fields.useIFS(sh)
	}
	fields.skipBlanks()
	if c.toArray {
		p, ok := indexedArray(sh, c.array)
		values := sh.Cache.Values[:0]
		for !fields.done() {
			values = append(values, vars.Str(fields.next()))
		}
		sh.Cache.Values = values
		return ok && sh.PutList(p, runtime.List{Values: values}, runtime.Replace)
	}
	last := len(names) - 1
	for _, name := range names[:last] {
		if !assignNamed(sh, name, vars.Str(fields.next())) {
			return false
		}
	}
	return assignNamed(sh, names[last], vars.Str(fields.remainder()))
}
