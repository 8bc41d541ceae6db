package expand

import (
	"math"
	"unicode/utf8"
	"unsafe"

	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// bounds evaluates a slice of something that has size items. It reports false if the offset is outside.
func (e *Expander) bounds(p *Param, size int64) (start, count int64, ok bool) {
	start, count = e.runner.Compute(p.Offset), math.MaxInt64
	if start < 0 {
		start += size
	}
	if start < 0 || start > size {
		return 0, 0, false
	}
	if p.Count != nil {
		count = e.runner.Compute(p.Count)
	}
	return start, count, true
}

func (e *Expander) negativeCount(p *Param) {
	e.sh.BadExpansion(p.CountSource, "substring expression < 0")
}

func (e *Expander) substring(p *Param, s string) string {
	size := int64(e.countChars(s))
	start, count, ok := e.bounds(p, size)
	if !ok {
		return ""
	}
	end := start + min(count, size-start)
	if count < 0 {
		if end = size + count; end < start {
			e.negativeCount(p)
		}
	}
	if size == int64(len(s)) {
		return s[start:end]
	}
	m := e.measure(s)
	first := m.seek(int(start))
	if end == size {
		return s[first:]
	}
	return s[first:m.seek(int(end))]
}

func (e *Expander) sliceList(p *Param, s *subject) result {
	v := s.place.Var
	var values []vars.Value
	size := int64(len(e.sh.Args)) + 1
	switch {
	case v == nil:
	case v.Attrs&vars.Indexed != 0:
		size = v.Array.End()
	case v.Attrs&vars.Associative != 0:
		values = v.AppendValues(nil)
		size = int64(len(values)) + 1
	case v.Value().IsSet():
		return result{value: vars.Str(e.substring(p, v.Value().String()))}
	default:
		size = 0
	}
	start, count, ok := e.bounds(p, size)
	if !ok || size == 0 {
		return result{list: s.list}
	}
	if count < 0 {
		e.negativeCount(p)
	}
	if v != nil && v.Attrs&vars.Indexed != 0 {
		e.lists = v.Array.AppendValues(e.lists, start, int(min(count, math.MaxInt32)))
		return result{list: s.list}
	}
	if v == nil { // the positional parameters, of which $0 is the first
		if values = e.sh.Args; start == 0 && count > 0 {
			e.lists = append(e.lists, vars.Str(e.sh.Name))
			count--
		}
	}
	values = values[min(max(start-1, 0), int64(len(values))):]
	e.lists = append(e.lists, values[:min(count, int64(len(values)))]...)
	return result{list: s.list}
}

// measure remembers a string's length in characters, and where the last slice of it was taken,
// so that walking a string with ${s:i:1} takes linear time.
type measure struct {
	s      string
	chars  int
	char   int // the number of a character…
	offset int // …and where it starts
}

func (e *Expander) countChars(s string) int {
	if !e.sh.Locale.UTF8 || len(s) <= 16 && text.IsASCII(s) {
		return len(s)
	}
	return e.measure(s).chars
}

func (e *Expander) measure(s string) *measure {
	m := &e.measured[0]
	if unsafe.StringData(m.s) != unsafe.StringData(s) {
		e.measured[0], e.measured[1] = e.measured[1], e.measured[0]
	}
	if len(m.s) == len(s) && unsafe.StringData(m.s) == unsafe.StringData(s) {
		return m
	}
	if shorter, ok := e.adjust(m, s); ok {
		return shorter
	}
	*m = measure{s: s, chars: e.sh.Locale.Length(s)}
	return m
}

// adjust measures s from a known string that it extends or is the end of, as after s+=x or s=${s:1}.
func (e *Expander) adjust(m *measure, s string) (*measure, bool) {
	if len(s) > len(m.s) && m.s != "" && unsafe.StringData(m.s) == unsafe.StringData(s) && utf8.RuneStart(s[len(m.s)]) {
		m.chars += e.sh.Locale.Length(s[len(m.s):])
		m.s = s
		return m, true
	}
	other := &e.measured[1]
	if cut := len(other.s) - len(s); cut > 0 && s != "" && unsafe.StringData(other.s[cut:]) == unsafe.StringData(s) &&
		utf8.RuneStart(s[0]) {
		*m = measure{s: s, chars: other.chars - e.sh.Locale.Length(other.s[:cut])}
		return m, true
	}
	return nil, false
}

// seek returns the offset of a character.
func (m *measure) seek(char int) int {
	if char < m.char-char {
		m.char, m.offset = 0, 0
	}
	for ; m.char < char; m.char++ {
		_, size := utf8.DecodeRuneInString(m.s[m.offset:])
		m.offset += size
	}
	for ; m.char > char; m.char-- {
		_, size := utf8.DecodeLastRuneInString(m.s[:m.offset])
		m.offset -= size
	}
	return m.offset
}
