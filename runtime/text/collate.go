package text

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"bysh/runtime/internal/charset"
)

// Compare orders a and b, returning -1, 0 or 1. In a locale that collates, the order is glibc 2.36's for
// en_US.UTF-8: letters and digits decide first, then accents, then case with small letters first, and last
// punctuation. That is exact for ASCII and for the letters of western and central Europe. Letters of other
// scripts follow z in the order of their code points.
func (l Locale) Compare(a, b string) int {
	if !l.Collates {
		return strings.Compare(a, b)
	}
	same := 0
	for same < len(a) && same < len(b) && a[same] == b[same] && a[same] < utf8.RuneSelf {
		same++
	}
	same = max(same-2, 0) // losesAccent looks two characters ahead
	a, b = a[same:], b[same:]
	for level := range levels {
		x, y := weigher{rest: a}, weigher{rest: b}
		for {
			u, v := x.next(level), y.next(level)
			if u != v {
				return cmp.Compare(u, v)
			}
			if u == 0 {
				break
			}
		}
	}
	return strings.Compare(a, b)
}

// A level is one pass of a comparison.
type level uint8

const (
	byLetter level = iota
	byAccent
	byCase
	byPunctuation
	levels
)

// weights holds a character's rank at each level. A level skips the characters that have 0 there.
type weights [levels]rune

// A weigher walks over a string's weights at one level.
type weigher struct {
	rest   string
	second rune // the second letter of a ligature, still to come
}

// next returns the next weight, or 0 at the end.
func (w *weigher) next(at level) rune {
	if second := w.second; second != 0 {
		w.second = 0
		return second
	}
	for w.rest != "" {
		r, size := charset.First(w.rest, true)
		w.rest = w.rest[size:]
		all, second := weigh(r)
		if second != 0 && at != byPunctuation {
			if w.second = all[at]; at == byLetter {
				w.second = firstLetter + second
			}
		}
		if all[at] != 0 && (at != byAccent || !losesAccent(r, w.rest)) {
			return all[at]
		}
	}
	return 0
}

// losesAccent copies a quirk of glibc's strcoll: when it compares accents, it skips the last but one of the digits
// and punctuation before a letter. That puts 1-a before -1a.
func losesAccent(r rune, rest string) bool {
	if unicode.IsLetter(r) || len(rest) < 2 || rest[0] >= utf8.RuneSelf || isLetter(rest[0]) {
		return false
	}
	following, _ := utf8.DecodeRuneInString(rest[1:])
	return unicode.IsLetter(following)
}

// currencies sort before digits, in this order. Other symbols count as punctuation.
const currencies = "¤¢$£¥€"

// latinOrder follows each letter with its accented forms, in order.
const latinOrder = "aáàăâåäãąāæ cćĉčċç dďđð eéèĕêěëėęē gğĝġģ hĥħ iíìĭîïĩįīı jĵ kķ lĺľļłŀ nńňñņŋ oóòŏôöőõøōœ " +
	"rŕřŗ sśŝšşșß tťţțŧ uúùŭûůüűũųū wŵ yýŷÿ zźžż"

const (
	firstLetter = 0x100      // above the ranks of currencies
	lastRank    = 0x10000000 // above every character
)

// weigh returns the weights of r and, for a ligature, its second letter.
func weigh(r rune) (w weights, second rune) {
	small, accent, size := r, rune(1), rune(1)
	switch {
	case r < utf8.RuneSelf && isLetter(byte(r)):
		small = r | 0x20
	case '0' <= r && r <= '9':
	case r == '$' || r >= utf8.RuneSelf && r < charset.Stray && strings.ContainsRune(currencies, r):
		return weights{1 + rune(strings.IndexRune(currencies, r)), 1, 1, lastRank}, 0
	case r >= utf8.RuneSelf && unicode.IsMark(r):
		return weights{0, r, 1, lastRank}, 0
	case r < utf8.RuneSelf || !unicode.IsLetter(r) && !unicode.IsDigit(r):
		return weights{byPunctuation: r + 1}, 0
	default:
		small = unicode.ToLower(r)
	}
	if small != r {
		size = 2
	}
	switch small {
	case 'æ', 'œ':
		second = 'e'
	case 'ß':
		second = 's'
	}
	if small >= utf8.RuneSelf {
		if at := strings.IndexRune(latinOrder, small); at >= 0 {
			base := strings.LastIndexByte(latinOrder[:at], ' ') + 1
			small, accent = rune(latinOrder[base]), rune(1+at-base)
		}
	}
	return weights{firstLetter + small, accent, size, lastRank}, second
}
