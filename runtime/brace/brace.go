// Package brace does brace expansion. A word's source text goes in, and the source text of each resulting word
// comes out, one at a time and by number, so that {1..100000000} takes no memory. Read brace.go first.
package brace

import (
	"math"
	"math/bits"
	"slices"
)

// Expr is a word with braces to expand: a row of parts, of which the last varies fastest.
// It is safe for concurrent use.
type Expr struct {
	parts   []part
	count   int64
	tooDeep bool
}

// A part is some literal text, followed by a list of choices, a sequence or nothing.
type part struct {
	text     string
	choices  []Expr
	firsts   []int64 // the number of each choice's first result
	sequence *sequence
	count    int64
	stride   int64 // the number of results of the parts that follow
}

// Count returns the number of results, or math.MaxInt64 if there are more.
func (e *Expr) Count() int64 { return e.count }

// Size returns the length of all the results together, taking each number of a sequence to be as long as its ends.
func (e *Expr) Size() float64 {
	var size float64
	for k := range e.parts {
		p := &e.parts[k]
		average := float64(len(p.text))
		if p.sequence != nil {
			average += float64(max(len(p.sequence.append(nil, 0)), len(p.sequence.append(nil, p.count-1))))
		}
		for i := range p.choices {
			average += p.choices[i].Size() / float64(p.count)
		}
		size += average * float64(e.count)
	}
	return size
}

// TooDeep reports whether the braces nest beyond MaxNesting, in which case the innermost were left as they are.
func (e *Expr) TooDeep() bool { return e.tooDeep }

// Append appends result number i, counting from 0.
func (e *Expr) Append(dst []byte, i int64) []byte {
	for k := range e.parts {
		p := &e.parts[k]
		dst = append(dst, p.text...)
		n := i
		if i = 0; p.stride > 1 {
			n, i = n/p.stride, n%p.stride
		}
		switch {
		case p.sequence != nil:
			dst = p.sequence.append(dst, n)
		case p.choices != nil:
			choice, exact := slices.BinarySearch(p.firsts, n)
			if !exact {
				choice--
			}
			dst = p.choices[choice].Append(dst, n-p.firsts[choice])
		}
	}
	return dst
}

// Integers reports whether the whole word is one sequence of unpadded integers, and if so how it runs.
func (e *Expr) Integers() (first, step int64, ok bool) {
	if len(e.parts) != 1 || e.parts[0].text != "" {
		return 0, 0, false
	}
	s := e.parts[0].sequence
	if s == nil || s.letters || s.width > 0 {
		return 0, 0, false
	}
	return s.first, s.step, true
}

// newExpr works out the counts of a row of parts.
func newExpr(parts []part) Expr {
	count := int64(1)
	for k := len(parts) - 1; k >= 0; k-- {
		parts[k].stride = count
		high, low := bits.Mul64(uint64(count), uint64(parts[k].count))
		if count = saturate(low); high != 0 {
			count = math.MaxInt64
		}
	}
	return Expr{parts: parts, count: count}
}

func (p *part) addChoice(choice Expr) {
	p.choices, p.firsts = append(p.choices, choice), append(p.firsts, p.count)
	p.count = saturate(uint64(p.count) + uint64(choice.count))
}

func saturate(n uint64) int64 { return int64(min(n, math.MaxInt64)) }
