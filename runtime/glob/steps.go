package glob

import (
	"strings"

	"bysh/runtime/pattern"
)

// A step is one component of a pattern: a literal name, a pattern for names, or **.
type step struct {
	literal  string
	pattern  *pattern.Pattern
	anyDepth bool
	slash    bool // a slash follows

	// Two habits of bash's **. Unless it starts the pattern, it may end on a link to a directory. And dir/** lists
	// "dir/" but d*/** lists "dir".
	entersLinks   bool
	afterWildcard bool
}

// splitSteps cuts a pattern into the literal path that leads it, and the steps from the first wildcard on.
// As in bash, only that path keeps repeated slashes.
func splitSteps(pat string, o *Options) (root string, steps []step) {
	extended := o.Flags&pattern.Extended != 0
	for rest, slash := pat, true; slash; {
		var component string
		component, rest, slash = cutComponent(rest, extended)
		switch {
		case component == "**" && o.Star:
			if n := len(steps); n > 0 && steps[n-1].anyDepth {
				steps[n-1].slash, steps[n-1].afterWildcard = slash, true
				continue
			}
			steps = append(steps, step{anyDepth: true, slash: slash, afterWildcard: steps != nil, entersLinks: steps != nil || root != ""})
		case pattern.HasMeta(component, extended) || extended && strings.Contains(component, "/"):
			steps = append(steps, step{pattern: pattern.Compile(component, o.Flags), slash: slash})
		case steps == nil:
			if root += pattern.Unquote(component); slash {
				root += "/"
			}
		case component != "":
			steps = append(steps, step{literal: pattern.Unquote(component), slash: slash})
		}
	}
	return root, steps
}

// cutComponent cuts pat at the first slash, quoted or not, that is outside an extended group.
func cutComponent(pat string, extended bool) (component, rest string, found bool) {
	for i := 0; i < len(pat); i++ {
		switch c := pat[i]; {
		case c == '/':
			return pat[:i], pat[i+1:], true
		case strings.HasPrefix(pat[i:], `\/`):
			return pat[:i], pat[i+2:], true
		case c == '\\':
			i++
		case extended && strings.HasPrefix(pat[i+1:], "(") && strings.IndexByte("?*+@!", c) >= 0:
			length := enclosedLength(pat[i+1:])
			extended = length > 0
			i += length
		}
	}
	return pat, "", false
}

// enclosedLength returns the length of the parenthesised text that starts s, or 0 if it is not closed.
func enclosedLength(s string) int {
	depth := 0
	for i := 0; i < len(s); i++ {
		switch s[i] {
		case '\\':
			i++
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}
