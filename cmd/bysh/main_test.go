package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// shellPath is a link named bysh to the test binary. Its folder comes first in the PATH of every test.
var shellPath string

// hangTimeout is how long a shell may run before it is taken to hang.
const hangTimeout = 2 * time.Minute

// modes are the flags with which the shell must give the same results.
var modes = []struct {
	name  string
	flags []string
}{
	{"plain", nil},
	{"no-optimize", []string{"--no-optimize"}},
	{"process", []string{"--subshells=process"}},
}

// TestMain makes the test binary the shell under any name but its own, so that -race covers the whole shell.
func TestMain(m *testing.M) {
	if !strings.HasSuffix(os.Args[0], ".test") {
		main()
	}
	syscall.Umask(0o022)
	withholdInheritedDescriptors()
	for _, s := range []os.Signal{syscall.SIGHUP, syscall.SIGINT} {
		if signal.Ignored(s) { // children inherit an ignored signal, but not a caught one
			signal.Notify(make(chan os.Signal, 1), s)
		}
	}
	// The shell leaves SIGPIPE fatal, but a test may write to one that has ended. Only Ignore makes Go install its handler anew.
	signal.Ignore(syscall.SIGPIPE)
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	folder, err := os.MkdirTemp("", "bysh-bin")
	self, selfErr := os.Executable()
	shellPath = filepath.Join(folder, "bysh")
	if err = errors.Join(err, selfErr); err == nil {
		err = os.Symlink(self, shellPath)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(folder)
	m.Run()
}

// withholdInheritedDescriptors makes every shell start with the same table, whatever has started the tests.
func withholdInheritedDescriptors() {
	entries, _ := os.ReadDir("/dev/fd")
	for _, entry := range entries {
		if number, _ := strconv.Atoi(entry.Name()); number > 2 {
			syscall.CloseOnExec(number)
		}
	}
}

func raceEnabled() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

// shellNamed returns the path of the shell under another name, such as sh.
func shellNamed(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.Symlink(shellPath, path); err != nil {
		t.Fatal(err)
	}
	return path
}

// shellCommand prepares the shell to run with these arguments, as programCommand does.
func shellCommand(t testing.TB, args ...string) *exec.Cmd {
	t.Helper()
	return programCommand(t, shellPath, args...)
}

// programCommand prepares a program to run in a session of its own, in an empty folder that is also its HOME.
// It is killed if it hangs or outlives the test, and a data race in any shell that it starts fails the test.
func programCommand(t testing.TB, program string, args ...string) *exec.Cmd {
	t.Helper()
	folder := emptyFolder(t)
	ctx, cancel := context.WithTimeout(context.Background(), hangTimeout)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = folder
	cmd.Env = []string{"PATH=" + filepath.Dir(shellPath) + ":/usr/bin:/bin", "HOME=" + folder, "LC_ALL=C.UTF-8"}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	cmd.WaitDelay = 10 * time.Second
	if raceEnabled() {
		cmd.Env = append(cmd.Env, "GORACE=atexit_sleep_ms=0 log_path="+raceLog(t))
	}
	return cmd
}

// emptyFolder differs from t.TempDir in that the path has no links, and nothing of the test's name.
func emptyFolder(t testing.TB) string {
	t.Helper()
	folder, err := os.MkdirTemp("", "bysh")
	if err == nil {
		folder, err = filepath.EvalSymlinks(folder)
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { os.RemoveAll(folder) })
	return folder
}

// raceLog returns where races are to be reported. Standard error would not do, since scripts redirect it.
func raceLog(t testing.TB) string {
	log := filepath.Join(emptyFolder(t), "race")
	t.Cleanup(func() {
		reports, _ := filepath.Glob(log + ".*")
		for _, path := range reports {
			report, _ := os.ReadFile(path)
			t.Errorf("%s", report)
		}
	})
	return log
}

// outcome is what a program did. Death by signal N is status 128+N.
type outcome struct {
	stdout, stderr string
	status         int
}

// outcomeOf runs a command to its end, collecting the streams that it has not been given.
func outcomeOf(t testing.TB, cmd *exec.Cmd) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	if cmd.Stdout == nil {
		cmd.Stdout = &stdout
	}
	if cmd.Stderr == nil {
		cmd.Stderr = &stderr
	}
	started := time.Now()
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	} else if errors.Is(err, exec.ErrWaitDelay) || time.Since(started) >= hangTimeout {
		t.Fatalf("%.200q did not end, or left a process behind\nstdout: %.2000s\nstderr: %.2000s", cmd.Args, &stdout, &stderr)
	}
	got := outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
	if status := cmd.ProcessState.Sys().(syscall.WaitStatus); status.Signaled() {
		got.status = 128 + int(status.Signal())
	}
	return got
}

// runShell runs the shell with these arguments and no input.
func runShell(t testing.TB, args ...string) outcome {
	t.Helper()
	return outcomeOf(t, shellCommand(t, args...))
}

// runShellOn runs the shell with text on its standard input.
func runShellOn(t testing.TB, input string, args ...string) outcome {
	t.Helper()
	cmd := shellCommand(t, args...)
	cmd.Stdin = strings.NewReader(input)
	return outcomeOf(t, cmd)
}

// inEachMode runs a test once for each of the modes, in parallel. The test may append to the flags.
func inEachMode(t *testing.T, test func(t *testing.T, flags []string)) {
	for _, mode := range modes {
		t.Run(mode.name, func(t *testing.T) {
			t.Parallel()
			test(t, slices.Clip(mode.flags))
		})
	}
}
