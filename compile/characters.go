package compile

// characters is a set of those that may make a word more than plain text.
type characters uint8

const (
	wildcards characters = 1 << iota
	backslashes
	openingBraces
	tildes
)

var characterSets = [256]characters{
	'*': wildcards, '?': wildcards, '[': wildcards, '(': wildcards, '\\': backslashes, '{': openingBraces, '~': tildes,
}

// holdsAny is several times quicker than strings.ContainsAny on text as short as a word's.
func holdsAny(text string, set characters) bool {
	for i := range len(text) {
		if characterSets[text[i]]&set != 0 {
			return true
		}
	}
	return false
}
