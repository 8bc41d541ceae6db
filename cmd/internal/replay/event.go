package replay

// Events are JSON objects, whose types page.js declares.

import (
	"strconv"
	"strings"

	"bysh/cmd/internal/display"
	"bysh/runtime/snapshot"
)

// event is one entry of the journal, with the little that the journal itself must know of it.
type event struct {
	json   string
	isStep bool
	box    string // with pid: a box that lasts as long as that process
	pid    int
}

func (e *event) transfer(c *snapshot.Codec) {
	c.String(&e.json, &e.box)
	c.Bool(&e.isStep)
	c.Int(&e.pid)
}

// box is a shell, a subshell or a program in the picture. An event for a known box adds the fields that it has.
type box struct {
	id, parent    string
	role, command string
	pid           int
	descriptors   string // in JSON
}

func boxEvent(b box) event {
	o := newObject("box")
	o.text("box", b.id)
	o.text("parent", b.parent)
	o.text("role", b.role)
	o.text("command", display.Shortened(b.command, longestText))
	o.json("descriptors", b.descriptors)
	if b.pid != 0 {
		o.number("pid", b.pid)
	}
	return event{json: o.String(), box: b.id, pid: b.pid}
}

func endEvent(box string) event {
	o := newObject("end")
	o.text("box", box)
	return event{json: o.String()}
}

func statusEvent(box string, status int) event {
	o := newObject("end")
	o.text("box", box)
	o.number("status", status)
	return event{json: o.String()}
}

// sourceEvent gives the text of a file that a script runs, or with no name that of the main script.
func sourceEvent(script, name, content string) event {
	o := newObject("source")
	o.text("script", script)
	o.text("name", name)
	o.text("text", strings.ReplaceAll(content, "\r\n", "\n"))
	return event{json: o.String()}
}

// longestText is how many characters of a command or a value are shown.
const longestText = 300

// object is a JSON object being written. Empty fields are left out.
type object struct{ fields []string }

func newObject(kind string) *object {
	o := new(object)
	o.text("type", kind)
	return o
}

func (o *object) json(name, value string) {
	if value != "" {
		o.fields = append(o.fields, `"`+name+`":`+value)
	}
}

func (o *object) text(name, value string) {
	if value != "" {
		o.json(name, quoted(value))
	}
}

func (o *object) number(name string, value int) { o.json(name, strconv.Itoa(value)) }

func (o *object) list(name string, items []string) {
	if len(items) > 0 {
		o.json(name, array(items))
	}
}

func (o *object) String() string { return "{" + strings.Join(o.fields, ",") + "}" }

func array(items []string) string { return "[" + strings.Join(items, ",") + "]" }

// quoted returns a JSON string that is safe inside a script element.
// Stray bytes, and control characters other than newline and tab, become visible escapes.
func quoted(text string) string {
	var out strings.Builder
	out.WriteByte('"')
	for {
		end := strings.IndexAny(text, "\n\t")
		if end < 0 {
			end = len(text)
		}
		for _, b := range []byte(display.Visible(text[:end])) {
			writeEscaped(&out, b)
		}
		if end == len(text) {
			return out.String() + `"`
		}
		writeEscaped(&out, text[end])
		text = text[end+1:]
	}
}

func writeEscaped(out *strings.Builder, b byte) {
	switch b {
	case '\n':
		out.WriteString(`\n`)
	case '\t':
		out.WriteString(`\t`)
	case '"':
		out.WriteString(`\"`)
	case '\\':
		out.WriteString(`\\`)
	case '<':
		out.WriteString(`\u003c`)
	default:
		out.WriteByte(b)
	}
}
