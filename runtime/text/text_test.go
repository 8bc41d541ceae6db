package text

import (
	"errors"
	"io/fs"
	"math/rand"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
)

var (
	plain   = Locale{}
	wide    = Locale{UTF8: true}
	english = Locale{UTF8: true, Collates: true}
)

func TestCharacters(t *testing.T) {
	const s = "aÉ\xffé😀Z"
	if got := [...]int{plain.Length(s), wide.Length(s), plain.CharSize("é"), wide.CharSize("é"), wide.CharSize("\xc3"), wide.CharSize("")}; got != [...]int{11, 6, 1, 2, 1, 0} {
		t.Errorf("sizes = %v", got)
	}
	got := [...]string{wide.Upper(s), wide.Lower(s), wide.Toggle(s), plain.Toggle(s)}
	if want := [...]string{"AÉ\xffÉ😀Z", "aé\xffé😀z", "Aé\xffÉ😀z", "AÉ\xffé😀z"}; got != want {
		t.Errorf("case changes = %q, want %q", got, want)
	}
	for at := range 40 {
		if text := strings.Repeat("a", 40); !IsASCII(text[:at]) || IsASCII(text[:at]+"\x80"+text[at:]) {
			t.Errorf("IsASCII is wrong at byte %d", at)
		}
	}
	for name, want := range map[string]bool{"a": true, "_1": true, "Zz9": true, "": false, "1a": false, "a-b": false, "é": false, "a[": false, "@": false} {
		if IsName(name) != want {
			t.Errorf("IsName(%q) = %v", name, !want)
		}
	}
}

func TestCollation(t *testing.T) {
	want := strings.Split("-|.|_|$|1|1-a|-1a|.a|_a|~a|a|a.|a~|a1|a-1.txt|a_1.txt|a1.txt|aa|-ab|a b|a--b|a-b|a.b|a_b|ab|ab-|aB|Ab|"+
		"a-c|a.txt|_b|e|é|è|ea|éa|eb|f|main.c|Makefile|README|ss|ß|st|z|я", "|")
	for i, a := range want {
		for _, b := range want[i+1:] {
			if english.Compare(a, b) != -1 || english.Compare(b, a) != 1 || english.Compare(a, a) != 0 {
				t.Errorf("%q should come before %q", a, b)
			}
		}
	}
	if wide.Compare("B", "a") != -1 {
		t.Error("C.UTF-8 should sort by bytes")
	}
}

func TestQuoting(t *testing.T) {
	for _, row := range [][7]string{ // the string, then %q, @Q, declare -p, set -x, set and a key
		{"", "''", "''", `""`, "''", "", ""},
		{"é=a#", "é=a#", "'é=a#'", `"é=a#"`, "é=a#", "é=a#", "é=a#"},
		{"a $b", `a\ \$b`, "'a $b'", `"a \$b"`, "'a $b'", "'a $b'", `"a \$b"`},
		{"it's", `it\'s`, `'it'\''s'`, `"it's"`, `'it'\''s'`, `'it'\''s'`, `"it's"`},
		{"'", `\'`, `\'`, `"'"`, `\'`, `\'`, `"'"`},
		{"a,b", `a\,b`, "'a,b'", `"a,b"`, "a,b", "a,b", "a,b"},
		{"a:~", `a:\~`, "'a:~'", `"a:~"`, "'a:~'", "'a:~'", `"a:~"`},
		{"@", "@", "'@'", `"@"`, "@", "@", `"@"`},
		{"a\n", `$'a\n'`, `$'a\n'`, `$'a\n'`, "'a\n'", `$'a\n'`, `$'a\n'`},
		{"\x1b\xff", `$'\E\377'`, `$'\E\377'`, `$'\E\377'`, `$'\E\377'`, `$'\E\377'`, `$'\E\377'`},
	} {
		s := row[0]
		got := [7]string{s, wide.QuoteBackslash(s), wide.QuoteSingle(s), wide.QuoteDouble(s), wide.QuoteIfNeeded(s), wide.QuoteListed(s), wide.QuoteKey(s)}
		if got != row {
			t.Errorf("got %q, want %q", got, row)
		}
	}
	if got := plain.QuoteBackslash("é"); got != `$'\303\251'` {
		t.Errorf("in the C locale, got %s", got)
	}
}

func TestDollarQuotesRoundTrip(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 2000 {
		original := make([]byte, random.Intn(12))
		for i := range original {
			original[i] = byte(1 + random.Intn(255))
		}
		quoted := wide.dollarQuote(string(original))
		if got, _ := wide.AppendUnescaped(nil, quoted[2:len(quoted)-1], DollarEscapes); !slices.Equal(got, original) {
			t.Fatalf("%q became %s and then %q", original, quoted, got)
		}
	}
}

func TestEscapes(t *testing.T) {
	for _, row := range [][5]string{ // the text, then each kind in order
		{`\t\e\\\z\`, "\t\x1b\\\\z\\", "\t\x1b\\\\z\\", "\t\x1b\\\\z\\", "\t\x1b\\\\z\\"},
		{`\101`, `\101`, "A", "A", "A"},
		{`\0101`, "A", "A", "\b1", "\b1"},
		{`\"\?`, `\"\?`, `\"\?`, `"?`, `"?`},
		{`a\cAb`, "a", "a", `a\cAb`, "a\x01b"},
		{`a\0b`, "a\x00b", "a\x00b", "a\x00b", "a"},
		{`\x414\x{42}`, `A4\x{42}`, `A4\x{42}`, `A4\x{42}`, "A4B"},
		{`\u00e9\U1f600\u`, `é😀\u`, `é😀\u`, `é😀\u`, `é😀\u`},
	} {
		for kind, want := range row[1:] {
			got, stopped := wide.AppendUnescaped(nil, row[0], Escapes(kind))
			if string(got) != want || stopped != (kind < 2 && strings.Contains(row[0], `\c`)) {
				t.Errorf("%s as kind %d = %q, %v; want %q", row[0], kind, got, stopped, want)
			}
		}
	}
	if got, _ := plain.AppendUnescaped(nil, `\u41\ue9`, EchoEscapes); string(got) != `A\u00E9` {
		t.Errorf("in the C locale, got %q", got)
	}
}

func TestStrftime(t *testing.T) {
	const when = 1688612645 // 2023-07-06 03:04:05 UTC
	rows := [][3]string{
		{"", "%c|%D|%r|%s", "Thu Jul  6 03:04:05 2023|07/06/23|03:04:05 AM|1688612645"},
		{"", "%j %U %W %V %G %u %C %k %P", "187 27 27 27 2023 4 20  3 am"},
		{"", "%-d %_m %^B %5Y %10A %Ey %q %%%", "6  7 JULY 02023   Thursday 23 %q %%"},
		{"UTC+3", "%F %T %z %Z", "2023-07-06 00:04:05 -0300 UTC"},
		{"<+0330>-3:30", "%R %z %Z", "06:34 +0330 +0330"},
		{"CET-1CEST,M3.5.0,M10.5.0/3", "%R %Z", "05:04 CEST"},
		{"EST5EDT", "%d %R %Z", "05 23:04 EDT"},
		{"No/Such", "%R %z", "03:04 +0000"},
		{"/dev/zero", "%R", "03:04"},
	}
	if _, err := os.Stat("/usr/share/zoneinfo/Asia/Tokyo"); err == nil {
		rows = append(rows, [3]string{":Asia/Tokyo", "%R %Z", "12:04 JST"})
	}
	for _, row := range rows {
		if got := Strftime(row[1], when, row[0], true); got != row[2] {
			t.Errorf("TZ=%s %s = %q, want %q", row[0], row[1], got, row[2])
		}
	}
}

func TestErrno(t *testing.T) {
	for err, want := range map[error]string{
		syscall.ENOENT:                     "No such file or directory",
		&fs.PathError{Err: syscall.EISDIR}: "Is a directory",
		syscall.Errno(999):                 "Unknown error 999",
		errors.New("other"):                "other",
	} {
		if got := Errno(err); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
