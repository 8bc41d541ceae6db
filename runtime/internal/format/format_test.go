package format

import (
	"fmt"
	"maps"
	"math/rand"
	"strconv"
	"strings"
	"testing"

	"bysh/runtime/internal/zone"
	"bysh/runtime/text"
)

var utf8Locale = text.Locale{UTF8: true}

// printf takes its arguments separated by semicolons.
func printf(format, args string) (out, warnings string, ok bool) {
	env := Env{
		Locale:     utf8Locale,
		Zone:       func() zone.Setting { return zone.Setting{TZ: "UTC-2", IsSet: true} },
		ShellStart: 86400,
		Warn:       func(message string) { warnings += message },
	}
	var list []string
	if args != "" {
		list = strings.Split(args, ";")
	}
	result, ok := Compile(format, env.Locale).Append(nil, list, &env)
	return string(result), warnings, ok
}

func TestConversions(t *testing.T) {
	for _, c := range [][3]string{
		{`%s=%d\n`, "a;1;b", "a=1\nb=0\n"},
		{`100%%\045d`, "unused", "100%%d"},
		{"%5s|%-4.2s|%05s|%3s", "a;bcd;e;é", "    a|bc  |    e| é"},
		{"%*s|%.*s|%.*s", "-3;a;1;bc;-1;de", "a  |b|de"},
		{"%c%2c%c", "abc;d", "a d\x00"},
		{"%d ", "010;0x1f; +5;-0;'é;\"\xff;';", "8 31 5 0 233 255 0 0 "},
		{"%+d|% d|%05d|%-5d|%6.3d|%.0d|%06.2d", "1;2;-3;4;-5;0;7", "+1| 2|-0003|4    |  -005||    07"},
		{"%u %#o %#x %#06X %#x %lld", "-1;8;255;255;0;-9223372036854775808", "18446744073709551615 010 0xff 0X00FF 0 -9223372036854775808"},
		{"%.0f %.0f %.2f %.1f %.0f %f", "0.5;1.5;0.125;9.96;0.6;-0", "0 2 0.12 10.0 1 -0.000000"},
		{"%.25f %.0f", "0.1;18446744073709551617", "0.1000000000000000000013553 18446744073709551616"},
		{"%e %.0E %#.0e %e", "12345.678;0.00095001;1;1e4000", "1.234568e+04 1E-03 1.e+00 1.000000e+4000"},
		{"%g %g %g %g %#g %g", "100000;1e6;0.0001;0.00001;1.5;0", "100000 1e+06 0.0001 1e-05 1.50000 0"},
		{"%a %a %.1A %a %g", "1;0.1;1.999;0;0x1.8p1", "0x8p-3 0xc.ccccccccccccccdp-7 0X1.0P+1 0x0p+0 3"},
		{"%05f|%F|%+08.2f|%g", "-inf;nan;3.14159;'a", " -inf|NAN|+0003.14|97"},
		{"%b|%4b|%.1b", `\0101\101;\t;\x41B`, "AA|   \t|A"},
		{"%b|%s", `a\cb;c;d`, "a"},
		{"%q %.2q %.2Q %q", "a b;a b;a b;", `a\ b a\ a\  ''`},
		{"%(%F (%H))T|%6.2(%Y)T|%()T", "0;0;-2", "1970-01-01 (02)|    19|02:00:00"},
	} {
		if out, warnings, ok := printf(c[0], c[1]); out != c[2] || warnings != "" || !ok {
			t.Errorf("%s with %s = %q, %q, %v; want %q", c[0], c[1], out, warnings, ok, c[2])
		}
	}
}

func TestMessages(t *testing.T) {
	for _, c := range []struct {
		format, args, out, warning string
		ok                         bool
	}{
		{"%d.", "3x;4", "3.4.", "3x: invalid number", false},
		{"%d", "09", "0", "09: invalid octal number", false},
		{"%d", "0x", "0", "0x: invalid hex number", false},
		{"%.1f", "1.5e", "1.5", "1.5e: invalid number", false},
		{"%d", "9223372036854775808", "9223372036854775807", "warning: 9223372036854775808: Numerical result out of range", true},
		{"%f", "1e5000", "inf", "warning: 1e5000: Numerical result out of range", true},
		{"a%yb", "", "a", "`y': invalid format character", false},
		{"a%-z", "", "a", "`%-z': missing format character", false},
		{`\xg`, "", `\xg`, `missing hex digit for \x`, true},
		{"%b", `\u`, `\u`, `missing unicode digit for \u`, true},
		{"%(a)b", "", "%(a)b", "warning: `b': invalid time format specification", true},
		{"%n", "1a", "", "`1a': not a valid identifier", false},
		{"%100000001s", "", "", "field width is over the limit of 100000000", false},
		{"%.*f", "99999999999;1", "", "precision is over the limit of 100000000", false},
		{"%.100000000s", "a", "a", "", true},
	} {
		if out, warning, ok := printf(c.format, c.args); out != c.out || warning != c.warning || ok != c.ok {
			t.Errorf("%s with %s = %q, %q, %v", c.format, c.args, out, warning, ok)
		}
	}
}

func TestStoreAndGrouping(t *testing.T) {
	counts := map[string]int{}
	env := Env{Locale: text.Locale{UTF8: true, Collates: true}, Store: func(name string, count int) { counts[name] = count }}
	out, _ := Compile("%'d%n %'.1f;", env.Locale).Append([]byte(">"), []string{"1234567", "a", "1000", "12", "b"}, &env)
	if string(out) != ">1,234,567 1,000.0;12 0.0;" || !maps.Equal(counts, map[string]int{"a": 9, "b": 2}) {
		t.Errorf("got %s and %v", out, counts)
	}
}

// Every float64 is also a long double, so strconv can judge the arithmetic.
func TestFloatsAgreeWithStrconv(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 2000 {
		value := random.NormFloat64() * float64(int64(1)<<random.Intn(62)) / 1e9
		verb, precision := "ef"[random.Intn(2)], random.Intn(30)
		arg := strconv.FormatFloat(value, 'x', -1, 64)
		if random.Intn(2) == 0 {
			arg = strconv.FormatFloat(value, 'e', 40, 64)
		}
		got, _, _ := printf(fmt.Sprintf("%%.%d%c", precision, verb), arg)
		if want := strconv.FormatFloat(value, verb, precision, 64); got != want {
			t.Fatalf("%s printed as %s, want %s", arg, got, want)
		}
	}
}

func FuzzFormat(f *testing.F) {
	f.Add(`%-5s\x41%+.3d%#a%b%(%c)T`, "a", "0x1.8p-3")
	f.Add("%*.*g%Q%", "12", "1e-4950")
	f.Fuzz(func(t *testing.T, format, a, b string) {
		compiled, warned := Compile(format, utf8Locale), false
		for _, it := range compiled.items {
			if max(it.width, it.precision) > 1000 || (it.widthFromArg || it.precisionFromArg) && max(len(a), len(b)) > 4 {
				t.Skip()
			}
		}
		env := Env{Locale: utf8Locale, Warn: func(string) { warned = true }}
		out, ok := compiled.Append([]byte("kept"), []string{a, b}, &env)
		if !strings.HasPrefix(string(out), "kept") || !ok && !warned {
			t.Errorf("got %q, with ok %v and warned %v", out, ok, warned)
		}
	})
}

var hotFormats = [][]string{{`%s %d\n`, "name", "12345"}, {`%-10s %05d %x\n`, "name", "42", "255"}, {"%.2f", "3.14159"}, {"%(%F %T)T", "1700000000"}}

func TestPrintingDoesNotAllocate(t *testing.T) {
	buffer, env := make([]byte, 0, 64), new(Env)
	for _, c := range hotFormats {
		f := Compile(c[0], utf8Locale)
		if n := testing.AllocsPerRun(10, func() { f.Append(buffer, c[1:], env) }); n != 0 {
			t.Errorf("%s allocates %v times", c[0], n)
		}
	}
}

func BenchmarkAppend(b *testing.B) {
	buffer, env := make([]byte, 0, 64), new(Env)
	for _, c := range hotFormats {
		f := Compile(c[0], utf8Locale)
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				f.Append(buffer, c[1:], env)
			}
		})
	}
}
