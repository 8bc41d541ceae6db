package builtin

import (
	"bytes"
	"math"
	"syscall"
	"time"
	"unicode/utf8"

	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
)

// input reads records for read and mapfile.
type input struct {
	sh        *runtime.Shell
	file      *fd.File
	number    int // of the descriptor
	deadline  time.Time
	count     int // the most characters to read, or unlimited
	delimiter byte
	exact     bool // only the count ends the record
	raw       bool // a backslash is plain
	silent    bool
	terminal  *terminalModes // if they have been changed

	escaped []bool // by position in the record, as far as its last escaped byte
}

const unlimited = math.MaxInt

// useDescriptor handles -u.
func (in *input) useDescriptor(word string) bool {
	n, ok := parseInteger(word)
	switch {
	case !ok || n < 0 || n > math.MaxInt32:
		in.sh.Fail(word, "invalid file descriptor specification")
	case in.sh.Files.Get(int(n)) == nil:
		in.sh.Fail(word, "invalid file descriptor", "Bad file descriptor")
	default:
		in.number = int(n)
		return true
	}
	return false
}

// byCharacter reports whether the record may end before a line does.
func (in *input) byCharacter() bool { return in.count != unlimited || in.delimiter != '\n' }

// wait is nil if nothing can cut a read short.
func (in *input) wait() *fd.Wait {
	if in.deadline.IsZero() && !in.sh.Inbox.Armed() {
		return nil
	}
	in.sh.Cache.Wait = fd.Wait{Deadline: in.deadline, Interrupt: in.sh.Interrupter()}
	return &in.sh.Cache.Wait
}

// fill appends up to the delimiter, and at most limit bytes. Traps run as their signals arrive.
func (in *input) fill(buffer []byte, limit int) ([]byte, error) {
	for start := len(buffer); ; {
		var err error
		if buffer, err = in.file.ReadUntil(buffer, in.delimiter, limit-(len(buffer)-start), in.wait()); err != syscall.EINTR {
			return buffer, err
		}
		if !in.handleSignals() {
			return buffer, err
		}
	}
}

// handleSignals reports whether reading is to go on.
func (in *input) handleSignals() bool {
	sh, builtin := in.sh, in.sh.Builtin
	if sh.Is(runtime.Posix) && builtin == "read" && sh.Inbox.Peek()&sh.Traps.Caught&^proc.SetOf(syscall.SIGCHLD) != 0 {
		return false // the trap runs once read has failed
	}
	sh.Buffer = nil // it holds part of the record
	in.terminal.restore()
	sh.Host.HandleSignals()
	in.terminal.apply()
	sh.Builtin, in.file = builtin, sh.Files.Get(in.number) // a trap may have closed it
	return !sh.Unwinding() && in.file != nil
}

// record reads up to the delimiter or the count, dropping NUL bytes and the backslashes that escape.
// With an error it returns what came before.
func (in *input) record() (string, error) {
	if in.count != unlimited {
		return in.decode(in.sh.Buffer[:0], nil)
	}
	buffer, err := in.fill(in.sh.Buffer[:0], unlimited)
	in.sh.Buffer = buffer
	line := buffer
	if err == nil {
		line = line[:len(line)-1]
	}
	if bytes.IndexByte(line, 0) >= 0 || !in.raw && bytes.IndexByte(buffer, '\\') >= 0 {
		return in.decode(buffer, err)
	}
	return in.sh.Arena.String(line), err
}

// decode is record byte by byte. It starts with what has been read already, and reads no more than it may need.
func (in *input) decode(buffer []byte, err error) (string, error) {
	var kept, characters, partial int // partial counts the bytes of an unfinished character
	escaping := false
	for at := 0; characters < in.count; at++ {
		if at == len(buffer) && err == nil {
			buffer, err = in.fill(buffer, in.count-characters)
		}
		if at == len(buffer) {
			break
		}
		c := buffer[at]
		switch {
		case escaping && (c == '\n' || c == 0):
			escaping = false
			continue
		case escaping:
			in.escaped = append(append(in.escaped, make([]bool, kept-len(in.escaped))...), true)
			escaping = false
		case c == '\\' && !in.raw:
			escaping = true
			continue
		case c == in.delimiter && !in.exact:
			in.sh.Buffer = buffer
			return in.sh.Arena.String(buffer[:kept]), nil
		case c == 0:
			continue
		}
		buffer[kept] = c
		kept++
		if partial++; !in.sh.Locale.UTF8 || utf8.FullRune(buffer[kept-partial:kept]) {
			characters, partial = characters+1, 0
		}
	}
	in.sh.Buffer = buffer
	return in.sh.Arena.String(buffer[:kept]), err
}
