package editor

import (
	"slices"
	"strconv"
	"strings"
)

// config is what ~/.inputrc and bind change.
type config struct {
	keymaps   [3]*keymap // by keymapID, each built on first use
	variables []variable
	loaded    bool // the init file has been read
}

type variable struct {
	name, value string
	boolean     bool
}

// defaultVariables returns all of readline's variables, in the order bind -v
// lists them. docs/keys.md says which have no effect.
func defaultVariables() []variable {
	const defaults = `bind-tty-special-chars=on blink-matching-paren=off byte-oriented=off
colored-completion-prefix=off colored-stats=off completion-ignore-case=off completion-map-case=off
convert-meta=off disable-completion=off echo-control-characters=on enable-active-region=on
enable-bracketed-paste=on enable-keypad=off enable-meta-key=on expand-tilde=off
history-preserve-point=off horizontal-scroll-mode=off input-meta=on mark-directories=on
mark-modified-lines=off mark-symlinked-directories=off match-hidden-files=on
menu-complete-display-prefix=off meta-flag=on output-meta=on page-completions=on prefer-visible-bell=on
print-completions-horizontally=off revert-all-at-newline=off show-all-if-ambiguous=off
show-all-if-unmodified=off show-mode-in-prompt=off skip-completed-text=off visible-stats=off
active-region-end-color= active-region-start-color= bell-style=audible comment-begin=#
completion-display-width=-1 completion-prefix-display-length=0 completion-query-items=100
editing-mode=emacs emacs-mode-string=@ history-size=0 isearch-terminators= keymap=emacs
keyseq-timeout=500 vi-cmd-mode-string=(cmd) vi-ins-mode-string=(ins)`
	var all []variable
	for field := range strings.FieldsSeq(defaults) {
		name, value, _ := strings.Cut(field, "=")
		all = append(all, variable{name, value, value == "on" || value == "off"})
	}
	return all
}

func (c *config) findVariable(name string) *variable {
	if i := slices.IndexFunc(c.variables, func(v variable) bool { return v.name == name }); i >= 0 {
		return &c.variables[i]
	}
	return nil
}

func (c *config) variable(name string) string { return c.findVariable(name).value }

func (c *config) enabled(name string) bool { return c.variable(name) == "on" }

// setVariable returns readline's complaint, or "".
func (c *config) setVariable(name, value string) (complaint string) {
	v := c.findVariable(strings.ToLower(name))
	if v == nil {
		return name + ": unknown variable name"
	}
	word, valid := strings.ToLower(value), true
	switch {
	case v.boolean && (word == "" || word == "on" || word == "1"):
		word = "on"
	case v.boolean:
		word = "off"
	case v.name == "editing-mode" && word == "vi":
		c.setVariable("keymap", "vi-insert")
	case v.name == "editing-mode":
		if valid = word == "emacs"; valid {
			c.setVariable("keymap", "emacs")
		}
	case v.name == "keymap":
		_, _, valid = keymapNamed(word)
	case v.name == "bell-style" && (word == "on" || word == ""):
		word = "audible"
	case v.name == "bell-style" && word == "off":
		word = "none"
	case v.name == "bell-style":
		valid = word == "none" || word == "audible" || word == "visible"
	case strings.HasPrefix(v.name, "completion-") || v.name == "keyseq-timeout" || v.name == "history-size":
		n, _ := strconv.ParseInt(word, 10, 32) // as in readline, anything else is 0
		word = strconv.Itoa(int(n))
	default:
		word = value
	}
	if !valid {
		return name + ": could not set value to `" + value + "'"
	}
	v.value = word
	return ""
}
