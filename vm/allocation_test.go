package vm

import (
	"strings"
	"syscall"
	"testing"

	"bysh/ast/parser"
	"bysh/runtime"
	"bysh/runtime/fd"
)

// Speed comes mostly from allocations not made, so this pins them for one run of each hot command.
// Short strings are cut from blocks that hold dozens, which rounds to none.
func TestAllocations(t *testing.T) {
	const setup = `i=5000 s=/srv/app/main.c list='a b c' a=(1 2 3); declare -A h=([key]=1)
		f() { local x=$1 y; local -i n=$2; return 0; }; g() { echo "$1"; }`
	for command, most := range map[string]float64{
		`i=$((i + 1))`:                               0,
		`[ "$i" -lt 10 ] || [ $i -gt 3 ]`:            0,
		`[[ $s == *.c && $i -gt 1 ]]`:                0,
		`[[ $s =~ ^/([a-z]+)/ ]]`:                    0,
		`case $s in *.h) ;; */*.c) ;; esac`:          0,
		`x=${s##*/} y=${s%.*} z=${s:i%9:1}`:          0,
		`x=${s//a/b}`:                                0,
		`x=pre$s.$i`:                                 0,
		`long+=x`:                                    0,
		`f "$s" 7`:                                   0,
		`for x in $list "${a[@]}"; do :; done`:       0,
		`for ((n = 0; n < 3; n++)); do a[n]=n; done`: 0,
		`((h[key]++, a[1] += i, cell_$i = 1))`:       0,
		`echo "$s" $i`:                               0,
		`printf -v x '%s %d' "$s" $i`:                0,
		`eval "x=\$s"; eval 'x=$((i + 1))'`:          0,
		`getopts a: flag -a b`:                       0,
		`x=$(g "$s")`:                                0,
		`(x=1)`:                                      0,
		`read -r x y <<< "$list"`:                    3,
	} {
		m := newMachine(runtime.NewSymbols(), Config{}, false)
		m.sh.Files.Set(1, fd.Null(syscall.O_WRONLY))
		m.Start(nil)
		m.RunScript(setup)
		list, err := parser.New(command, 1).Next()
		if err != nil {
			t.Fatal(err)
		}
		code := m.compiler.Command(list)
		if got := testing.AllocsPerRun(500, func() { m.execute(code) }); got > most {
			t.Errorf("%s: %v allocations, want at most %v", command, got, most)
		}
		if m.sh.Status != 0 && !strings.HasPrefix(command, "getopts") {
			t.Errorf("%s: status %d", command, m.sh.Status)
		}
	}
}
