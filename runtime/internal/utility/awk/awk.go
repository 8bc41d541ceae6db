//go:build linux

// Package awk runs the short awk programs that scripts hold. The system's awk may be gawk or mawk, so it covers only
// what both do alike, and declines the rest: when it compiles the program if it can, and otherwise as it runs.
//
// Read awk.go first. Then lex.go, parse.go and expression.go make the tree of tree.go, and run.go and eval.go walk it.
package awk

import (
	"strings"
	"unicode/utf8"

	"bysh/runtime/internal/utility"
	"bysh/runtime/text"
)

// Awk is awk.
var Awk = utility.Utility{
	Name: "awk", OtherNames: []string{"gawk", "mawk", "nawk"},
	Origin: utility.Awk, Mark: "SUBSEP", Limit: 32 << 10, Run: run,
	Options: utility.Options{Short: "F:v:", InOrder: true},
	Forms: "Short programs on which gawk and mawk agree: patterns, fields, arrays, loops, `print`, `printf` and the string functions. " +
		"`getline`, `system`, redirections, functions, an `RS` of other than one character, intervals, integers beyond 32 bits and an order of `for (k in a)` decline. " +
		"The names `gawk`, `mawk` and `nawk` are covered too.",
	Examples: []string{
		"awk '{ print $1 }' file", "awk -F: -v n=1 'NR == n { print $NF; exit }' <file",
		`awk '!seen[$0]++ { sum += length($0) } END { printf "%.1f\n", sum / 2 }' file`,
	},
}

const (
	errSyntax  utility.Declined = "the program is not covered"
	errDiffers utility.Declined = "gawk and mawk may differ"
)

// readBlock is the least that either awk reads at a time.
const readBlock = 4096

func run(c *utility.Call) (int, error) {
	options, operands, err := c.Parse(c.Args[1:])
	switch {
	case err != nil:
		return 0, err
	case len(operands) == 0:
		return 0, utility.ErrFails
	case isTuned(c.Env):
		return 0, errDiffers
	}
	if err := checkText(c.Locale, operands[0]); err != nil {
		return 0, err
	}
	p, err := utility.Compiled(c, operands[0], 0, compile)
	if err != nil {
		return 0, err
	}
	m := newMachine(c, p)
	for _, option := range options {
		if option.Letter == 'F' {
			m.assignArgument("FS=" + option.Argument)
		} else if !m.assignArgument(option.Argument) {
			return 0, utility.ErrFails
		}
	}
	if m.execute(p.begin) != exited && p.readsInput {
		m.readOperands(operands[1:])
	}
	m.execute(p.end)
	return m.status, m.err
}

// isTuned reports whether the environment has a setting for one of the two programs.
func isTuned(env []string) bool {
	for _, entry := range env {
		if strings.HasPrefix(entry, "GAWK") || strings.HasPrefix(entry, "MAWK") || strings.HasPrefix(entry, "AWKBUFSIZE=") {
			return true
		}
	}
	return false
}

// checkText declines NUL, at which mawk may stop, and invalid characters, of which gawk may warn.
func checkText(locale utility.Locale, s string) error {
	if strings.IndexByte(s, 0) >= 0 || locale.Charset == utility.UTF8 && !utf8.ValidString(s) {
		return errDiffers
	}
	return locale.CheckText(s)
}

// assignArgument carries out an argument of the form name=value, and reports whether it is one.
func (m *machine) assignArgument(argument string) bool {
	name, escaped, found := strings.Cut(argument, "=")
	if !found || !text.IsName(name) {
		return false
	}
	s, isCovered := unescape(escaped)
	slot := m.program.slotOf(name)
	switch {
	case !isCovered || isReserved(name) || strings.HasPrefix(s, "@/") || checkText(m.call.Locale, s) != nil:
		m.fail(errDiffers)
	case slot < 0: // the program never looks at it
	case slot < slotFS || m.program.arrays&only(slot) != 0:
		m.fail(errDiffers)
	default:
		m.setVariable(slot, inputValue(s))
	}
	return true
}

func (m *machine) readOperands(operands []string) {
	hasFile := false
	for _, operand := range operands {
		if m.assignArgument(operand) {
			continue
		}
		hasFile = true
		if m.readFile(operand) == exited {
			return
		}
	}
	if !hasFile {
		m.readFile("-")
	}
}

func (m *machine) readFile(name string) flow {
	if m.err != nil {
		return exited
	}
	input, err := m.call.Read(name)
	if err == nil {
		err = checkText(m.call.Locale, input)
	}
	if err != nil {
		m.fail(err)
		return exited
	}
	separator := m.variables[slotRS].text
	if strings.Count(input, separator)*recordCost > m.budget && !m.program.exits { // better to know it at once
		m.fail(utility.ErrLong)
	}
	m.variables[slotFILENAME] = value{kind: doubtful, text: name}
	m.variables[slotFNR] = numberValue(0)
	for line := range strings.SplitAfterSeq(input, separator) {
		if line == "" { // after the last separator
			break
		}
		m.variables[slotNR].number++
		m.variables[slotFNR].number++
		m.spend(recordCost)
		m.setRecord(inputValue(strings.TrimSuffix(line, separator)))
		if m.applyRules() != exited {
			continue
		}
		if name == "-" && len(input) > readBlock { // how much is left unread depends on the size of a buffer
			m.fail(errDiffers)
		}
		return exited
	}
	return proceeds
}
