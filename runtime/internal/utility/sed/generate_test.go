//go:build linux

package sed

import (
	"io/fs"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"bysh/runtime/internal/utility/oracle"
)

// A generator writes scripts. They never hold e, w or W, which would run programs and write files.
type generator struct {
	r        *rand.Rand
	extended bool
	labels   int
}

func (g *generator) oneOf(choices ...string) string { return oracle.OneOf(g.r, choices...) }

// pattern is mostly simple, so that a long script is seldom declined for one of its expressions.
func (g *generator) pattern() string {
	if g.r.IntN(6) == 0 {
		return oracle.Pattern(g.r, g.extended)
	}
	return g.oneOf("a", "a", "b", "ab", "^a", "b$", "^$", ".", "a*", " ", "^", "$", `\n`, `[^\n]*`, `\t`, "[/,]", `\/`, `\x61`, "[0-9]", `.*\n`, "")
}

func (g *generator) address() string {
	switch g.r.IntN(8) {
	case 0, 1, 2:
		return strconv.Itoa(1 + g.r.IntN(5))
	case 3:
		return "$"
	case 4:
		return g.oneOf(`\,`+g.pattern()+",", "/"+g.pattern()+"/I")
	}
	return "/" + g.pattern() + "/"
}

func (g *generator) addresses() string {
	var addresses string
	switch g.r.IntN(12) {
	case 0, 1, 2:
		addresses = g.address()
	case 3, 4:
		addresses = g.address() + g.oneOf(",", ",", " , ") + g.address()
	case 5:
		addresses = g.address() + g.oneOf(",+1", ",+2", ",+3")
	case 6:
		addresses = g.oneOf("0~2", "1~3", "2~1", "1~2,4", "0,/a/", "0,/b/")
	default:
		return ""
	}
	return addresses + g.oneOf("", "", "", " ", "!", " ! ")
}

func (g *generator) substitution() string {
	replacement := ""
	for range g.r.IntN(4) {
		replacement += g.oneOf("X", "yZ", "&", "&", "a", `\n`, "\\\n", `\t`, `\&`, `\\`, `\/`, `\0`, "é", `\U`, `\L`, `\E`, `\u&`, `\lQ`, `\x41`, `\"`)
	}
	delimiter := g.oneOf("/", "/", "/", ",", "|", "%")
	flags := g.oneOf("", "", "g", "g", "p", "2", "2g", "gp", "I", " g", "3p")
	return "s" + delimiter + g.pattern() + delimiter + replacement + delimiter + flags
}

func (g *generator) command(depth int) string {
	end := g.oneOf("\n", ";", " ; ", " # note\n")
	switch g.r.IntN(16) {
	case 0, 1, 2, 3:
		return g.addresses() + g.substitution() + end
	case 4:
		text := g.oneOf(" x", "x; p", "\\\nx", "\\\n  x\\\n y", `\  x`, ` x\ty\q\\`, " x }", " \\\n\\ x")
		return g.addresses() + g.oneOf("a", "i", "c") + text + "\n"
	case 5:
		if depth < 2 {
			return g.addresses() + "{" + g.commands(depth+1) + g.oneOf("", "p") + "}" + end
		}
	case 6:
		g.labels++
		label := "l" + strconv.Itoa(g.labels)
		if g.r.IntN(3) == 0 {
			return ":" + label + "\n" + g.oneOf("s/a/b/;t", "$!N;s/a//;t ", "N;/b/!b") + label + "\n"
		}
		return g.addresses() + g.oneOf("b", "t ", "T") + label + g.oneOf("\n", ";") + g.command(depth+1) + ": " + label + "\n"
	case 7:
		return g.addresses() + g.oneOf("y/ab/ba/"+end, `y,a\n\,,\t\\x,`+end, "r extra\n", "b"+end, "t"+end, "T"+end)
	case 8:
		return g.address() + g.oneOf("q", "q", "Q", "q5", "Q 3") + end
	}
	return g.addresses() + g.oneOf("p", "p", "P", "d", "D", "n", "N", "N", "N;P;D", "g", "G", "h", "H", "x", "z", "=") + end
}

func (g *generator) commands(depth int) string {
	var script strings.Builder
	for range 1 + g.r.IntN(4-depth) {
		script.WriteString(g.command(depth))
	}
	return script.String()
}

// withScript returns a case that gives a script in one of the ways that there are.
func withScript(r *rand.Rand) oracle.Case {
	g := generator{r: r, extended: r.IntN(4) == 0}
	args := append(oracle.Some(r, 25, "-n"), oracle.Some(r, 12, "-s", "-i", "-i.old")...)
	if g.extended {
		args = append(args, g.oneOf("-E", "-r"))
	}
	script := g.oneOf("", "", "", "", "", "", "#n\n", "# note\n") + g.commands(0)
	switch r.IntN(4) {
	case 0:
		args = append(args, "-f", "script")
	case 1:
		for line := range strings.Lines(script) {
			args = append(args, "-e", strings.TrimSuffix(line, "\n"))
		}
	default:
		args = append(args, script)
	}
	c := oracle.Filter(r, oracle.OneOf(r, 0, 1, 3), args...)
	if (slices.Contains(args, "-i") || slices.Contains(args, "-i.old")) && len(c.Args) == len(args) {
		c.Args = append(c.Args, "one")
	}
	c.Files[0].Mode = oracle.OneOf[fs.FileMode](r, 0o644, 0o755, 0o400)
	c.Files = append(c.Files, oracle.File{Name: "script", Content: script}, oracle.File{Name: "extra", Content: g.oneOf("", "more\n", "more")})
	return c
}

// withPattern returns a case that shows where an expression and each of its groups match.
func withPattern(r *rand.Rand) oracle.Case {
	option, opener := "-s", `\(`
	if r.IntN(2) == 0 {
		option, opener = "-E", "("
	}
	pattern, replacement := oracle.Pattern(r, option == "-E"), "<&"
	for group := range min(strings.Count(pattern, opener), 9) {
		if r.IntN(3) > 0 {
			replacement += `,\` + strconv.Itoa(group+1)
		}
	}
	script := oracle.OneOf(r, "", "", "N;") + "s%" + pattern + "%" + replacement + ">%" + oracle.OneOf(r, "", "g", "g", "2", "gI")
	return oracle.Case{Args: []string{option, script}, Input: oracle.Letters(r) + oracle.Letters(r) + oracle.OneOf(r, "", oracle.Text(r))}
}
