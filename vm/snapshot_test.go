package vm

import (
	"strings"
	"testing"

	"bysh/compile"
	"bysh/compile/bytecode"
	"bysh/runtime/fd"
	"bysh/vm/internal/handover"
)

var snapshotSeeds = []string{
	`:`,
	`a=1 b=(x y) c[5000]=z; declare -A d=([k]=v [l]=w); declare -in e=a; export a; readonly b; set -u -- 1 ''`,
	`f() { echo "$1"; }; export -f f; alias g=h; complete -P '' -W 'a b' i; hash -p /j j; trap : EXIT ERR; shopt -s extglob`,
}

// snapshotAfter returns what a subshell would be handed after a script.
func snapshotAfter(t testing.TB, script string) string {
	program, err := compile.Script("seed", script)
	if err != nil {
		t.Fatal(err)
	}
	_, symbols, commands := program.Unpack()
	m := newMachine(symbols, Config{}, false)
	var messages strings.Builder
	m.sh.Files.Set(2, fd.FromWriter(&messages))
	m.Start(nil)
	for _, code := range commands {
		m.execute(code)
	}
	if messages.Len() > 0 {
		t.Fatal(&messages)
	}
	return handover.Write(&m.sh, &bytecode.Subshell{Deferred: ":"}, m.header())
}

func TestOnlyAWholeSnapshotIsAccepted(t *testing.T) {
	for _, script := range snapshotSeeds {
		saved := snapshotAfter(t, script)
		if m, _ := restore(saved, nil, false); m == nil {
			t.Fatalf("after %q, the snapshot was refused", script)
		}
		for _, damaged := range append(prefixes(saved), saved+"\x00") {
			if m, _ := restore(damaged, nil, false); m != nil {
				t.Fatalf("after %q, %d bytes were taken for all %d", script, len(damaged), len(saved))
			}
		}
	}
}

func prefixes(s string) (list []string) {
	for n := range len(s) {
		list = append(list, s[:n])
	}
	return list
}

// FuzzSnapshot only reads: the code in a snapshot is never run.
func FuzzSnapshot(f *testing.F) {
	for _, script := range snapshotSeeds {
		f.Add(snapshotAfter(f, script))
	}
	f.Fuzz(func(t *testing.T, saved string) { restore(saved, nil, false) })
}
