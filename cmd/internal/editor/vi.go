package editor

import (
	"strings"
	"unicode"
)

// viMemory is what ".", ";" and "n" repeat.
type viMemory struct {
	change     viRepeat
	findKey    byte // f, F, t or T
	findChar   string
	searchStep int
}

// A viRepeat is a change: its command, the keys the command read, and the text
// that was then typed in insert mode.
type viRepeat struct {
	command  *command
	key      byte
	count    int
	keys     string
	inserted string
}

// A viInsertion is a stay in insert mode that a command began.
type viInsertion struct {
	active  bool
	changed bool // the line has changed, so the undo list has its entry
	start   int
	times   int
}

func (e *Editor) recordChange(c *command) {
	change := viRepeat{command: c, key: e.key, count: e.count}
	e.typed = []byte{}
	c.run(e)
	change.keys, e.typed = string(e.typed), nil
	if !e.failed {
		e.vi.change = change
	}
}

func (e *Editor) viRedo() {
	change := &e.vi.change
	if change.command == nil {
		e.bell()
		return
	}
	if e.hasCount {
		change.count = e.count
	}
	e.count, e.key, e.pending = change.count, change.key, change.keys+e.pending
	change.command.run(e)
	if !e.commandMode {
		e.typeText(change.inserted)
		e.viCommandMode()
	}
}

// viInsertAt enters insert mode. What is typed there goes in as many times as times says.
func (e *Editor) viInsertAt(position, times int) {
	e.point, e.commandMode = position, false
	e.insertion = viInsertion{active: true, start: position, times: times}
}

func (e *Editor) viCommandMode() {
	if e.commandMode {
		return
	}
	if e.insertion.active {
		e.vi.change.inserted = e.line[min(e.insertion.start, e.point):e.point]
		e.count = e.insertion.times - 1
		e.typeText(e.repeated(e.vi.change.inserted))
	}
	if !e.Vi() {
		e.SetVi(true)
	}
	e.commandMode, e.overwrite, e.insertion.active = true, false, false
	e.point = e.before(e.point)
}

func (e *Editor) switchMode(vi bool) {
	e.SetVi(vi)
	e.commandMode, e.insertion = false, viInsertion{}
}

// viTarget reads the motion after d, c or y, and returns the text it covers.
// The operator's capital goes to the end of the line, and its double takes it all.
func (e *Editor) viTarget() (from, to int, ok bool) {
	operator, start, count := e.key, e.point, e.count
	if unicode.IsUpper(rune(operator)) {
		return start, len(e.line), true
	}
	b := e.readBinding()
	if b.text == "vi-arg-digit" {
		b = e.readCount(b, 1)
		e.count = min(e.count*count, maxCount)
	}
	motion := e.command(b.text)
	switch {
	case e.key == operator:
		return 0, len(e.line), true
	case b.keys == "i" || b.keys == "a":
		return e.viObject(b.keys == "a")
	case motion == nil || motion.traits&moving == 0 || b.kind != function:
		e.bell()
		return 0, 0, false
	case operator == 'c' && b.text == "vi-next-word" && !isSpace(e.runeAt(start)):
		// cw stops at the end of the word, as ce does, but may stay on this character.
		e.point = e.viWordEnd(start, e.count, e.key == 'W', true)
		e.this |= inclusive
	default:
		motion.run(e)
	}
	from, to = min(start, e.point), max(start, e.point)
	if e.this&inclusive != 0 {
		to = e.after(to)
	}
	e.point = start
	return from, to, !e.failed || e.line == ""
}

func (e *Editor) viCut(from, to int) {
	e.point = from
	e.kill(to)
}

func (e *Editor) viDeleteTo() {
	if from, to, ok := e.viTarget(); ok {
		e.viCut(from, to)
	}
}

func (e *Editor) viChangeTo() {
	if from, to, ok := e.viTarget(); ok {
		e.viCut(from, to)
		e.viInsertAt(from, 1)
	}
}

func (e *Editor) viYankTo() {
	if from, to, ok := e.viTarget(); ok {
		if e.save(from, to); to-from < len(e.line) {
			e.point = from
		}
	}
}

func (e *Editor) viDelete(n int) {
	if to := e.moved(e.point, n); to != e.point {
		e.kill(to)
	} else {
		e.bell()
	}
}

func (e *Editor) viSubstitute() {
	if e.key == 'S' {
		e.viCut(0, len(e.line))
	} else {
		e.kill(e.moved(e.point, e.count))
	}
	e.viInsertAt(e.point, 1)
}

func (e *Editor) viPut() {
	if len(e.killRing) == 0 {
		e.bell()
		return
	}
	if e.key != 'P' {
		e.point = e.after(e.point)
	}
	e.insert(e.repeated(e.killRing[len(e.killRing)-1]))
	e.point = e.before(e.point)
}

func (e *Editor) viChangeChar() {
	char := e.readCharacter()
	if char == "\x1b" || char == "\x00" || e.moved(e.point, e.count-1) == len(e.line) {
		e.bell()
		return
	}
	e.replace(e.point, e.moved(e.point, e.count), e.repeated(char))
	e.point = e.before(e.point)
}

func (e *Editor) viChangeCase() {
	to := e.moved(e.point, e.count)
	e.replace(e.point, to, mapRunes(e.between(e.point, to), func(r rune) rune {
		if unicode.IsUpper(r) {
			return unicode.ToLower(r)
		}
		return unicode.ToUpper(r)
	}))
}

func (e *Editor) viYankArgument() {
	word := -1
	if e.hasCount {
		word = e.count - 1
	}
	e.point = e.after(e.point)
	e.insert(" ")
	e.yankArgument(e.recall.back+1, word)
	e.viInsertAt(e.point, 1)
}

// viComplete serves \, * and =, which work on the word under the cursor.
func (e *Editor) viComplete() {
	start := e.point
	e.point = e.skip(e.point, isNotSpace)
	switch e.key {
	case '=':
		e.listCompletions(CompleteAny)
		e.point = start
		return
	case '*':
		e.insertCompletions(CompleteGlob)
	default:
		e.complete(CompleteAny)
	}
	e.viInsertAt(e.point, 1)
}

// viMark reads a mark's letter and returns the mark.
func (e *Editor) viMark() *int {
	if c := e.readByte(); 'a' <= c && c <= 'z' {
		return &e.marks[c-'a']
	}
	e.bell()
	unchanged := e.point
	return &unchanged
}

func (e *Editor) viSearch() {
	if e.key == '?' {
		e.searchWhole("?", -1)
	} else {
		e.searchWhole("/", 1)
	}
}

func (e *Editor) viSearchAgain() {
	if e.key == 'N' {
		e.searchAgain(-e.vi.searchStep)
	} else {
		e.searchAgain(e.vi.searchStep)
	}
}

// viObject reads the rest of a text object, such as iw or a", and returns its extent.
func (e *Editor) viObject(around bool) (from, to int, ok bool) {
	c := e.readByte()
	switch pair := strings.IndexByte(brackets, c); {
	case e.point == len(e.line):
	case c == 'w' || c == 'W':
		same := e.viSameClass(e.point, c == 'W')
		from, to = e.skipBack(e.point, same), e.skip(e.point, same)
		if around && to == len(e.line) {
			from = e.skipBack(from, isSpace)
		} else if around {
			to = e.skip(to, isSpace)
		}
		return from, to, true
	case c == '"' || c == '\'' || c == '`':
		// An odd number of quotes before the cursor puts it inside a pair.
		if from = strings.LastIndexByte(e.line[:e.point], c); strings.Count(e.line[:e.point], string(c))%2 == 0 {
			from = e.point + strings.IndexByte(e.line[e.point:], c)
		}
		if from >= 0 && e.line[from] == c {
			to = e.find(string(c), from, 1)
			ok = to >= 0
		}
	case pair >= 0:
		for from = e.point + 1; from > 0 && !ok; {
			if from--; e.line[from] == brackets[pair&^1] {
				to = e.matchingBracket(from)
				ok = to >= e.point
			}
		}
	}
	if !ok {
		e.bell()
	} else if around {
		to++
	} else {
		from++
	}
	return from, to, ok
}
