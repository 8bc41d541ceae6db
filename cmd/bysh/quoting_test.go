package main

import (
	"flag"
	"math/rand/v2"
	"strings"
	"testing"
)

var seed = flag.Uint64("seed", 1, "the seed of the property tests")

// awkwardText returns any bytes but NUL, with many that mean something to the shell or to UTF-8.
func awkwardText(random *rand.Rand) string {
	pieces := []string{"'", `"`, `\`, "$", "`", " ", "\n", "\t", "\r", "~", "#", "=", "*", "[", "]", "{a,b}", "!", "-", "@",
		"\x01", "\x7f", "é", "色", "\u00a0", "\u2028", "\xc3", "\xed\xa0\x80", "7", "x", "$(", ")"}
	var text string
	for range random.IntN(7) {
		if random.IntN(3) == 0 {
			text += string([]byte{byte(1 + random.IntN(255))})
		} else {
			text += pieces[random.IntN(len(pieces))]
		}
	}
	return text
}

func TestQuotingSurvivesEval(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 0))
	var texts []string
	for b := 1; b < 256; b++ {
		texts = append(texts, string([]byte{byte(b)}))
	}
	for range 1000 {
		texts = append(texts, awkwardText(random))
	}
	for name, trip := range map[string]string{
		"printf %q":  `printf -v q %q "$x"; eval "back=($q)"; back=${back[*]}`,
		"@Q":         `eval "back=(${x@Q})"; back=${back[*]}`,
		"@A":         `y=$x; q=${y@A}; unset y; eval "$q"; back=$y`,
		"declare -p": `y=$x; q=$(declare -p y); unset y; eval "$q"; back=$y`,
		"array":      `y=([3]="$x"); q=$(declare -p y); unset y; eval "$q"; back=${y[3]}`,
		"key":        `declare -A y; y[${x:-none}]=$x; q=$(declare -p y); unset y; eval "$q"; back=${y[${x:-none}]}`,
	} {
		for _, locale := range []string{"C", "C.UTF-8"} {
			t.Run(name+"/"+locale, func(t *testing.T) {
				t.Parallel()
				script := "LC_ALL=" + locale + `; : >file; for x; do unset y back; ` + trip + `; printf '%s\0' "$back"; done`
				got := runShell(t, append([]string{"-c", script, "bysh"}, texts...)...)
				back := strings.Split(got.stdout, "\x00")
				for i, text := range texts {
					if i >= len(back) || back[i] != text {
						t.Fatalf("%q came back as %q\n%.500s", text, back[min(i, len(back)-1)], got.stderr)
					}
				}
			})
		}
	}
}
