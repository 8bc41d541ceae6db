//go:build linux

package grep

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"bysh/runtime/internal/charset"
	"bysh/runtime/internal/utility"
	"bysh/runtime/text"
)

// What follows the name and the number of a line.
const (
	selectedMark = ":"
	contextMark  = "-"
)

func (s *search) decline(err error) {
	if s.searcher.Err == nil {
		s.searcher.Err = err
	}
}

// printSelected writes a selected line, after the context that is due before it.
func (s *search) printSelected(start, end int) {
	if s.hasContext {
		s.printTrailing(start)
		s.printLeading(start)
	}
	line := strings.TrimSuffix(s.text[start:end], "\n")
	if !s.onlyMatching {
		s.printLine(start, line, selectedMark)
	} else if !s.invert {
		s.printMatches(start, line)
	}
	s.printed, s.pending, s.hasPrinted = end, s.after, true
}

// printTrailing writes the context after the last selected line, up to a position at most.
func (s *search) printTrailing(limit int) {
	for ; s.pending > 0 && s.printed < limit; s.pending-- {
		line, next := s.lineAt(s.printed)
		s.printLine(s.printed, line, contextMark)
		s.printed = next
	}
}

func (s *search) printLeading(selected int) {
	start := selected
	for lines := 0; lines < s.before && start > max(s.printed, 0); lines++ {
		start = strings.LastIndexByte(s.text[:start-1], '\n') + 1
	}
	if s.hasPrinted && start != s.printed {
		s.call.Print("--\n")
	}
	for start < selected {
		line, next := s.lineAt(start)
		s.printLine(start, line, contextMark)
		start = next
	}
}

func (s *search) printMatches(lineStart int, line string) {
	for from := 0; from < len(line) && s.searcher.Find(s.pattern, line, from); {
		start, end := s.searcher.Span(0)
		if s.unworded != nil {
			s.checkLongest(line, start, end)
		}
		switch {
		case end > start:
			s.printLine(lineStart, line[start:end], selectedMark)
			from = end
		case start == len(line):
			return
		default:
			_, size := charset.First(line[start:], s.call.Locale.Charset == utility.UTF8)
			from = start + size
		}
	}
}

// checkLongest declines a whole word that is only part of a longer match, which grep -ow does not always find.
func (s *search) checkLongest(line string, start, end int) {
	if s.searcher.Find(s.unworded, line, start) {
		if _, longest := s.searcher.Span(0); longest != end {
			s.decline(utility.ErrOperands)
		}
	}
}

// printLine writes all or part of the line that starts at a position.
func (s *search) printLine(start int, part, mark string) {
	c := s.call
	if len(c.Out) > utility.MaxOutput {
		s.decline(utility.ErrLargeOutput)
		return
	}
	if !s.binaryIsText && !isText(c.Locale.Charset, part) {
		s.decline(errBinary)
	}
	if s.names {
		c.Print(s.name, mark)
	}
	if s.numbers {
		s.lineCount += strings.Count(s.text[s.counted:start], "\n")
		s.counted = start
		c.Out = strconv.AppendInt(c.Out, int64(s.lineCount+1), 10)
		c.Print(mark)
	}
	c.Print(part, "\n")
}

// isText reports whether a line is sure to hold only characters. If it does not, grep calls the file binary.
func isText(characters utility.Charset, line string) bool {
	return characters == utility.Bytes || text.IsASCII(line) || characters == utility.UTF8 && utf8.ValidString(line)
}

func (s *search) printSummary(selected int) {
	c := s.call
	switch {
	case s.report == countOfLines:
		if s.names {
			c.Print(s.name, selectedMark)
		}
		c.Print(strconv.Itoa(selected), "\n")
	case s.report == nameIfSelected && selected > 0, s.report == nameUnlessSelected && selected == 0:
		c.Print(s.name, "\n")
	}
}
