package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// The same filters, behind a utility that can be inlined and behind a program that cannot.
const (
	fromFile    = `cat sized | tr a-z A-Z | grep -v NOTHING | wc -l`
	fromProgram = `dd if=sized bs=64K status=none | tr a-z A-Z | grep -v NOTHING | wc -l`
)

// crossoverChecks time a pipeline with inlining against one without, from tiny input to huge. They show up to which
// size inlining pays, and that it costs nothing beyond.
func (b *bench) crossoverChecks() (checks []check) {
	for _, size := range []struct {
		name  string
		bytes int
	}{{"10B", 10}, {"1kB", 1e3}, {"10kB", 1e4}, {"30kB", 3e4}, {"100kB", 1e5}, {"1MB", 1e6}, {"30MB", 3e7}, {"1GB", 1e9}} {
		for _, from := range [...][2]string{{"file", fromFile}, {"pipe", fromProgram}} {
			checks = append(checks, check{
				name: "inline/" + from[0] + "-" + size.name, what: "time with inlining against without", limit: 1.05,
				measure: func() (float64, string, error) { return b.crossover(from[1], size.bytes) },
			})
		}
	}
	return append(checks, check{name: "inline/memory", what: "peak with 1 GB against 1 MB", limit: 1.2, measure: b.streamMemory})
}

// crossover compares medians, since a wait that is sometimes in vain would not show in the least time.
func (b *bench) crossover(pipeline string, size int) (float64, string, error) {
	if err := b.makeSized(size); err != nil {
		return 0, "", err
	}
	runs := min(max(b.runs, 3e8/size), 60*b.runs)
	var times [2][]time.Duration
	for range runs {
		var outputs [2]string
		for i, setting := range []string{"-O", "+O"} {
			got := b.run(b.bysh, defaultTimeout, setting, "inline_utilities", "-c", pipeline)
			if got.err != nil {
				return 0, "", got.err
			}
			times[i], outputs[i] = append(times[i], got.elapsed), got.output
		}
		if outputs[0] != outputs[1] {
			return 0, "", fmt.Errorf("printed %q with inlining, and %q without", outputs[0], outputs[1])
		}
	}
	slices.Sort(times[0])
	slices.Sort(times[1])
	return timeRatio(times[0][runs/2], times[1][runs/2])
}

func (b *bench) streamMemory() (float64, string, error) {
	var peaks [2]float64
	for i, size := range []int{1e9, 1e6} {
		err := b.makeSized(size)
		if err == nil {
			peaks[i], err = b.peakMemory(b.bysh, fromFile+" >/dev/null; "+fromProgram+" >/dev/null")
		}
		if err != nil {
			return 0, "", err
		}
	}
	return peaks[0] / peaks[1], fmt.Sprintf("%.1f / %.1f MB", peaks[0], peaks[1]), nil
}

// makeSized fills the file that the pipelines read, unless it has the size already.
func (b *bench) makeSized(size int) error {
	path := filepath.Join(b.work, "sized")
	if info, err := os.Stat(path); err == nil && info.Size() == int64(size) {
		return nil
	}
	file, err := os.Create(path)
	block := strings.Repeat("a line of about the length that logs and listings have\n", 20_000)
	for left := size; left > 0 && err == nil; left -= len(block) {
		_, err = file.WriteString(block[:min(left, len(block))])
	}
	return cmp.Or(err, file.Sync(), file.Close())
}
