package text

import "strings"

// Compare orders a and b, returning -1, 0 or 1.
func (l Locale) Compare(a, b string) int {
	return strings.Compare(a, b)
}
