package glob

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"bysh/runtime/pattern"
	"bysh/runtime/text"
)

// makeTree makes files, "directories/" and "links>targets", and returns their root's path and descriptor.
func makeTree(t testing.TB, entries ...string) (string, int) {
	root := t.TempDir()
	for _, entry := range entries {
		name, target, isLink := strings.Cut(entry, ">")
		var err error
		switch path := filepath.Join(root, name); {
		case isLink:
			err = os.Symlink(target, path)
		case strings.HasSuffix(name, "/"):
			err = os.MkdirAll(path, 0o755)
		default:
			err = os.WriteFile(path, nil, 0o644)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	dir, err := os.Open(root)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { dir.Close() })
	return root, int(dir.Fd())
}

func TestExpand(t *testing.T) {
	root, dir := makeTree(t, "a/b/", "a/.h/", "d/", "a/f", "a/b/f", "a/.h/f", "d/g", "d/G2", "d/*", "f", ".x", "l>a", "a/ld>../d", "broken>nowhere")
	var plain Options
	star, extended := Options{Star: true}, Options{Flags: pattern.Extended}
	for _, c := range []struct {
		pattern string
		options Options
		want    string
	}{
		{"*", plain, "a broken d f l"},
		{"*", Options{Dot: true}, ".x a broken d f l"},
		{".*", plain, ". .. .x"},
		{".*", Options{SkipDots: true}, ".x"},
		{"*/", plain, "a/ d/ l/"},
		{"*/f", plain, "a/f l/f"},
		{`*\/\*`, plain, "d/*"},
		{"a//?", plain, "a//b a//f"},
		{"[ad]/../broken", plain, "a/../broken d/../broken"},
		{root + "/[f]", plain, root + "/f"},
		{"z*", plain, ""},
		{"f/*", plain, ""},
		{"d/g*", Options{Flags: pattern.FoldCase}, "d/G2 d/g"},
		{"d/*", Options{Locale: text.Locale{UTF8: true, Collates: true}}, "d/* d/g d/G2"},
		{"!(a|broken)", extended, "d f l"},
		{"@(a/b|f|.x)", extended, ".x f"},
		{"**/f", plain, "a/f l/f"},
		{"**/f", star, "a/b/f a/f f"},
		{"**/**/[f]", star, "a/b/f a/f f"},
		{"**/f", Options{Star: true, Dot: true}, "a/.h/f a/b/f a/f f"},
		{"**/", star, "a/ a/b/ a/ld/ d/ l/"},
		{"a/**", star, "a/ a/b a/b/f a/f a/ld"},
		{"[a]/**", star, "a a/b a/b/f a/f a/ld"},
		{"**/g", star, "d/g"},
		{"./**/g", star, "./a/ld/g ./d/g"},
		{"*", Options{Ignore: "[[:lower:]]:x"}, "broken"},
		{".*", Options{Ignore: "y"}, ".x"},
		{"*/f", Options{Ignore: "*f"}, "a/f l/f"},
		{"*/f", Options{Ignore: "a*"}, "l/f"},
		{"*/f", Options{Ignore: "?/f"}, ""},
	} {
		c.options.Dir = dir
		if got := Expand(c.pattern, c.options); strings.Join(got, " ") != c.want || (got == nil) != (c.want == "") {
			t.Errorf("%s with %+v = %q, want %s", c.pattern, c.options, got, c.want)
		}
	}
}

func TestLargeDirectory(t *testing.T) {
	var want []string
	for i := range 1500 {
		want = append(want, "file-with-a-long-name-"+strconv.Itoa(i))
	}
	slices.Sort(want)
	_, dir := makeTree(t, want...)
	names, err := Names(dir, ".")
	if slices.Sort(names); err != nil || !slices.Equal(names, want) {
		t.Errorf("Names gave %d names and %v", len(names), err)
	}
	if n := testing.AllocsPerRun(1, func() { names = Expand("f*", Options{Dir: dir}) }); n > 100 || !slices.Equal(names, want) {
		t.Errorf("Expand gave %d names in %v allocations", len(names), n)
	}
	if _, err := Names(dir, "missing"); err != unix.ENOENT {
		t.Errorf("a missing directory gave %v", err)
	}
}
