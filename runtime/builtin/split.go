package builtin

import (
	"strings"
	"unicode/utf8"

	"bysh/runtime"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// fieldReader cuts a line into the fields that read assigns. Each is a substring, so nothing is allocated.
type fieldReader struct {
	line    string
	escaped []bool // bytes that never separate
	at      int
	ifs     string
	starts  [4]uint64 // the set of the bytes of IFS
	wide    bool      // IFS has a character of several bytes
}

func (r *fieldReader) useIFS(sh *runtime.Shell) {
	r.ifs = " \t\n"
	if value := sh.Get(vars.IFS); value.IsSet() {
		r.ifs = sh.Arena.Format(value)
	}
	for _, c := range []byte(r.ifs) {
		r.starts[c/64] |= 1 << (c % 64)
		r.wide = r.wide || c >= utf8.RuneSelf && sh.Locale.UTF8
	}
}

func (r *fieldReader) done() bool { return r.at == len(r.line) }

func (r *fieldReader) inIFS(c byte) bool { return r.starts[c/64]&(1<<(c%64)) != 0 }

func (r *fieldReader) isEscaped(i int) bool { return i < len(r.escaped) && r.escaped[i] }

func (r *fieldReader) isBlank(c byte) bool { return (c == ' ' || '\t' <= c && c <= '\r') && r.inIFS(c) }

// separatorAt returns the size of the separator at a position, or 0.
func (r *fieldReader) separatorAt(i int) int {
	switch c := r.line[i]; {
	case !r.inIFS(c) || r.isEscaped(i):
		return 0
	case !r.wide || c < utf8.RuneSelf:
		return 1
	case !utf8.RuneStart(c):
		return 0
	}
	if size := (text.Locale{UTF8: true}).CharSize(r.line[i:]); strings.Contains(r.ifs, r.line[i:i+size]) {
		return size
	}
	return 0
}

func (r *fieldReader) skipBlanks() {
	for !r.done() && r.isBlank(r.line[r.at]) && !r.isEscaped(r.at) {
		r.at++
	}
}

// next returns a field, and moves past what ends it: blanks, with at most one other separator among them.
func (r *fieldReader) next() string {
	start, end := r.at, r.at
	for line := r.line; end < len(line) && (!r.inIFS(line[end]) || r.separatorAt(end) == 0); {
		end++
	}
	r.at = end
	if r.skipBlanks(); !r.done() {
		r.at += r.separatorAt(r.at)
		r.skipBlanks()
	}
	return r.line[start:end]
}

// remainder returns what the last name gets: a single field without its separator, or else all that is left.
func (r *fieldReader) remainder() string {
	rest := r.line[r.at:]
	if r.ifs == "" {
		return rest
	}
	if field := r.next(); r.done() {
		return field
	}
	for len(rest) > 1 && r.isBlank(rest[len(rest)-1]) {
		rest = rest[:len(rest)-1]
	}
	return rest
}
