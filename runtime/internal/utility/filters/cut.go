//go:build linux

package filters

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"bysh/runtime/internal/utility"
	"bysh/runtime/text"
)

// Cut is cut.
var Cut = utility.Utility{
	Name: "cut", Mark: "only-delimited", Limit: 32 << 10, Run: cut,
	Options: utility.Options{
		Short: "b:c:f:d:s", Hidden: "CO:",
		Long: "bytes=b characters=c fields=f delimiter=d only-delimited=s complement=C output-delimiter=O",
	},
	Forms:    "Any list, and any ASCII delimiter but newline. `-c` declines multibyte characters, and `--output-delimiter` needs `-f`.",
	Examples: []string{"cut -d: -f1,3- file", "cut -c 2- <file", "cut --complement -b 1 file"},
}

// span is the positions from start up to but without end, counted from 0.
type span struct{ start, end int }

const endOfLine = math.MaxInt

type cutter struct {
	unit          byte   // the option that gave the list
	selected      []span // in order, and apart
	delimiter     byte
	joiner        string
	onlyDelimited bool
}

func cut(c *utility.Call) (int, error) {
	options, operands, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	k, err := newCutter(options)
	if err != nil {
		return 0, err
	}
	for _, operand := range utility.OrInput(operands) {
		input, err := c.Read(operand)
		if err == nil && k.unit == 'c' {
			err = checkSingleBytes(c, input)
		}
		if err != nil {
			return 0, err
		}
		for line := range linesOf(input, '\n') {
			if k.unit == 'f' {
				k.printFields(c, line)
			} else {
				k.printBytes(c, line)
			}
		}
	}
	return 0, nil
}

func newCutter(options []utility.Option) (k cutter, err error) {
	delimiter, list := "\t", ""
	var needsFields bool
	for _, option := range options {
		switch option.Letter {
		case 'b', 'c', 'f':
			if k.unit != 0 {
				return k, utility.ErrFails
			}
			k.unit, list = option.Letter, option.Argument
		case 'd':
			delimiter, needsFields = cmp.Or(option.Argument, "\x00"), true
		case 'O':
			k.joiner, needsFields = cmp.Or(option.Argument, "\x00"), true
		case 's':
			k.onlyDelimited, needsFields = true, true
		}
		if len(delimiter) > 1 || delimiter == "\n" || !text.IsASCII(delimiter) {
			return k, utility.ErrOption
		}
	}
	const longestJoiner = 8 // keeps the output in proportion
	if k.unit == 0 || needsFields && k.unit != 'f' || len(k.joiner) > longestJoiner {
		return k, utility.ErrOption
	}
	k.delimiter, k.joiner = delimiter[0], cmp.Or(k.joiner, delimiter)
	k.selected, err = parseList(list)
	if utility.Has(options, 'C') {
		k.selected = complementOf(k.selected)
	}
	return k, err
}

func parseList(list string) ([]span, error) {
	var spans []span
	for item := range strings.SplitSeq(strings.ReplaceAll(list, " ", ","), ",") {
		s, err := parseSpan(item)
		if err != nil {
			return nil, err
		}
		spans = append(spans, s)
	}
	slices.SortFunc(spans, func(a, b span) int { return a.start - b.start })
	merged := spans[:1]
	for _, s := range spans[1:] {
		if last := &merged[len(merged)-1]; s.start <= last.end {
			last.end = max(last.end, s.end)
		} else {
			merged = append(merged, s)
		}
	}
	return merged, nil
}

func parseSpan(item string) (span, error) {
	low, high, isRange := strings.Cut(item, "-")
	if !isRange {
		high = low
	}
	first, err := utility.Count(cmp.Or(low, "1"))
	last := endOfLine
	if high != "" && err == nil {
		last, err = utility.Count(high)
	}
	if err != nil || low == "" && high == "" || first == 0 || last < first {
		return span{}, utility.ErrFails
	}
	return span{first - 1, last}, nil
}

func complementOf(spans []span) (others []span) {
	start := 0
	for _, s := range spans {
		if s.start > start {
			others = append(others, span{start, s.start})
		}
		start = s.end
	}
	if start != endOfLine {
		others = append(others, span{start, endOfLine})
	}
	return others
}

func (k *cutter) printBytes(c *utility.Call, line string) {
	for _, s := range k.selected {
		if s.start >= len(line) {
			break
		}
		c.Print(line[s.start:min(s.end, len(line))])
	}
	c.Print("\n")
}

func (k *cutter) printFields(c *utility.Call, line string) {
	if strings.IndexByte(line, k.delimiter) < 0 {
		if !k.onlyDelimited {
			c.Print(line, "\n")
		}
		return
	}
	spans, joiner := k.selected, ""
	for index, more := 0, true; more && len(spans) > 0; index++ {
		field, rest := cutAt(line, k.delimiter)
		more, line = len(field) < len(line), rest
		if index >= spans[0].start {
			c.Print(joiner, field)
			joiner = k.joiner
		}
		if index+1 == spans[0].end {
			spans = spans[1:]
		}
	}
	c.Print("\n")
}
