package editor

import "strings"

// An incrementalSearch is the state of ctrl-r or ctrl-s.
type incrementalSearch struct {
	*Editor
	text    string
	step    int // 1 towards older entries, -1 towards newer ones
	failing bool
}

func (e *Editor) searchIncrementally(step int) {
	s := incrementalSearch{Editor: e, step: step}
	startBack, startPoint := e.recall.back, e.point
	for ended := false; !ended && !e.done; {
		s.showStatus()
		b, terminated := s.readKey()
		switch {
		case terminated:
			ended = true
		case b.text == "reverse-search-history":
			s.again(1)
		case b.text == "forward-search-history":
			s.again(-1)
		case b.text == "abort" || b.keys == "\a":
			e.recallEntry(startBack)
			e.point, ended = startPoint, true
		case b.text == "backward-delete-char" || b.keys == "\x7f":
			typed := session{line: s.text}
			s.text = s.text[:typed.before(len(s.text))]
			e.recallEntry(startBack)
			e.point = startPoint
			s.find(false)
		case b.text == "bracketed-paste-begin":
			s.text += e.readPaste()
			s.find(false)
		case len(b.keys) == 1 && e.key >= ' ':
			s.text += e.finishCharacter(e.key)
			s.find(false)
		default: // any other key ends the search, then does its usual work
			e.putBack(b.keys)
			ended = true
		}
	}
	if s.text != "" {
		e.lastSearch = s.text
	}
	e.status, e.found = "", Span{}
}

// readKey reads a key, and reports whether it is one that merely ends the search.
func (s *incrementalSearch) readKey() (b binding, terminator bool) {
	c := s.readByte()
	if c == escape && !s.sequenceContinues() {
		return binding{}, true
	}
	s.putBack(string([]byte{c}))
	return s.readBinding(), false
}

func (s *incrementalSearch) showStatus() {
	name := "i-search"
	if s.step > 0 {
		name = "reverse-" + name
	}
	if s.failing {
		name = "failed " + name
	}
	s.status = "(" + name + ")`" + printable(s.text) + "': "
}

func (s *incrementalSearch) again(step int) {
	next := s.text != "" && s.step == step
	if s.step = step; s.text == "" {
		s.text = s.lastSearch
	}
	s.find(next)
}

// find moves to the nearest match, or with next set to the one after that.
func (s *incrementalSearch) find(next bool) {
	if s.failing = false; s.text == "" {
		s.found = Span{}
		return
	}
	from := s.point
	if next {
		from -= s.step
	}
	for back, length := s.recall.back, s.historyLength(); back >= 0 && back <= length; back += s.step {
		line, at := s.entry(back), -1
		switch current := back == s.recall.back; {
		case !current && line == s.line:
		case !current && s.step > 0:
			at = strings.LastIndex(line, s.text)
		case !current:
			at = strings.Index(line, s.text)
		case s.step > 0:
			at = strings.LastIndex(line[:min(from+len(s.text), len(line))], s.text)
		case from <= len(line) && strings.Contains(line[from:], s.text):
			at = from + strings.Index(line[from:], s.text)
		}
		if at >= 0 {
			s.recallEntry(back)
			s.point, s.found = at, Span{at, at + len(s.text), "7"}
			return
		}
	}
	s.failing = true
	s.bell()
}

// searchWhole reads all of a search string after a prompt, then looks for it.
func (e *Editor) searchWhole(prompt string, step int) {
	saved, commandMode := e.snapshot(), e.commandMode
	e.restore(snapshot{})
	e.status, e.commandMode = prompt, false
	entered := e.readSearchString()
	text := e.line
	e.restore(saved)
	if e.status, e.commandMode = "", commandMode; !entered {
		return
	}
	if text != "" {
		e.lastSearch = text
	}
	e.vi.searchStep = step
	e.searchAgain(step)
}

func (e *Editor) readSearchString() (entered bool) {
	for !e.done {
		switch b := e.readBinding(); b.text {
		case "accept-line":
			return true
		case "abort", "vi-movement-mode":
			return false
		case "backward-delete-char":
			if e.line == "" {
				return false
			}
			fallthrough
		case "self-insert", "unix-line-discard", "unix-word-rubout", "vi-unix-word-rubout", "bracketed-paste-begin":
			e.count = 1
			e.perform(b)
		default:
			e.bell()
		}
	}
	return false
}

// searchAgain looks for the last search string, which ^ ties to the start of an entry.
func (e *Editor) searchAgain(step int) {
	text, anchored := strings.CutPrefix(e.lastSearch, "^")
	if text == "" || step == 0 {
		e.bell()
		return
	}
	e.findEntry(step, func(line string) bool {
		return strings.HasPrefix(line, text) || !anchored && strings.Contains(line, text)
	})
}
