//go:build linux

package filters

import (
	"math"
	"strconv"
	"strings"

	"bysh/runtime/internal/utility"
)

// Uniq is uniq.
var Uniq = utility.Utility{
	Name: "uniq", Mark: "all-repeated", Limit: 32 << 10, Run: uniq,
	Options: utility.Options{
		Short: "cduif:s:w:",
		Long:  "count=c repeated=d unique=u ignore-case=i skip-fields=f skip-chars=s check-chars=w",
	},
	Forms:    "One input and no output file. `-i`, `-f`, `-s` and `-w` decline multibyte characters.",
	Examples: []string{"uniq file", "uniq -c <file"},
}

type uniqRules struct {
	counts, dropsSingle, dropsRepeated, foldsCase bool
	skipFields, skipBytes, checkBytes             int
	readsCharacters                               bool
}

func uniq(c *utility.Call) (int, error) {
	options, operands, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	rules, err := newUniqRules(options)
	if err != nil {
		return 0, err
	}
	operand := utility.OrInput(operands)[0]
	if len(operands) > 1 || strings.HasPrefix(operand, "+") { // +2 is an old option
		return 0, utility.ErrOperands
	}
	if rules.foldsCase && c.Locale.Charset == utility.Foreign {
		return 0, utility.ErrLocale
	}
	const mostLines = 8000
	input, err := readLines(c, operand, mostLines)
	if err == nil && (rules.readsCharacters || c.Locale.Collation) {
		err = checkSingleBytes(c, input)
	}
	if err != nil {
		return 0, err
	}
	rules.printGroups(c, input)
	return 0, nil
}

func newUniqRules(options []utility.Option) (r uniqRules, err error) {
	r.checkBytes = math.MaxInt
	for _, option := range options {
		switch option.Letter {
		case 'c':
			r.counts = true
		case 'd':
			r.dropsSingle = true
		case 'u':
			r.dropsRepeated = true
		case 'i':
			r.foldsCase = true
		case 'f':
			r.skipFields, err = utility.Count(option.Argument)
		case 's':
			r.skipBytes, err = utility.Count(option.Argument)
		case 'w':
			r.checkBytes, err = utility.Count(option.Argument)
		}
		if err != nil {
			return r, err
		}
		r.readsCharacters = r.readsCharacters || strings.IndexByte("ifsw", option.Letter) >= 0
	}
	return r, nil
}

func (r *uniqRules) printGroups(c *utility.Call, input string) {
	var first, firstKey string
	count := 0
	for line := range linesOf(input, '\n') {
		key := r.keyOf(line)
		if count > 0 && (key == firstKey || r.foldsCase && compareFolded(key, firstKey) == 0) {
			count++
			continue
		}
		r.printGroup(c, first, count)
		first, firstKey, count = line, key, 1
	}
	r.printGroup(c, first, count)
}

func (r *uniqRules) keyOf(line string) string {
	start := 0
	for n := 0; n < r.skipFields && start < len(line); n++ {
		start = skipField(line, start)
	}
	key := line[min(start+r.skipBytes, len(line)):]
	return key[:min(r.checkBytes, len(key))]
}

func (r *uniqRules) printGroup(c *utility.Call, line string, count int) {
	if count == 0 || count == 1 && r.dropsSingle || count > 1 && r.dropsRepeated {
		return
	}
	if r.counts {
		var digits [20]byte
		c.Out = appendPadded(c.Out, strconv.AppendInt(digits[:0], int64(count), 10), 7, ' ')
		c.Print(" ")
	}
	c.Print(line, "\n")
}
