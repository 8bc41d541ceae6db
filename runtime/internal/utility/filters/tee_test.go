//go:build linux

package filters

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"bysh/runtime/internal/utility/oracle"
)

func TestTee(t *testing.T) {
	oracle.Check(t, &Tee, oracle.Property{Share: 45, Generate: func(r *rand.Rand) oracle.Case {
		args := oracle.Some(r, 40, "-a", "new")
		args = append(args, oracle.Some(r, 6, "dir/new", "missing/new", "new", "dangling", "/dev/null", "-i")...)
		c := oracle.Filter(r, oracle.OneOf(r, 0, 1, 2), args...)
		c.Files = append(c.Files, oracle.File{Name: "dangling", Content: "nowhere", Mode: os.ModeSymlink})
		c.Umask = oracle.OneOf(r, 0, 0, 0o077, 0o027)
		return c
	}})
	checkForms(t, &Tee, []string{"", "log", "-a|file", "file|/dev/null"}, []string{"/dev/stderr", "file|file", "new|."})
}

func TestTeeIsUndoneIfOutputFails(t *testing.T) {
	for _, args := range []string{"tee old new", "tee -a old new"} {
		c, folder := callIn(t, "fresh text\n", os.O_RDONLY, strings.Fields(args)...)
		must(t, os.WriteFile(filepath.Join(folder, "old"), []byte("old\n"), 0o644))
		if _, err := c.Do(&Tee); err == nil {
			t.Errorf("%s was inlined", args)
		}
		if old, _ := os.ReadFile(filepath.Join(folder, "old")); string(old) != "old\n" {
			t.Errorf("%s left %q", args, old)
		}
		if _, err := os.Stat(filepath.Join(folder, "new")); err == nil {
			t.Errorf("%s left a new file", args)
		}
	}
}
