//go:build linux

package filters

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"bysh/runtime/internal/utility"
)

// byteSet is an operand of tr, written out.
type byteSet struct {
	members     []byte
	classes     []placedClass
	endsInClass bool

	hasFill bool // [x*], which makes the second set as long as the first
	fillAt  int
	filler  byte
}

// placedClass is a class and the index of its first member.
type placedClass struct {
	name string
	at   int
}

// otherCase returns the class that may be translated to this one. The name is empty if there is none.
func (p placedClass) otherCase() placedClass {
	switch p.name {
	case "upper":
		return placedClass{"lower", p.at}
	case "lower":
		return placedClass{"upper", p.at}
	}
	return placedClass{}
}

// setText is an operand with its escapes replaced.
type setText struct {
	values string
	syntax string // the same, but with a backslash for each byte that was escaped and so means only itself
}

func (t setText) from(i int) setText { return setText{t.values[i:], t.syntax[i:]} }

const largestSet = 1024

func parseSet(operand string) (set byteSet, err error) {
	t, err := unescapeSet(operand)
	for err == nil && t.values != "" {
		var size int
		size, err = set.addItem(t)
		t = t.from(size)
		if len(set.members) > largestSet {
			return set, utility.ErrOperands
		}
	}
	return set, err
}

func unescapeSet(operand string) (setText, error) {
	if !strings.Contains(operand, `\`) {
		return setText{operand, operand}, nil
	}
	var values, syntax []byte
	for operand != "" {
		value, size := int(operand[0]), 1
		if value == '\\' {
			value, size = parseSetEscape(operand)
		}
		if size == 0 || value > 0xff {
			return setText{}, utility.ErrFails
		}
		values, syntax = append(values, byte(value)), append(syntax, operand[0])
		operand = operand[size:]
	}
	return setText{string(values), string(syntax)}, nil
}

// parseSetEscape returns the size 0 for a backslash at the end.
func parseSetEscape(s string) (value, size int) {
	if len(s) == 1 {
		return 0, 0
	}
	for size = 1; size < min(len(s), 4) && '0' <= s[size] && s[size] <= '7'; size++ {
		value = value*8 + int(s[size]-'0')
	}
	if size > 1 {
		return value, size
	}
	if i := strings.IndexByte("abfnrtv", s[1]); i >= 0 {
		return int("\a\b\f\n\r\t\v"[i]), 2
	}
	return int(s[1]), 2
}

// addItem adds the class, repeat, range or byte that the text starts with, and returns its size.
func (s *byteSet) addItem(t setText) (size int, err error) {
	s.endsInClass = false
	syntax := t.syntax
	if strings.HasPrefix(syntax, "[=") && strings.Contains(syntax[2:], "=]") {
		return 0, utility.ErrOperands
	}
	if rest, found := strings.CutPrefix(syntax, "[:"); found {
		if name, _, closed := strings.Cut(rest, ":]"); closed {
			return len("[::]") + len(name), s.addClass(name)
		}
	}
	if len(syntax) > 3 && syntax[0] == '[' && syntax[2] == '*' {
		if count, _, closed := strings.Cut(syntax[3:], "]"); closed && !strings.Contains(count, `\`) {
			return len("[x*]") + len(count), s.addRepeat(t.values[1], count)
		}
	}
	if len(syntax) > 2 && syntax[1] == '-' {
		if t.values[0] > t.values[2] {
			return 0, utility.ErrFails
		}
		s.addRange(t.values[0], t.values[2])
		return 3, nil
	}
	s.members = append(s.members, t.values[0])
	return 1, nil
}

func (s *byteSet) addRange(low, high byte) {
	s.members = slices.Grow(s.members, int(high-low)+1)
	for b := int(low); b <= int(high); b++ {
		s.members = append(s.members, byte(b))
	}
}

func (s *byteSet) addClass(name string) error {
	ranges := rangesOfClass(name)
	if ranges == "" {
		return utility.ErrFails
	}
	s.classes = append(s.classes, placedClass{name, len(s.members)})
	s.endsInClass = true
	for ; ranges != ""; ranges = ranges[2:] {
		s.addRange(ranges[0], ranges[1])
	}
	return nil
}

// rangesOfClass returns the first and last byte of each range in a class.
func rangesOfClass(name string) string {
	classes := [...]struct{ name, ranges string }{
		{"alnum", "09AZaz"}, {"alpha", "AZaz"}, {"blank", "\t\t  "}, {"cntrl", "\x00\x1f\x7f\x7f"},
		{"digit", "09"}, {"graph", "!~"}, {"lower", "az"}, {"print", " ~"},
		{"punct", "!/:@[`{~"}, {"space", "\t\r  "}, {"upper", "AZ"}, {"xdigit", "09AFaf"},
	}
	for _, class := range classes {
		if class.name == name {
			return class.ranges
		}
	}
	return ""
}

func (s *byteSet) addRepeat(b byte, count string) error {
	if count == "" || count == "0" {
		if s.hasFill {
			return utility.ErrFails
		}
		s.hasFill, s.fillAt, s.filler = true, len(s.members), b
		return nil
	}
	n, err := strconv.ParseUint(count, 10, 10)
	if err != nil || count[0] == '0' { // that would be octal
		return utility.ErrOperands
	}
	s.members = append(s.members, bytes.Repeat([]byte{b}, int(n))...)
	return nil
}

func (s *byteSet) fillTo(size int) {
	missing := size - len(s.members)
	if !s.hasFill || missing <= 0 {
		return
	}
	s.members = slices.Insert(s.members, s.fillAt, bytes.Repeat([]byte{s.filler}, missing)...)
	for i := range s.classes {
		if s.classes[i].at >= s.fillAt {
			s.classes[i].at += missing
		}
	}
}

func (s *byteSet) table() (has [256]bool) {
	for _, b := range s.members {
		has[b] = true
	}
	return has
}

func (s *byteSet) complement() {
	has := s.table()
	s.members = make([]byte, 0, len(has))
	for b, isMember := range has {
		if !isMember {
			s.members = append(s.members, byte(b))
		}
	}
}
