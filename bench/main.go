// Command bench builds bysh and measures it: its speed beside every installed shell, how its costs grow, and its
// memory. It prints ratios, and can write them into docs/performance.md. Start with main.go, then workloads.go.
//
//	go run ./bench [flags] [pattern]
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

// bench is one run of the benchmark.
type bench struct {
	root   string // of the repository
	work   string // the temporary folder in which everything runs
	bysh   shell
	peers  []shell // bash is first
	runs   int
	chosen *regexp.Regexp
}

func main() {
	runs := flag.Int("runs", 5, "take the least time of this many `runs`")
	binary := flag.String("bysh", "", "measure this `program`, instead of building one")
	peers := flag.String("peers", "", "compare with bash and only these `shells`, such as dash,ksh93")
	docs := flag.Bool("docs", false, "write the tables into docs/performance.md, and the chart beside it")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "Usage: go run ./bench [flags] [pattern]\n\nThe pattern is a regular expression for names such as styles/walk, growth/glob or memory/array.")
		flag.PrintDefaults()
	}
	flag.Parse()
	chosen, err := regexp.Compile(flag.Arg(0))
	if flag.NArg() > 1 || *runs < 1 || *docs && flag.NArg() > 0 {
		err = errors.New("give at least one run, at most one pattern, and no pattern with -docs")
	}
	if err == nil {
		b := bench{runs: *runs, chosen: chosen, peers: installedPeers(*peers)}
		err = b.measure(*binary, *docs)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) measure(binary string, docs bool) (err error) {
	if b.work, err = os.MkdirTemp("", "bysh-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.work)
	if err := b.prepare(binary); err != nil {
		return err
	}
	timings, err := b.timeWorkloads()
	if err != nil {
		return err
	}
	checks, err := b.runChecks()
	switch {
	case err != nil:
		return err
	case len(timings)+len(checks) == 0:
		return fmt.Errorf("nothing matches %s", b.chosen)
	case docs:
		if err := b.writeDocs(timings, checks); err != nil {
			return err
		}
	}
	for _, c := range checks {
		if !c.holds() {
			err = errors.Join(err, fmt.Errorf("%s is over its limit", c.name))
		}
	}
	return err
}

func (b *bench) prepare(binary string) error {
	module, err := exec.Command("go", "env", "GOMOD").Output()
	if b.root = filepath.Dir(strings.TrimSpace(string(module))); err != nil {
		return fmt.Errorf("go env: %w", err)
	}
	if len(b.peers) == 0 || b.peers[0].name != "bash" {
		return errors.New("bash is needed, to tell what each workload should print")
	}
	if binary == "" {
		binary, err = b.build("./cmd/bysh")
	} else if binary, err = exec.LookPath(binary); err == nil {
		binary, err = filepath.Abs(binary)
	}
	if err != nil {
		return err
	}
	b.bysh = shell{"bysh", []string{binary}}
	return b.run(b.peers[0], defaultTimeout, b.path("workloads/inputs.sh")).err
}

// build compiles a command of the repository, and returns the path of the program.
func (b *bench) build(pkg string) (string, error) {
	program := filepath.Join(b.work, filepath.Base(pkg))
	cmd := exec.Command("go", "build", "-o", program, pkg)
	cmd.Dir, cmd.Stderr = b.root, os.Stderr
	if err := cmd.Run(); err != nil {
		return "", fmt.Errorf("building %s: %w", pkg, err)
	}
	return program, nil
}

func (b *bench) path(name string) string { return filepath.Join(b.root, "bench", name) }
