//go:build linux

package filters

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"bysh/runtime/fd"
	"bysh/runtime/internal/utility"
	"bysh/runtime/internal/utility/oracle"
)

const sample = "b:2 x\nA:10 y\na:1.5\tz\nb:2 x\n"

// form makes a case from arguments that are separated by bars.
func form(args string) oracle.Case {
	c := oracle.Case{Input: sample, Files: []oracle.File{{Name: "file", Content: sample}}}
	if args != "" {
		c.Args = strings.Split(args, "|")
	}
	return c
}

func checkForms(t *testing.T, u *utility.Utility, inlined, declined []string) {
	t.Helper()
	for _, args := range inlined {
		oracle.Inlines(t, u, form(args))
	}
	for _, args := range declined {
		oracle.Declines(t, u, form(args))
	}
}

// callIn prepares a call whose input is the file "input" in a new folder, and whose output is opened as given.
func callIn(t *testing.T, input string, outputFlags int, args ...string) (c *utility.Call, folder string) {
	t.Helper()
	folder = t.TempDir()
	open := func(name, content string, flags int) *fd.File {
		path := filepath.Join(folder, name)
		must(t, os.WriteFile(path, []byte(content), 0o644))
		file, err := os.OpenFile(path, flags, 0)
		must(t, err)
		defer file.Close()
		copied, err := fd.Dup(int(file.Fd()))
		must(t, err)
		t.Cleanup(func() { copied.Release() })
		return copied
	}
	dir, err := (*fd.Dir)(nil).Change(folder)
	must(t, err)
	t.Cleanup(func() { dir.Release() })
	return &utility.Call{
		Args: args, Dir: dir, Umask: fd.InheritedUmask, Cache: new(utility.Cache),
		Stdin: open("input", input, os.O_RDONLY), Stdout: open("output", "", outputFlags),
	}, folder
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestOtherLocalesDeclineOnlyWhereTheyMatter(t *testing.T) {
	for _, test := range []struct {
		utility     *utility.Utility
		args, input string
		want        error
	}{
		{&Sort, "sort", "b\nA\n", utility.ErrLocale},
		{&Sort, "sort -n", "10 b\n9 A\n", nil},
		{&Sort, "sort -n", "1 b\n1 A\n", utility.ErrLocale},
		{&Sort, "sort -n", "1,000\n2\n", utility.ErrLocale},
		{&Wc, "wc -l", "é\n", nil},
		{&Wc, "wc -w", "é\n", utility.ErrLocale},
		{&Wc, "wc input input", "a\n", utility.ErrLocale},
		{&Head, "head -v", "a\n", utility.ErrLocale},
		{&Tr, "tr [:upper:] [:lower:]", "ABC\n", nil},
		{&Tr, "tr [:upper:] [:lower:]", "I\n", utility.ErrLocale},
		{&Uniq, "uniq -i", "i\nI\n", utility.ErrLocale},
	} {
		c, _ := callIn(t, test.input, os.O_WRONLY, strings.Fields(test.args)...)
		c.Locale = utility.Locale{Charset: utility.Foreign, Collation: true, Numbers: true, Messages: true}
		if _, err := c.Do(test.utility); err != test.want {
			t.Errorf("%s on %q: got %v, want %v", test.args, test.input, err, test.want)
		}
	}
}
