package profile

import (
	"cmp"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"bysh/cmd/internal/display"
	"bysh/token"
)

// A report lists only so many of the functions, and of the lines.
const mostRows = 25

// table returns the profile for people to read.
func (r *Run) table(t *tally, painter display.Painter) string {
	alone, inclusive := t.byCallee()
	var total cost
	for _, spent := range alone {
		total.add(spent)
	}
	var out strings.Builder
	heading := func(text string) { out.WriteString("\n" + painter.Paint(display.Heading, text) + "\n") }
	out.WriteString("profile: " + milliseconds(time.Since(r.clock.origin)) + " ms elapsed; " + milliseconds(total.own) +
		" ms in the shell, " + milliseconds(total.waiting) + " ms waiting\n")

	heading(columns("self ms", "shell ms", "wait ms", "total ms", "calls") + "function")
	callees := slices.SortedFunc(maps.Keys(inclusive), func(a, b callee) int {
		return cmp.Or(cmp.Compare(alone[b].time(), alone[a].time()), cmp.Compare(a.name, b.name))
	})
	scripts := 0
	for _, c := range callees {
		if c.name == "main" && !c.isFunction {
			scripts++
		}
	}
	for _, c := range callees[:min(len(callees), mostRows)] {
		spent, name, place := alone[c], c.name, ""
		if c.isFunction {
			place = "  " + painter.Paint(display.Faint, r.shortName(position{c.path, c.line}))
		} else if name == "main" {
			spent.count = 1
			if scripts > 1 {
				place = "  " + painter.Paint(display.Faint, r.shortName(position{c.path, 1}))
			}
		} else {
			name = "source " + name
		}
		out.WriteString(columns(milliseconds(spent.time()), milliseconds(spent.own), milliseconds(spent.waiting),
			milliseconds(inclusive[c].time()), strconv.FormatInt(spent.count, 10)) + display.Visible(name) + place + "\n")
	}
	out.WriteString(omitted(len(callees)))

	heading(columns("self ms", "shell ms", "wait ms", "commands") + "line")
	lines := t.byLine()
	positions := slices.SortedFunc(maps.Keys(lines), func(a, b position) int {
		return cmp.Or(cmp.Compare(lines[b].time(), lines[a].time()), cmp.Compare(a.path, b.path), cmp.Compare(a.line, b.line))
	})
	for _, at := range positions[:min(len(positions), mostRows)] {
		spent := lines[at]
		out.WriteString(columns(milliseconds(spent.time()), milliseconds(spent.own), milliseconds(spent.waiting),
			strconv.FormatInt(spent.count, 10)) + r.shortName(at) + "  " + painter.Paint(display.Source, r.lineText(t, at)) + "\n")
	}
	out.WriteString(omitted(len(positions)))

	if rows := t.utilityRows(); rows != "" {
		heading(columns("calls") + "utility")
		out.WriteString(rows)
	}
	return out.String()
}

func columns(cells ...string) (row string) {
	for _, cell := range cells {
		row += display.Right(cell, 9) + " "
	}
	return row + " "
}

func omitted(rows int) string {
	if rows <= mostRows {
		return ""
	}
	return "  and " + strconv.Itoa(rows-mostRows) + " more\n"
}

func milliseconds(d time.Duration) string {
	return strconv.FormatFloat(float64(d)/float64(time.Millisecond), 'f', 2, 64)
}

// shortName leaves out the directory that the shell started in.
func (r *Run) shortName(at position) string {
	return display.Visible(strings.TrimPrefix(at.path, r.directory+"/")) + ":" + strconv.Itoa(int(at.line))
}

func (r *Run) lineText(t *tally, at position) string {
	source, _ := r.sourceOf(t, at.path)
	for line := range strings.Lines(source) {
		if at.line--; at.line == 0 {
			return display.SourceLine(display.Shortened(strings.TrimSpace(line), 60))
		}
	}
	return ""
}

// sourceOf reads a file again, unless it was a pipe or has gone.
func (r *Run) sourceOf(t *tally, path string) (source string, ok bool) {
	if path == r.Name {
		return t.source, t.source != ""
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || strings.HasPrefix(path, "/dev/fd/") {
		return "", false
	}
	content, err := os.ReadFile(path)
	return token.Decode(string(content)), err == nil
}

// folded returns a line for each chain of calls, with its microseconds. Waiting is a frame of its own.
func (t *tally) folded() string {
	sums := map[string]cost{}
	for _, c := range t.chains {
		names := make([]string, len(c.chain))
		for i, called := range c.chain {
			names[i] = strings.ReplaceAll(display.Visible(called.name), ";", ",")
		}
		addTo(sums, strings.Join(names, ";"), c.cost)
	}
	var out strings.Builder
	write := func(stack string, spent time.Duration) {
		if spent > 0 {
			out.WriteString(stack + " " + strconv.FormatInt(max(1, spent.Microseconds()), 10) + "\n")
		}
	}
	for _, stack := range slices.Sorted(maps.Keys(sums)) {
		write(stack, sums[stack].own)
		write(stack+";[waiting]", sums[stack].waiting)
	}
	return out.String()
}
