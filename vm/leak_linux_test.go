package vm_test

import (
	"fmt"
	"os"
	"runtime"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"bysh/vm"
)

// holdings is what the process has that a script could leave behind.
type holdings struct {
	descriptors, goroutines int
	children                bool
}

func currentHoldings() holdings {
	descriptors, _ := os.ReadDir("/proc/self/fd")
	err := unix.Waitid(unix.P_ALL, 0, new(unix.Siginfo), unix.WEXITED|unix.WNOHANG|unix.WNOWAIT, nil)
	return holdings{len(descriptors), runtime.NumGoroutine(), err != unix.ECHILD}
}

// expectNoMoreThan gives goroutines that are on their way out the time to go.
func expectNoMoreThan(t *testing.T, before holdings, when string) {
	t.Helper()
	var now holdings
	for range 1000 {
		if now = currentHoldings(); now.descriptors <= before.descriptors && now.goroutines <= before.goroutines && !now.children {
			return
		}
		time.Sleep(5 * time.Millisecond)
	}
	t.Errorf("%s the process has %+v, and had %+v", when, now, before)
}

type writerFunc func([]byte)

func (f writerFunc) Write(p []byte) (int, error) { f(p); return len(p), nil }

func liveHeap() uint64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

// TestNothingIsLeftBehind looks at the process from inside the script, before and after a loop, and when it is over.
func TestNothingIsLeftBehind(t *testing.T) {
	for _, c := range []struct {
		name, body string
		rounds     int
	}{
		{"substitution", `x=$(echo "$i"; y=$(pwd))`, 50_000},
		{"subshell", `(cd /; exec 3</dev/null; a[i]=1; exit 1)`, 5000},
		{"pipeline", `echo a | while read -r x; do echo "$x"; done | read -r y`, 2000},
		{"abandoned stage", `while :; do echo y; done | read -r x`, 20},
		{"redirections", `read -r x <<<a; : >f 3<f; { :; } 3<f <missing; exec {n}<f; exec {n}<&-`, 2000},
		{"unwinding", `f() { for x in a; do { return; } <f; done 3<f; }; : >f; f; (: ${unset?} 3<f)`, 2000},
		{"program", `/bin/true; x=$(/bin/echo a); /bin/cat <<<a | read -r x`, 100},
		{"failed program", `./missing; /dev/null; x=$(./missing)`, 100},
		{"background program", `/bin/true & wait`, 100},
		{"process substitution", `read -r x < <(echo a)`, 200},
	} {
		t.Run(c.name, func(t *testing.T) {
			script := fmt.Sprintf(`rounds() { for ((i = 0; i < $1; i++)); do %s; done >/dev/null; echo; }
				rounds 3; rounds %d`, c.body, c.rounds)
			var warm holdings
			var heap uint64
			looks := 0
			look := writerFunc(func([]byte) {
				if looks++; looks == 1 {
					warm, heap = currentHoldings(), liveHeap()
					return
				}
				expectNoMoreThan(t, warm, "after the loop")
				if now := liveHeap(); now > heap+512<<10 {
					t.Errorf("the heap grew from %d to %d bytes", heap, now)
				}
			})
			run := func() { runScript(t, script, vm.Options{Stdout: look, Dir: t.TempDir()}) }
			runScript(t, `/bin/true | /bin/true; /bin/true & wait`, vm.Options{}) // starts what lasts as long as the process
			before := currentHoldings()
			if run(); looks != 2 {
				t.Fatalf("the script wrote %d times, not twice", looks)
			}
			expectNoMoreThan(t, before, "after the run")
		})
	}
}
