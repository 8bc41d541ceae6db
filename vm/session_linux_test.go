package vm_test

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"strings"
	"sync"
	"testing"
	"time"

	"bysh/vm"
)

// openSession returns a session and its output. That has no lock, so -race shows any write between runs.
func openSession(t *testing.T, options vm.Options) (*vm.Session, *strings.Builder) {
	t.Helper()
	output := new(strings.Builder)
	options.Env, options.Dir, options.Stderr = systemPath, t.TempDir(), output
	if options.Stdout == nil {
		options.Stdout = output
	}
	session, err := vm.NewSession(options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { session.Close() })
	return session, output
}

func runIn(t *testing.T, session *vm.Session, source string) int {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	status, err := session.Run(ctx, compiled(t, source))
	if err != nil {
		t.Errorf("%s: %v", source, err)
	}
	return status
}

func TestSessionKeepsItsState(t *testing.T) {
	session, output := openSession(t, vm.Options{Args: []string{"one"}, Stdin: strings.NewReader("1\n2\n")})
	for _, step := range []struct {
		source, want string
		status       int
	}{
		{`a=1; list=(x y); f() { echo "f $a $b"; }; mkdir d; cd d; trap 'echo bye $a' EXIT; read -r first; false`, "", 1},
		{`echo $?; b=2; f; echo ${PWD##*/} ${list[1]} $0 $1; read -r second; echo $first $second`, "1\nf 1 2\nd y script one\n1 2\n", 0},
		{`sh -c 'echo program'; exec 3>&1 >log; echo hidden`, "program\n", 0},
		{`exec >&3; cat log; mkfifo p; sh -c 'read x <p; echo late; exit 4' &`, "hidden\n", 0},
		{`echo >p; wait $!`, "late\n", 4},
		{`seq 100000 >big; sh -c 'tail -1 big'; a=9`, "100000\n", 0},
	} {
		output.Reset()
		if status := runIn(t, session, step.source); status != step.status || output.String() != step.want {
			t.Errorf("%s: got %q and %d", step.source, output, status)
		}
	}
	output.Reset()
	if err := errors.Join(session.Close(), session.Close()); err != nil || output.String() != "bye 9\n" {
		t.Errorf("closing gave %q and %v", output, err)
	}
}

func TestOutputBetweenRunsWaitsForTheNext(t *testing.T) {
	session, output := openSession(t, vm.Options{})
	runIn(t, session, `sh -c 'sleep 0.05; echo job' & exec 4> >(cat)`)
	time.Sleep(100 * time.Millisecond)
	before := output.String()
	runIn(t, session, `wait %1; echo text >&4`)
	if session.Close(); before != "" && before != "job\n" || output.String() != "job\ntext\n" {
		t.Errorf("got %q, and then %q", before, output)
	}
}

func TestVar(t *testing.T) {
	session, output := openSession(t, vm.Options{})
	runIn(t, session, `n=$((6 * 7)); empty=; list=(x y); declare bare; declare -n ref=n a=b b=a 2>&-; f() { local gone=1; }; f; exit`)
	for name, want := range map[string]string{"n": "42", "empty": "", "list": "x", "ref": "42", "PATH": "/usr/bin:/bin"} {
		if got, ok := session.Var(name); got != want || !ok {
			t.Errorf("%s: got %q and %t", name, got, ok)
		}
	}
	for _, name := range []string{"bare", "gone", "never", "a", "", "no name"} {
		if got, ok := session.Var(name); got != "" || ok || output.Len() > 0 {
			t.Errorf("%s: got %q, %t and %q", name, got, ok, output)
		}
	}
}

func TestNoRunAfterExit(t *testing.T) {
	for source, want := range map[string]int{`exit 3`: 3, `f() { exit 3; }; f`: 3, `set -e; false`: 1, `kill $$`: 143, `: ${u?} 2>&-`: 1} {
		session, output := openSession(t, vm.Options{})
		runIn(t, session, `trap 'echo bye' EXIT; exec 2>&-`)
		status := runIn(t, session, source)
		_, err := session.Run(t.Context(), compiled(t, "echo no"))
		if closeErr := session.Close(); status != want || err == nil || closeErr != nil || output.String() != "bye\n" {
			t.Errorf("%s: got %d, %v, %v and %q", source, status, err, closeErr, output)
		}
	}
	if _, err := vm.NewSession(vm.Options{Dir: "/missing"}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}

func TestSessionOutlivesCancellation(t *testing.T) {
	for _, source := range []string{
		`while :; do :; done`, `f() { local kept=no; sleep 100; }; f >/dev/null`, `set -e; sleep 100`, `set -e; x=$(sleep 100)`,
		`set -e; (while :; do :; done)`, `set -e; read -r x`, `set -e; sleep 100 & wait $!`, `set -e; sleep 100 | cat`,
		`read -r x < <(while :; do :; done)`, `go-wait`, `go-copy`, `go-yes | go-copy >/dev/null`, `eval 'for i in 1; do sleep 100; done'`,
	} {
		for _, hook := range []func(context.Context, vm.Call) (int, bool){nil, new(commands).exec} {
			if hook == nil && strings.HasPrefix(source, "go-") {
				continue
			}
			ctx, cancel := context.WithCancel(t.Context())
			silent, keeper := io.Pipe()
			session, errs := openSession(t, vm.Options{Exec: hook, Stdin: silent, Stdout: cancelOnWrite(cancel)})
			runIn(t, session, `kept=yes; trap 'echo bye >&2' EXIT; sleep 100 &>/dev/null & earlier=$!`)
			if _, err := session.Run(ctx, compiled(t, "echo\n"+source+"\necho no >&2")); err != context.Canceled {
				t.Errorf("%s: got %v", source, err)
			}
			runIn(t, session, `set +e; exec >&2; sh -c "echo $kept ${#FUNCNAME[@]}"; kill $earlier; wait $earlier; echo $?`)
			if session.Close(); errs.String() != "yes 0\n143\nbye\n" {
				t.Errorf("%s: got %q", source, errs)
			}
			keeper.Close()
		}
	}
	expectNoChildren(t)
}

func TestCancellingLeavesAStuckExecBehind(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	stuck := func(context.Context, vm.Call) (int, bool) { cancel(); <-t.Context().Done(); return 0, false }
	session, output := openSession(t, vm.Options{Exec: stuck})
	_, err := session.Run(ctx, compiled(t, "sh -c 'echo no'"))
	if runIn(t, session, "echo again"); err != context.Canceled || output.String() != "again\n" {
		t.Errorf("got %v and %q", err, output)
	}
}

func TestRunsTakeTurns(t *testing.T) {
	session, _ := openSession(t, vm.Options{})
	var group sync.WaitGroup
	for range 20 {
		group.Go(func() {
			runIn(t, session, `old=$count; : $(echo a | cat); count=$((old + 1))`)
			session.Var("count")
		})
	}
	group.Wait()
	if got, _ := session.Var("count"); got != "20" {
		t.Errorf("got %s", got)
	}
}

func TestSessionsLeaveNothingBehind(t *testing.T) {
	light := compiled(t, `trap 'echo bye' EXIT; cd /; exec 3</dev/null; read -r x; y=$(echo $x | go-copy)`)
	heavy := compiled(t, `sh -c 'echo a' | cat; cat <(echo b); sleep 0 &`)
	use := func(count int) {
		for i := range count {
			var output strings.Builder
			options := vm.Options{Env: systemPath, Stdin: strings.NewReader("x\n"), Stdout: &output, Exec: new(commands).exec}
			session, err := vm.NewSession(options)
			if err != nil {
				t.Fatal(err)
			}
			session.Run(t.Context(), light)
			if i%200 == 0 {
				session.Run(t.Context(), heavy)
			}
			if y, _ := session.Var("y"); session.Close() != nil || y != "x" || !strings.HasSuffix(output.String(), "bye\n") {
				t.Fatalf("got %q and %q", y, &output)
			}
		}
	}
	use(1) // what is opened once for the whole process
	expectNoChildren(t)
	before, host := currentHoldings(), hostState()
	use(10_000)
	expectNoMoreThan(t, before, "after the sessions")
	if after := hostState(); after != host {
		t.Errorf("the host was\n%s\nand is\n%s", host, after)
	}
}
