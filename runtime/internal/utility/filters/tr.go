//go:build linux

package filters

import (
	"bytes"
	"slices"
	"strings"

	"bysh/runtime/internal/utility"
)

// Tr is tr.
var Tr = utility.Utility{
	Name: "tr", Mark: "squeeze-repeats", Limit: 64 << 10, Run: tr,
	Options: utility.Options{
		Short: "cCdst", Long: "complement=c delete=d squeeze-repeats=s truncate-set1=t", InOrder: true,
	},
	Forms:    "Ranges, classes, escapes, `[x*]` and `[x*N]`, but not `[=x=]`.",
	Examples: []string{"tr A-Z a-z <file", "tr '[:lower:]' '[:upper:]' <file", `tr -cs '[:alnum:]' '[\n*]' <file`, `tr -d '\r' <file`},
}

// translation says what becomes of each byte.
type translation struct {
	to                [256]byte
	deletes, squeezes [256]bool
	mapsCase          bool
}

type trOptions struct{ complement, delete, squeeze, truncate bool }

func tr(c *utility.Call) (int, error) {
	options, operands, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	var t translation // to build it is quicker than to keep it
	err = t.build(c.Locale, operands, trOptions{
		complement: utility.Has(options, 'c') || utility.Has(options, 'C'),
		delete:     utility.Has(options, 'd'), squeeze: utility.Has(options, 's'), truncate: utility.Has(options, 't'),
	})
	if err != nil {
		return 0, err
	}
	input, err := c.Read("-")
	if err != nil {
		return 0, err
	}
	if t.mapsCase && c.Locale.Charset == utility.Foreign && strings.ContainsAny(input, "iI") {
		return 0, utility.ErrLocale
	}
	if err := c.Locale.CheckText(input); err != nil {
		return 0, err
	}
	c.Out = t.apply(slices.Grow(c.Out, len(input)), input)
	return 0, nil
}

func (t *translation) apply(out []byte, input string) []byte {
	previous := -1
	for i := range len(input) {
		b := t.to[input[i]]
		if t.deletes[input[i]] || t.squeezes[b] && int(b) == previous {
			continue
		}
		out = append(out, b)
		previous = int(b)
	}
	return out
}

func (t *translation) build(locale utility.Locale, operands []string, o trOptions) error {
	needsTwo, allowsTwo := o.delete == o.squeeze, o.squeeze || !o.delete
	if !(len(operands) == 1 && !needsTwo || len(operands) == 2 && allowsTwo) {
		return utility.ErrFails
	}
	first, err := parseSet(operands[0])
	if err != nil || first.hasFill {
		return utility.ErrOperands
	}
	if o.complement {
		first.complement()
	}
	for b := range t.to {
		t.to[b] = byte(b)
	}
	last := first
	if len(operands) == 2 {
		if last, err = parseSet(operands[1]); err != nil {
			return err
		}
	}
	switch {
	case o.delete && last.hasFill:
		return utility.ErrFails
	case o.delete:
		t.deletes = first.table()
	case len(operands) == 2:
		last.fillTo(len(first.members))
		if err := checkPair(locale, &first, &last, o); err != nil {
			return err
		}
		t.pair(first.members, last.members, o.truncate)
		t.mapsCase = len(last.classes) > 0
	}
	if o.squeeze {
		t.squeezes = last.table()
	}
	return nil
}

func (t *translation) pair(from, to []byte, truncate bool) {
	if truncate {
		from = from[:min(len(from), len(to))]
	}
	for i, b := range from {
		t.to[b] = to[min(i, len(to)-1)]
	}
}

// checkPair declines sets that tr refuses to translate between.
func checkPair(locale utility.Locale, from, to *byteSet, o trOptions) error {
	if len(to.members) == 0 {
		return utility.ErrOperands
	}
	for _, class := range to.classes {
		if o.complement || !slices.Contains(from.classes, class.otherCase()) {
			return utility.ErrOperands
		}
	}
	if to.endsInClass && len(from.members) > len(to.members) {
		return utility.ErrOperands
	}
	if len(from.classes) == 0 {
		return nil
	}
	isUniform := bytes.Count(to.members, to.members[:1]) == len(to.members)
	if o.complement && (!isUniform || o.truncate || len(to.members) > len(from.members)) {
		return utility.ErrOperands
	}
	sizesMatter := o.truncate || !isUniform && len(from.classes) > len(to.classes)
	if sizesMatter && locale.Charset == utility.Foreign { // a class may have more members there
		return utility.ErrLocale
	}
	return nil
}
