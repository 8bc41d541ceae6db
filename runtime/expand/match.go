package expand

import (
	"strings"

	"bysh/runtime"
	"bysh/runtime/internal/regex"
	"bysh/runtime/pattern"
	"bysh/runtime/vars"
)

// cache keeps the patterns and regular expressions that were built at run time.
type cache struct {
	patterns map[string]*pattern.Pattern
	regexps  map[string]*compiledRegexp
}

// maxCached bounds each map; a full one starts again.
const maxCached = 512

// maxCommonPattern is the length up to which a constant pattern, such as */, is likely to stand in other words too.
const maxCommonPattern = 3

func remember[T pattern.Pattern | compiledRegexp](known *map[string]*T, text string, compiled *T) *T {
	if *known == nil || len(*known) >= maxCached {
		*known = map[string]*T{}
	}
	(*known)[text] = compiled
	return compiled
}

// Pattern expands a word and compiles it as a pattern.
func (e *Expander) Pattern(w *Word, flags pattern.Flags) *pattern.Pattern {
	if p := w.pattern.Load(); p != nil && p.Flags() == flags {
		return p
	}
	return e.buildPattern(w, flags)
}

func (e *Expander) buildPattern(w *Word, flags pattern.Flags) *pattern.Pattern {
	text := e.patternText(w)
	if w.Shape != Constant {
		return e.compilePattern(text, flags)
	}
	var p *pattern.Pattern
	if len(text) <= maxCommonPattern {
		p = e.compilePattern(text, flags)
	} else {
		p = pattern.Compile(text, flags)
	}
	w.pattern.Store(p)
	return p
}

func (e *Expander) compilePattern(text string, flags pattern.Flags) *pattern.Pattern {
	if p := e.cache.patterns[text]; p != nil && p.Flags() == flags {
		return p
	}
	return remember(&e.cache.patterns, text, pattern.Compile(text, flags))
}

// Matches reports whether a value matches the pattern that a word expands to.
func (e *Expander) Matches(subject vars.Value, w *Word, flags pattern.Flags) bool {
	if w.Plainness != Intricate && flags&pattern.FoldCase == 0 {
		return w.matchesPlainly(e.sh.Arena.Format(subject))
	}
	if w.Shape == OneField && flags&pattern.FoldCase == 0 && w.allQuoted() {
		return subject.Equal(e.Value(w))
	}
	return e.Pattern(w, flags).Match(e.sh.Arena.Format(subject))
}

func (w *Word) matchesPlainly(subject string) bool {
	text := w.Parts[0].Text
	if w.Plainness == OnlyText {
		return subject == text
	}
	head, tail := text[:w.Star], text[w.Star+1:]
	return len(subject) >= len(head)+len(tail) && strings.HasPrefix(subject, head) && strings.HasSuffix(subject, tail)
}

func (w *Word) allQuoted() bool {
	for i := range w.Parts {
		if !w.Parts[i].Quoted {
			return false
		}
	}
	return true
}

// RegexpText expands a word to a regular expression in which what was quoted matches only itself.
func (e *Expander) RegexpText(w *Word) string {
	if e.sh.Has(runtime.Compat31) { // before bash 3.2, quotes meant nothing here
		return e.String(w)
	}
	start := len(e.buffer)
	e.appendQuoting(w.Parts, regex.AppendQuoted)
	return e.cut(start).Text()
}

// Regexp expands a word and compiles it as a regular expression. It returns nil if that is not valid.
func (e *Expander) Regexp(w *Word, flags pattern.Flags) *regex.Regexp {
	keeps := w.Shape == Constant && !e.sh.Has(runtime.Compat31)
	if r := w.regexp.Load(); r != nil && r.flags == flags && keeps {
		return r.Regexp
	}
	text := e.RegexpText(w)
	r := e.cache.regexps[text]
	if r == nil || r.flags != flags {
		compiled, err := regex.Compile(text, flags)
		if err != nil {
			return nil
		}
		r = remember(&e.cache.regexps, text, &compiledRegexp{compiled, flags})
	}
	if keeps {
		w.regexp.Store(r)
	}
	return r.Regexp
}
