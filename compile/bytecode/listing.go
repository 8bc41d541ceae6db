package bytecode

import (
	"slices"
	"strconv"
	"strings"

	"bysh/runtime/cond"
	"bysh/runtime/expand"
	"bysh/runtime/vars"
)

// Section is one Code as a listing shows it.
type Section struct {
	Title string // empty for the main code
	Rows  []Row
}

// Row is one instruction as a listing shows it.
type Row struct {
	Instr
	Address int // in its Code or its Expression
	Label   string
	Operand string
	Target  string   // the label it may jump to
	See     []string // the titles of the sections for the code inside its operand
	From    *Site
	Depth   int // how many subshells or expressions it is inside
}

// Lister turns code into sections. Labels and sections are numbered through all that it is given.
type Lister struct {
	Names *vars.Names
	Body  func(*Function) *Code // compiles a function

	labels, substitutions, expressions int
	pending                            []func() Section
}

// List returns the section of the code, and then those of the functions, substitutions and arithmetic in it.
func (l *Lister) List(title string, code *Code) []Section {
	sections := []Section{l.section(title, code)}
	for ; len(l.pending) > 0; l.pending = l.pending[1:] {
		sections = append(sections, l.pending[0]())
	}
	return sections
}

func (l *Lister) nameLabels(instrs []Instr) map[int32]string {
	var targets []int32
	for _, in := range instrs {
		if in.Op.Jumps() {
			targets = append(targets, in.B)
		}
	}
	slices.Sort(targets)
	labels := map[int32]string{}
	for _, target := range slices.Compact(targets) {
		l.labels++
		labels[target] = "L" + strconv.Itoa(l.labels)
	}
	return labels
}

func newRow(in Instr, pc int, labels map[int32]string) Row {
	row := Row{Instr: in, Address: pc, Label: labels[int32(pc)]}
	if in.Op.Jumps() {
		row.Target = labels[in.B]
	}
	return row
}

// FlagNames returns the flags that a listing shows.
func (in Instr) FlagNames() (names []string) {
	for bit, name := range flagNames {
		if in.Flags&(1<<bit) != 0 && in.Op != SPAWN && in.Op != REDIRECT {
			names = append(names, name)
		}
	}
	return names
}

func (l *Lister) section(title string, code *Code) Section {
	section, labels := Section{Title: title}, l.nameLabels(code.Instrs)
	var forks []int32 // where the subshells around this instruction end
	for pc, in := range code.Instrs {
		for len(forks) > 0 && forks[len(forks)-1] <= int32(pc) {
			forks = forks[:len(forks)-1]
		}
		row := newRow(in, pc, labels)
		row.From, row.Depth, row.Operand = &code.Sites[in.Site], len(forks), code.Operand(in, l.Names)
		row.See = l.noteInner(code, in, row.From)
		section.Rows = append(section.Rows, row)
		switch in.Op {
		case FORK:
			forks = append(forks, in.B)
		case ARITH:
			section.Rows = l.appendArithmetic(section.Rows, code.Expressions[in.A], row.From, row.Depth+1)
		}
	}
	return section
}

func (l *Lister) appendArithmetic(rows []Row, x *Expression, site *Site, depth int) []Row {
	labels := l.nameLabels(x.Instrs)
	for pc, in := range x.Instrs {
		row := newRow(in, pc, labels)
		row.From, row.Depth, row.Operand = site, depth, x.Operand(in, l.Names)
		rows = append(rows, row)
	}
	return rows
}

// noteInner queues the sections of the code inside an instruction's operand, and returns their titles.
func (l *Lister) noteInner(code *Code, in Instr, site *Site) (titles []string) {
	note := func(inner expand.Code) {
		if title := l.note(inner, site); title != "" {
			titles = append(titles, title)
		}
	}
	switch in.Op.Info().Operand {
	case "word":
		code.Words[in.A].EachCode(note)
	case "redirection":
		code.Redirections[in.A].Word.EachCode(note)
	case "expression":
		code.Expressions[in.A].eachCode(note)
	case "target":
		code.Targets[in.A].Index.EachCode(note)
		code.Targets[in.A].List.EachCode(note)
	case "function":
		f := code.Functions[in.A]
		l.pending = append(l.pending, func() Section { return l.section("function "+f.Name, l.Body(f)) })
	}
	return titles
}

func (x *Expression) eachCode(visit func(expand.Code)) {
	for _, hole := range x.Holes {
		hole.Word.EachCode(visit)
	}
}

func (l *Lister) note(inner expand.Code, site *Site) (title string) {
	switch inner := inner.(type) {
	case *Subshell:
		if inner.Code != nil {
			l.substitutions++
			title = inner.Title() + " " + strconv.Itoa(l.substitutions)
			l.pending = append(l.pending, func() Section { return l.section(title, inner.Code) })
		}
	case *Expression:
		if inner.Instrs != nil {
			l.expressions++
			title = inner.Title() + " " + strconv.Itoa(l.expressions)
			l.pending = append(l.pending, func() Section { return Section{title, l.appendArithmetic(nil, inner, site, 0)} })
		}
		inner.eachCode(func(deeper expand.Code) { l.note(deeper, site) })
	}
	return title
}

// Operand returns the value that an instruction's A stands for.
func (c *Code) Operand(in Instr, names *vars.Names) string {
	switch in.Op.Info().Operand {
	case "word":
		return oneLine(c.Words[in.A].Source)
	case "variable":
		return names.Name(vars.Slot(in.A))
	case "argument":
		return "$" + strconv.Itoa(int(in.A))
	case "number":
		return strconv.Itoa(int(in.A))
	case "expression":
		return c.Expressions[in.A].describe()
	case "target":
		if t := c.Targets[in.A]; t.List == nil {
			return t.Name + "[" + oneLine(t.Index.Key.Source) + "]"
		}
		return oneLine(c.Targets[in.A].Source)
	case "redirection":
		return c.Redirections[in.A].describe()
	case "function":
		return c.Functions[in.A].Name
	case "subshell":
		return c.Subshells[in.A].Title()
	case "test":
		return cond.Op(in.A).String()
	case "loop":
		if sequence := c.Loops[in.A].Sequence; sequence != nil {
			return sequence.Source
		}
	case "locals":
		var list []string
		for _, local := range c.Locals[in.A] {
			list = append(list, local.Name)
		}
		return strings.Join(list, " ")
	}
	return ""
}

func (x *Expression) describe() string {
	source := oneLine(strings.TrimSpace(x.Source))
	if x.Instrs == nil {
		return source + "  (compiled when it runs)"
	}
	return source
}

func (r *Redirection) describe() string {
	target := r.Op.String() + " " + oneLine(r.Word.Source)
	if r.Variable != "" {
		return "{" + r.Variable + "}" + target
	}
	return strconv.Itoa(r.Fd) + target
}

// Operand returns the value that an arithmetic instruction's operand stands for.
func (x *Expression) Operand(in Instr, names *vars.Names) string {
	switch operand := in.Op.Info().Operand; {
	case in.Flags&Immediate != 0:
		return strconv.Itoa(int(in.B))
	case operand == "constant":
		return strconv.FormatInt(x.Constants[in.A], 10)
	case operand == "variable":
		return names.Name(vars.Slot(in.A))
	case operand != "template":
		return ""
	}
	t := x.Templates[in.A]
	for _, hole := range x.Holes[t.FirstHole:][:t.Holes] {
		t.Text = strings.Replace(t.Text, string(HoleMark), hole.Word.Source, 1)
	}
	if t.Array != "" {
		return t.Array + "[" + oneLine(t.Text) + "]"
	}
	return oneLine(t.Text)
}

// oneLine makes control characters visible, so that a script can neither break a row nor drive the terminal.
func oneLine(s string) string {
	var out strings.Builder
	for i := range len(s) {
		if c := s[i]; c < ' ' || c == 0x7f {
			out.WriteString(strings.Trim(strconv.QuoteRune(rune(c)), "'"))
		} else {
			out.WriteByte(c)
		}
	}
	return out.String()
}
