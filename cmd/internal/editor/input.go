package editor

import (
	"io"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/sys/unix"
)

const (
	controlD      = 0x04
	escape        = 0x1b
	maxCount      = 1_000_000 // for a numeric argument
	maxExpansions = 1000      // of macros by one key, so that a macro may not call itself for ever
)

// hasInput reports whether a byte arrives within wait.
func (e *Editor) hasInput(wait time.Duration) bool {
	return e.pending != "" || e.unread != "" || e.await(time.Now().Add(wait))
}

// readByte returns the next byte of a macro or from the terminal, and draws the
// line before it waits for one. It returns 0 once e.done is set.
func (e *Editor) readByte() (c byte) {
	switch {
	case e.done:
		return 0
	case e.pending != "":
		c, e.pending = e.pending[0], e.pending[1:]
	case e.unread != "":
		c, e.unread = e.unread[0], e.unread[1:]
	default:
		if !e.hasInput(0) && !e.done {
			e.draw()
		}
		c, _ = e.readTerminal()
		if e.expansions = 0; e.recording {
			e.recorded = append(e.recorded, c)
		}
	}
	if e.typed != nil {
		e.typed = append(e.typed, c)
	}
	return c
}

// putBack makes the bytes just read the next to be read.
func (e *Editor) putBack(text string) {
	if e.pending != "" {
		e.pending = text + e.pending
	} else {
		e.unread = text + e.unread
	}
	e.typed = e.typed[:max(len(e.typed)-len(text), 0)]
}

// sequenceContinues waits a moment for the rest of a key sequence.
func (e *Editor) sequenceContinues() bool {
	if e.hasInput(0) {
		return true
	}
	e.draw()
	milliseconds, _ := strconv.Atoi(e.variable("keyseq-timeout"))
	return milliseconds <= 0 || e.hasInput(time.Duration(milliseconds)*time.Millisecond)
}

// finishCharacter reads the rest of the UTF-8 character that starts with first.
func (e *Editor) finishCharacter(first byte) string {
	char := []byte{first}
	for !utf8.FullRune(char) && e.sequenceContinues() {
		c := e.readByte()
		if utf8.RuneStart(c) {
			e.putBack(string([]byte{c}))
			break
		}
		char = append(char, c)
	}
	return string(char)
}

func (e *Editor) readCharacter() string { return e.finishCharacter(e.readByte()) }

// readBinding reads the longest bound key sequence.
func (e *Editor) readBinding() binding { return e.readBindingIn(e.activeKeymap()) }

func (e *Editor) readBindingIn(keys *keymap) binding {
	var sequence string
	var best binding
	for {
		endsMacro := len(e.pending) == 1
		e.key = e.readByte()
		next := sequence + string([]byte{e.key})
		if sequence == "\x1b" && 'A' <= e.key && e.key <= 'Z' && !e.Vi() && keys.lookup(next).kind == unbound && !keys.extends(next) {
			next = strings.ToLower(next)
		}
		sequence = next
		if b := keys.lookup(sequence); b.kind != unbound {
			best = b
		}
		if e.done || !keys.extends(sequence) || best.keys == sequence && (endsMacro || !e.sequenceContinues()) {
			break
		}
	}
	if best.keys != sequence && e.skipUnknownKey(sequence) || best.kind == unbound {
		return binding{keys: sequence}
	}
	e.putBack(sequence[len(best.keys):])
	e.key = best.keys[len(best.keys)-1]
	return e.terminalBinding(best)
}

// terminalBinding gives the keys that stty names their meaning.
func (e *Editor) terminalBinding(b binding) binding {
	if len(b.keys) > 1 || e.key == disabledKey {
		return b
	}
	if e.key == e.usual.Cc[unix.VEOF] && e.line == "" && e.status == "" && !e.hasCount && b.kind == function {
		e.stop(io.EOF)
	}
	if e.key == e.usual.Cc[unix.VERASE] && b.text == "self-insert" {
		b.text = "backward-delete-char"
	}
	return b
}

// skipUnknownKey reads the rest of a control sequence, such as a function
// key's, so that none of it is inserted. It reports whether sequence starts one.
func (e *Editor) skipUnknownKey(sequence string) bool {
	if !strings.HasPrefix(sequence, "\x1b[") {
		return len(sequence) == 3 && strings.HasPrefix(sequence, "\x1bO") && 'P' <= sequence[2] && sequence[2] <= 'S'
	}
	for c := sequence[len(sequence)-1]; ' ' <= c && c < '@'; {
		c = e.readByte()
	}
	return true
}

func (e *Editor) playMacro(keys string) {
	if e.expansions++; e.expansions > maxExpansions {
		e.pending = ""
		e.bell()
		return
	}
	e.pending = keys + e.pending
}

func (e *Editor) startMacro() { e.recording, e.recorded = true, nil }

func (e *Editor) endMacro() {
	if !e.recording {
		e.bell()
		return
	}
	// The keys that ended the macro are not part of it.
	for _, b := range e.activeKeymap().bindings {
		if b.text == "end-kbd-macro" && strings.HasSuffix(string(e.recorded), b.keys) {
			e.recorded = e.recorded[:len(e.recorded)-len(b.keys)]
			break
		}
	}
	e.recording = false
}

func (e *Editor) callMacro() {
	if e.recording {
		e.recording, e.recorded = false, nil
		e.bell()
	}
	e.playMacro(e.repeated(string(e.recorded)))
}

// digitArgument reads a number, then performs the command that follows it.
func (e *Editor) digitArgument() {
	b := e.readCount(binding{keys: string(e.key), kind: function, text: "digit-argument"}, 1)
	e.this = 0
	e.perform(b)
}

func (e *Editor) universalArgument() {
	b := e.readCount(e.readBinding(), 4)
	e.this = 0
	e.perform(b)
}

// readCount sets e.count from the keys that start with b, and returns the first
// binding that is not part of the number. Without digits, the count is scale.
func (e *Editor) readCount(b binding, scale int) binding {
	number, digits, sign := 0, false, 1
	for ; !e.done; b = e.readBinding() {
		numeric := len(b.keys) == 1 || b.text == "digit-argument"
		if numeric && '0' <= e.key && e.key <= '9' {
			number, digits = min(number*10+int(e.key-'0'), maxCount), true
		} else if numeric && e.key == '-' && !digits && !e.commandMode {
			sign, scale = -1, 1
		} else if b.text == "universal-argument" {
			scale = min(scale*4, maxCount)
		} else {
			break
		}
		e.hasCount = true
	}
	if !digits {
		number = scale
	}
	e.count, e.hasCount = sign*number, true
	return b
}

// readPaste returns everything up to the end of a bracketed paste.
func (e *Editor) readPaste() string {
	const end = "\x1b[201~"
	var text []byte
	for !e.done && string(text[max(len(text)-len(end), 0):]) != end {
		text = append(text, e.readByte())
	}
	pasted := strings.TrimSuffix(string(text), end)
	return strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x00", "").Replace(pasted)
}
