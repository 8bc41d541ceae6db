package expand

import (
	"bysh/runtime/pattern"
	"bysh/runtime/vars"
	"strings"
)

// field is the field being built: the end of the buffer, and what is known about it.
type field struct {
	start      int  // in the buffer
	firstQuote int  // in the quoted stretches
	exists     bool // it has text or quotes, so it stays even if it is empty
	globs      bool // it has an unquoted pattern character
	afterBlank bool // white space ended the field before, so a separator that follows ends no further one
}

// stretch is a range of the buffer.
type stretch struct{ start, end int }

// ExpandAll is Expand followed by Glob.
func (e *Expander) ExpandAll(w *Word) {
	e.Expand(w)
	if w.Globs {
		e.Glob()
	}
}

// Expand substitutes, splits on IFS, and appends the fields. It notes those that are patterns, for Glob.
func (e *Expander) Expand(w *Word) {
	switch {
	case e.recorder != nil:
		e.expandShown(w)
	case w.Braces != nil && e.expandBraces(w):
	case w.Shape != AnyFields && !w.Globs && !e.hasListReference(w):
		value := e.Value(w)
		e.Fields = append(e.Fields, value)
	case len(w.Parts) == 1 && w.Parts[0].Kind != Parameter && w.Parts[0].Kind != Text && !w.Parts[0].Quoted:
		e.Split(e.partValue(&w.Parts[0]), w.Globs)
	default:
		f := e.newField()
		e.addParts(&f, w.Parts)
		e.endWord(&f, w.Globs)
	}
}

func (e *Expander) hasListReference(w *Word) bool {
	for i := range w.Parts {
		if w.Parts[i].Bare && e.refersToList(w.Parts[i].Slot) {
			return true
		}
	}
	return false
}

// refersToList reports whether a variable is a nameref to a[@].
func (e *Expander) refersToList(slot vars.Slot) bool {
	v := e.sh.Vars.At(slot)
	return v.Attrs&vars.Nameref != 0 && strings.HasSuffix(v.Value().String(), "[@]")
}

// PushVariable appends the fields of "$name".
func (e *Expander) PushVariable(slot vars.Slot) {
	if e.refersToList(slot) {
		e.Fields = e.sh.Read(e.sh.Locate(slot)).AppendValues(e.Fields)
		return
	}
	value := e.sh.Get(slot)
	if !value.IsSet() {
		value = e.Unbound(e.sh.NameOf(slot))
	}
	e.Fields = append(e.Fields, value)
}

// Split appends the fields of an unquoted value that makes up a whole word.
func (e *Expander) Split(value vars.Value, globs bool) {
	ifs := e.separators()
	if ifs.leavesWhole(value) {
		e.Fields = append(e.Fields, value)
		return
	}
	f := e.newField()
	e.addSplit(&f, e.sh.Arena.Format(value))
	e.endWord(&f, globs)
}

func (e *Expander) newField() field { return field{start: len(e.buffer), firstQuote: len(e.quotes)} }

func (e *Expander) endWord(f *field, globs bool) {
	if f.exists {
		e.endField(f)
	}
	if !globs {
		e.patterns = e.patterns[:0]
	}
}

func (e *Expander) addParts(f *field, parts []Part) {
	for i := range parts {
		switch part := &parts[i]; {
		case part.Quoted && part.Bare && e.refersToList(part.Slot):
			e.addEach(f, e.sh.Read(e.sh.Locate(part.Slot)).AppendValues(nil))
		case part.BesideList:
			if value := e.partValue(part); !value.IsEmpty() {
				e.addQuoted(f, value)
			}
		case part.Kind == Parameter:
			e.addParam(f, part)
		case part.Quoted || part.Kind == Tilde || part.Kind == Process:
			e.addQuoted(f, e.partValue(part))
		case part.Kind == Text && !part.Splits:
			if e.recorder != nil {
				e.notePiece(Piece{Text: part.Text})
			}
			e.addUnquoted(f, part.Text, hasPatternCharacter(part.Text))
		default:
			e.addSplit(f, e.sh.Arena.Format(e.partValue(part)))
		}
	}
}

func (e *Expander) addParam(f *field, part *Part) {
	mark := len(e.lists)
	switch result := e.param(part.Param); {
	case result.operand != nil:
		e.addParts(f, result.operand.Parts)
		f.exists = f.exists || part.Quoted
	case result.list == '@' && part.Quoted:
		e.addEach(f, e.lists[mark:])
	case part.Quoted:
		e.addQuoted(f, e.join(result, mark))
	case result.list != 0 && !e.separators().joinsWithText():
		for i, value := range e.lists[mark:] {
			if i > 0 && e.recorder != nil {
				e.notePiece(Piece{Breaks: true})
			}
			if i > 0 && f.exists {
				e.endField(f)
			}
			e.addSplit(f, e.sh.Arena.Format(value))
		}
	default:
		if result.list != 0 {
			result.list = '*'
		}
		e.addSplit(f, e.sh.Arena.Format(e.join(result, mark)))
	}
	e.lists = e.lists[:mark]
}

// addEach adds the elements of "$@": the first joins what came before, and the last what follows.
func (e *Expander) addEach(f *field, values []vars.Value) {
	if len(values) == 0 {
		return
	}
	last := len(values) - 1
	if last > 0 {
		e.addQuoted(f, values[0])
		e.endField(f)
		e.Fields = append(e.Fields, values[1:last]...)
		for i := 1; e.recorder != nil && i <= last; i++ {
			e.notePiece(Piece{Breaks: true})
			if i < last {
				e.notePiece(Piece{Text: values[i].String(), Quoted: true})
			}
		}
	}
	e.addQuoted(f, values[last])
}

func (e *Expander) addQuoted(f *field, value vars.Value) {
	if e.recorder != nil {
		e.notePiece(Piece{Text: value.String(), Quoted: true})
	}
	start := len(e.buffer)
	e.buffer = value.AppendTo(e.buffer)
	e.quotes = append(e.quotes, stretch{start, len(e.buffer)})
	f.exists, f.afterBlank = true, false
}

func (e *Expander) addUnquoted(f *field, s string, globs bool) {
	e.buffer = append(e.buffer, s...)
	f.exists, f.afterBlank, f.globs = true, false, f.globs || globs
}

// addSplit adds the result of an unquoted substitution, ending a field at each separator.
func (e *Expander) addSplit(f *field, s string) {
	if e.recorder != nil {
		e.notePiece(Piece{Text: s, Splits: true})
	}
	ifs := e.separators()
	for s != "" {
		length, globs := ifs.span(s)
		switch {
		case length == 0:
		case !f.exists && !globs && length < len(s): // a whole field, which needs no copy
			e.Fields = append(e.Fields, vars.Str(s[:length]))
			f.afterBlank = ifs.class[s[length]]&blank != 0
			s = s[length+ifs.width(s[length:]):]
			continue
		default:
			e.addUnquoted(f, s[:length], globs)
		}
		if s = s[length:]; s == "" {
			return
		}
		isBlank := ifs.class[s[0]]&blank != 0
		switch {
		case f.exists:
			e.endField(f)
			f.afterBlank = isBlank
		case isBlank:
		case f.afterBlank:
			f.afterBlank = false
		default:
			e.endField(f)
		}
		s = s[ifs.width(s):]
	}
}

func (e *Expander) endField(f *field) {
	if f.globs {
		e.notePattern(f)
	}
	e.Fields = append(e.Fields, e.cut(f.start))
	e.quotes = e.quotes[:f.firstQuote]
	f.exists, f.globs = false, false
}

// notePattern records the field as a pattern, in which the quoted stretches match only themselves.
func (e *Expander) notePattern(f *field) {
	end, at := len(e.buffer), f.start
	for _, quoted := range e.quotes[f.firstQuote:] {
		e.buffer = append(e.buffer, e.buffer[at:quoted.start]...)
		e.buffer = pattern.AppendQuoted(e.buffer, vars.View(e.buffer[quoted.start:quoted.end]))
		at = quoted.end
	}
	e.buffer = append(e.buffer, e.buffer[at:end]...)
	e.patterns = append(e.patterns, fieldPattern{len(e.Fields), e.cut(end).Text()})
}

// join makes one value of a result, and drops its elements, which start at mark.
func (e *Expander) join(result result, mark int) vars.Value {
	if result.list == 0 {
		return result.value
	}
	values := e.lists[mark:]
	e.lists = e.lists[:mark]
	if len(values) == 1 {
		return values[0]
	}
	between := " "
	if result.list == '*' {
		between = e.separators().first
	}
	start := len(e.buffer)
	for i, value := range values {
		if i > 0 {
			e.buffer = append(e.buffer, between...)
		}
		e.buffer = value.AppendTo(e.buffer)
	}
	return e.cut(start)
}
