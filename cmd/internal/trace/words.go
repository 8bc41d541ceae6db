package trace

// --trace=words shows each word after every stage of expansion that changes it.

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bysh/cmd/internal/display"
	"bysh/compile/bytecode"
	"bysh/runtime/expand"
	"bysh/runtime/fd"
	"bysh/runtime/inline"
	"bysh/runtime/vars"
	"bysh/vm"
)

// wordTracer follows one shell or subshell. It labels and holds back its lines as a tracer does.
type wordTracer struct {
	*tracer
	value   *expand.Word // what the STRING that has begun expands
	heading string       // the latest that was shown
}

func (t *wordTracer) HandOver() (string, *fd.File)   { return tag + "words", t.file }
func (t *wordTracer) Subshell(vm.Watcher) vm.Watcher { return &wordTracer{tracer: t.child()} }

func (t *wordTracer) Forked(*vm.View, *bytecode.Subshell, int) {}
func (t *wordTracer) Utility(*vm.View, string, inline.Result)  {}

// Moved lets out the lines of a stage whose program has started.
func (t *wordTracer) Moved(v *vm.View) { t.say(v, "") }

func (t *wordTracer) Before(v *vm.View) {
	t.numberStages(v)
	if stack := v.Stack(); t.value != nil && len(stack) > 0 {
		t.showValue(v, t.value, stack[len(stack)-1].String())
	}
	t.value = nil
	code, pc := v.Code()
	in := code.Instrs[pc]
	begins := in.Flags&bytecode.Begins != 0 && in.Op != bytecode.PIPE && in.Op != bytecode.FORK && in.Op != bytecode.NEXT
	if begins || in.Op == bytecode.EXPAND && heading(v) != t.heading { // the list of a for comes before its first turn
		t.heading = heading(v)
		t.say(v, t.Paint(display.Source, t.heading)+"\n")
	}
	switch {
	case in.Op == bytecode.STRING:
		t.value = code.Words[in.A]
	case in.Op == bytecode.SPAWN && len(v.Stack()) > 0:
		line := display.Line{Painter: t.Painter}
		line.Add(wordColumn, display.Heading, "arguments")
		line.Add(resultColumn, display.Plain, fields(vars.Strings(v.Stack())))
		t.say(v, line.String())
	}
}

// The columns of a line.
const (
	wordColumn   = 2
	stageColumn  = 4
	resultColumn = 19
)

// showValue is for a word that stays one, such as the value of an assignment.
func (t *wordTracer) showValue(v *vm.View, w *expand.Word, value string) {
	t.say(v, t.wordLine(w.Source)+t.stage("substitution", shortened(value), "one value: not split or globbed"))
}

// Word shows a word that some stage has changed.
func (t *wordTracer) Word(v *vm.View, steps expand.Steps) {
	var lines string
	if steps.Braces != nil {
		lines += t.stage("braces", list(steps.Braces, shortened), "")
	}
	anyWord := func(test func(expand.Substituted) bool) bool { return slices.ContainsFunc(steps.Words, test) }
	if anyWord(func(w expand.Substituted) bool { return w.Homes != nil }) {
		lines += t.stage("tilde", list(steps.Words, withHomes), "")
	}
	if anyWord(substitutes) {
		lines += t.stage("substitution", list(steps.Words, func(w expand.Substituted) string { return marked(w.Pieces) }), "")
	}
	if anyWord(wasSplit) {
		var split [][]expand.Piece
		for _, w := range steps.Words {
			split = append(split, w.Split...)
		}
		lines += t.stage("splitting", orNothing(list(split, bracketed)), "IFS="+display.Visible(strconv.Quote(steps.IFS)))
	}
	matched := steps.Patterns && !slices.Equal(steps.Fields, splitTexts(steps.Words))
	switch {
	case matched:
		lines += t.stage("globbing", orNothing(fields(steps.Fields)), "")
	case steps.Patterns:
		lines += t.stage("globbing", fields(steps.Fields), "no other name matches, so the pattern stays")
	case anyWord(hasQuotes):
		lines += t.stage("quote removal", orNothing(fields(steps.Fields)), "")
	}
	if lines != "" {
		t.say(v, t.wordLine(steps.Source)+lines)
	}
}

func (t *wordTracer) wordLine(source string) string {
	return strings.Repeat(" ", wordColumn) + t.Paint(display.Value, shortened(source)) + "\n"
}

func (t *wordTracer) stage(name, result, note string) string {
	line := display.Line{Painter: t.Painter}
	line.Add(stageColumn, display.Opcode, name)
	line.Add(resultColumn, display.Plain, orNothing(result))
	line.Add(line.Width()+3, display.Faint, note)
	return line.String()
}

func substitutes(w expand.Substituted) bool {
	return slices.ContainsFunc(w.Word.Parts, func(part expand.Part) bool { return part.Kind != expand.Text && part.Kind != expand.Tilde })
}

func hasQuotes(w expand.Substituted) bool {
	return slices.ContainsFunc(w.Word.Parts, func(part expand.Part) bool { return part.Quoted })
}

// wasSplit reports whether separators have been taken out of a word, or nothing was left of it.
func wasSplit(w expand.Substituted) bool {
	canSplit := slices.ContainsFunc(w.Pieces, func(piece expand.Piece) bool { return piece.Splits })
	return canSplit && (len(w.Split) != 1 || textOf(w.Split[0]) != textOf(w.Pieces))
}

func textOf(pieces []expand.Piece) string {
	var text strings.Builder
	for _, piece := range pieces {
		text.WriteString(piece.Text)
	}
	return text.String()
}

func splitTexts(words []expand.Substituted) (texts []string) {
	for _, w := range words {
		for _, field := range w.Split {
			texts = append(texts, textOf(field))
		}
	}
	return texts
}

// withHomes returns a word as it was written, but for its tildes.
func withHomes(w expand.Substituted) string {
	done, rest, homes := "", w.Word.Source, w.Homes
	for _, part := range w.Word.Parts {
		if part.Kind == expand.Tilde {
			before, after, _ := strings.Cut(rest, "~"+part.Text)
			done, rest, homes = done+before+homes[0], after, homes[1:]
		}
	}
	return shortened(done + rest)
}

// marked returns the pieces with each run of quoted characters between ‹ and ›.
func marked(pieces []expand.Piece) string {
	var text strings.Builder
	inQuotes := false
	for _, piece := range append(slices.Clip(pieces), expand.Piece{}) {
		if piece.Quoted != inQuotes {
			text.WriteString(map[bool]string{false: "›", true: "‹"}[piece.Quoted])
		}
		inQuotes = piece.Quoted
		if piece.Breaks {
			text.WriteByte(' ')
		}
		text.WriteString(piece.Text)
	}
	return shortened(text.String())
}

func bracketed(field []expand.Piece) string { return "[" + marked(field) + "]" }

func fields(texts []string) string {
	return list(texts, func(text string) string { return "[" + shortened(text) + "]" })
}

// list shows the items with blanks between them. Of very many it shows the first.
func list[Item string | expand.Substituted | []expand.Piece](items []Item, show func(Item) string) string {
	const most = 40
	var shown []string
	for _, item := range items[:min(len(items), most)] {
		shown = append(shown, show(item))
	}
	if len(items) > most {
		shown = append(shown, "…"+strconv.Itoa(len(items)-most)+" more")
	}
	return strings.Join(shown, " ")
}

func shortened(text string) string { return display.Visible(display.Shortened(text, 200)) }

func orNothing(shown string) string { return cmp.Or(shown, "(nothing)") }
