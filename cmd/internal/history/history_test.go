package history

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

// settings stands in for a shell's variables and, by lower-case name, its options.
type settings map[string]string

func (s settings) shell() Shell {
	return Shell{
		Var:      func(name string) (string, bool) { value, set := s[name]; return value, set },
		Option:   func(name string) bool { return s[name] == "on" || name == "cmdhist" && s[name] == "" },
		Match:    func(pattern, text string) bool { ok, _ := path.Match(pattern, text); return ok },
		Strftime: func(format string, seconds int64) string { return fmt.Sprint(format, seconds, " ") },
		Path:     func(name string) string { return name },
	}
}

func listOf(s settings, commands ...string) *List {
	l := New(s.shell())
	for _, command := range commands {
		l.Add(command)
	}
	return l
}

func opened(s settings) *List {
	l := listOf(s)
	l.Open()
	return l
}

func texts(l *List) (all []string) {
	for i := range l.Len() {
		all = append(all, l.At(i))
	}
	return all
}

func expectList(t *testing.T, l *List, want ...string) {
	t.Helper()
	if got := texts(l); !slices.Equal(got, want) {
		t.Errorf("list is %q, want %q", got, want)
	}
}

func fileWith(t *testing.T, contents string) string {
	name := filepath.Join(t.TempDir(), "history")
	if err := os.WriteFile(name, []byte(contents), 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

func expectFile(t *testing.T, name, want string) {
	t.Helper()
	if got, _ := os.ReadFile(name); string(got) != want {
		t.Errorf("file holds %q, want %q", got, want)
	}
}

func TestWhatIsRecorded(t *testing.T) {
	commands := []string{"a", "a", " b", "ls x", "", "a"}
	for _, c := range []struct {
		settings settings
		want     []string
	}{
		{settings{}, []string{"a", "a", " b", "ls x", "a"}},
		{settings{"HISTCONTROL": "ignoreboth"}, []string{"a", "ls x", "a"}},
		{settings{"HISTCONTROL": "ignorespace:erasedups"}, []string{"ls x", "a"}},
		{settings{"HISTIGNORE": "&:ls *:[: ]b"}, []string{"a"}},
		{settings{"HISTSIZE": "2"}, []string{"ls x", "a"}},
		{settings{"HISTSIZE": "0"}, nil},
	} {
		expectList(t, listOf(c.settings, commands...), c.want...)
	}
}

func TestCommandsOfSeveralLines(t *testing.T) {
	for command, want := range map[string]string{
		"for i in 1 2\ndo\necho $i\n\ndone":  "for i in 1 2; do echo $i; done",
		"if a &&\nb\nthen\necho do\nfi":      "if a && b; then echo do; fi",
		"f()\n{\na |\nb &\n}":                "f() { a | b & }",
		"function f\n{\na\n}":                "function f { a; }",
		"case x in\na)\nb\n;;\nesac":         "case x in a) b ;; esac",
		"echo a\\\nb":                        "echo ab",
		"echo 'a\nb' \"c\nd\" $'\\'\n'":      "",
		"{ a # note\n}":                      "",
		"a=(\n1\n2\n)":                       "",
		"echo ${a:-\nb}":                     "",
		"cat <<'E'\nit's\nE":                 "",
		"{ cat <<-E\n\ta\n\tE\necho done\n}": "{ cat <<-E\n\ta\n\tE\necho done; }",
	} {
		if want == "" {
			want = command
		}
		expectList(t, listOf(settings{}, command), want)
	}
	expectList(t, listOf(settings{"lithist": "on"}, "{\na\n}\n"), "{\na\n}")
	expectList(t, listOf(settings{"cmdhist": "off"}, "{\na\n}\n"), "{", "a", "}")
}

func TestFileKeepsEveryCommandWhole(t *testing.T) {
	s := settings{"HISTFILE": filepath.Join(t.TempDir(), "new"), "lithist": "on"}
	commands := []string{"ls", "cat <<E\n#123\n\nE", "pwd", "#42 is no stamp", "caf\xe9\r"}
	l := opened(s)
	for _, command := range commands {
		if err := l.Add(command); err != nil {
			t.Fatal(err)
		}
	}
	expectList(t, opened(s), commands...)
	if info, _ := os.Stat(s["HISTFILE"]); info.Mode() != 0o600 {
		t.Errorf("mode is %v", info.Mode())
	}
}

func TestReadsOtherPeoplesFiles(t *testing.T) {
	stamped := fileWith(t, "#100\na\n#200\nb\nc\n")
	expectList(t, opened(settings{"HISTFILE": stamped}), "a", "b", "c")
	l := opened(settings{"HISTFILE": stamped, "HISTTIMEFORMAT": "T"})
	if got, _ := run(l, "history"); got != "    1  T100 a\n    2  T200 b\nc\n" {
		t.Errorf("history printed %q", got)
	}
	odd := settings{"HISTFILE": fileWith(t, "\uFEFFa\r\n\r\n\x00\x00b\r\nc")}
	opened(odd).Add("d")
	expectList(t, opened(odd), "a", "b", "c", "d")
}

func TestLoadsLateWhatWasThereAtTheStart(t *testing.T) {
	s := settings{"HISTFILE": fileWith(t, "a\nb\n"), "HISTFILESIZE": "1"}
	l, other := opened(s), opened(s)
	if l.Expand("no event here", ""); l.entries != nil {
		t.Error("the file was read before it was needed")
	}
	other.Add("c")
	other.Trim()
	expectFile(t, s["HISTFILE"], "c\n")
	expectList(t, l, "a", "b")
}

func TestTrimLosesNoConcurrentAppend(t *testing.T) {
	const shells, each = 4, 40
	name := fileWith(t, strings.Repeat("old\n", shells*each))
	link := name + ".link"
	os.Symlink(name, link)
	s := settings{"HISTFILE": link, "HISTFILESIZE": fmt.Sprint(shells * each)}
	var group sync.WaitGroup
	for shell := range shells {
		group.Go(func() {
			l := opened(s)
			for i := range each {
				if err := l.Add(fmt.Sprint(shell, i)); err != nil {
					t.Error(err)
				}
				if i%4 == 3 {
					l.Trim()
				}
			}
		})
	}
	group.Wait()
	got := texts(opened(settings{"HISTFILE": name}))
	if slices.Sort(got); len(slices.Compact(got)) != shells*each || slices.Contains(got, "old") {
		t.Errorf("the file holds %q", got)
	}
}

func TestAppendWritesWhatANewFileLacks(t *testing.T) {
	first, second := fileWith(t, ""), fileWith(t, "")
	s := settings{"HISTFILE": first}
	l := opened(s)
	l.Add("a")
	s["HISTFILE"] = second
	run(l, "history -a")
	l.Add("b")
	run(l, "history -a")
	expectFile(t, first, "a\n")
	expectFile(t, second, "a\nb\n")
}

func TestImportIsIsolated(t *testing.T) {
	s := settings{"HISTFILE": fileWith(t, "a\n")}
	l := opened(s)
	clone := New(s.shell())
	clone.Import(l.Export())
	clone.Add("inner")
	l.Add("outer")
	expectList(t, clone, "a", "inner")
	expectList(t, l, "a", "outer")
	expectFile(t, s["HISTFILE"], "a\nouter\n")
}

func TestSuggest(t *testing.T) {
	l := listOf(settings{}, "git add", "git log", "git '\n'", "git")
	if got := l.Suggest("git"); got != "git log" {
		t.Errorf("got %q", got)
	}
}

func FuzzFile(f *testing.F) {
	f.Add("a\n#1 2\nb\nc\n#2\n#3 99999999999999999999\n\r\n\x00", true)
	f.Add("\uFEFF#1\na\nb\n#1 2\n\n\n", false)
	f.Fuzz(func(t *testing.T, data string, stamped bool) {
		entries, offsets := decode(data, stamped)
		if len(offsets) != len(entries) || !slices.IsSorted(offsets) {
			t.Fatalf("offsets %v for %d entries", offsets, len(entries))
		}
		if again, _ := decode(encode(entries, true), stamped); !slices.Equal(again, entries) {
			t.Fatalf("%#v came back as %#v", entries, again)
		}
	})
}

func BenchmarkLoad100000(b *testing.B) {
	data := strings.Repeat("git commit -m 'a typical line of history'\n", 100_000)
	for b.Loop() {
		listOf(settings{}).parse(data)
	}
}
