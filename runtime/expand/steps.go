package expand

// The expander can say what each stage has made of a word, for --trace=words.

import (
	"slices"

	"bysh/runtime/vars"
)

// Steps is what has become of one word.
type Steps struct {
	Source   string
	Braces   []string // nil unless braces have made several words of it
	Words    []Substituted
	IFS      string
	Patterns bool     // some field was a pattern…
	Fields   []string // …and these are the fields in the end
}

// Substituted is a word, or one that braces have given, up to splitting.
type Substituted struct {
	Word   *Word
	Homes  []string  // what each tilde stands for
	Pieces []Piece   // the word after all substitutions
	Split  [][]Piece // its fields
}

// Piece is a run of characters that are treated alike.
type Piece struct {
	Text   string
	Quoted bool
	Splits bool // it came from an unquoted substitution
	Breaks bool // it is no text, but the gap between two elements of a list
}

// recorder collects the Steps of the word being expanded.
type recorder struct {
	report func(Steps)
	steps  Steps
	first  int // where its fields start
	depth  int // 2 within braces, and 0 between words
	pieces []Piece
}

// Show has report called for each word that is expanded to fields. The words must have been compiled for that.
func (e *Expander) Show(report func(Steps)) { e.recorder = &recorder{report: report} }

// IsShown reports whether Show has been called.
func (e *Expander) IsShown() bool { return e.recorder != nil }

// expandShown is Expand by its most general way.
func (e *Expander) expandShown(w *Word) {
	r := e.recorder
	if r.depth == 0 {
		r.steps, r.first = Steps{Source: w.Source}, len(e.Fields)
	}
	r.depth++
	if w.Braces != nil && e.expandBraces(w) {
		for i := range w.Braces.Count() {
			r.steps.Braces = append(r.steps.Braces, e.BraceResult(w.Braces, i).String())
		}
	} else {
		e.substituteShown(w)
	}
	r.depth--
	if !w.Globs {
		e.finishShown()
	}
}

func (e *Expander) substituteShown(w *Word) {
	r, first := e.recorder, len(e.Fields)
	r.pieces = nil
	f := e.newField()
	e.addParts(&f, w.Parts)
	e.endWord(&f, w.Globs)
	done := Substituted{Word: w, Pieces: r.pieces, Split: e.markFields(r.pieces, e.Fields[first:])}
	for i := range w.Parts {
		if w.Parts[i].Kind == Tilde {
			done.Homes = append(done.Homes, e.partValue(&w.Parts[i]).String())
		}
	}
	r.steps.Words, r.steps.IFS = append(r.steps.Words, done), e.separators().chars
}

// finishShown reports a word that has been through every stage.
func (e *Expander) finishShown() {
	if r := e.recorder; r.depth == 0 {
		r.steps.Fields = vars.Strings(e.Fields[r.first:])
		r.report(r.steps)
	}
}

func (e *Expander) notePiece(piece Piece) { e.recorder.pieces = append(e.recorder.pieces, piece) }

// markFields finds out which characters of each field were quoted. Less their separators, the pieces spell the fields.
func (e *Expander) markFields(pieces []Piece, fields []vars.Value) (marked [][]Piece) {
	ifs := e.separators()
	var left []Piece
	for _, piece := range pieces {
		for rest := piece.Text; piece.Splits && rest != ""; {
			length, _ := ifs.span(rest)
			left = append(left, Piece{Text: rest[:length]})
			if rest = rest[length:]; rest != "" {
				rest = rest[ifs.width(rest):]
			}
		}
		if !piece.Splits {
			left = append(left, piece)
		}
	}
	left = slices.DeleteFunc(left, func(piece Piece) bool { return piece.Text == "" })
	for _, field := range fields {
		var own []Piece
		for needed := len(field.String()); needed > 0 && len(left) > 0; {
			taken := left[0]
			taken.Text = taken.Text[:min(needed, len(taken.Text))]
			own, needed = append(own, taken), needed-len(taken.Text)
			if left[0].Text = left[0].Text[len(taken.Text):]; left[0].Text == "" {
				left = left[1:]
			}
		}
		marked = append(marked, own)
	}
	return marked
}
