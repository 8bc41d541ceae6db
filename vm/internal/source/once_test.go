package source_test

import (
	"context"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"bysh/compile"
	"bysh/vm"
)

// costOfSourcing returns how many bytes and objects a shell allocates to source text.
func costOfSourcing(t *testing.T, text string) (bytes, objects float64) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "file"), []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	program, err := compile.Script("test", ". ./file")
	if err != nil {
		t.Fatal(err)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	status, err := vm.Run(context.Background(), program, vm.Options{Dir: dir})
	runtime.ReadMemStats(&after)
	if status != 0 || err != nil {
		t.Fatalf("status %d, error %v", status, err)
	}
	return float64(after.TotalAlloc - before.TotalAlloc), float64(after.Mallocs - before.Mallocs)
}

// Code that runs once costs what it allocates, so this pins that for one more of each piece, apart from its text.
// What a command leaves behind is its Sites, of 32 bytes each.
func TestAllocationsOfCodeThatRunsOnce(t *testing.T) {
	const (
		assignment = "x=${y:-/usr/local/lib}\n"
		branches   = "if test \"${x+set}\" = set; then y=1; elif [ -z \"$x\" ]; then y=2; else y=3; fi\n"
		choice     = "case $x in yes | no) y=1 ;; /*) y=2 ;; *) y=3 ;; esac\n"
	)
	for name, c := range map[string]struct {
		before, piece, after string
		bytes, objects       float64
	}{
		"assignment":         {piece: assignment, bytes: 32, objects: 1},
		"if":                 {piece: branches, bytes: 160, objects: 1},
		"case":               {piece: choice, bytes: 128, objects: 1},
		"under an EXIT trap": {before: "trap : EXIT\n", piece: branches, bytes: 160, objects: 1},
		"definition":         {piece: "f() {\n" + branches + "}\n", bytes: 256, objects: 6},
		"part of a function": {before: "f() {\n", piece: branches + choice, after: "}\n"},
		"only checked":       {before: "set -n\n{\n", piece: branches + choice, after: "}\n"},
	} {
		const count = 2000
		fewBytes, fewObjects := costOfSourcing(t, c.before+strings.Repeat(c.piece, count)+c.after)
		manyBytes, manyObjects := costOfSourcing(t, c.before+strings.Repeat(c.piece, 2*count)+c.after)
		bytes := (manyBytes-fewBytes)/count - float64(len(c.piece))
		objects := (manyObjects - fewObjects) / count
		if bytes > c.bytes+16 || objects > c.objects+0.5 {
			t.Errorf("%s: %.0f bytes in %.1f objects, want at most %v in %v", name, bytes, objects, c.bytes, c.objects)
		}
	}
}
