package main

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

var underBash = flag.Bool("bash", false, "confirm the script cases against the installed bash, instead of running bysh")

const casesFolder = "../../testdata"

// scriptCase is a script under testdata, with its standard output and status.
type scriptCase struct {
	name         string // such as builtins/read
	source, want string
}

func scriptCases(t *testing.T) (cases []scriptCase) {
	folder := os.DirFS(casesFolder)
	err := fs.WalkDir(folder, ".", func(path string, _ fs.DirEntry, err error) error {
		name, isResult := strings.CutSuffix(path, ".out")
		if err != nil || !isResult {
			return err
		}
		source, err := fs.ReadFile(folder, name+".sh")
		if err != nil {
			return err
		}
		want, err := fs.ReadFile(folder, path)
		cases = append(cases, scriptCase{name, string(source), string(want)})
		return err
	})
	if err != nil || len(cases) == 0 {
		t.Fatalf("found %d cases: %v", len(cases), err)
	}
	return cases
}

func TestScripts(t *testing.T) {
	for _, c := range scriptCases(t) {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			if *underBash {
				c.confirm(t)
				return
			}
			inEachMode(t, func(t *testing.T, flags []string) {
				if parts := strings.Split(c.name, "/"); parts[0] == "dialects" && len(parts) > 2 {
					flags = append(flags, "--dialect", parts[1])
				}
				cmd := shellCommand(t, flags...)
				cmd.Args[0] = "bysh"
				c.check(t, cmd)
			})
		})
	}
}

// confirm runs the case under bash, which also answers to the name bysh.
func (c scriptCase) confirm(t *testing.T) {
	if strings.HasPrefix(c.name, "own/") || strings.HasPrefix(c.name, "dialects/") {
		t.Skip("differs from bash on purpose")
	}
	bash, err := exec.LookPath("bash")
	if err != nil {
		t.Fatal(err)
	}
	folder := emptyFolder(t)
	if err := os.Symlink(bash, filepath.Join(folder, "bysh")); err != nil {
		t.Fatal(err)
	}
	cmd := programCommand(t, bash)
	cmd.Args[0] = "bysh"
	cmd.Env = append(cmd.Env, "PATH="+folder+":/usr/bin:/bin")
	c.check(t, cmd)
}

func (c scriptCase) check(t *testing.T, cmd *exec.Cmd) {
	file := filepath.Base(c.name) + ".sh"
	if err := os.WriteFile(filepath.Join(cmd.Dir, file), []byte(c.source), 0o644); err != nil {
		t.Fatal(err)
	}
	cmd.Args = append(cmd.Args, file)
	result := outcomeOf(t, cmd)
	if got := fmt.Sprintf("%sstatus %d\n", result.stdout, result.status); got != c.want {
		t.Errorf("testdata/%s.out: %s\nstandard error:\n%.2000s", c.name, firstDifference(got, c.want), result.stderr)
	}
}

// firstDifference shows a few lines of two texts, from where they part.
func firstDifference(got, want string) string {
	a, b := strings.SplitAfter(got, "\n"), strings.SplitAfter(want, "\n")
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return fmt.Sprintf("from line %d\n got: %q\nwant: %q", n+1, a[n:min(n+4, len(a))], b[n:min(n+4, len(b))])
}
