package vm_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"bysh/compile"
	"bysh/vm"
)

var systemPath = []string{"PATH=/usr/bin:/bin"}

func compiled(t *testing.T, source string) *compile.Program {
	t.Helper()
	program, err := compile.Script("script", source)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

// runScript returns the status and, unless the options take standard output, both streams.
func runScript(t *testing.T, source string, options vm.Options) (output string, status int) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	var both strings.Builder
	if options.Stdout == nil {
		options.Stdout, options.Stderr = &both, &both
	}
	if options.Dir == "" {
		options.Dir = t.TempDir()
	}
	status, err := vm.Run(ctx, compiled(t, source), options)
	if err != nil {
		t.Fatalf("%s: %v", source, err)
	}
	return both.String(), status
}

func TestRunResults(t *testing.T) {
	t.Setenv("OF_THE_HOST", "1")
	for _, c := range []struct {
		source, want string
		status       int
	}{
		{``, "", 0},
		{`echo "$0 $# [$OF_THE_HOST]"; read -r x`, "script 0 []\n", 1},
		{`echo a; /bin/echo b >&2; echo c >&2; /bin/echo d`, "a\nb\nc\nd\n", 0},
		{`trap 'echo bye' EXIT; exit 7; echo no`, "bye\n", 7},
		{"set -e\nfalse\necho no", "", 1},
		{"\nmissing", "script: line 2: missing: command not found\n", 127},
		{`exec sh -c 'echo replaced; exit 4'; echo no`, "replaced\n", 4},
		{`kill $$; echo no`, "", 143},
		{`trap 'echo caught' USR1; kill -USR1 $$; echo after`, "caught\nafter\n", 0},
		{`sh -c 'exit 5' & wait $!`, "", 5},
		{`cat <(echo a); (trap 'echo b' EXIT; ulimit -n 50; ulimit -n)`, "a\n50\nb\n", 0},
	} {
		if got, status := runScript(t, c.source, vm.Options{Env: systemPath}); got != c.want || status != c.status {
			t.Errorf("%s: got %q and %d, want %q and %d", c.source, got, status, c.want, c.status)
		}
	}
}

func TestErrorsBeforeTheRun(t *testing.T) {
	if _, err := compile.Script("script", "echo\nfi"); err == nil || !strings.Contains(err.Error(), "line 2: syntax error") {
		t.Errorf("a syntax error gave %v", err)
	}
	_, err := vm.Run(t.Context(), compiled(t, ":"), vm.Options{Dir: filepath.Join(t.TempDir(), "missing")})
	if !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing directory gave %v", err)
	}
}

func TestConcurrentRunsShareNothing(t *testing.T) {
	program := compiled(t, `
		add() { local -n sum=$1; ((sum += $2)); }
		declare -A seen
		while read -r n; do add total "$n"; seen[$n]=1; eval "v$1_$n=$n"; done
		[[ $WHO =~ ^run([0-9]+)$ && $WHO == r*[0-9] ]] && printf '%s ' "${BASH_REMATCH[1]}" >mine
		echo "$(cat mine)$total ${#seen[@]} $((v$1_2))" | { read -r line; echo "$line" *; }`)
	var runs sync.WaitGroup
	for i := range 16 {
		folder := t.TempDir()
		runs.Go(func() {
			var out strings.Builder
			status, err := vm.Run(t.Context(), program, vm.Options{
				Args: []string{fmt.Sprint(i)}, Env: []string{systemPath[0], fmt.Sprint("WHO=run", i)}, Dir: folder,
				Stdin: strings.NewReader(fmt.Sprintf("1\n2\n%d\n", 100+i)), Stdout: &out, Stderr: &out,
			})
			if want := fmt.Sprintf("%d %d 3 2 mine\n", i, 103+i); out.String() != want || status != 0 || err != nil {
				t.Errorf("got %q, %d, %v; want %q", &out, status, err, want)
			}
		})
	}
	runs.Wait()
}

// cancelOnWrite ends a context soon after the script has said that it is under way.
type cancelOnWrite context.CancelFunc

func (cancel cancelOnWrite) Write(p []byte) (int, error) {
	time.AfterFunc(20*time.Millisecond, cancel)
	return len(p), nil
}

func TestCancellation(t *testing.T) {
	for _, source := range []string{
		`while :; do :; done`, `for ((;;)); do ((i++)); done`, `x=$(while :; do :; done)`, `(while :; do :; done)`,
		`while :; do echo; done | while read -r; do :; done`, `read -r x`, `read -r x < <(while :; do :; done)`,
		`sleep 100`, `x=$(sleep 100; :)`, `sleep 100 | cat`, `sleep 100 & wait`, `sleep 100 & while :; do :; done`,
		`sleep 100 &`, `mkfifo p; read -r x <p`, `trap '' INT TERM; while :; do sleep 100; done`,
	} {
		t.Run(source, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			silent, keeper := io.Pipe()
			defer keeper.Close()
			program, folder := compiled(t, "trap ': >trapped' EXIT; echo\n"+source), t.TempDir()
			done := make(chan error, 1)
			go func() {
				_, err := vm.Run(ctx, program, vm.Options{Env: systemPath, Dir: folder, Stdin: silent, Stdout: cancelOnWrite(cancel)})
				done <- err
			}()
			select {
			case err := <-done:
				if _, statErr := os.Stat(folder + "/trapped"); err != context.Canceled || statErr == nil && !strings.HasSuffix(source, "&") {
					t.Errorf("got %v; the EXIT trap ran: %t", err, statErr == nil)
				}
			case <-time.After(30 * time.Second):
				t.Fatal("the run goes on")
			}
			expectNoChildren(t)
		})
	}
}

func expectNoChildren(t *testing.T) {
	t.Helper()
	expectNoMoreThan(t, holdings{descriptors: math.MaxInt, goroutines: math.MaxInt}, "after the run")
}

func TestCancellationDoesNotWaitForGrandchildren(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	folder := t.TempDir()
	program := compiled(t, `mkfifo p; sh -c 'exec 3<>p; (echo; read -r x <&3) & wait'`)
	if _, err := vm.Run(ctx, program, vm.Options{Env: systemPath, Dir: folder, Stdout: cancelOnWrite(cancel)}); err != context.Canceled {
		t.Errorf("got %v", err)
	}
	if release, err := os.OpenFile(folder+"/p", os.O_WRONLY|syscall.O_NONBLOCK, 0); err != nil {
		t.Errorf("the grandchild has gone: %v", err)
	} else {
		release.WriteString("\n")
		release.Close()
	}
}

func hostState() string {
	var limit syscall.Rlimit
	syscall.Getrlimit(syscall.RLIMIT_NOFILE, &limit)
	mask := syscall.Umask(0o022)
	syscall.Umask(mask)
	folder, _ := syscall.Getwd()
	state := fmt.Sprintln(folder, mask, limit, os.Environ())
	for number := range 3 {
		var file syscall.Stat_t
		state += fmt.Sprintln(syscall.Fstat(number, &file), file.Ino)
	}
	status, _ := os.ReadFile("/proc/self/status")
	for line := range strings.Lines(string(status)) {
		if strings.HasPrefix(line, "SigIgn") || strings.HasPrefix(line, "SigCgt") {
			state += line
		}
	}
	return state
}

func TestTheHostIsNeverChanged(t *testing.T) {
	before := hostState()
	const script = `cd /; umask 077; ulimit -n 60; export NEW=1; trap '' TERM; trap : INT; set -m
		sh -c 'pwd; umask; ulimit -n; echo $NEW'; exec <&- >/dev/null 2>&1; exit 9`
	if got, status := runScript(t, script, vm.Options{Env: systemPath}); got != "/\n0077\n60\n1\n" || status != 9 {
		t.Errorf("got %q and %d", got, status)
	}
	if after := hostState(); after != before {
		t.Errorf("the host was\n%s\nand is\n%s", before, after)
	}
}

func TestWhatNeedsTheProgram(t *testing.T) {
	bysh := builtShell(t)
	for _, source := range []string{
		`x=done; f() { echo $x; }; { f; } & status=$?; ((status)) || wait $!; exit $status`,
		`echo 'echo done' >plain; chmod +x plain; ./plain`,
	} {
		if got, status := runScript(t, source, vm.Options{Env: systemPath, Bysh: bysh}); got != "done\n" || status != 0 {
			t.Errorf("%s: got %q and %d", source, got, status)
		}
		if got, status := runScript(t, source, vm.Options{Env: systemPath}); !strings.HasPrefix(got, "script: line 1: ") || status != 126 {
			t.Errorf("%s: without the program, got %q and %d", source, got, status)
		}
	}
}
