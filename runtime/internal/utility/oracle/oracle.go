//go:build linux

// Package oracle is for tests. It gives generated calls to a utility and to the system's program, and compares the
// output, the status, what is left of the input, and the files.
package oracle

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
	"bysh/runtime/internal/utility"
)

var (
	seed  = flag.Uint64("seed", 1, "the seed of the generated cases")
	count = flag.Int("cases", 250, "how many cases to generate for each utility")
)

// Which cases are inlined depends on the process's umask, so every run has the same one.
func init() { unix.Umask(0o022) }

// Case is one call. Its operands must stay inside its folder, so a generator uses no absolute path and no "..".
type Case struct {
	Args  []string // without the name
	Input string
	Files []File
	Env   []string // besides LC_ALL
	Umask int      // 0 means that of the process
	// Adjust, if set, gives the files what a File cannot say, such as hard links, ages and ACLs.
	Adjust func(folder string) error

	// Check chooses these at random.
	Locale      string
	InputIsFile bool // and not a pipe
}

// File is a file, a folder or a symbolic link that a case starts with.
type File struct {
	Name, Content string // of a link, the content is where it points
	Mode          fs.FileMode
}

// Property says how a utility is tried.
type Property struct {
	Generate func(r *rand.Rand) Case
	// Share is the least percentage of the generated cases that must be inlined.
	Share int
	// Program is the file to compare with, if it is not the system's program of the utility's name.
	Program string
	// Normalize, if set, hides what differs from one run to the next in the output and the listing of files.
	Normalize func(string) string
}

// Check tries the generated cases. It skips if the system's program is not the one that the utility stands for.
func Check(t *testing.T, u *utility.Utility, p Property) {
	t.Helper()
	r, inlined := rand.New(rand.NewPCG(*seed, 0)), 0
	for n := 0; n < *count && !t.Failed(); n++ {
		c := p.Generate(r)
		c.Locale, c.InputIsFile = OneOf(r, "C", "C.UTF-8"), r.IntN(2) == 0
		if compare(t, u, p, c) == nil {
			inlined++
		}
	}
	t.Logf("%s: %d cases, %d inlined", u.Name, *count, inlined)
	if !t.Failed() && inlined*100 < p.Share**count {
		t.Errorf("fewer than %d%% were inlined", p.Share)
	}
}

// Inlines checks that a case is inlined, with the program's result, in both locales and with both kinds of input.
func Inlines(t *testing.T, u *utility.Utility, c Case) {
	t.Helper()
	for _, c.Locale = range []string{"C", "C.UTF-8"} {
		for _, c.InputIsFile = range []bool{false, true} {
			if err := compare(t, u, Property{}, c); err != nil {
				t.Errorf("%s %q was declined: %v", u.Name, c.Args, err)
			}
		}
	}
}

// Declines checks that a case is left to the program in C.UTF-8, with no effect.
func Declines(t *testing.T, u *utility.Utility, c Case) {
	t.Helper()
	c.Locale = "C.UTF-8"
	if compare(t, u, Property{}, c) == nil {
		t.Errorf("%s %q was inlined", u.Name, c.Args)
	}
}

// result is all that can be seen of a call.
type result struct {
	Status                        int
	Output, Errors, Unread, Files string
}

// compare returns the reason why the case was declined, or nil.
func compare(t *testing.T, u *utility.Utility, p Property, c Case) error {
	t.Helper()
	program := p.Program
	if program == "" {
		program = "/usr/bin/" + u.Name
	}
	if !u.Is(program) {
		t.Skipf("%s is not the program that is inlined", program)
	}
	top, err := os.MkdirTemp("", "oracle")
	must(t, err)
	defer remove(top)

	s := prepare(t, top, c)
	before := s.result(t, 0)
	s = prepare(t, top, c)
	status, declined := s.inline(t, u, program, c)
	got := s.result(t, status)
	if declined != nil && declined != utility.ErrHandedOver {
		if got != before || declined == utility.ErrInternal {
			t.Errorf("%s was declined (%v), but had an effect\ncase: %#v\n got: %#v\nwant: %#v", u.Name, declined, c, got, before)
		}
		return declined
	}
	s = prepare(t, top, c)
	want := s.result(t, s.start(t, program, append([]string{u.Name}, c.Args...), c))
	if p.Normalize != nil {
		got.Output, got.Files = p.Normalize(got.Output), p.Normalize(got.Files)
		want.Output, want.Files = p.Normalize(want.Output), p.Normalize(want.Files)
	}
	if got != want {
		t.Errorf("%s differs from %s\ncase: %#v\n got: %#v\nwant: %#v", u.Name, program, c, got, want)
	}
	return declined
}

// scene is the surroundings of one run.
type scene struct {
	folder         string
	stdin          *os.File
	stdout, stderr bytes.Buffer
}

// longAgo is when the files of a case were last changed.
var longAgo = time.Unix(1_000_000_000, 0)

func prepare(t *testing.T, top string, c Case) *scene {
	s := &scene{folder: filepath.Join(top, "case")}
	remove(s.folder)
	must(t, os.Mkdir(s.folder, 0o755))
	for _, f := range c.Files {
		switch path := filepath.Join(s.folder, f.Name); f.Mode.Type() {
		case fs.ModeDir:
			must(t, os.Mkdir(path, 0o755))
		case fs.ModeSymlink:
			must(t, os.Symlink(f.Content, path))
		default:
			must(t, os.WriteFile(path, []byte(f.Content), 0o644))
		}
	}
	for _, f := range c.Files {
		if path := filepath.Join(s.folder, f.Name); f.Mode.Type() != fs.ModeSymlink {
			must(t, os.Chtimes(path, longAgo, longAgo))
			if f.Mode&^fs.ModeType != 0 {
				must(t, os.Chmod(path, f.Mode))
			}
		}
	}
	if c.Adjust != nil {
		must(t, c.Adjust(s.folder))
	}
	var err error
	if c.InputIsFile {
		must(t, os.WriteFile(filepath.Join(top, "input"), []byte(c.Input), 0o644))
		s.stdin, err = os.Open(filepath.Join(top, "input"))
		must(t, err)
		return s
	}
	var ends [2]int
	must(t, unix.Pipe2(ends[:], unix.O_CLOEXEC))
	syscall.ForkLock.RLock() // another test's child must not hold the writing end
	defer syscall.ForkLock.RUnlock()
	defer unix.Close(ends[1])
	must(t, unix.SetNonblock(ends[1], true))
	if n, _ := unix.Write(ends[1], []byte(c.Input)); n != len(c.Input) {
		t.Fatal("the input does not fit in a pipe")
	}
	s.stdin = os.NewFile(uintptr(ends[0]), "input")
	return s
}

func (c Case) environment() []string { return append([]string{"LC_ALL=" + c.Locale}, c.Env...) }

// inline runs the utility, and then the program on any operands that were handed over.
func (s *scene) inline(t *testing.T, u *utility.Utility, program string, c Case) (int, error) {
	dir, err := (*fd.Dir)(nil).Change(s.folder)
	must(t, err)
	defer dir.Release()
	stdin, err := fd.Dup(int(s.stdin.Fd()))
	must(t, err)
	defer stdin.Release()
	var capture fd.Capture
	call := utility.Call{
		Path: program, Args: append([]string{u.Name}, c.Args...), Env: c.environment(), Dir: dir, Umask: fd.InheritedUmask,
		Locale: utility.LocaleOf(c.environment()), Cache: new(utility.Cache), Stdin: stdin, Stdout: capture.Open(),
	}
	if c.Umask != 0 {
		call.Umask = c.Umask
	}
	status, err := call.Do(u)
	call.Stdout.Release()
	s.stdout.Write(capture.Finish())
	if err == utility.ErrHandedOver {
		status = s.start(t, program, call.Remaining, c)
	}
	return status, err
}

// start runs the program. The tests of a package must not be parallel, because it sets the process's umask meanwhile.
func (s *scene) start(t *testing.T, program string, args []string, c Case) int {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, program)
	cmd.Args, cmd.Env, cmd.Dir = args, c.environment(), s.folder
	cmd.Stdin, cmd.Stdout, cmd.Stderr = s.stdin, &s.stdout, &s.stderr
	if c.Umask != 0 {
		defer unix.Umask(unix.Umask(c.Umask))
	}
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return cmd.ProcessState.ExitCode()
}

// result ends the scene.
func (s *scene) result(t *testing.T, status int) result {
	defer s.stdin.Close()
	unread, err := io.ReadAll(s.stdin)
	must(t, err)
	var files strings.Builder
	_ = filepath.WalkDir(s.folder, func(path string, entry fs.DirEntry, err error) error { // a folder may be unreadable
		if err == nil && path != s.folder {
			files.WriteString(strings.TrimPrefix(path, s.folder) + " " + describe(path) + "; ")
		}
		return nil
	})
	return result{status, s.stdout.String(), s.stderr.String(), string(unread), files.String()}
}

func describe(path string) string {
	info, err := os.Lstat(path)
	if err != nil {
		return err.Error()
	}
	if target, err := os.Readlink(path); err == nil {
		return "-> " + target
	}
	content, _ := os.ReadFile(path) // a folder has none
	st := info.Sys().(*syscall.Stat_t)
	changed := "now"
	if age := longAgo.Sub(info.ModTime()); age >= 0 {
		changed = age.String()
	}
	var acl [128]byte
	n, _ := unix.Getxattr(path, accessACL, acl[:])
	return fmt.Sprintf("%v links=%d owner=%d:%d changed=%s acl=%x %q", info.Mode(), st.Nlink, st.Uid, st.Gid, changed, acl[:max(n, 0)], content)
}

// remove removes a folder, whatever modes a case has left in it.
func remove(folder string) {
	_ = filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() {
			_ = os.Chmod(path, 0o700)
		}
		return nil
	})
	_ = os.RemoveAll(folder) // it is only a temporary folder
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
