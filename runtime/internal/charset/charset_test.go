package charset

import "testing"

func TestClassesOfASCII(t *testing.T) {
	for c := range rune(128) {
		upper, lower, digit := 'A' <= c && c <= 'Z', 'a' <= c && c <= 'z', '0' <= c && c <= '9'
		alnum, graph := upper || lower || digit, '!' <= c && c <= '~'
		for name, want := range map[string]bool{
			"upper": upper, "lower": lower, "alpha": upper || lower, "digit": digit, "alnum": alnum,
			"word": alnum || c == '_', "xdigit": digit || (upper || lower) && c|0x20 <= 'f',
			"space": c == ' ' || '\t' <= c && c <= '\r', "blank": c == ' ' || c == '\t',
			"punct": graph && !alnum, "graph": graph, "print": graph || c == ' ', "cntrl": !graph && c != ' ',
			"ascii": true, "unknown": false,
		} {
			if Named(name).Has(c) != want {
				t.Errorf("[:%s:] has %q: %v", name, c, !want)
			}
		}
	}
}

func TestSetBeyondASCII(t *testing.T) {
	set := Set{Fold: true}
	set.AddRange('À', 'Å')
	set.AddClass(Space)
	set.Negate()
	for r, want := range map[rune]bool{'á': false, 'Á': false, '\u2003': false, '\u00a0': true, 'é': true, 'a': true, Stray + 0xe1: true} {
		if set.Has(r) != want {
			t.Errorf("Has(%U) = %v", r, !want)
		}
	}
}
