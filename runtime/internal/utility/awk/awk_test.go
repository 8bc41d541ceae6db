//go:build linux

package awk

import (
	"math/rand/v2"
	"strings"
	"testing"

	"bysh/runtime/internal/utility/oracle"
)

func TestAgainstGawk(t *testing.T) {
	oracle.Check(t, &Awk, oracle.Property{Share: 50, Generate: generate, Program: "/usr/bin/gawk"})
}

func TestAgainstMawk(t *testing.T) {
	oracle.Check(t, &Awk, oracle.Property{Share: 50, Generate: generate, Program: "/usr/bin/mawk"})
}

// TestPlacesOfMatches crowds repeats and alternatives that overlap, where an awk may not find the longest match.
func TestPlacesOfMatches(t *testing.T) {
	branch := func(r *rand.Rand) string {
		return strings.Join(oracle.Several(r, 3, func(r *rand.Rand) string {
			return oracle.OneOf(r, "a", "b", ".", "[ab]") + oracle.OneOf(r, "", "", "?", "*", "+")
		}), "")
	}
	generate := func(r *rand.Rand) oracle.Case {
		run := branch(r)
		pattern := oracle.OneOf(r, run, run, run+"|"+branch(r), "^"+run+"|"+run+"$", "("+run+")"+branch(r))
		return oracle.Case{Args: []string{"{ gsub(/" + pattern + `/, "<&>") } 1`}, Input: "aa\nba\nabba\nbaab\naaab\ncac\nbcaabb\n"}
	}
	oracle.Check(t, &Awk, oracle.Property{Share: 60, Generate: generate, Program: "/usr/bin/gawk"})
	oracle.Check(t, &Awk, oracle.Property{Share: 15, Generate: generate, Program: "/usr/bin/mawk"})
}

const table = "name: one 12 /usr/lib\n\tsize: two 30.5 kB\n# note\nname: one 7 a=b\n"

func TestUsualFormsAreInlined(t *testing.T) {
	for _, args := range [][]string{
		{`{print $1}`}, {`{print($2)}`}, {`NR>1 {print $NF;}`}, {`$3 == 12 { print $4 }`},
		{"-F", ":|kB", `/size/ {printf $2; exit}`}, {"-F", `: |\\.`, `{print $2}`}, {"-F=", "-v", "key=a", `$1 ~ key {print $2}`},
		{`! /^[ \t]*#/ {if ($4 ~ /\//) print $4}`}, {`/^name/&&!seen[$2]++{++n} END {print n}`},
		{`BEGIN {sum=0} {sum+=$3}; END {print sum, sum/NR}`}, {`/size/{on=1;next}/^n/&&on{print $1}`},
		{`{$1=$2=""; gsub("^ *","",$0); print}`}, {`{gsub(/^[ \t]+|[ \t]+$/, ""); sub(/[^/]*$/, "")} 1`},
		{`{n = split($4, parts, "/"); print parts[n]; print length(parts)}`}, {`{printf "%-8s %5.1f%%\n", toupper($2), $3}`},
		{`match($0, /[0-9]+\./) {print substr($0, RSTART, RLENGTH)}`}, {`/size/,/note/`}, {`BEGIN { exit 3 }`},
		{`{a[$1]} END {for (k in a) n++; print n}`}, {`END {print $2, NR}`}, {`BEGIN {print 5000000 / (1024 * 1024)}`},
		{`BEGIN {RS = " "} $0 == e {n = NR} END {print n}`, "e=one"}, {"-v", "RS=.", "-F/", `{print NF, $1}`},
	} {
		oracle.Inlines(t, &Awk, oracle.Case{Args: args, Input: table})
	}
}

func TestOtherFormsDecline(t *testing.T) {
	for _, program := range []string{
		`{getline; print}`, `function f() {} 1`, `BEGIN {RS = ""} 1`, `BEGIN {RS = "on"} 1`, `{RS = ":"} 1`, `{print $1 >}`, `{print`, `/a{2}/`, `/\s/`, `{print "\q"}`,
		`{a[$1]} END {for (k in a) print k}`, `BEGIN {print 2^31}`, `BEGIN {print "0x10" + 0}`, `BEGIN {print length("é")}`,
		`BEGIN {while (1);}`, `BEGIN {s = "x"; while (1) s = s s}`, `BEGIN {print 1 / x}`, `BEGIN {print i, i++}`,
		`BEGIN {a = 1; a[1] = 2}`, `BEGIN {next}`, `{printf "%s %s", $1}`, `{print $(-1)}`,
		`{gsub(/\/*(\/|a*)/, "-")} 1`, `{$NF++}`, `{print n++ / 2}`, `{sub(/a/, "", $9); print NF}`, `{delete a[b[1]]}`, `BEGIN {$0 = "a b"}`,
		`BEGIN {print ("b\nc" ~ /(b$)(.|a)/)}`, `BEGIN {print match("a\nb", /.(^b)/)}`,
	} {
		oracle.Declines(t, &Awk, oracle.Case{Args: []string{program}, Input: table})
	}
}
