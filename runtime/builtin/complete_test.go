package builtin_test

import (
	"strconv"
	"strings"
	"testing"

	"bysh/runtime/builtin"
	"bysh/vm"
)

const specs = `
report() { COMPREPLY=("$1" "$2" "$3" "$COMP_LINE" "$COMP_POINT" "${COMP_WORDS[COMP_CWORD]}"); }
tighten() { compopt -o nospace +o default; COMPREPLY=(tight); }
load() { complete -W 'loaded other' "$1"; return 124; }
complete -F report show
complete -o default -F tighten opt
complete -D -F load
complete -E -W empty
complete -I -W 'first second'
`

func TestCompleteRunsTheSpec(t *testing.T) {
	m := vm.New(vm.Config{})
	m.Start([]string{"LC_ALL=C.UTF-8"})
	m.RunString(specs)
	for _, test := range []struct{ line, want string }{
		{"show é x", "8 show|x|é|show é x|8|x -o "},
		{`true; /bin/show "a b`, `17 /bin/show|a b|/bin/show|/bin/show "a b|14|"a b -o `},
		{"opt ", "4 tight -o nospace"},
		{"opt t", "4 tight -o nospace"},
		{"new l", "4 loaded -o "},
		{"", "0 empty -o "},
		{"true | f", "7 first -o "},
	} {
		found, ok := builtin.Complete(m.Shell(), test.line, len(test.line))
		got := strconv.Itoa(found.Start) + " " + strings.Join(found.Matches, "|") + " -o " + strings.Join(found.Options, ",")
		if !ok || got != test.want {
			t.Errorf("%q: got %q, %v; want %q", test.line, got, ok, test.want)
		}
	}
	if sh := m.Shell(); sh.Lookup("COMP_LINE").IsSet() || sh.Completions["opt"].Options[0] != "default" {
		t.Error("completing left a trace in the shell")
	}
}
