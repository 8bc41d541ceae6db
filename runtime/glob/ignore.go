package glob

import (
	"slices"
	"strings"

	"bysh/runtime/pattern"
)

// An ignoreRule is one pattern of GLOBIGNORE, by component, so that no wildcard matches a slash.
type ignoreRule struct {
	components []*pattern.Pattern
	openEnded  bool // it ends in a star, which in bash does take in slashes
}

// dropIgnored removes the paths that GLOBIGNORE matches, and those that end in . or .. as well.
func dropIgnored(paths []string, o *Options) []string {
	var rules []ignoreRule
	for _, pat := range splitIgnore(o.Ignore) {
		rules = append(rules, newIgnoreRule(pat, o.Flags))
	}
	return slices.DeleteFunc(paths, func(path string) bool {
		return isDots(path[strings.LastIndexByte(path, '/')+1:]) ||
			slices.ContainsFunc(rules, func(rule ignoreRule) bool { return rule.matches(path) })
	})
}

// splitIgnore cuts the list at the colons outside brackets and groups.
func splitIgnore(list string) (patterns []string) {
	from, brackets := 0, 0
	for i := 0; i < len(list); i++ {
		switch c := list[i]; {
		case c == '\\':
			i++
		case c == '[' && strings.Contains(list[i:], "]"):
			brackets++
		case c == ']' && brackets > 0:
			brackets--
		case brackets > 0:
		case c == '(':
			i += max(enclosedLength(list[i:])-1, 0)
		case c == ':':
			patterns, from = append(patterns, list[from:i]), i+1
		}
	}
	return append(patterns, list[from:])
}

func newIgnoreRule(pat string, flags pattern.Flags) ignoreRule {
	rule := ignoreRule{openEnded: strings.HasSuffix(pat, "*") && !strings.HasSuffix(pat, `\*`)}
	for more := true; more; {
		var component string
		component, pat, more = cutComponent(pat, flags&pattern.Extended != 0)
		rule.components = append(rule.components, pattern.Compile(component, flags))
	}
	return rule
}

func (rule ignoreRule) matches(path string) bool {
	more := true
	for _, component := range rule.components {
		if !more {
			return false
		}
		var name string
		if name, path, more = strings.Cut(path, "/"); !component.Match(name) {
			return false
		}
	}
	return !more || rule.openEnded
}
