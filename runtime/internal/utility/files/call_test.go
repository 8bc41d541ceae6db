//go:build linux

package files

// What the comparison with the programs cannot show.

import (
	"os"
	"regexp"
	"testing"
	"time"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
	"bysh/runtime/internal/utility"
)

// newCall returns a call in a new working directory, which has the file "file".
func newCall(t *testing.T, args ...string) *utility.Call {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("file", []byte("text\n"), 0o644))
	return &utility.Call{Args: args, Umask: fd.InheritedUmask, Stdin: fd.Text(""), Stdout: fd.Null(unix.O_WRONLY)}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestTemporaryNamesDifferAndDefaultToTmp(t *testing.T) {
	c, seen := newCall(t, "mktemp", "-u"), map[string]bool{}
	form := regexp.MustCompile(`^/tmp/tmp\.[0-9A-Za-z]{10}\n$`)
	for range 100 {
		var capture fd.Capture
		c.Stdout = capture.Open()
		_, err := c.Do(&Mktemp)
		must(t, err)
		c.Stdout.Release()
		name := string(capture.Finish())
		if seen[name] || !form.MatchString(name) {
			t.Fatalf("mktemp -u printed %q", name)
		}
		seen[name] = true
	}
}

func TestTemporaryFileIsRemovedIfItsNameCannotBeWritten(t *testing.T) {
	c := newCall(t, "mktemp", "newXXX")
	file, err := unix.Open("file", unix.O_RDONLY|unix.O_CLOEXEC, 0)
	must(t, err)
	c.Stdout = fd.New(file)
	defer c.Stdout.Release()
	_, err = c.Do(&Mktemp)
	if entries, _ := os.ReadDir("."); err != utility.ErrOutput || len(entries) != 1 {
		t.Errorf("got %v, and the files %v", err, entries)
	}
}

func TestPromptsAreLeftToThePrograms(t *testing.T) {
	if os.Geteuid() == 0 {
		t.Skip("root may write to any file")
	}
	master, terminal, err := pty.Open()
	must(t, err)
	defer master.Close()
	defer terminal.Close()
	for u, args := range map[*utility.Utility][]string{&Rm: {"rm", "guarded"}, &Mv: {"mv", "file", "guarded"}} {
		c := newCall(t, args...)
		must(t, os.WriteFile("guarded", nil, 0o444))
		c.Stdin, err = fd.Dup(int(terminal.Fd()))
		must(t, err)
		if _, err := c.Do(u); err != errPrompts {
			t.Errorf("%q: got %v", args, err)
		}
		c.Stdin.Release()
	}
}

func TestAccessTimes(t *testing.T) {
	then := time.Unix(1_000_000_000, 5)
	for _, test := range []struct {
		u     *utility.Utility
		args  []string
		isOld bool
	}{
		{&Touch, []string{"touch", "-m", "new"}, true},
		{&Touch, []string{"touch", "-a", "new"}, false},
		{&Touch, []string{"touch", "-r", "file", "new"}, true},
		{&Cp, []string{"cp", "-p", "file", "new"}, true},
	} {
		c := newCall(t, test.args...)
		must(t, os.WriteFile("new", nil, 0o644))
		must(t, os.Chtimes("new", then, then))
		must(t, os.Chtimes("file", then, then))
		_, err := c.Do(test.u)
		must(t, err)
		var st unix.Stat_t
		must(t, unix.Stat("new", &st))
		if (st.Atim.Nano() == then.UnixNano()) != test.isOld {
			t.Errorf("%q left the access time %v", test.args, st.Atim)
		}
	}
}

func TestCpLeavesHolesPipesAndLargeFiles(t *testing.T) {
	c := newCall(t)
	must(t, os.Truncate("file", 40<<10))
	must(t, unix.Mkfifo("pipe", 0o644))
	must(t, os.WriteFile("large", make([]byte, Cp.Limit+1), 0o644))
	for _, source := range []string{"file", "pipe", "large"} {
		c.Args = []string{"cp", source, "new"}
		if _, err := c.Do(&Cp); err == nil || unix.Access("new", unix.F_OK) == nil {
			t.Errorf("%s was copied", source)
		}
	}
}
