//go:build linux

package sed

import (
	"io/fs"
	"strings"
	"testing"

	"bysh/runtime/internal/utility/oracle"
)

func TestScripts(t *testing.T) {
	oracle.Check(t, &Sed, oracle.Property{Share: 65, Generate: withScript})
}

func TestPatterns(t *testing.T) {
	oracle.Check(t, &Sed, oracle.Property{Share: 55, Generate: withPattern})
}

const sample = "# note\nname='a b'\n\n/usr//lib/./x.so.1\n/usr//lib/./x.so.1\n\x1b[1mbold\x1b[0m \\\n  last $x"

func TestFormsOfScripts(t *testing.T) {
	for _, args := range [][]string{
		{"s|.*/||"},
		{`s/[][\\.*^$]/\\&/g`},
		{`s/'/'\\''/g; 1s/^/'/; $s/$/'/`},
		{"-n", `s/^\([a-z_]*\)=\(.*\)/\2 \1/p`},
		{`s|/\(\./\)\{1,\}|/|g`},
		{"-E", `s/\x1B\[([0-9]{1,2}(;[0-9]{1,2})?)?[mK]//g`},
		{"-E", `s/(^|\/)lib/\1LIB/`},
		{`$!N; /^\(.*\)\n\1$/!P; D`},
		{"-e", ":more", "-e", `/\\$/{N;s/\\\n//;b more`, "-e", "}"},
		{`/^\/\(.*\)\/[^/]*$/{s//\1/;q};d`},
		{"-n", "1!G;h;$p"},
		{"-e", `2i\`, "-e", "before", "-e", `$a\`},
		{`s/\b\(.\)/\u\1/g`},
		{"y%*+%pp%;s%[^_a-zA-Z0-9]%_%g"},
		{"0,/usr/s//opt/"},
	} {
		oracle.Inlines(t, &Sed, oracle.Case{Args: args, Input: sample})
	}
}

func TestInPlace(t *testing.T) {
	files := []oracle.File{
		{Name: "dir", Mode: fs.ModeDir}, {Name: "dir/one", Content: sample, Mode: 0o751}, {Name: "two", Content: sample},
		{Name: "link", Content: "two", Mode: fs.ModeSymlink}, {Name: "two.bak", Content: "older\n"}, {Name: "two.d", Mode: fs.ModeDir},
	}
	oracle.Inlines(t, &Sed, oracle.Case{Args: []string{"-i", "1d;s/x/y/", "dir/one", "two"}, Files: files, Umask: 0o077})
	oracle.Inlines(t, &Sed, oracle.Case{Args: []string{"-ni", "2=", "two"}, Files: files})
	for _, options := range []string{"-ie", "-nis", "-i.old", "--in-place=.old", "--in-place=", "-i.old -i", "-i -i~", "-i.bak"} {
		oracle.Inlines(t, &Sed, oracle.Case{Args: append(strings.Fields(options), "1d", "two", "dir/one"), Files: files})
	}
	for _, args := range [][]string{
		{"-iold_*", "1d", "two"}, {"-i/old", "1d", "two"}, {"-i.bak", "1d", "two", "two.bak"}, {"-i.d", "1d", "two"},
		{"-i", "1d"}, {"-i", "1d", "link"}, {"-i", "1d", "two", "missing"}, {"-i", "1d", "two", "./two"},
	} {
		oracle.Declines(t, &Sed, oracle.Case{Args: args, Files: files})
	}
}

func TestQuittingEarly(t *testing.T) {
	oracle.Inlines(t, &Sed, oracle.Case{Args: []string{"1000q"}, Input: strings.Repeat("line\n", 3000)})
	files := []oracle.File{{Name: "large", Content: "first\n" + strings.Repeat("more\n", Sed.Limit/4) + "last\n"}}
	oracle.Inlines(t, &Sed, oracle.Case{Args: []string{"$d;2q", "large"}, Files: files})
	oracle.Declines(t, &Sed, oracle.Case{Args: []string{"/last/q", "large"}, Files: files})
}

func TestDeclines(t *testing.T) {
	for _, args := range [][]string{
		{}, {"s/a/b"}, {"s/a/b/gg"}, {`s/a/\1/`}, {"//p"}, {"b nowhere"}, {"{p"}, {"p}"}, {"0p"}, {"1,2q"}, {"a"}, {"y/ab/c/"},
		{"#no"}, {"2,~2p"}, {"l"}, {"s/a/b/M"}, {"-z", "p"}, {"p", "missing"}, {"-e", `s/a/b\`, "-e", "c/"}, {"-e", "s/a+/b/", "-E"},
		{`s/\(a\|ab\)\(c\|bc\)/\1/`}, {":a;ba"}, {":a;s/^/x/;ta"}, {":a;p;ba"}, {":a;G;h;ba"},
	} {
		oracle.Declines(t, &Sed, oracle.Case{Args: args, Input: sample})
	}
	for _, script := range []string{"s/x*/-/g", "s/[[:alpha:]]//", `s/.*/\U&/`, "y/é/x/"} {
		oracle.Declines(t, &Sed, oracle.Case{Args: []string{script}, Input: "é\n"})
	}
}
