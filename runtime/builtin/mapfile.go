package builtin

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/runtime"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// mapfileCall is the options of one call of mapfile.
type mapfileCall struct {
	input
	lines    int64 // the most to store, or 0
	skip     int64
	origin   int64
	quantum  int64 // how many lines there are to a callback
	callback string
	keeps    bool // the elements that the array has already
	trims    bool
}

// mapfile is also readarray.
func mapfile(sh *runtime.Shell, args []string) int {
	call := mapfileCall{input: input{sh: sh, delimiter: '\n'}, quantum: 5000}
	opts := readOptions(sh, args, "d:u:n:O:tC:c:s:")
	for opts.next() {
		if !call.option(opts.letter, opts.value) {
			return 1
		}
	}
	if opts.failed {
		return misuse
	}
	name := "MAPFILE"
	if len(opts.rest) > 0 {
		name = opts.rest[0]
	}
	if name == "" {
		sh.Fail("empty array variable name")
		return misuse
	}
	p, ok := indexedArray(sh, name)
	if !ok {
		return 1
	}
	if !call.keeps || !p.Var.HasValue() {
		sh.PutList(p, runtime.List{}, runtime.Replace)
	}
	call.file = sh.Files.Get(call.number)
	if call.lines == 0 && call.callback == "" && !call.keeps && call.file != nil {
		call.storeAll(p.Slot)
	} else {
		call.storeEach(p.Slot)
	}
	return sh.Unwind.Count
}

func (c *mapfileCall) option(letter byte, value string) bool {
	switch letter {
	case 't':
		c.trims = true
	case 'd':
		c.delimiter = firstByte(value)
	case 'C':
		c.callback = value
	case 'u':
		return c.useDescriptor(value)
	case 'n':
		return c.numeric(&c.lines, value, 0, "invalid line count")
	case 's':
		return c.numeric(&c.skip, value, 0, "invalid line count")
	case 'c':
		return c.numeric(&c.quantum, value, 1, "invalid callback quantum")
	case 'O':
		c.keeps = true
		return c.numeric(&c.origin, value, 0, "invalid array origin")
	}
	return true
}

func (c *mapfileCall) numeric(field *int64, value string, least int64, problem string) bool {
	n, ok := parseInteger(value)
	if !ok || n < least || n > math.MaxUint32 {
		c.sh.Fail(value, problem)
		return false
	}
	*field = n
	return true
}

// element returns what is stored for a line. No value can hold a NUL byte.
func (c *mapfileCall) element(line string, mayHaveNul bool) vars.Value {
	if c.trims && line[len(line)-1] == c.delimiter {
		line = line[:len(line)-1]
	}
	if mayHaveNul {
		line, _, _ = strings.Cut(line, "\x00")
	}
	return vars.Str(line)
}

// storeAll reads the whole input at once, and makes the elements substrings of it.
func (c *mapfileCall) storeAll(slot vars.Slot) {
	content, err := c.file.ReadAll(make([]byte, 0, c.expectedSize()), c.wait())
	for err == syscall.EINTR && c.handleSignals() {
		content, err = c.file.ReadAll(content, c.wait())
	}
	hasNul := bytes.IndexByte(content, 0) >= 0
	values := make([]vars.Value, 0, bytes.Count(content, []byte{c.delimiter})+1)
	for rest := vars.View(content); rest != ""; {
		end := strings.IndexByte(rest, c.delimiter) + 1
		if end == 0 {
			end = len(rest)
		}
		values, rest = append(values, c.element(rest[:end], hasNul)), rest[end:]
	}
	c.sh.PutList(c.sh.Locate(slot), runtime.List{Values: values[min(c.skip, int64(len(values))):]}, runtime.Replace)
}

// expectedSize leaves room for the read that finds the end, so that a file's buffer never has to grow.
func (c *mapfileCall) expectedSize() int64 {
	const spare, most = 512, 64 << 20
	var st unix.Stat_t
	if c.file.Stat(&st) != nil {
		return spare
	}
	return min(st.Size, most) + spare
}

// storeEach reads line by line, and leaves the rest of the input for others.
func (c *mapfileCall) storeEach(slot vars.Slot) {
	sh := c.sh
	for n := -c.skip; c.file != nil && (c.lines == 0 || n < c.lines); n++ {
		sh.Buffer, _ = c.fill(sh.Buffer[:0], unlimited)
		if len(sh.Buffer) == 0 || sh.Unwinding() {
			return
		}
		if n < 0 {
			continue
		}
		value := c.element(sh.Arena.String(sh.Buffer), true)
		if c.callback != "" && (n+1)%c.quantum == 0 {
			sh.Host.Eval(c.callback + " " + strconv.FormatInt(c.origin+n, 10) + " " + text.SingleQuote(value.String()))
			c.file = sh.Files.Get(c.number)
		}
		if p := sh.Locate(slot); sh.Unwinding() || !sh.PutElement(p, vars.Int(c.origin+n), value, runtime.Replace) {
			return
		}
	}
}
