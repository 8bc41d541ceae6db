package inspect

import (
	"strconv"
	"strings"

	"bysh/compile/bytecode"
)

// json returns the sections as one JSON object, with an instruction to a line. docs/inspecting.md gives its fields.
func (s *Script) json() string {
	var sections []string
	for _, section := range s.Sections() {
		var rows []string
		for i, at := range locate(section.Rows) {
			rows = append(rows, "\n    "+s.jsonRow(&section.Rows[i], at))
		}
		if section.Title == "" {
			section.Title = "main"
		}
		sections = append(sections, "\n  {\"title\": "+jsonString(section.Title)+`, "instructions": [`+strings.Join(rows, ",")+"\n  ]}")
	}
	return `{"name": ` + jsonString(s.name) + `, "sections": [` + strings.Join(sections, ",") + "\n]}\n"
}

func (s *Script) jsonRow(row *bytecode.Row, at place) string {
	fields := []string{`"address": ` + strconv.Itoa(row.Address), `"op": ` + jsonString(row.Op.String())}
	text := func(name, value string) {
		if value != "" {
			fields = append(fields, `"`+name+`": `+jsonString(value))
		}
	}
	number := func(name string, value int) { fields = append(fields, `"`+name+`": `+strconv.Itoa(value)) }
	list := func(name string, values []string) {
		if len(values) > 0 { // they are the listing's own words, which need no escapes
			fields = append(fields, `"`+name+`": ["`+strings.Join(values, `", "`)+`"]`)
		}
	}
	text("operand", row.Operand)
	text("label", row.Label)
	text("target", row.Target)
	list("flags", row.FlagNames())
	list("see", row.See)
	if number("depth", row.Depth); at.Start.Line > 0 {
		number("line", int(at.Start.Line))
		number("column", s.column(at.Start))
	} else {
		number("line", int(row.From.Line))
	}
	return "{" + strings.Join(fields, ", ") + "}"
}

// jsonString quotes s. A byte that is not UTF-8 becomes U+FFFD.
func jsonString(s string) string {
	var out strings.Builder
	out.WriteByte('"')
	for _, r := range s {
		switch {
		case r < ' ':
			out.WriteString(`\u` + strconv.FormatInt(0x10000+int64(r), 16)[1:])
		case r == '"' || r == '\\':
			out.WriteString(`\` + string(r))
		default:
			out.WriteRune(r)
		}
	}
	return out.String() + `"`
}
