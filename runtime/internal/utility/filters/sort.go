//go:build linux

package filters

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"bysh/runtime/internal/utility"
	"bysh/runtime/text"
)

// Sort is sort.
var Sort = utility.Utility{
	Name: "sort", Mark: "human-numeric-sort", Limit: 32 << 10, Run: sortLines,
	Options: utility.Options{
		Short: "bfhnrVsuzk:t:o:",
		Long: "ignore-leading-blanks=b ignore-case=f human-numeric-sort=h numeric-sort=n reverse=r version-sort=V " +
			"stable=s unique=u zero-terminated=z key=k field-separator=t output=o",
	},
	Forms: "Up to 1,000 lines, or 400 with keys or an ordering, where a key may have the letters `bfhnrV`. " +
		"Outside `C` and `C.UTF-8` it declines as soon as two different texts must be collated.",
	Examples: []string{"sort -u file", "sort -t. -k1,1n -k2r <file", "sort -V -o dir/sorted file"},
}

const (
	mostPlainLines = 1000
	mostKeyedLines = 400
)

type sorter struct {
	keys                    []sortKey
	separator               string // empty if blanks separate fields
	reverse, stable, unique bool
	terminator              byte
	outputs                 []string

	locale utility.Locale
	lines  []string
	fields []field // for each line, one for each key
	doubt  error   // why a comparison cannot be relied on
}

func sortLines(c *utility.Call) (int, error) {
	options, operands, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	s := sorter{terminator: '\n', locale: c.Locale}
	if err := s.configure(options); err != nil {
		return 0, err
	}
	for _, operand := range utility.OrInput(operands) {
		if err := s.read(c, operand); err != nil {
			return 0, err
		}
	}
	s.findFields()
	s.print(c, s.order())
	if s.doubt != nil || len(s.outputs) == 0 {
		return 0, s.doubt
	}
	sorted := c.Out
	c.Out = c.Out[:0]
	return 0, writeFiles(c, s.outputs, false, sorted)
}

func (s *sorter) configure(options []utility.Option) error {
	var global ordering
	for _, option := range options {
		switch argument := option.Argument; option.Letter {
		case 's':
			s.stable = true
		case 'u':
			s.unique = true
		case 'z':
			s.terminator = 0
		case 'o':
			s.outputs = append(s.outputs, argument)
		case 't':
			if len(argument) != 1 || !text.IsASCII(argument) || s.separator != "" {
				return utility.ErrOption
			}
			s.separator = argument
		case 'k':
			key, err := parseKey(argument)
			if err != nil {
				return err
			}
			s.keys = append(s.keys, key)
		default:
			if !global.set(option.Letter, true, true) {
				return utility.ErrOption
			}
		}
	}
	const mostKeys = 8
	if len(s.outputs) > 1 || len(s.keys) > mostKeys {
		return utility.ErrOption
	}
	return s.inherit(global)
}

// inherit gives the global ordering to the keys that have none of their own, or else to the whole line.
func (s *sorter) inherit(global ordering) error {
	s.reverse = global.reverse
	if len(s.keys) == 0 && global != (ordering{reverse: global.reverse}) {
		s.keys = append(s.keys, sortKey{end: position{field: endOfLine}})
	}
	for i := range s.keys {
		key := &s.keys[i]
		key.ordering = cmp.Or(key.ordering, global)
		if key.foldsCase && (key.method == 'h' || key.method == 'V' || s.locale.Charset == utility.Foreign) {
			return utility.ErrOption
		}
	}
	return nil
}

func (s *sorter) read(c *utility.Call, operand string) error {
	if strings.HasPrefix(operand, "+") { // +1 is an old key
		return utility.ErrOperands
	}
	input, err := c.Read(operand)
	switch {
	case err != nil:
		return err
	case len(s.keys) > 0 && s.locale.CheckText(input) != nil:
		return utility.ErrLocale
	case s.locale.Charset != utility.Bytes && !utf8.ValidString(input):
		return utility.ErrLocale
	}
	most := mostPlainLines
	if len(s.keys) > 0 {
		most = mostKeyedLines
	}
	count := strings.Count(input, string(rune(s.terminator)))
	if len(s.lines)+count > most {
		return errManyLines
	}
	s.lines = slices.AppendSeq(slices.Grow(s.lines, count+1), linesOf(input, s.terminator))
	c.Out = slices.Grow(c.Out, len(input)+1)
	return nil
}

func (s *sorter) findFields() {
	s.fields = make([]field, 0, len(s.lines)*len(s.keys))
	for _, line := range s.lines {
		for i := range s.keys {
			key := &s.keys[i]
			f, err := key.parseField(key.textIn(line, s.separator), s.locale)
			if err != nil {
				s.doubt = err
			}
			s.fields = append(s.fields, f)
		}
	}
}

// order returns the indexes of the lines, sorted. Equal lines stay as they came.
func (s *sorter) order() []int32 {
	order := make([]int32, len(s.lines))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int {
		if s.doubt != nil { // the result is of no use, so end soon
			return 0
		}
		return cmp.Or(s.compare(int(a), int(b)), int(a-b))
	})
	return order
}

func (s *sorter) print(c *utility.Call, order []int32) {
	for i, index := range order {
		if s.unique && i > 0 && s.compare(int(order[i-1]), int(index)) == 0 {
			continue
		}
		c.Print(s.lines[index])
		c.Out = append(c.Out, s.terminator)
	}
}

func (s *sorter) compare(a, b int) int {
	count := len(s.keys)
	for i := range s.keys {
		key := &s.keys[i]
		if difference := s.compareFields(key, &s.fields[a*count+i], &s.fields[b*count+i]); difference != 0 {
			return reverseIf(key.reverse, difference)
		}
	}
	if count > 0 && (s.unique || s.stable) {
		return 0
	}
	return reverseIf(s.reverse, s.collated(strings.Compare(s.lines[a], s.lines[b]))) // the last resort
}

func (s *sorter) compareFields(key *sortKey, a, b *field) int {
	switch {
	case key.method == 'n' || key.method == 'h':
		return compareNumbers(a, b)
	case key.method == 'V':
		difference := compareVersions(a.text, b.text)
		if difference == 0 && a.text != b.text { // only some versions of sort take 1.01 and 1.1 for equal
			s.doubt = utility.ErrOperands
		}
		return difference
	case key.foldsCase:
		return s.collated(compareFolded(a.text, b.text))
	}
	return s.collated(strings.Compare(a.text, b.text))
}

// collated passes on how two texts differ in their bytes, which is their order only in C and C.UTF-8.
func (s *sorter) collated(difference int) int {
	if difference != 0 && s.locale.Collation {
		s.doubt = utility.ErrLocale
	}
	return difference
}

func reverseIf(reverse bool, difference int) int {
	if reverse {
		return -difference
	}
	return difference
}
