//go:build linux

package oracle

import (
	"math/rand/v2"
	"strings"
)

// Pattern returns a basic or an extended regular expression over the characters of Text and Letters. A few are
// invalid, or use what the programs do not agree on.
func Pattern(r *rand.Rand, extended bool) string {
	g := patternGenerator{r: r, backslash: `\`}
	if extended {
		g.backslash = ""
	}
	return g.branches(0)
}

// Letters returns lines of only a few letters, on which an expression can match in many ways.
func Letters(r *rand.Rand) string {
	var text strings.Builder
	for range 1 + r.IntN(12) {
		for range r.IntN(9) {
			text.WriteString(OneOf(r, "a", "a", "a", "b", "b", "ab", "c", " ", "B", "."))
		}
		text.WriteString("\n")
	}
	return text.String()
}

type patternGenerator struct {
	r         *rand.Rand
	backslash string // before an operator
	hasGroup  bool
}

func (g *patternGenerator) chance(percent int) bool { return g.r.IntN(100) < percent }

func (g *patternGenerator) branches(depth int) string {
	pattern := g.branch(depth)
	for g.chance(10 + 10*depth) {
		pattern += g.backslash + "|" + g.branch(depth)
	}
	return pattern
}

func (g *patternGenerator) branch(depth int) (pattern string) {
	if g.chance(15 / (1 + depth)) {
		pattern = "^"
	}
	for range OneOf(g.r, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 4, 0) {
		pattern += g.element(depth)
	}
	if g.chance(15 / (1 + depth)) {
		pattern += "$"
	}
	return pattern
}

func (g *patternGenerator) element(depth int) string {
	switch {
	case depth < 2 && g.chance(25):
		group := g.backslash + "(" + g.branches(depth+1) + g.backslash + ")"
		g.hasGroup = true
		return group + g.repeat()
	case g.hasGroup && g.chance(10):
		return `\1`
	case g.chance(5):
		return OneOf(g.r, `\b`, `\<`, `\>`, `\b`, `\<`, `\>`, "^", "$")
	case g.chance(3):
		return OneOf(g.r, "*", "+", "?", "{", "}", "(", ")", "|", "]", `\{`, `\}`, `\(`, `\|`, `\+`, `\-`, `\B`, `\'`, "[",
			"[b-a]", "[A-z]", "[[=a=]]", "[[.a.]]", "[:alpha:]", "[a-c-x]", "[à-ü]", "[[:odd:]]")
	case g.chance(25):
		return OneOf(g.r, "[ab]", "[^a]", "[^ b]", "[a-c]", "[A-Z]", "[0-9]", "[^a-z]", "[]a]", "[^]a]", "[a-]", `[\.]`, "[ -9]", "[é1]",
			"[[:alpha:]]", "[[:upper:]]", "[^[:lower:]]", "[[:space:]]", "[[:blank:][:digit:]]", "[[:punct:]]", `\w`, `\W`, `\s`, `\S`) + g.repeat()
	case g.chance(20):
		return OneOf(g.r, "foo", "Bar", "x_y", "1", "0", ":", "=", "#", "-", "é", "日", `\.`, `\*`, `\[`, `\]`, `\\`, `\$`, `\^`) + g.repeat()
	}
	return OneOf(g.r, "a", "a", "a", "b", "b", "ab", "c", " ", ".", ".") + g.repeat()
}

func (g *patternGenerator) repeat() string {
	switch {
	case g.chance(60):
		return ""
	case g.chance(55):
		return "*"
	case g.chance(65):
		return g.backslash + OneOf(g.r, "+", "?")
	}
	return g.backslash + "{" + OneOf(g.r, "2", "1", "1,", "2,", "0,1", ",2", "1,3", "0,") + g.backslash + "}"
}
