//go:build linux

// Package grep is grep. This file reads the options, search.go selects lines, and print.go writes them.
package grep

import (
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/regex"
	"bysh/runtime/internal/utility"
)

// Grep is grep.
var Grep = utility.Utility{
	Name: "grep", Origin: utility.Grep, Mark: "files-without-match", Limit: 64 << 10, Run: run,
	Options: utility.Options{
		Short: "EFGe:f:ivwxclLqsnhHom:aA:B:C:", Hidden: "K:N:",
		Long: "extended-regexp=E fixed-strings=F basic-regexp=G regexp=e file=f ignore-case=i invert-match=v " +
			"word-regexp=w line-regexp=x count=c files-with-matches=l files-without-match=L quiet=q silent=q " +
			"no-messages=s line-number=n no-filename=h with-filename=H only-matching=o max-count=m text=a " +
			"after-context=A before-context=B context=C label=N color=K colour=K",
	},
	Forms: "Basic, extended and fixed patterns, on text; `--color` only where it adds no colour. " +
		"Binary input, and classes or `-i` on lines beyond ASCII, go to the program.",
	Examples: []string{"grep -c . file", "grep -v -e '^#' -e '^$' file", "grep -Eio '[a-z]+' <file"},
}

// A report is what is written about each file.
type report uint8

const (
	selectedLines report = iota
	countOfLines
	nameIfSelected
	nameUnlessSelected
	nothing
)

// settings are what the options ask for.
type settings struct {
	syntax   regex.Options
	patterns string // each ends in a newline
	report   report
	label    string // the name of standard input
	maxCount int

	invert, onlyMatching, numbers, names, binaryIsText bool

	before, after int
	hasContext    bool
}

func run(c *utility.Call) (int, error) {
	if _, isSet := c.Getenv("GREP_OPTIONS"); isSet {
		return 0, utility.ErrFails
	}
	if _, isSet := c.Getenv("GREP_COLOR"); isSet { // it is obsolete too
		return 0, utility.ErrFails
	}
	s := search{call: c}
	operands, err := s.parse(c)
	if err != nil {
		return 0, err
	}
	if err := s.compile(); err != nil {
		return 0, err
	}
	return s.files(utility.OrInput(operands))
}

func (s *settings) parse(c *utility.Call) (operands []string, err error) {
	options, operands, err := c.Parse(c.Args[1:])
	if err != nil {
		return nil, err
	}
	if !utility.Has(options, 'e') && !utility.Has(options, 'f') {
		if len(operands) == 0 {
			return nil, utility.ErrFails
		}
		s.patterns, operands = operands[0]+"\n", operands[1:]
	}
	s.names, s.maxCount, s.before, s.after = len(operands) > 1, unlimited, -1, -1
	var syntax byte
	var context int
	for _, option := range options {
		switch option.Letter {
		case 'E', 'F', 'G':
			if syntax != 0 && syntax != option.Letter {
				return nil, utility.ErrFails
			}
			syntax = option.Letter
		case 'C':
			context, err = utility.Count(option.Argument)
			s.hasContext = true
		default:
			err = s.apply(c, option)
		}
		if err != nil {
			return nil, err
		}
	}
	s.chooseSyntax(syntax)
	s.chooseContext(context)
	switch {
	case utility.Has(options, 'q'):
		s.report = nothing
	case utility.Has(options, 'c') && s.report == selectedLines:
		s.report = countOfLines
	}
	// With nothing that could be selected, grep reads no input.
	if s.patterns == "" || s.maxCount == 0 || s.invert && strings.Trim(s.patterns, "\n") == "" || s.onlyMatching && s.hasContext {
		return nil, utility.ErrOperands
	}
	return operands, nil
}

// apply takes note of one option. -s has nothing to hide, since whatever would cause a message declines.
func (s *settings) apply(c *utility.Call, option utility.Option) (err error) {
	switch option.Letter {
	case 'e':
		s.patterns += option.Argument + "\n"
	case 'f':
		return s.readPatterns(c, option.Argument)
	case 'i':
		s.syntax |= regex.FoldCase
	case 'w':
		s.syntax |= regex.WholeWords
	case 'x':
		s.syntax |= regex.AtStart | regex.AtEnd
	case 'v':
		s.invert = true
	case 'o':
		s.onlyMatching = true
	case 'n':
		s.numbers = true
	case 'a':
		s.binaryIsText = true
	case 'h', 'H':
		s.names = option.Letter == 'H'
	case 'l':
		s.report = nameIfSelected
	case 'L':
		s.report = nameUnlessSelected
	case 'm':
		s.maxCount, err = utility.Count(option.Argument)
	case 'A':
		s.after, err = utility.Count(option.Argument)
		s.hasContext = true
	case 'B':
		s.before, err = utility.Count(option.Argument)
		s.hasContext = true
	case 'N':
		if s.label = option.Argument; s.label == "" {
			return utility.ErrOperands
		}
	case 'K':
		return checkColour(c, option.Argument)
	}
	return err
}

func (s *settings) readPatterns(c *utility.Call, file string) error {
	patterns, err := c.Read(file)
	if patterns != "" {
		s.patterns += strings.TrimSuffix(patterns, "\n") + "\n"
	}
	return err
}

func (s *settings) chooseSyntax(letter byte) {
	switch letter {
	case 'E':
		s.syntax |= regex.Extended
	case 'F':
		s.syntax |= regex.Fixed
	}
}

// chooseContext gives -C to the sides that -A and -B have left open.
func (s *settings) chooseContext(lines int) {
	if s.before < 0 {
		s.before = lines
	}
	if s.after < 0 {
		s.after = lines
	}
}

// checkColour declines unless the output stays plain. A lone --color takes no argument, though Parse gives it one.
func checkColour(c *utility.Call, when string) error {
	for _, arg := range c.Args {
		if arg == "--color" || arg == "--colour" {
			return utility.ErrOption
		}
	}
	if when == "never" || when == "auto" && !writesToDevice(c) {
		return nil
	}
	return utility.ErrOption
}

// writesToDevice reports whether the output may be a terminal or /dev/null.
func writesToDevice(c *utility.Call) bool {
	var st unix.Stat_t
	return c.Stdout.Stat(&st) != nil || st.Mode&unix.S_IFMT == unix.S_IFCHR
}
