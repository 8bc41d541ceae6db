//go:build linux

package awk

import (
	"math"
	"strings"
)

// record is the current line. It is split when a field is first needed.
type record struct {
	whole     value
	separator string // FS as it was when the line was read
	fields    []value
	isSplit   bool
}

const mostFields = 1000

func (m *machine) setRecord(v value) {
	m.record.whole, m.record.separator, m.record.isSplit = v, m.variables[slotFS].text, false
}

func (m *machine) fields() []value {
	r := &m.record
	if !r.isSplit {
		r.fields, r.isSplit = m.splitBy(r.fields[:0], r.whole.text, r.separator), true
	}
	return r.fields
}

func (m *machine) field(index int) value {
	if index == 0 {
		return m.record.whole
	}
	if fields := m.fields(); index <= len(fields) {
		return fields[index-1]
	}
	return inputValue("")
}

func (m *machine) setField(index int, v value) {
	if index == 0 {
		m.setRecord(value{kind: doubtful, text: m.toString(v)})
		return
	}
	if v.kind == unset {
		v.kind = doubtful
	}
	m.resize(max(index, len(m.fields())))
	m.record.fields[index-1] = v
	m.rebuild()
}

func (m *machine) setFieldCount(v value) {
	if v.kind != num || v.number != math.Trunc(v.number) || v.number < 0 || v.number > mostFields {
		m.fail(errDiffers)
		return
	}
	m.resize(int(v.number))
	m.rebuild()
}

func (m *machine) resize(count int) {
	fields := m.fields()
	for len(fields) < count {
		fields = append(fields, value{kind: doubtful})
	}
	m.record.fields = fields[:count]
}

func (m *machine) rebuild() {
	var small [128]byte
	joined := small[:0]
	for i, field := range m.record.fields {
		if m.spend(1); m.err != nil {
			return
		}
		if i > 0 {
			joined = m.appendValue(joined, m.variables[slotOFS])
		}
		joined = m.appendValue(joined, field)
	}
	m.spend(2 + len(joined)/16)
	m.record.whole = value{kind: doubtful, text: string(joined)}
}

// splitBy appends the fields of s, given a value of FS.
func (m *machine) splitBy(fields []value, s, separator string) []value {
	m.spend(len(s) / 16)
	switch {
	case separator == " ":
		return m.splitAtBlanks(fields, s)
	case len(separator) != 1:
		return m.splitAtMatches(fields, s, m.compiled(separator))
	case s == "":
		return fields
	}
	for field := range strings.SplitSeq(s, separator) {
		fields = m.appendField(fields, field)
	}
	return fields
}

func (m *machine) appendField(fields []value, field string) []value {
	m.spend(1)
	if len(fields) == mostFields {
		m.fail(errDiffers)
		return fields
	}
	return append(fields, inputValue(field))
}

func (m *machine) splitAtBlanks(fields []value, s string) []value {
	start := 0
	for i := 0; i <= len(s); i++ {
		switch {
		case i < len(s) && s[i] > ' ':
		case i == len(s) || s[i] == ' ' || s[i] == '\t' || s[i] == '\n':
			if i > start {
				fields = m.appendField(fields, s[start:i])
			}
			start = i + 1
		case '\v' <= s[i] && s[i] <= '\r': // blanks to some versions of mawk
			m.fail(errDiffers)
		}
	}
	return fields
}

func (m *machine) splitAtMatches(fields []value, s string, e *expression) []value {
	if m.err != nil || s == "" {
		return fields
	}
	if e.hasAnchor || e.source == " " || m.matches(e, "") {
		m.fail(errDiffers)
	}
	for from := 0; ; {
		start, end, found := m.search(e, s, from)
		if !found {
			return m.appendField(fields, s[from:])
		}
		fields, from = m.appendField(fields, s[from:start]), end
	}
}
