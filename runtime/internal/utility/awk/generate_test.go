//go:build linux

package awk

import (
	"math/rand/v2"
	"strings"

	"bysh/runtime/internal/utility/oracle"
)

// grammar has the choices for each <name>. Nothing in it can write a file or run a program.
// Once a text is deep, only the first two choices are taken, and those lead to an end.
var grammar = map[string][]string{
	"program": {"<rule>", "<rule>", "<rule>", "<rule>\n<rule>", "<rule>; END { <print> }", "BEGIN { <statement> } <rule>", "BEGIN { <statement>; <print> }", "BEGIN { RS = <separator> } <rule>"},
	"rule": {
		"{ <print> }", "<test>", "<test> { <print> }", "{ <statement>; <print> }", "{ <statement>; <statement> } 1", "<test>, <test>",
		"<test> { <statement>; next } { <print> }", "{ <statement>; print x, y, NF, $0 }", "{ <call>; print; print $1, x, a[1], NF }",
	},
	"print":  {"print <value>", "print", "print <value>, <value>", "print(<value>, <test>)", "print <call>", `printf "<format>|%s\n", <value>, <value>`, "printf $1"},
	"format": {"%s", "%d", "%5s", "%-4s", "%.2s", "%03d", "%+d", "% i", "%.3d", "%-5d", "%x", "%X", "%o", "%u", "%c", "%.2f", "%08.1f", "%.0f", "%e", "%g", "%.3G", "%%%s"},
	"statement": {
		"<print>", "<place> = <value>", "<place> = <value>", "<place> += <value>", "<place>++", "--<place>", "x *= <value>", "<call>", "$1 = $1", `$1 = $2 = ""`,
		"if (<test>) <statement>", "if (<test>) { <statement> } else <statement>", "if (<test>) <print>; else { <statement> }",
		"for (i = 1; i <= NF; i++) { <statement> }", "for (i = NF; i; i--) { if (<test>) continue; if (<test>) break; print $i }",
		"while (j++ < 3) <print>", "for (k in a) print k, a[k]", "for (k in a) y++", "delete a[<value>]", "delete a",
		"if (<test>) exit", "if (NR == 2) exit <number>", `OFS = "-"`, `ORS = "|"`, `FS = <separator>`, "NF = 2", "$0 = <value>",
	},
	"separator": {`":"`, `" "`, `"."`, `"|"`, `"\t"`, `"[ ,]+"`, `"ab"`, `"a|b"`, `"[ ]"`},
	"place":     {"x", "y", "$1", "$2", "$5", "$NF", "a[$1]", "a[1]", "a[NR, 1]"},
	"number":    {"1", "2", "0", "3", "10", "0.5", "2.75", "1e3", "100000", "65"},
	"string":    {`"a"`, `""`, `"1"`, `"foo"`, `" 10 "`, `"a:b c"`, `"\t"`, `"1e2x"`, `"\"\\\101"`},
	"atom": {
		"<place>", "<number>", "<place>", "<string>", "$0", "$1", "$2", "NF", "NR", "FNR", "FILENAME", "v", "(<value>)", "(<test>)",
		"<call>", "length", "$(NF > 1 ? NF - 1 : 1)", `ENVIRON["E"]`, "x++",
	},
	"value": {
		"<atom>", "<atom>", "<atom>", "<atom> <atom>", "<atom> + <atom>", "<atom> - <atom> * <atom>", "<atom> / <number>", "<atom> % 3",
		"-<atom>", "!<atom>", "<atom> ^ 2", `<atom> " " <atom> - 1`, "(<test> ? <value> : <value>)", "<atom> + 0",
	},
	"test": {
		"/<regex>/", "<atom> == <atom>", "<atom> < <atom>", "<value> >= <value>", "<atom> != <atom>", "<atom> ~ /<regex>/", `<atom> !~ "<piece>"`,
		"$0 ~ v", "!/<regex>/", "<atom>", "<test> && <test>", "<test> || <test>", "(<atom> in a)", "((NR, 1) in a)", "!a[$1]++", "NR > 1",
	},
	"call": {
		"length(<value>)", "int(<value>)", "substr(<value>, <number>)", "substr($0, <value>, <value>)", "substr($0, 2, 3)", "index($0, <atom>)",
		"toupper(<atom>)", "tolower($0)", `sprintf("<format>", <value>)`, `(match($0, /<regex>/) ? RSTART ":" RLENGTH : RLENGTH)`,
		"split($0, a)", "split(<atom>, a, <separator>)", "split($0, a, /<regex>/)",
		"sub(/<regex>/, <replacement>)", "gsub(/<regex>/, <replacement>)", "gsub(/<regex>/, <replacement>)", `gsub("<piece>", <replacement>, <place>)`,
	},
	"replacement": {`""`, `"-"`, `"[&]"`, `"\\&"`, `"1 2"`, "$1"},
	"regex":       {"<piece>", "<piece><piece>", "^<piece>", "<piece>$", "<piece><piece><piece>", "<regex>|<regex>", "^<piece><piece>$", "(<regex>)<piece>"},
	"piece":       {"<letter>", "<letter>", "<letter>", "<letter>*", "<letter>+", "<letter>?", "(<letter>|<piece>)", "(<letter><letter>)+"},
	"letter":      {"a", "b", "ab", "o", " ", ".", "1", ":", "[a-z]", "[0-9]", "[^ ]", `[ \t]`, "[^/]", "[[:alpha:]]", "[[:space:]:]", "[-.,]", `\.`, `\/`, `\t`},
}

func expand(r *rand.Rand, text string, depth int) string {
	var out strings.Builder
	for {
		before, after, found := strings.Cut(text, "<")
		out.WriteString(before)
		if !found {
			return out.String()
		}
		name, rest, _ := strings.Cut(after, ">")
		choices := grammar[name]
		if choices == nil { // a comparison
			out.WriteString("<")
			text = after
			continue
		}
		if depth > 6 {
			choices = choices[:2]
		}
		out.WriteString(expand(r, oracle.OneOf(r, choices...), depth+1))
		text = rest
	}
}

// generateTable returns lines whose fields are on the border between strings and numbers.
func generateTable(r *rand.Rand) (lines string) {
	for range 1 + r.IntN(4) {
		for range r.IntN(5) {
			unusual := oracle.OneOf(r, "0x1A", "nan", "+inf", "1e", "1e400", "3000000000", ".", "+", "-0", "1\r", "1.e1", "%d")
			lines += oracle.OneOf(r, "0", "1", "2", "10", "9", "1.0", "010", "+1", "-2.5", ".5", "1e1", "0.0", "3a", "a", "ab", "foo", "A/b", unusual)
			lines += oracle.OneOf(r, " ", " ", " ", ":", "\t")
		}
		lines += "\n"
	}
	return lines
}

func generate(r *rand.Rand) oracle.Case {
	var args []string
	if r.IntN(3) == 0 {
		args = append(args, "-F", oracle.OneOf(r, ":", ":", ".", "|", `\t`, " ", "[:,]", ": *", "a", "t", `\\`, "=|/", "[", "^", "*"))
	}
	args = append(args, oracle.Some(r, 30, "-v v="+oracle.OneOf(r, "1", "a", "010", `a\tb`, "[0-9]"), oracle.OneOf(r, "-vx=2", "-v OFS=,", "-v RS=:", "-v RS=a", `-vRS=\040`))...)
	args = append(args, expand(r, "<program>", 0))
	c := oracle.Filter(r, oracle.OneOf(r, 0, 0, 2), args...)
	c.Args = append(c.Args, oracle.Some(r, 5, "y=7", "FS=: one")...)
	c.Input = oracle.OneOf(r, c.Input, generateTable(r))
	c.Env = oracle.Some(r, 50, "E=10")
	return c
}
