package editor

import (
	"cmp"
	"os"
	"slices"
	"strconv"
	"strings"
)

const maxIncludeDepth = 10

// An initReader applies lines in the syntax of ~/.inputrc.
type initReader struct {
	*Editor
	complain   func(message string)
	where      string // "FILE: line N: ", inside a file
	conditions []bool // of the open $if lines
	files      []string
}

func (e *Editor) loadInitFile() {
	if !e.loaded {
		e.loaded = true
		e.readInitFile()
	}
}

func (e *Editor) readInitFile() {
	r := initReader{Editor: e, complain: e.write}
	if name := e.shell.Var("INPUTRC"); name != "" {
		r.readFile(name)
	} else if r.readFile("~/.inputrc") != nil {
		r.readFile("/etc/inputrc")
	}
	e.setVariable("editing-mode", e.variable("editing-mode")) // back to the mode's keymap
}

func (r *initReader) report(message string) { r.complain("readline: " + r.where + message + "\n") }

func (r *initReader) readFile(name string) error {
	if strings.HasPrefix(name, "~/") {
		name = r.shell.Var("HOME") + name[1:]
	}
	if slices.Contains(r.files, name) || len(r.files) == maxIncludeDepth {
		r.report(name + ": $include nested too deeply")
		return nil
	}
	data, err := os.ReadFile(r.shell.Path(name))
	if err != nil {
		return err
	}
	inner := initReader{Editor: r.Editor, complain: r.complain, files: append(r.files, name)}
	for i, line := range strings.Split(strings.TrimPrefix(string(data), "\uFEFF"), "\n") {
		inner.where = name + ": line " + strconv.Itoa(i+1) + ": "
		inner.apply(line)
	}
	return nil
}

// cutWord splits off the first word, and trims what is left.
func cutWord(text string) (word, rest string) {
	end := strings.IndexAny(text+" ", " \t")
	return text[:end], strings.TrimSpace(text[end:])
}

// cutQuoted splits text after the quoted string that starts it.
func cutQuoted(text string) (inside, rest string, closed bool) {
	for i := 1; i < len(text); i++ {
		if text[i] == '\\' {
			i++
		} else if text[i] == text[0] {
			return text[1:i], text[i+1:], true
		}
	}
	return text[1:], "", false
}

func (r *initReader) apply(line string) {
	line = strings.TrimSpace(line)
	switch word, rest := cutWord(line); {
	case line == "" || line[0] == '#':
	case line[0] == '$':
		r.directive(cutWord(strings.TrimSpace(line[1:])))
	case slices.Contains(r.conditions, false):
	case strings.EqualFold(word, "set"):
		name, value := cutWord(rest)
		if strings.HasPrefix(value, `"`) {
			value, _, _ = cutQuoted(value)
		} else if !strings.HasSuffix(name, "-string") && name != "comment-begin" {
			value, _ = cutWord(value)
		}
		if complaint := r.setVariable(name, value); complaint != "" {
			r.report(complaint)
		}
	default:
		r.bindLine(line)
	}
}

func (r *initReader) directive(name, argument string) {
	innermost := len(r.conditions) - 1
	switch name = strings.ToLower(name); {
	case name == "if":
		r.conditions = append(r.conditions, r.test(argument))
	case (name == "else" || name == "endif") && innermost < 0:
		r.report("$" + name + " without matching $if")
	case name == "else":
		r.conditions[innermost] = !r.conditions[innermost]
	case name == "endif":
		r.conditions = r.conditions[:innermost]
	case name != "include":
		r.report(name + ": unknown parser directive")
	case !slices.Contains(r.conditions, false):
		r.readFile(argument) // readline passes over a missing file in silence
	}
}

// test evaluates the condition of an $if.
func (r *initReader) test(condition string) bool {
	condition = strings.ToLower(condition)
	at := strings.IndexAny(condition, "=!<>")
	if at < 0 {
		name, _ := cutWord(condition)
		return name == "bash" || name == "bysh"
	}
	name, value := strings.TrimSpace(condition[:at]), strings.TrimLeft(condition[at:], "=!<>")
	operator := condition[at : len(condition)-len(value)]
	value, _ = cutWord(strings.TrimSpace(value))
	order := 0
	switch v := r.findVariable(name); {
	case name == "mode":
		order = cmp.Compare(r.variable("editing-mode"), value)
	case name == "term":
		term := strings.ToLower(r.shell.Var("TERM"))
		if family, _, _ := strings.Cut(term, "-"); family != value {
			order = cmp.Compare(term, value)
		}
	case name == "version": // of the readline that bash 5.2 has
		major, minor, _ := strings.Cut(value, ".")
		number, _ := strconv.Atoi(major + cmp.Or(minor, "0"))
		order = cmp.Compare(82, number)
	case v != nil:
		order = cmp.Compare(strings.ToLower(v.value), value)
	default:
		return false
	}
	if operator == "!=" {
		return order != 0
	}
	return strings.Contains(operator, "<=>"[order+1:order+2])
}

// bindLine applies `"keys": target` or `Key-name: target`.
func (r *initReader) bindLine(line string) {
	var keys, target string
	if line[0] == '"' {
		inside, rest, closed := cutQuoted(line)
		if !closed {
			r.report(line + ": no closing `\"' in key binding")
			return
		}
		keys, target = unescapeKeys(inside), rest
	} else if end := strings.IndexAny(line[1:], ": \t") + 1; end > 0 {
		keys, target = namedKey(line[:end]), line[end:]
	}
	if target == "" {
		r.report(line + ": no key sequence terminator")
		return
	}
	target = strings.TrimLeft(target, ": \t")
	b := binding{keys: keys} // an unknown command leaves the keys unbound, as in readline
	if name, _ := cutWord(target); r.command(name) != nil {
		b.kind, b.text = function, r.command(name).name
	} else if target != "" && (target[0] == '"' || target[0] == '\'') {
		inside, _, closed := cutQuoted(target)
		if !closed {
			r.report(target + ": missing closing quote for macro")
			return
		}
		b.kind, b.text = macro, unescapeKeys(inside)
	}
	r.bindKeys(b)
}

// bindKeys binds in the keymap that the keymap variable names.
func (c *config) bindKeys(b binding) {
	id, prefix, _ := keymapNamed(c.variable("keymap"))
	b.keys = prefix + b.keys
	c.keymap(id).bind(b)
}
