package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"
)

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1000 }

func (b *bench) heading() []string {
	cells := []string{"Workload (ms)"}
	for _, s := range b.shells() {
		cells = append(cells, s.name)
	}
	return append(cells, "× bash", "× fastest")
}

func (b *bench) row(t timing) []string {
	cells := []string{t.label()}
	for _, s := range b.shells() {
		if elapsed, right := t.least[s.name]; right {
			cells = append(cells, figure(milliseconds(elapsed)))
		} else {
			cells = append(cells, "-")
		}
	}
	return append(cells, figure(t.againstBash()), figure(t.againstFastest()))
}

// figure shows about three digits.
func figure(x float64) string {
	switch {
	case x < 10:
		return fmt.Sprintf("%.2f", x)
	case x < 100:
		return fmt.Sprintf("%.1f", x)
	}
	return fmt.Sprintf("%.0f", x)
}

func printRow(cells []string) {
	fmt.Printf("%-20s", cells[0])
	for _, cell := range cells[1:] {
		fmt.Printf("%10s", cell)
	}
	fmt.Println()
}

// The tables replace what stands between these marks.
const (
	beginMark = "<!-- begin: written by go run ./bench -docs -->\n"
	endMark   = "<!-- end -->\n"
)

func (b *bench) writeDocs(timings []timing, checks []check) error {
	path := filepath.Join(b.root, "docs", "performance.md")
	page, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	updated, err := splice(string(page), b.markdown(timings, checks))
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return errors.Join(
		os.WriteFile(path, []byte(updated), 0o644),
		os.WriteFile(filepath.Join(b.root, "docs", "performance.svg"), []byte(chart(timings)), 0o644))
}

// splice puts the tables between the page's marks or, if it has none, at its end.
func splice(page, tables string) (string, error) {
	before, rest, begins := strings.Cut(page, beginMark)
	_, after, ends := strings.Cut(rest, endMark)
	if begins && !ends {
		return "", errors.New("no " + strings.TrimSpace(endMark) + " after the tables")
	}
	return before + beginMark + tables + endMark + after, nil
}

func (b *bench) markdown(timings []timing, checks []check) string {
	var out strings.Builder
	row := func(cells ...string) { fmt.Fprintf(&out, "| %s |\n", strings.Join(cells, " | ")) }
	out.WriteString("\n![How many times faster bysh is than bash and than the fastest other shell](performance.svg)\n\n")
	heading := b.heading()
	row(heading...)
	out.WriteString("|---|" + strings.Repeat("--:|", len(heading)-1) + "\n")
	for _, s := range summarise(timings) {
		for _, t := range timings {
			if t.group == s.group {
				row(b.row(t)...)
			}
		}
		cells := make([]string, len(heading)-2)
		cells[0] = "**" + s.group + ", geometric mean**"
		row(append(cells, "**"+figure(s.bash)+"**", "**"+figure(s.fastest)+"**")...)
	}
	fmt.Fprintf(&out, "\nLeast wall time of %d interleaved runs (%d for `start`), on %s.\n", b.runs, 40*b.runs, machine())
	out.WriteString("A dash means that the shell failed, printed something other than bash did, or is left out of the group.\n\n")
	out.WriteString("| Check | What is measured | Result | Limit | From |\n|---|---|--:|--:|--:|\n")
	for _, c := range checks {
		row(c.name, c.what, figure(c.figure), fmt.Sprint(c.limit), c.detail)
	}
	return out.String() + "\n"
}

func machine() string {
	processor := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" && !strings.Contains(value, "unknown") {
			processor = strings.TrimSpace(value)
		}
	}
	return fmt.Sprintf("%d cores (%s) under %s, with %s", runtime.NumCPU(), processor, runtime.GOOS, runtime.Version())
}
