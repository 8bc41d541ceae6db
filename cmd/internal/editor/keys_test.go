package editor

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
)

var past = entries{"ls -l 'a b'", "echo one two", "cat x\ncat y", "echo three"}

// control writes ^A for ctrl-a and ⎋ for escape.
func control(keys string) string {
	var out []byte
	keys = strings.ReplaceAll(keys, "⎋", "\x1b")
	for i := 0; i < len(keys); i++ {
		if keys[i] == '^' && i+1 < len(keys) && keys[i+1] >= '?' && keys[i+1] <= '_' {
			i++
			out = append(out, withControl(keys[i]))
		} else {
			out = append(out, keys[i])
		}
	}
	return string(out)
}

func completeFruit(r Request) Completion {
	c := Completion{Start: strings.LastIndexByte(r.Line[:r.Point], ' ') + 1}
	for _, name := range []string{"apple", "apricot", "cherry", `fig\ a`, `fig\&b`} {
		if word := r.Line[c.Start:r.Point]; strings.HasPrefix(name, word) {
			c.Matches = append(c.Matches, Match{Text: name, Suffix: " "})
		}
	}
	return c
}

func testShell() Shell {
	return Shell{
		History:  past,
		Complete: completeFruit,
		Run: func(command string, l BoundLine) BoundLine {
			return BoundLine{Text: command + l.Text, Point: l.Point + 1}
		},
		Edit: func(line string) (string, error) { return "edited " + line, nil },
		Expand: func(kind Expansion, text string) (string, error) {
			if strings.Contains(text, "!z") {
				return "", errors.New("no event")
			}
			return strings.ReplaceAll(text, "!!", "last"), nil
		},
	}
}

// tryKeys types each sequence, then Enter, at a fresh prompt.
func tryKeys(t *testing.T, cases [][2]string, bind ...string) {
	for _, c := range cases {
		u := newUser(t, testShell(), bind...).prompt()
		u.gets(control(c[0])+"\r", c[1], nil)
	}
}

func TestEmacsKeys(t *testing.T) {
	tryKeys(t, [][2]string{
		{"bc^Aa^Ed^B^B^D^F^H", "ab"},
		{"ac⎋[Db⎋[H<⎋OF>⎋[1~⎋[3~", "abc>"},
		{"a⎋[15;2~⎋OPb", "ab"},
		{"one two-x⎋b⎋B<⎋f>⎋[1;5D⎋[1;5D|", "|one <two>-x"},
		{"a b/c d^W^W^Y^Y", "a b/c db/c d"},
		{"one^Utwo^U^Y⎋y", "one"},
		{"a b c^A⎋d⎋d^E^Y", " ca b"},
		{"ab cd⎋^?^A^K^Y", "ab "},
		{"one two^W^_", "one two"},
		{"one^Wx^_^_^_y", "y"},
		{"abc^T^A^F^T", "cab"},
		{"one two⎋t", "two one"},
		{"éa bB cc^A⎋u⎋l⎋c", "ÉA bb Cc"},
		{"⎋12x⎋3^B⎋-^K", "xxx"},
		{"a b c⎋-2⎋u", "a B C"},
		{"⎋. ⎋.⎋.⎋.⎋.", "three 'a b'"},
		{"⎋0⎋. ⎋^Y", "echo three"},
		{"a^V^Ab", "a\x01b"},
		{"a.b.c^A⎋2^].|⎋^]a<", "<a.b|.c"},
		{"a   b^B^B⎋\\", "ab"},
		{"a^@bc^X^X|", "a|bc"},
		{"x \"a b\"⎋^B|", "x |\"a b\""},
		{"abc^A⎋[2~XY", "XYc"},
		{"^X(ab^X)⎋2^Xe", "ababab"},
		{"e\u0301世\xff^B^B^H", "世\xff"},
		{"⎋[200~a\tb\r^Ac⎋[201~", "a\tb\n\x01c"},
		{"ls⎋#", "#ls"},
		{"ls^X^E", "edited ls"},
		{"!! x⎋^E", "last x"},
		{"!z⎋^E", "!z"},
	})
}

func TestHistoryKeys(t *testing.T) {
	tryKeys(t, [][2]string{
		{"^P^P^P", "echo one two"},
		{"new⎋[A⎋[B", "new"},
		{"^P!^P^N", "echo three!"},
		{"^P!⎋r", "echo three"},
		{"^P^P^B^P|", "cat |x\ncat y"},
		{"⎋<", "ls -l 'a b'"},
		{"^Recho", "echo three"},
		{"^Recho^R", "echo one two"},
		{"^Recho^R^S^S", "echo three"},
		{"^Rone^K", "echo "},
		{"^Ronx^?e⎋[C|", "echo o|ne two"},
		{"mine^Rone^G", "mine"},
		{"ec⎋[5~⎋[5~|", "ec|ho one two"},
		{"⎋p-l\r", "ls -l 'a b'"},
	})
}

func TestViKeys(t *testing.T) {
	tryKeys(t, [][2]string{
		{"bc⎋Ia⎋Ad⎋hhi|", "a|bcd"},
		{"a.b c d⎋0wx", "ab c d"},
		{"a.b c d⎋0Wx", "a.b  d"},
		{"a b c d e f⎋02d2w", "e f"},
		{"a bb cc⎋0cwX⎋w.", "X X cc"},
		{"one two⎋0dex", "two"},
		{"one two⎋db", "one o"},
		{"one two⎋0wD", "one "},
		{"one two⎋ccx", "x"},
		{"one⎋0yw$2p", "oneoneone"},
		{"ab⎋0xp", "ba"},
		{"abcd⎋03rx", "xxxd"},
		{"abc⎋02~.", "ABC"},
		{"abc⎋0RXY⎋", "XYc"},
		{"⎋3ia⎋", "aaa"},
		{"one two⎋0cwa^Hbc⎋u", "one two"},
		{"abc⎋xxuu", "abc"},
		{"a,b,c,d⎋0f,;;,x", "a,bc,d"},
		{"a,b,c⎋0dt,l.", ",,c"},
		{"a,b,c⎋dF,", "a,bc"},
		{"ab⎋0dfz", "ab"},
		{"f(a(b))x⎋0ld%", "fx"},
		{"a \"b c\" d⎋Fbci\"x", "a \"x\" d"},
		{"one two x⎋Fwdaw", "one x"},
		{"f(a, b)⎋hdi(", "f()"},
		{"abcd⎋2|ma$d`a", "ad"},
		{"⎋kkkj", "cat x\ncat y"},
		{"⎋/echo\rn", "echo one two"},
		{"⎋/echo\rnN", "echo three"},
		{"⎋1G", "ls -l 'a b'"},
		{"x⎋_", "x three"},
		{"ac⎋[Db^W", "c"},
		{"ls⎋v", "edited ls"},
	}, "set editing-mode vi")
}

func TestCompletionKeys(t *testing.T) {
	tryKeys(t, [][2]string{
		{"x c\t", "x cherry "}, {"a\t", "ap"}, {"f\t", "fig"}, {"z\t", "z"},
		{"c x^A^F\ty", "cherry yx"}, {"a⎋*", "apple apricot "},
	})
	tryKeys(t, [][2]string{{"a\t\t", "apricot "}, {"a\t\t\t", "a"}, {"a⎋[Z", "apricot "}}, "TAB: menu-complete")
}

func TestCompletionTellsItsKeyAndType(t *testing.T) {
	shell := Shell{Complete: func(r Request) Completion {
		return Completion{Matches: []Match{{Text: fmt.Sprintf("%q %q", r.Key, r.Type)}}}
	}}
	for _, c := range []struct{ setting, key, want string }{
		{"TAB: complete", "\t", `'\t' '\t'`},
		{"C-o: menu-complete", "\x0f", `'\x0f' '%'`},
		{"set show-all-if-ambiguous on", "\t", `'\t' '!'`},
		{"set show-all-if-unmodified on", "\t", `'\t' '@'`},
	} {
		newUser(t, shell, c.setting).prompt().gets(c.key+"\r", c.want, nil)
	}
}

func TestBoundKeys(t *testing.T) {
	tryKeys(t, [][2]string{
		{"éa^B^T|", "Xé|a"}, {"x^O", "<x>"}, {"jxjk", "jx!"}, {"^Lok", "ok"}, {"^U^Ua^U3b", strings.Repeat("a", 16) + "bbb"}, {"!! ", "last "},
	}, "-x", `"\C-t": X`, `Control-o: "\C-a<\C-e>"`, `"jk": "!"`, `"\C-l": "\C-l"`, `C-u: universal-argument`, "Space: magic-space")
}

func TestOperateAndGetNext(t *testing.T) {
	u := newUser(t, testShell()).prompt()
	u.gets(control("⎋<^O"), past[0], nil)
	u.sees("", "$ ls -l 'a b'", "▏")
	u.prompt().gets("\r", past[1], nil)
}

// Whatever keys come, the editor must neither panic nor lose its place.
func FuzzKeys(f *testing.F) {
	f.Add(control("one (two) 世\xff⎋b⎋t^R e^R^A^K^Y⎋y⎋.⎋.\ta\t\t"), false)
	f.Add(control("a \"b\" (c)⎋0cwx⎋w.di(u2fb;%kyyp/e\rn_"), true)
	f.Fuzz(func(t *testing.T, keys string, vi bool) {
		null, _ := os.OpenFile(os.DevNull, os.O_RDWR, 0)
		defer null.Close()
		e := New(int(null.Fd()), int(null.Fd()), testShell())
		e.loaded, e.unread = true, keys
		e.SetVi(vi)
		e.begin("$ ", 0)
		for e.startDrawing(); !e.done && len(e.line)+len(e.pending) < 2000; {
			if e.step(); e.point < 0 || e.point > len(e.line) {
				t.Fatalf("point %d in %q", e.point, e.line)
			}
			e.draw()
		}
	})
}
