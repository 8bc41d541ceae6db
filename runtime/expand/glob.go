package expand

import (
	"slices"
	"strconv"

	"bysh/runtime"
	"bysh/runtime/brace"
	"bysh/runtime/pattern"
	"bysh/runtime/vars"
)

// fieldPattern says that the field at a position is a pattern.
type fieldPattern struct {
	position int
	text     string
}

// GlobConstant notes that the last field, which is the constant word w, is a pattern.
func (e *Expander) GlobConstant(w *Word) {
	e.patterns = append(e.patterns, fieldPattern{len(e.Fields) - 1, e.patternText(w)})
}

// Glob replaces the patterns among the fields of the last word with the names of the files they match.
func (e *Expander) Glob() {
	if len(e.patterns) > 0 {
		e.matchPatterns()
	}
	if e.recorder != nil {
		e.finishShown()
	}
}

func (e *Expander) matchPatterns() {
	sh, patterns := e.sh, e.patterns
	e.patterns = e.patterns[:0]
	if sh.Is(runtime.NoGlob) {
		return
	}
	first := patterns[0].position
	fields := slices.Clone(e.Fields[first:])
	e.Fields = e.Fields[:first]
	for i, field := range fields {
		if len(patterns) == 0 || patterns[0].position != first+i {
			e.Fields = append(e.Fields, field)
			continue
		}
		e.matchPattern(patterns[0].text, field)
		patterns = patterns[1:]
	}
}

func (e *Expander) matchPattern(text string, field vars.Value) {
	sh := e.sh
	if sh.Dialect.PlainBrackets {
		text = quoteBrackets(text)
	}
	if !pattern.HasMeta(text, sh.Has(runtime.ExtGlob)) {
		e.Fields = append(e.Fields, field)
		return
	}
	if e.recorder != nil {
		e.recorder.steps.Patterns = true
	}
	names := sh.Glob(text)
	for _, name := range names {
		e.Fields = append(e.Fields, vars.Str(name))
	}
	switch {
	case len(names) > 0:
	case sh.Has(runtime.FailGlob):
		sh.Refuse("no match", field.String())
	case !sh.Has(runtime.NullGlob):
		e.Fields = append(e.Fields, field)
	}
}

func quoteBrackets(text string) string {
	var quoted []byte
	for i := 0; i < len(text); i++ {
		if text[i] == '[' {
			quoted = append(quoted, '\\')
		} else if text[i] == '\\' && i+1 < len(text) {
			quoted = append(quoted, '\\')
			i++
		}
		quoted = append(quoted, text[i])
	}
	return string(quoted)
}

// Brace expansion is refused beyond these sizes, except for the list of a for loop, which is never built.
const (
	maxBraceResults = 10_000_000
	maxBraceBytes   = 256 << 20
	maxBraceWords   = 1_000_000 // of results that must each be compiled
	maxKeptWords    = 4096
)

// expandBraces expands each result of a word's braces, unless the option is off.
func (e *Expander) expandBraces(w *Word) bool {
	if !e.sh.Is(runtime.BraceExpand) {
		return false
	}
	braces, count := w.Braces, w.Braces.Count()
	if braces.TooDeep() {
		e.sh.Abort("brace expansion", "nested more than "+strconv.Itoa(brace.MaxNesting)+" levels deep")
	}
	limit := int64(maxBraceResults)
	if !braces.Plain {
		limit = maxBraceWords
	}
	if count > limit || count > maxKeptWords && braces.Size() > maxBraceBytes {
		e.sh.Abort("brace expansion", "result too large (at most "+strconv.FormatInt(limit, 10)+" words and 256 MB)")
	}
	switch {
	case braces.Plain:
		e.Fields = slices.Grow(e.Fields, int(count))
		for i := range count {
			if value := e.BraceResult(braces, i); !value.IsEmpty() {
				e.Fields = append(e.Fields, value)
			}
		}
	case count > maxKeptWords:
		for i := range count {
			e.ExpandAll(e.braceWord(braces, i))
		}
	default:
		for _, word := range e.braceWords(braces) {
			e.ExpandAll(word)
		}
	}
	return true
}

// BraceResult returns the text of one result of brace expansion.
func (e *Expander) BraceResult(braces *Braces, i int64) vars.Value {
	if first, step, ok := braces.Integers(); ok {
		return vars.Int(first + i*step)
	}
	start := len(e.buffer)
	e.buffer = braces.Append(e.buffer, i)
	return e.cut(start)
}

func (e *Expander) braceWord(braces *Braces, i int64) *Word {
	return e.runner.CompileWord(e.BraceResult(braces, i).String())
}

func (e *Expander) braceWords(braces *Braces) []*Word {
	if kept := braces.words.Load(); kept != nil {
		return *kept
	}
	words := make([]*Word, braces.Count())
	for i := range words {
		words[i] = e.braceWord(braces, int64(i))
	}
	braces.words.Store(&words)
	return words
}

// OneName expands a word without splitting it. If it is a pattern that matches exactly one file, it gives that name.
func (e *Expander) OneName(w *Word) vars.Value {
	text, height := e.patternText(w), len(e.Fields)
	name := vars.Str(pattern.Unquote(text))
	if e.matchPattern(text, name); len(e.Fields) == height+1 {
		name = e.Fields[height]
	}
	e.Fields = e.Fields[:height]
	return name
}
