//go:build linux

package filters

import (
	"strings"

	"bysh/runtime/internal/utility"
)

// sortKey is the argument of -k.
type sortKey struct {
	start, end position
	ordering
}

// position counts fields from 0. Its offset is how many bytes of the field come before it; at the end of a key, 0 means all.
type position struct{ field, offset int }

// ordering is the options that a key can have for itself.
type ordering struct {
	method                           byte // 'n', 'h', 'V', or none for text
	reverse, foldsCase               bool
	skipsStartBlanks, skipsEndBlanks bool
}

// set reports whether a letter is covered and agrees with those before it.
func (o *ordering) set(letter byte, forStart, forEnd bool) bool {
	switch letter {
	case 'b':
		o.skipsStartBlanks = o.skipsStartBlanks || forStart
		o.skipsEndBlanks = o.skipsEndBlanks || forEnd
	case 'f':
		o.foldsCase = true
	case 'r':
		o.reverse = true
	case 'n', 'h', 'V':
		if o.method != 0 && o.method != letter {
			return false
		}
		o.method = letter
	default:
		return false
	}
	return true
}

func parseKey(definition string) (key sortKey, err error) {
	start, end, hasEnd := strings.Cut(definition, ",")
	key.end.field = endOfLine
	key.start, err = key.parsePosition(start, true)
	if err == nil && hasEnd {
		key.end, err = key.parsePosition(end, false)
	}
	return key, err
}

// parsePosition reads FIELD[.CHARACTER][LETTERS].
func (o *ordering) parsePosition(text string, isStart bool) (position, error) {
	digits, letters := cutDigits(text)
	field, err := utility.Count(digits)
	if err != nil || field == 0 {
		return position{}, utility.ErrFails
	}
	p := position{field: field - 1}
	if rest, found := strings.CutPrefix(letters, "."); found {
		digits, letters = cutDigits(rest)
		p.offset, err = utility.Count(digits)
		if isStart {
			p.offset--
		}
		if err != nil || p.offset < 0 {
			return p, utility.ErrFails
		}
	}
	for i := range len(letters) {
		if !o.set(letters[i], isStart, !isStart) {
			return p, utility.ErrOption
		}
	}
	return p, nil
}

// textIn returns the part of a line that the key selects.
func (k *sortKey) textIn(line, separator string) string {
	start := k.start.indexIn(line, separator, k.skipsStartBlanks)
	end := len(line)
	switch {
	case k.end.field == endOfLine:
	case k.end.offset == 0:
		end = endOfField(line, startOfField(line, separator, k.end.field), separator)
	default:
		end = k.end.indexIn(line, separator, k.skipsEndBlanks)
	}
	return line[start:max(start, end)]
}

func (p position) indexIn(line, separator string, skipsBlanks bool) int {
	at := startOfField(line, separator, p.field)
	if skipsBlanks {
		at = skipBlanks(line, at)
	}
	return min(at+p.offset, len(line))
}

// startOfField counts the blanks before a field as part of it, unless there is a separator.
func startOfField(line, separator string, field int) (at int) {
	for ; field > 0 && at < len(line); field-- {
		at = endOfField(line, at, separator) + len(separator)
	}
	return min(at, len(line))
}

func endOfField(line string, start int, separator string) int {
	if separator == "" {
		return skipField(line, start)
	}
	field, _ := cutAt(line[start:], separator[0])
	return start + len(field)
}
