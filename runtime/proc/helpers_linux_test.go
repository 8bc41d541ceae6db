package proc

import (
	"os"
	"testing"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
)

// TestMain runs a scenario that needs a process to itself, or else the tests.
// They run twice: here as a shell of its own, and in TestEmbedded without Init.
func TestMain(m *testing.M) {
	if name := os.Getenv("PROC_SCENARIO"); name != "" {
		Init()
		scenarios[name]()
		unix.Exit(0)
	}
	if os.Getenv("PROC_EMBEDDED") == "" {
		Init()
	}
	os.Exit(m.Run())
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T comparable](t testing.TB, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("got\n%v\nwant\n%v", any(got), any(want))
	}
}

func shell(script string) *Plan {
	return &Plan{
		Path: "/bin/sh", Args: []string{"sh", "-c", script}, Env: NewEnv([]string{"PATH=/usr/bin:/bin"}),
		Files: new(fd.Table), Umask: fd.InheritedUmask,
	}
}

// again returns a plan that runs the test binary with one more variable.
func again(t testing.TB, variable string, args ...string) *Plan {
	p := shell("")
	p.Path, p.Args, p.Env = Self(), append([]string{"test"}, args...), p.Env.With(variable)
	if emulator := os.Getenv("PROC_EMULATOR"); emulator != "" {
		binary, err := os.Executable()
		check(t, err)
		p.Path, p.Args = emulator, append([]string{emulator, binary}, args...)
	}
	return p
}

func start(t testing.TB, p *Plan) *Process {
	t.Helper()
	process, err := p.Start()
	check(t, err)
	p.Files.Close()
	return process
}

// run returns what the program writes to descriptor 1.
func run(t testing.TB, p *Plan) (string, Status) {
	t.Helper()
	var c fd.Capture
	p.Files.Set(1, c.Open())
	c.LastProgram()
	process := start(t, p)
	return string(c.Finish()), process.Wait()
}

func output(t testing.TB, p *Plan) string {
	t.Helper()
	text, status := run(t, p)
	if status != (Status{State: Done}) {
		t.Fatalf("%+v after %s", status, text)
	}
	return text
}

// job starts a script that can read from gate, in a group of its own.
func job(t testing.TB, script, text string, gate *fd.File) *Job {
	p := shell(script)
	p.Group = NewGroup
	p.Files.Set(0, gate.Retain())
	process := start(t, p)
	process.Text = text
	return &Job{Processes: []*Process{process}, Group: process.Pid}
}
