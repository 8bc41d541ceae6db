package pattern

import (
	"bysh/runtime/internal/charset"
	"bysh/runtime/text"
)

// addCollatedRange adds the characters that sort from low to high, so that a-c takes in A and B.
func addCollatedRange(set *charset.Set, low, high rune) {
	const lastLatin = 0x24f // the later ones sort by code
	locale := text.Locale{UTF8: true, Collates: true}
	first, last := string(low), string(high)
	for r := rune(1); r <= lastLatin; r++ {
		if locale.Compare(first, string(r)) <= 0 && locale.Compare(string(r), last) <= 0 {
			set.AddRange(r, r)
		}
	}
	if high > lastLatin {
		set.AddRange(max(low, lastLatin+1), high)
	}
}
