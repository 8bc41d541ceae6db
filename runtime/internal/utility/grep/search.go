//go:build linux

package grep

import (
	"cmp"
	"math"
	"strings"

	"bysh/runtime/internal/regex"
	"bysh/runtime/internal/utility"
)

const (
	// budget is the steps that a call may take, and lineCost those for a line that is looked at.
	budget    = 600_000
	lineCost  = 8
	unlimited = math.MaxInt
	// firstRead is the least that any version of grep asks for at once.
	firstRead = 32 << 10
	// headSize is how much of a large file is searched in the hope of an early answer.
	headSize = 8 << 10

	errBinary utility.Declined = "the input is binary"
)

// A search is one call of grep.
type search struct {
	settings
	call     *utility.Call
	pattern  *regex.Exact
	unworded *regex.Exact // for -o with -w: the pattern without -w
	searcher regex.Searcher

	hasPrinted bool // so a new group of lines needs a separator
	file
}

// A file is the input that is being searched. Positions in it are those where lines start.
type file struct {
	name, text string
	printed    int // the end of the last line that was written, or -1
	pending    int // how many lines of trailing context are still due
	counted    int // the lines before this position have been counted
	lineCount  int
}

func (s *search) compile() (err error) {
	s.searcher.Budget = budget
	isWholeLine := s.syntax&regex.AtEnd != 0
	if s.syntax&regex.WholeWords != 0 && isWholeLine {
		return utility.ErrOption
	}
	if s.pattern, err = s.compileAs(s.syntax); err != nil || s.syntax&regex.WholeWords == 0 {
		return err
	}
	if s.pattern.MatchesEmpty() { // grep's matchers differ on whether nothing is a word
		return utility.ErrOperands
	}
	if s.onlyMatching {
		s.unworded, err = s.compileAs(s.syntax &^ regex.WholeWords)
	}
	return err
}

func (s *search) compileAs(syntax regex.Options) (*regex.Exact, error) {
	syntax |= s.call.Locale.RegexOptions() | regex.NoStrayBackslash
	return utility.Compiled(s.call, s.patterns, uint32(syntax), func(patterns string) (*regex.Exact, error) {
		return regex.CompileExact(syntax, strings.Split(patterns[:len(patterns)-1], "\n")...)
	})
}

func (s *search) files(operands []string) (status int, err error) {
	status = 1
	for _, operand := range operands {
		selected, err := s.operand(operand)
		if err != nil {
			return 0, err
		}
		if selected > 0 {
			status = 0
		}
		if selected > 0 && s.report == nothing {
			break
		}
	}
	return status, nil
}

// stopsAtFirst reports whether one selected line settles what is written about a file.
func (s *search) stopsAtFirst() bool { return s.report > countOfLines }

func (s *search) operand(operand string) (selected int, err error) {
	isInput := operand == "-"
	text, whole, err := s.call.ReadStart(operand, s.stopsAtFirst() && !isInput)
	if err != nil {
		return 0, err
	}
	if !whole {
		text = text[:strings.LastIndexByte(text[:min(len(text), headSize)], '\n')+1]
	}
	if !s.binaryIsText && strings.IndexByte(text, 0) >= 0 {
		return 0, errBinary
	}
	s.file = file{name: operand, text: text, printed: -1}
	if isInput {
		if s.label == "" && s.call.Locale.Messages && (s.names || s.report == nameIfSelected || s.report == nameUnlessSelected) {
			return 0, utility.ErrLocale
		}
		s.name = cmp.Or(s.label, "(standard input)")
	}
	selected, end := s.selectLines()
	switch {
	case s.searcher.Err != nil:
		return 0, s.searcher.Err
	case !whole && selected == 0:
		return 0, utility.ErrLargeInput
	case isInput:
		err = s.leaveInput(selected, end)
	}
	s.printSummary(selected)
	return selected, err
}

// leaveInput takes as much of standard input as grep does, given where the last selected line ends.
func (s *search) leaveInput(selected, end int) error {
	stoppedEarly := selected == s.maxCount || selected > 0 && s.stopsAtFirst()
	seeksBack := s.call.InputIsSeekable() && s.maxCount != unlimited
	switch {
	case seeksBack && writesToDevice(s.call): // for /dev/null, grep stops sooner
		return utility.ErrOption
	case seeksBack && selected == s.maxCount && !s.stopsAtFirst():
		s.call.TakeOnly(end)
	case stoppedEarly && len(s.text) > firstRead:
		return utility.ErrLargeInput
	}
	return nil
}

// selectLines goes through the file. It returns how many lines it selected, and where the last of them ends.
func (s *search) selectLines() (selected, end int) {
	most := s.maxCount
	if s.stopsAtFirst() {
		most = 1
	}
	for selected < most {
		start, next := s.nextSelected(end)
		if start < 0 {
			break
		}
		selected, end = selected+1, next
		if s.report == selectedLines {
			s.printSelected(start, end)
		}
	}
	s.printTrailing(len(s.text))
	return selected, end
}

// nextSelected returns the start and the end of the next line to select, or -1.
func (s *search) nextSelected(from int) (start, end int) {
	required := s.pattern.Required()
	for start = from; start < len(s.text) && s.searcher.Spend(lineCost); start = end {
		if required != "" && !s.invert {
			skip := strings.Index(s.text[start:], required)
			if skip < 0 {
				break
			}
			start += strings.LastIndexByte(s.text[start:start+skip], '\n') + 1
		}
		var line string
		line, end = s.lineAt(start)
		if s.searcher.Matches(s.pattern, line) != s.invert {
			return start, end
		}
	}
	return -1, -1
}

// lineAt returns a line without its newline, and where the next one starts.
func (f *file) lineAt(start int) (line string, next int) {
	size := strings.IndexByte(f.text[start:], '\n')
	if size < 0 {
		return f.text[start:], len(f.text)
	}
	return f.text[start : start+size], start + size + 1
}
