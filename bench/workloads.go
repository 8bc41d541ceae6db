package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// groups are the folders under workloads. A script in start is given to -c.
var groups = []string{"interp", "styles", "programs", "kernel", "start"}

// timing holds a workload's least time under each shell that printed what bash did.
type timing struct {
	group, name string
	least       map[string]time.Duration
}

func (t timing) label() string { return t.group + "/" + t.name }

func (t timing) againstBash() float64 { return float64(t.least["bash"]) / float64(t.least["bysh"]) }

func (t timing) againstFastest() float64 {
	fastest := t.least["bash"]
	for name, elapsed := range t.least {
		if name != "bysh" {
			fastest = min(fastest, elapsed)
		}
	}
	return float64(fastest) / float64(t.least["bysh"])
}

func (b *bench) shells() []shell { return append([]shell{b.bysh}, b.peers...) }

func (b *bench) timeWorkloads() (timings []timing, err error) {
	for _, group := range groups {
		paths, _ := filepath.Glob(b.path("workloads/" + group + "/*sh"))
		for _, path := range paths {
			t := timing{group, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), map[string]time.Duration{}}
			if !b.chosen.MatchString(t.label()) {
				continue
			}
			if len(timings) == 0 {
				printRow(b.heading())
			}
			if err := b.timeWorkload(t, path); err != nil {
				return nil, err
			}
			printRow(b.row(t))
			timings = append(timings, t)
		}
	}
	for _, s := range summarise(timings) {
		fmt.Printf("%s: %.2fx bash, %.2fx the fastest peer, at worst %.2fx\n", s.group, s.bash, s.fastest, s.worst)
	}
	return timings, nil
}

// timeWorkload lets the shells take turns, so that a busy spell of the machine hits them all.
func (b *bench) timeWorkload(t timing, path string) error {
	args, runs, shells := []string{path}, b.runs, b.shells()
	switch t.group {
	case "start":
		command, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		args, runs = []string{"-c", strings.TrimSpace(string(command))}, 40*runs
	case "kernel": // gosh starts no process for &, so it does other work
		shells = slices.DeleteFunc(shells, func(s shell) bool { return s.name == "gosh" })
	}
	want := b.run(b.peers[0], defaultTimeout, args...)
	if want.err != nil {
		return want.err
	}
	for range runs {
		var right []shell
		for _, s := range shells {
			got := b.run(s, 5*time.Second+10*want.elapsed, args...)
			switch {
			case got.err == nil && got.output == want.output:
				t.least[s.name] = min(cmp.Or(t.least[s.name], got.elapsed), got.elapsed)
				right = append(right, s)
			case s.name == "bysh" || s.name == "bash":
				return cmp.Or(got.err, fmt.Errorf("%s: %s printed %.200q, not %.200q", t.label(), s.name, got.output, want.output))
			default:
				delete(t.least, s.name)
			}
		}
		shells = right
	}
	return nil
}

// summary is the geometric means of a group's ratios, and its lowest ratio against the fastest peer.
type summary struct {
	group                string
	bash, fastest, worst float64
}

func summarise(timings []timing) (summaries []summary) {
	for _, group := range groups {
		s, count := summary{group, 1, 1, math.Inf(1)}, 0.0
		for _, t := range timings {
			if t.group == group {
				s.bash *= t.againstBash()
				s.fastest *= t.againstFastest()
				s.worst = min(s.worst, t.againstFastest())
				count++
			}
		}
		if count > 0 {
			s.bash, s.fastest = math.Pow(s.bash, 1/count), math.Pow(s.fastest, 1/count)
			summaries = append(summaries, s)
		}
	}
	return summaries
}
