//go:build linux

package awk

import (
	"math"
	"strconv"
	"strings"

	"bysh/runtime/internal/utility"
)

func (m *machine) callFunction(n *node) value {
	switch n.operator {
	case "sub", "gsub":
		return numberValue(float64(m.substitute(n)))
	case "split":
		return numberValue(float64(m.split(n)))
	case "sprintf":
		return stringValue(string(m.appendFormatted(nil, n.parts)))
	case "int":
		return numberValue(math.Trunc(m.toNumber(m.eval(n.parts[0]))))
	}
	s := m.toString(m.eval(n.parts[0]))
	m.needSingleBytes(s)
	switch n.operator {
	case "length":
		return numberValue(float64(len(s)))
	case "substr":
		return stringValue(m.substring(s, n.parts[1:]))
	case "index":
		wanted := m.toString(m.eval(n.parts[1]))
		if wanted == "" {
			m.fail(errDiffers)
		}
		return numberValue(float64(strings.Index(s, wanted) + 1))
	case "match":
		return m.match(s, m.patternOf(n.parts[1]))
	case "tolower":
		return stringValue(m.changeCase(s, 'A', 'Z'))
	}
	return stringValue(m.changeCase(s, 'a', 'z'))
}

// changeCase gives the letters from first to last their other case.
func (m *machine) changeCase(s string, first, last byte) string {
	if m.call.Locale.Charset == utility.Foreign && strings.ContainsAny(s, "iI") {
		m.fail(utility.ErrLocale)
	}
	m.spend(2 + len(s)/8)
	changed := []byte(s)
	for i, b := range changed {
		if first <= b && b <= last {
			changed[i] ^= 'a' - 'A'
		}
	}
	return string(changed)
}

func (m *machine) substring(s string, bounds []*node) string {
	start, length := m.wholeNumber(bounds[0]), len(s)
	if len(bounds) > 1 {
		length = m.wholeNumber(bounds[1])
		if start < 1 && start+length <= len(s) { // versions differ on whether positions before the first count
			m.fail(errDiffers)
		}
	}
	s = s[min(max(start, 1)-1, len(s)):]
	return s[:min(max(length, 0), len(s))]
}

// wholeNumber declines a fraction, which one awk rounds and the other truncates.
func (m *machine) wholeNumber(n *node) int {
	v := numberValue(m.toNumber(m.eval(n)))
	if v.number != math.Trunc(v.number) {
		m.fail(errDiffers)
	}
	return m.toInteger(v)
}

func (m *machine) match(s string, e *expression) value {
	start, end, found := m.search(e, s, 0)
	if !found {
		start, end = -1, -2
	}
	if start == end {
		m.fail(errDiffers)
	}
	m.variables[slotRSTART] = numberValue(float64(start + 1))
	m.variables[slotRLENGTH] = numberValue(float64(end - start))
	return m.variables[slotRSTART]
}

func (m *machine) split(n *node) int {
	s, separator := m.toString(m.eval(n.parts[0])), n.parts[1]
	if separator.kind == constantNode && separator.pattern != nil {
		if len(separator.pattern.source) == 1 && separator.pattern.literal == "" { // some take /./ for a dot
			m.fail(errDiffers)
		}
		m.pieces = m.splitAtMatches(m.pieces[:0], s, separator.pattern)
	} else {
		m.pieces = m.splitBy(m.pieces[:0], s, m.toString(m.eval(separator)))
	}
	clear(m.arrays[n.slot])
	for i, piece := range m.pieces {
		*m.element(n.slot, strconv.Itoa(i+1)) = piece
	}
	return len(m.pieces)
}

// substitute is sub and gsub.
func (m *machine) substitute(n *node) (count int) {
	e := m.patternOf(n.parts[0])
	replacement := m.toString(m.eval(n.parts[1]))
	target := m.locate(n.parts[2])
	old := m.load(target)
	s := m.toString(old)
	if strings.Count(replacement, `\`) != strings.Count(replacement, `\&`) {
		m.fail(errDiffers)
	}
	var small [128]byte
	out, copied := small[:0], 0
	for from := 0; from <= len(s) && (count == 0 || n.operator == "gsub"); {
		start, end, found := m.search(e, s, from)
		if !found {
			break
		}
		from = end
		if start == end {
			m.needSingleBytes(s)
			from++
		}
		if start == end && start == copied && count > 0 { // an empty match right after another is none
			if e.hasAnchor {
				m.fail(errDiffers)
			}
			continue
		}
		out = m.appendReplacement(append(out, s[copied:start]...), replacement, s[start:end])
		copied = end
		count++
	}
	switch {
	case count > 0:
		m.spend(2 + len(s)/16)
		m.store(target, value{kind: doubtful, text: string(append(out, s[copied:]...))})
	case target.kind == fieldNode && target.index > 0 && target.index > len(m.fields()): // gawk adds the field even so
		m.fail(errDiffers)
	case old.kind <= num && target.kind != fieldNode: // one of them makes it a string even so
		m.store(target, value{kind: doubtful, text: s})
		if old.kind == num && old.number != math.Trunc(old.number) {
			m.fail(errDiffers)
		}
	}
	return count
}

func (m *machine) appendReplacement(out []byte, replacement, matched string) []byte {
	m.spend(1 + len(replacement)/8)
	for i := 0; i < len(replacement) && m.err == nil; i++ {
		switch replacement[i] {
		case '&':
			out = m.appendValue(out, stringValue(matched))
		case '\\':
			out = append(out, '&')
			i++
		default:
			out = append(out, replacement[i])
		}
	}
	return out
}
