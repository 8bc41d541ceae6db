package profile

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"bysh/ast"
	"bysh/cmd/internal/inspect"
	"bysh/compile/bytecode"
)

// lcov returns a record for each file that was run. Source that is in no file has one only if nothing else does,
// because the tools that read LCOV stop at a file that they cannot open.
func (r *Run) lcov(t *tally) string {
	lines := t.byLine()
	calls, _ := t.byCallee()
	paths := map[string]bool{}
	for _, full := range t.files {
		paths[full] = true
	}
	var out strings.Builder
	write := func(path string) {
		if source, ok := r.sourceOf(t, path); ok && !strings.Contains(path, "\n") {
			out.WriteString(record(path, inspect.Read(r.machine, path, source).Sections(), lines, calls))
		}
	}
	for _, path := range slices.Sorted(maps.Keys(paths)) {
		write(path)
	}
	if out.Len() == 0 {
		write(r.Name)
	}
	return out.String()
}

func record(path string, sections []bytecode.Section, lines map[position]cost, calls map[callee]cost) string {
	var runnable []int32
	var functions []callee
	for _, section := range sections {
		for _, row := range section.Rows {
			if row.Flags&bytecode.Begins != 0 {
				runnable = append(runnable, row.From.Line)
			} else if f, ok := row.From.Node.(*ast.Function); ok && row.Op == bytecode.DEFINE {
				functions = append(functions, callee{f.Name, path, f.Start.Line, true})
			}
		}
	}
	slices.Sort(runnable)
	runnable = slices.Compact(runnable)
	slices.SortStableFunc(functions, func(a, b callee) int { return cmp.Compare(a.line, b.line) })

	var out strings.Builder
	field := func(name string, n int64, rest ...string) {
		out.WriteString(strings.Join(append([]string{name + ":" + strconv.FormatInt(n, 10)}, rest...), ",") + "\n")
	}
	out.WriteString("TN:\nSF:" + path + "\n")
	names := distinctNames(functions)
	for i, f := range functions {
		field("FN", int64(f.line), names[i])
	}
	var called, hit int64
	for i, f := range functions {
		field("FNDA", calls[f].count, names[i])
		called += min(calls[f].count, 1)
	}
	field("FNF", int64(len(functions)))
	field("FNH", called)
	for _, line := range runnable {
		count := lines[position{path, line}].count
		field("DA", int64(line), strconv.FormatInt(count, 10))
		hit += min(count, 1)
	}
	field("LF", int64(len(runnable)))
	field("LH", hit)
	return out.String() + "end_of_record\n"
}

// distinctNames adds its line to the name of a function that has been defined before, since LCOV has one of each name.
func distinctNames(functions []callee) (names []string) {
	seen := map[string]bool{}
	for _, f := range functions {
		name := f.name
		if seen[name] {
			name += "@" + strconv.Itoa(int(f.line))
		}
		seen[name], names = true, append(names, name)
	}
	return names
}
