package vm_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"bysh/vm"
)

var errOfTest = errors.New("of the test")

// commands supplies a few commands, and notes the name of every call.
type commands struct {
	mu   sync.Mutex
	seen []string
}

func (c *commands) exec(ctx context.Context, call vm.Call) (int, bool) {
	c.mu.Lock()
	c.seen = append(c.seen, call.Args[0])
	c.mu.Unlock()
	switch call.Args[0] {
	case "go-copy":
		if _, err := io.Copy(call.Stdout, call.Stdin); err != nil {
			return 1, true
		}
	case "go-yes":
		for {
			if _, err := io.WriteString(call.Stdout, "y\n"); err != nil {
				return 141, true
			}
		}
	case "go-status":
		status, _ := strconv.Atoi(call.Args[1])
		return status, true
	case "go-show":
		fmt.Fprintln(call.Stderr, call.Args[1:], filepath.Base(call.Dir), slices.Contains(call.Env, "V=1"))
	case "go-panic":
		panic(errOfTest)
	case "go-exit":
		runtime.Goexit()
	case "go-wait":
		<-ctx.Done()
	default:
		return 0, false
	}
	return 0, true
}

func builtShell(t *testing.T) string {
	bysh := filepath.Join(t.TempDir(), "bysh")
	if output, err := exec.Command("go", "build", "-pgo=off", "-o", bysh, "bysh/cmd/bysh").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return bysh
}

func TestExecSeesEveryProgram(t *testing.T) {
	for _, bysh := range []string{"", builtShell(t)} {
		for _, c := range []struct{ source, want, seen string }{
			{`go-status 300; echo $?; go-status 3 | go-status 4; echo ${PIPESTATUS[*]}`, "44\n3 4\n", "go-status go-status go-status"},
			{`mkdir d; cd d; V=1 go-show 'a b' $((1 + 1)); go-show 2>/dev/null`, "[a b 2] d true\n", "go-show go-show mkdir"},
			{`seq 200000 | go-copy | go-copy | wc -l`, "200000\n", "go-copy go-copy seq wc"},
			{`go-yes | head -1; go-yes | { read -r x; echo $x; }`, "y\ny\n", "go-yes go-yes head"},
			{`echo "$(basename a/b)" $(echo c | go-copy) ${ go-copy <<<d; }`, "b c d\n", "basename go-copy go-copy"},
			{`printf '1\n2\n' | { read -r x; go-copy; }`, "2\n", "go-copy"},
			{`command go-status 5; echo $?; command -p cat </dev/null; eval /bin/true`, "5\n", "/bin/true cat go-status"},
			{`(exec go-status 6; echo no); echo $?; trap 'echo no' EXIT; exec go-copy <<<end; echo no`, "6\nend\n", "go-copy go-status"},
			{`go-copy < <(go-copy <<<a); cat <(seq 1); echo b > >(go-copy)`, "a\n1\nb\n", "cat go-copy go-copy go-copy seq"},
			{`go-status 7 & wait $!; echo $?; sleep 0 & wait $!; echo $?`, "7\n0\n", "go-status sleep"},
			{`go-copy <&-; echo $?; go-status() { echo function; }; go-status; true`, "1\nfunction\n", "go-copy"},
			{`trap go-show EXIT; cd /; missing 2>&-; echo $?`, "127\n[] / false\n", "go-show missing"},
		} {
			var hook commands
			got, _ := runScript(t, c.source, vm.Options{Env: systemPath, Bysh: bysh, Exec: hook.exec})
			slices.Sort(hook.seen)
			if seen := strings.Join(hook.seen, " "); got != c.want || seen != c.seen {
				t.Errorf("%s (bysh %q): got %q and saw %s", c.source, bysh, got, seen)
			}
		}
	}
}

func TestExecSeesChildScriptsOrTheyDoNotRun(t *testing.T) {
	bysh := builtShell(t)
	for source, want := range map[string]string{
		`echo 'go-copy <<<in' >s; chmod +x s; ./s; ./s | go-copy; echo $(./s)`: "in\nin\nin\n",
		`$BYSH -c 'go-status 9'; echo $?`:                                      "9\n",
	} {
		options := vm.Options{Env: append([]string{"BYSH=" + bysh}, systemPath...), Bysh: bysh, Exec: new(commands).exec}
		if got, _ := runScript(t, source, options); got != want {
			t.Errorf("%s: got %q", source, got)
		}
	}
	for _, source := range []string{
		`{ touch ran; } &`, `f() { touch ran; }; f &`, `touch ran | cat &`, `coproc touch ran`,
		`$BYSH --subshells=process -c 'touch ran'`, `$BYSH -c 'touch ran' &`, `echo 'touch ran' | $BYSH`,
	} {
		folder := t.TempDir()
		options := vm.Options{Env: append([]string{"BYSH=" + bysh}, systemPath...), Dir: folder, Bysh: bysh, Exec: new(commands).exec}
		got, _ := runScript(t, source+"\nwait", options)
		if _, err := os.Stat(folder + "/ran"); err == nil || !strings.Contains(got, "Exec could not see its commands") {
			t.Errorf("%s: got %q; it ran: %t", source, got, err == nil)
		}
	}
}

func TestPanicInExecIsTheError(t *testing.T) {
	for _, source := range []string{`go-panic`, `x=$(go-panic)`, `go-wait | go-panic | sleep 100`, `set -e; (go-panic; :)`, `go-panic &`, `exec go-panic`, `go-exit`} {
		session, output := openSession(t, vm.Options{Exec: new(commands).exec})
		_, err := session.Run(t.Context(), compiled(t, source+"\necho no"))
		if err == nil || !errors.Is(err, errOfTest) && source != "go-exit" {
			t.Errorf("%s: got %v", source, err)
		}
		if runIn(t, session, "echo again"); output.String() != "again\n" {
			t.Errorf("%s: got %q", source, output)
		}
	}
	session, _ := openSession(t, vm.Options{Exec: new(commands).exec})
	runIn(t, session, "trap go-panic EXIT")
	if err := session.Close(); !errors.Is(err, errOfTest) {
		t.Errorf("Close gave %v", err)
	}
}

func TestStreamsEndWithTheCall(t *testing.T) {
	var kept vm.Call
	keep := func(_ context.Context, call vm.Call) (int, bool) { kept = call; return 0, true }
	got, _ := runScript(t, "keep", vm.Options{Exec: keep, Stdin: strings.NewReader("a")})
	_, writeErr := io.WriteString(kept.Stdout, "late")
	if _, readErr := kept.Stdin.Read(make([]byte, 1)); got != "" || writeErr == nil || readErr == nil {
		t.Errorf("got %q, %v and %v", got, writeErr, readErr)
	}
}

// The kernel's count of the children's page faults shows that there has been none.
func TestEmbeddedRunsInlineUtilities(t *testing.T) {
	const script = `echo b >f; for ((i = 0; i < 200; i++)); do x=$(tr b c <f | cat); done
		read -r -a stat </proc/self/stat; echo "$x ${stat[10]}"`
	for _, hook := range []func(context.Context, vm.Call) (int, bool){nil, new(commands).exec} {
		before, _ := runScript(t, `read -r -a stat </proc/self/stat; echo "c ${stat[10]}"`, vm.Options{})
		if got, _ := runScript(t, script, vm.Options{Env: systemPath, Exec: hook}); got != before {
			t.Errorf("the page faults of children went from %q to %q", before, got)
		}
	}
}
