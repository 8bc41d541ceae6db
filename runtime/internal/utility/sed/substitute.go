//go:build linux

package sed

import (
	"unicode/utf8"

	"bysh/runtime/internal/regex"
	"bysh/runtime/internal/utility"
)

// fits reports whether the pattern has every group that the replacement names.
func (s *substitution) fits(pattern *regex.Exact) bool {
	for _, piece := range s.replacement {
		if piece.group != noGroup && !pattern.HasExactGroup(piece.group) {
			return false
		}
	}
	return true
}

func (e *editor) substitute(s *substitution) {
	pattern := e.use(s.pattern)
	if pattern == nil || s.pattern == nil && !s.fits(pattern) {
		e.decline(utility.ErrGroups)
		return
	}
	line, result := e.pattern.view(), space{text: e.scratch[:0]}
	copied, count, lastEnd, hasReplaced := 0, 0, -1, false
	for from := 0; from <= len(line) && e.searcher.Find(pattern, line, from); {
		start, end := e.searcher.Span(0)
		if touchesLast := end == lastEnd; !touchesLast { // an empty match right after another does not count
			if count++; count >= s.occurrence {
				e.add(&result, line[copied:start])
				e.addReplacement(&result, s.replacement, line)
				copied, hasReplaced = end, true
			}
		}
		if hasReplaced && !s.global {
			break
		}
		if from, lastEnd = end, end; start == end {
			from = e.stepOver(line, end)
		}
	}
	if !hasReplaced {
		return
	}
	e.add(&result, line[copied:])
	e.pattern.text, e.scratch, e.hasReplaced = result.text, e.pattern.text, true
	if s.prints {
		e.writePattern()
	}
}

// stepOver returns where to go on after an empty match. Some versions of sed would step into a character.
func (e *editor) stepOver(line string, at int) int {
	if at < len(line) && line[at] >= utf8.RuneSelf && e.call.Locale.Charset != utility.Bytes {
		e.decline(utility.ErrLocale)
	}
	return at + 1
}

func (e *editor) addReplacement(result *space, replacement []piece, line string) {
	e.searcher.Spend(commandCost * len(replacement))
	for i := range replacement {
		piece, text := &replacement[i], replacement[i].text
		if piece.group != noGroup {
			start, end := e.searcher.Span(piece.group)
			text = line[start:end]
		}
		size := len(result.text)
		e.add(result, text)
		if piece.all != asItIs || piece.first != asItIs {
			e.changeCase(result.text[size:], piece)
		}
	}
}

func (e *editor) changeCase(text []byte, p *piece) {
	if len(text) == 0 && p.first != asItIs { // it would pass to some later pieces, but not to all
		e.decline(errScript)
	}
	e.searcher.Spend(len(text))
	for i, c := range text {
		wanted := p.all
		if i == 0 && p.first != asItIs {
			wanted = p.first
		}
		switch {
		case c == 0 || c >= utf8.RuneSelf, c|0x20 == 'i' && e.call.Locale.Charset == utility.Foreign:
			e.decline(utility.ErrLocale)
		case wanted == upperCase && 'a' <= c && c <= 'z':
			text[i] = c - 'a' + 'A'
		case wanted == lowerCase && 'A' <= c && c <= 'Z':
			text[i] = c - 'A' + 'a'
		}
	}
}
