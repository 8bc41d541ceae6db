package editor

import (
	"slices"
	"strconv"
	"strings"
)

type bindingKind uint8

const (
	unbound      bindingKind = iota
	function                 // text names a command
	macro                    // text is keys to type
	shellCommand             // text is source for the shell
)

type binding struct {
	keys string
	kind bindingKind
	text string
}

// A keymap is sorted by keys, so the sequences with one prefix are neighbours.
type keymap struct{ bindings []binding }

func (m *keymap) search(keys string) (int, bool) {
	return slices.BinarySearchFunc(m.bindings, keys, func(b binding, keys string) int { return strings.Compare(b.keys, keys) })
}

func (m *keymap) lookup(keys string) binding {
	if i, found := m.search(keys); found {
		return m.bindings[i]
	}
	return binding{}
}

// extends reports whether a longer sequence starts with keys.
func (m *keymap) extends(keys string) bool {
	i, found := m.search(keys)
	if found {
		i++
	}
	return i < len(m.bindings) && strings.HasPrefix(m.bindings[i].keys, keys)
}

func (m *keymap) bind(b binding) {
	switch i, found := m.search(b.keys); {
	case found && b.kind == unbound:
		m.bindings = slices.Delete(m.bindings, i, i+1)
	case found:
		m.bindings[i] = b
	case b.kind != unbound && b.keys != "":
		m.bindings = slices.Insert(m.bindings, i, b)
	}
}

type keymapID uint8

const (
	emacsKeymap keymapID = iota
	viInsertKeymap
	viCommandKeymap
)

// keymapNamed finds a keymap, or the part of one that is behind a prefix key.
func keymapNamed(name string) (id keymapID, prefix string, ok bool) {
	switch strings.ToLower(name) {
	case "emacs", "emacs-standard":
		return emacsKeymap, "", true
	case "emacs-meta":
		return emacsKeymap, "\x1b", true
	case "emacs-ctlx":
		return emacsKeymap, "\x18", true
	case "vi", "vi-move", "vi-command":
		return viCommandKeymap, "", true
	case "vi-insert":
		return viInsertKeymap, "", true
	}
	return 0, "", false
}

func (c *config) keymap(id keymapID) *keymap {
	if c.keymaps[id] == nil {
		c.keymaps[id] = defaultKeymap(id)
	}
	return c.keymaps[id]
}

func (e *Editor) activeKeymap() *keymap {
	if !e.Vi() {
		return e.keymap(emacsKeymap)
	}
	if e.commandMode {
		return e.keymap(viCommandKeymap)
	}
	return e.keymap(viInsertKeymap)
}

// unescapeKeys turns readline's notation, such as \C-x\e[A, into bytes.
func unescapeKeys(text string) string {
	var keys []byte
	for text != "" {
		control := false
		for len(text) > 3 && (text[:3] == `\C-` || text[:3] == `\M-`) {
			if text[1] == 'C' {
				control = true
			} else {
				keys = append(keys, escape)
			}
			text = text[3:]
		}
		var c byte
		if c, text = unescapeKey(text); control {
			c = withControl(c)
		}
		keys = append(keys, c)
	}
	return string(keys)
}

func withControl(c byte) byte {
	if c == '?' {
		return 0x7f
	}
	return c & 0x1f
}

func unescapeKey(text string) (c byte, rest string) {
	if text[0] != '\\' || len(text) == 1 {
		return text[0], text[1:]
	}
	if i := strings.IndexByte("abdefnrtv", text[1]); i >= 0 {
		return "\a\b\x7f\x1b\f\n\r\t\v"[i], text[2:]
	}
	start, base := 1, 8
	if text[1] == 'x' {
		start, base = 2, 16
	}
	for end := min(4, len(text)); end > start; end-- {
		if n, err := strconv.ParseUint(text[start:end], base, 16); err == nil {
			return byte(n), text[end:]
		}
	}
	return text[1], text[2:]
}

// escapeKeys is the reverse of unescapeKeys.
func escapeKeys(keys string) string {
	var out strings.Builder
	for _, c := range []byte(keys) {
		switch {
		case c == escape:
			out.WriteString(`\e`)
		case c == 0x7f:
			out.WriteString(`\C-?`)
		case c < ' ':
			out.WriteString(`\C-` + escapeKeys(strings.ToLower(string(c|0x40))))
		case c > 0x7f:
			out.WriteString(octal(c))
		case c == '\\' || c == '"':
			out.WriteString(`\` + string(c))
		default:
			out.WriteByte(c)
		}
	}
	return out.String()
}

// namedKey turns a name such as Control-o or Meta-Rubout into bytes.
func namedKey(name string) string {
	split := strings.LastIndexByte(name[:len(name)-1], '-') + 1
	modifiers, c := "-"+strings.ToLower(name[:split]), name[split]
	switch strings.ToLower(name[split:]) {
	case "del", "rubout":
		c = 0x7f
	case "esc", "escape":
		c = escape
	case "lfd", "newline":
		c = '\n'
	case "ret", "return":
		c = '\r'
	case "spc", "space":
		c = ' '
	case "tab":
		c = '\t'
	}
	if strings.Contains(modifiers, "-c") {
		c = withControl(c)
	}
	if strings.Contains(modifiers, "-m") {
		return string([]byte{escape, c})
	}
	return string([]byte{c})
}
