//go:build linux

package facts

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"bysh/runtime/internal/utility"
	"bysh/runtime/internal/utility/oracle"
)

// joined returns a generator of up to so many pieces in a row.
func joined(most int, pieces ...string) func(*rand.Rand) string {
	return func(r *rand.Rand) (text string) {
		for range r.IntN(most + 1) {
			text += oracle.OneOf(r, pieces...)
		}
		return text
	}
}

func TestBasenameAndDirname(t *testing.T) {
	name := joined(5, "/", "/", "//", "a", "b.c", ".c", ".", "..", " ", "é", "\xff", "\n")
	oracle.Commands(t, &Basename, []string{"/usr/lib/", "-- -x", "a.c .c", "a -z", "/ /"}, []string{"", "a b c", "-x"})
	oracle.Check(t, &Basename, oracle.Property{Share: 65, Generate: func(r *rand.Rand) oracle.Case {
		return oracle.Case{Args: append(oracle.Some(r, 15, "-a", "-z", "-s .c", "--suffix=a", "--"), oracle.Several(r, 3, name)...)}
	}})
	oracle.Commands(t, &Dirname, []string{"/usr/lib/", "-- -x", "a"}, []string{"", "a -x"})
	oracle.Check(t, &Dirname, oracle.Property{Share: 90, Generate: func(r *rand.Rand) oracle.Case {
		return oracle.Case{Args: append(oracle.Some(r, 15, "-z", "--"), oracle.Several(r, 3, name)...)}
	}})
}

// linked returns a case whose folder has chains of links, and up to so many more operands.
func linked(r *rand.Rand, most int, args []string) oracle.Case {
	c := oracle.Tree(r, append(args, oracle.Several(r, most, linkedPath)...)...)
	for _, link := range [][2]string{{"dir/up", "../link"}, {"deep", "dirlink//sub/"}, {"astray", "file/x"}, {"lost", "gone/x"}} {
		c.Files = append(c.Files, oracle.File{Name: link[0], Content: link[1], Mode: fs.ModeSymlink})
	}
	return c
}

func linkedPath(r *rand.Rand) string {
	chain := oracle.OneOf(r, "dir/up", "deep", "deep/../up", "astray", "lost", "dangling") + oracle.OneOf(r, "", "", "/", "/.", "/..", "/.x")
	return oracle.OneOf(r, chain, chain, oracle.OldFile(r), oracle.OldFolder(r), oracle.AnyPath(r))
}

func TestReadlink(t *testing.T) {
	oracle.Commands(t, &Readlink,
		[]string{"link", "file", "-f /bin/sh", "-f /", "-nf //usr/../etc/", "-q -m gone/x", "-e gone", "-f /.."},
		[]string{"", "/proc/self", "-f /dev/stdin", "-f /dev/fd/77", "-m /gone/../proc/self", "-f loop", "-n link link", "-v file"})
	oracle.Check(t, &Readlink, oracle.Property{Share: 75, Generate: func(r *rand.Rand) oracle.Case {
		return linked(r, 2, slices.Concat(oracle.Some(r, 35, "-f", "-e", "-m"), oracle.Some(r, 8, "-n", "-q", "-s", "-z")))
	}})
}

func TestRealpath(t *testing.T) {
	oracle.Commands(t, &Realpath,
		[]string{"link", "-m -s /a/../../b//", "--relative-to=/ /usr /", "--relative-to /usr/lib / /usr/libexec", "-e ."},
		[]string{"", "gone/x", "-e gone", "/proc/self", "-L link", "-e --relative-to=file dir"})
	oracle.Check(t, &Realpath, oracle.Property{Share: 45, Generate: func(r *rand.Rand) oracle.Case {
		options := oracle.Some(r, 25, "-e", "-m", "-s", "-z", "-q")
		if r.IntN(3) == 0 {
			options = append(options, "--relative-to="+linkedPath(r))
		}
		return linked(r, 2, options)
	}})
}

func TestLs(t *testing.T) {
	oracle.Commands(t, &Ls, []string{"", "-1A dirlink", "-Lt link other", "-d dir file", "-t -- file other"}, []string{"gone", "-s", "/proc/self", "-L"})
	oracle.Declines(t, &Ls, oracle.Command("", "QUOTING_STYLE=c"))
	oracle.Declines(t, &Ls, oracle.Command("", "COLUMNS=wide"))
	oracle.Inlines(t, &Ls, oracle.Command("", "COLUMNS=80", "LS_COLORS=bad", "TIME_STYLE=bad", "BLOCK_SIZE=bad"))
	var crowded oracle.Case
	for i := range mostEntries + 1 {
		crowded.Files = append(crowded.Files, oracle.File{Name: strconv.Itoa(i)})
	}
	oracle.Declines(t, &Ls, crowded)
	oracle.Check(t, &Ls, oracle.Property{Share: 55, Generate: func(r *rand.Rand) oracle.Case {
		args := slices.Concat(oracle.Some(r, 25, "-1", "-a", "-A", "-d", "-t", "-r"), oracle.Some(r, 8, "-L"))
		for range r.IntN(4) {
			args = append(args, oracle.OneOf(r, oracle.OldFile(r), oracle.OldFolder(r), oracle.OldFolder(r), "dangling"))
		}
		if slices.Contains(args, "-t") { // the case's own folder and the one above are as new as each run
			args = slices.DeleteFunc(args, func(arg string) bool { return arg == "-a" })
		}
		c := oracle.Tree(r, args...)
		for _, name := range oracle.Some(r, 20, "Z", "a:b", "-x", "it's", "日本", "é", "\x01", "_", "\U0001F600", "\uffee") {
			c.Files = append(c.Files, oracle.File{Name: oracle.OneOf(r, "", "dir/") + name})
		}
		return c
	}})
}

// needLongFormat skips a test on a system whose every file has a label, or whose names come from a service.
func needLongFormat(t *testing.T) {
	if _, err := call(&Ls, utility.Locale{}, "-ld", t.TempDir()); err != nil {
		t.Skip(err)
	}
}

func TestLsLong(t *testing.T) {
	needLongFormat(t)
	oracle.Commands(t, &Ls,
		[]string{"-l file", "-n other dangling dirlink", "-ld dir locked", "-l1 dir", "-l dirlink/", "-nl dir/sub"},
		[]string{"-l gone", "-l file dir", "-lL link", "-l /dev/null", "-lh file"})
	for _, setting := range []string{"TIME_STYLE=long-iso", "BLOCK_SIZE=1K", "LS_BLOCK_SIZE=1", "BLOCKSIZE=512", "LANGUAGE=de"} {
		oracle.Declines(t, &Ls, oracle.Command("-l dir", setting))
	}
	now := time.Now()
	times := []time.Time{
		now.Add(-48 * time.Hour), now.Add(time.Hour - halfYear), now.Add(-time.Hour - halfYear), now.Add(48 * time.Hour), time.Unix(0, 0),
	}
	above := regexp.MustCompile(`(?m)\d\d:\d\d (\S*\.)$`) // the case's own folder and the one above are as new as each run
	hide := func(text string) string { return above.ReplaceAllString(text, "$1") }
	oracle.Check(t, &Ls, oracle.Property{Share: 50, Normalize: hide, Generate: func(r *rand.Rand) oracle.Case {
		args := append(oracle.Some(r, 20, "-1", "-d", "-r", oracle.OneOf(r, "-a", "-t")), oracle.OneOf(r, "-l", "-l", "-n", "-ln"))
		args = append(args, oracle.OneOf(r, oracle.Several(r, 3, oracle.OldFile), []string{oracle.OldFolder(r)}, []string{"dir"})...)
		c := oracle.Tree(r, args...)
		c.Env = oracle.Some(r, 50, "TZ="+oracle.OneOf(r, "UTC0", "JST-9", "America/St_Johns"))
		special := oracle.OneOf(r, 0, fs.ModeSetuid, fs.ModeSetgid, fs.ModeSticky)
		c.Files = append(c.Files,
			oracle.File{Name: "dir/odd", Content: oracle.Text(r), Mode: fs.FileMode(1+r.IntN(0o777)) | special},
			oracle.File{Name: "dir/.hidden", Content: oracle.Text(r)})
		adjust, changed, owner := c.Adjust, oracle.OneOf(r, times...), oracle.OneOf(r, 1, 7, 65534, 54321)
		c.Adjust = func(folder string) error {
			_ = os.Chown(folder+"/dir/file", owner, owner) // only root may
			return errors.Join(adjust(folder), os.Chtimes(folder+"/dir/odd", changed, changed))
		}
		return c
	}})
}

func TestCmp(t *testing.T) {
	oracle.Commands(t, &Cmp, []string{"-s file other", "file link", "--silent other twin"}, []string{"file other", "-s file gone", "-s - -", "-s dir dir"})
	oracle.Inlines(t, &Cmp, oracle.Case{Args: []string{"-s", "a", "b"}, Files: []oracle.File{
		{Name: "a", Content: strings.Repeat("a", cmpLimit+1)}, {Name: "b", Content: "b"},
	}})
	oracle.Check(t, &Cmp, oracle.Property{Share: 25, Generate: func(r *rand.Rand) oracle.Case {
		c := oracle.Filter(r, 1, append(oracle.Some(r, 75, "-s"), oracle.OneOf(r, "one", "two words"))...)
		text := c.Files[0].Content
		c.Files[1].Content = oracle.OneOf(r, text, text+"x", strings.ToUpper(text), c.Input)
		c.Input = oracle.OneOf(r, text, c.Input)
		return c
	}})
}
