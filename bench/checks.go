package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// check is a figure that must stay at or under a limit.
type check struct {
	name, what string
	limit      float64
	measure    func() (figure float64, detail string, err error)

	figure float64
	detail string
}

func (c check) holds() bool { return c.figure <= c.limit }

func (b *bench) checks() []check {
	growth := func(name string, size int, makeInput func(size int) error) check {
		return check{name: "growth/" + name, what: "time at ten times the size", limit: 12,
			measure: func() (float64, string, error) { return b.growth(name, size, makeInput) }}
	}
	const loop = `f() { local x=$(echo "$1"); eval "y=$1"; }; for ((i = 0; i < %d; i++)); do f $i; done`
	const array = `for ((i = 0; i < 1000000; i++)); do a[i]="item $i"; done`
	return []check{
		growth("append-string", 200_000, nil),
		growth("append-array", 100_000, nil),
		growth("shift", 100_000, nil),
		growth("index-utf8", 100_000, nil),
		growth("fill-table", 50_000, nil),
		growth("read-lines", 100_000, b.makeLines),
		growth("glob", 3_000, b.makeFolder),
		growth("parse", 10_000, b.makeScript),
		{name: "growth/subshell", what: "time with 100,000 variables against 10", limit: 1.5, measure: b.subshellCost},
		{name: "memory/start", what: "peak MB of `-c :`", limit: 5, measure: func() (float64, string, error) {
			peak, err := b.peakMemory(b.bysh, ":")
			return peak, "", err
		}},
		{name: "memory/loop", what: "peak at ten times the rounds", limit: 1.2, measure: func() (float64, string, error) {
			return b.memoryRatio(b.bysh, fmt.Sprintf(loop, 3_000_000), b.bysh, fmt.Sprintf(loop, 300_000))
		}},
		{name: "memory/array", what: "peak with a million elements against bash's", limit: 1, measure: func() (float64, string, error) {
			return b.memoryRatio(b.bysh, array, b.peers[0], array)
		}},
		{name: "start/floor", what: "`-c :` against an empty Go program, medians of 1,000 runs", limit: 1.3, measure: b.startFloor},
	}
}

func (b *bench) runChecks() (done []check, err error) {
	for _, c := range append(b.checks(), b.crossoverChecks()...) {
		if !b.chosen.MatchString(c.name) {
			continue
		}
		if c.figure, c.detail, err = c.measure(); err != nil {
			return nil, fmt.Errorf("%s: %w", c.name, err)
		}
		result := "ok"
		if !c.holds() {
			result = "OVER"
		}
		fmt.Printf("%-22s%6.2f  %-5slimit %-4g %s  %s\n", c.name, c.figure, result, c.limit, c.what, c.detail)
		done = append(done, c)
	}
	return done, nil
}

func timeRatio(a, b time.Duration) (float64, string, error) {
	return float64(a) / float64(b), fmt.Sprintf("%.2f / %.2f ms", milliseconds(a), milliseconds(b)), nil
}

// growth times a script under growth at two sizes. Each prints its size, as proof of the work.
func (b *bench) growth(name string, size int, makeInput func(size int) error) (float64, string, error) {
	var least [2]time.Duration
	for run := range b.runs {
		for i, n := range []int{10 * size, size} {
			if run == 0 && makeInput != nil {
				if err := makeInput(n); err != nil {
					return 0, "", err
				}
			}
			got := b.run(b.bysh, defaultTimeout, b.path("growth/"+name+".bash"), strconv.Itoa(n))
			if got.err != nil || got.output != fmt.Sprintln(n) {
				return 0, "", cmp.Or(got.err, fmt.Errorf("printed %q, not %d", got.output, n))
			}
			least[i] = min(cmp.Or(least[i], got.elapsed), got.elapsed)
		}
	}
	return timeRatio(least[0], least[1])
}

func (b *bench) subshellCost() (float64, string, error) {
	var least [2]time.Duration
	for range b.runs {
		for i, variables := range []string{"100000", "10"} {
			got := b.run(b.bysh, defaultTimeout, b.path("growth/subshell.bash"), variables)
			elapsed, err := time.ParseDuration(strings.TrimSpace(got.output) + "us")
			if err = cmp.Or(got.err, err); err != nil {
				return 0, "", err
			}
			least[i] = min(cmp.Or(least[i], elapsed), elapsed)
		}
	}
	return timeRatio(least[0], least[1])
}

func (b *bench) startFloor() (float64, string, error) {
	empty, err := b.build("./bench/internal/empty")
	if err != nil {
		return 0, "", err
	}
	const runs = 1000
	var times [2][]time.Duration
	for range runs {
		for i, s := range []shell{b.bysh, {"empty", []string{empty}}} {
			got := b.run(s, defaultTimeout, "-c", ":")
			if got.err != nil {
				return 0, "", got.err
			}
			times[i] = append(times[i], got.elapsed)
		}
	}
	slices.Sort(times[0])
	slices.Sort(times[1])
	return timeRatio(times[0][runs/2], times[1][runs/2])
}

// peakMemory returns megabytes. The shell reads its own figure, since the one from wait4 includes the memory that
// this program had when it started the shell.
func (b *bench) peakMemory(s shell, command string) (float64, error) {
	got := b.run(s, defaultTimeout, "-c", command+"\n"+`while read -r k v _; do [ "$k" != VmHWM: ] || echo $v; done < /proc/$$/status`)
	kilobytes, err := strconv.Atoi(strings.TrimSpace(got.output))
	return float64(kilobytes) / 1024, cmp.Or(got.err, err)
}

func (b *bench) memoryRatio(first shell, firstCommand string, second shell, secondCommand string) (float64, string, error) {
	x, errX := b.peakMemory(first, firstCommand)
	y, errY := b.peakMemory(second, secondCommand)
	return x / y, fmt.Sprintf("%.1f / %.1f MB", x, y), errors.Join(errX, errY)
}

func (b *bench) makeLines(size int) error { return b.writeNumbered("lines", size, "%d\n") }

func (b *bench) makeScript(size int) error {
	return b.writeNumbered("script", size, `if [ "$x" != "-%[1]d" ]; then count=%[1]d; else echo "${x%%.*}" | cat >&2; fi`+"\n")
}

func (b *bench) writeNumbered(name string, size int, format string) error {
	var content []byte
	for i := range size {
		content = fmt.Appendf(content, format, i+1)
	}
	return os.WriteFile(filepath.Join(b.work, name+strconv.Itoa(size)), content, 0o644)
}

func (b *bench) makeFolder(size int) error {
	folder := filepath.Join(b.work, "folder"+strconv.Itoa(size))
	err := os.Mkdir(folder, 0o755)
	for i := 0; i < size && err == nil; i++ {
		err = os.WriteFile(fmt.Sprintf("%s/%d.txt", folder, i), nil, 0o644)
	}
	return err
}
