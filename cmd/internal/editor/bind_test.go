package editor

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func editorWith(inputrc string) *Editor {
	vars := map[string]string{"INPUTRC": inputrc, "TERM": "xterm-256color"}
	return New(-1, -1, Shell{Var: func(name string) string { return vars[name] }})
}

func bind(e *Editor, args ...string) (string, int) {
	var out strings.Builder
	status := e.Bind(args, &out, &out, "")
	return out.String(), status
}

func TestBindBuiltin(t *testing.T) {
	e := editorWith(os.DevNull)
	for _, c := range []struct {
		args, output string // args are separated by |
		status       int
	}{
		{"-q|yank", `yank can be invoked via "\C-y".` + "\n", 0},
		{"-qself-insert", `self-insert can be invoked via " ", "!", "\"", "#", "$", ...` + "\n", 0},
		{"-m|vi|-q|vi-put", `vi-put can be invoked via "P", "p".` + "\n", 0},
		{"-q|vi-put", "vi-put is not bound to any keys.\n", 1},
		{"-u|yank", "", 0},
		{`Meta-Rubout: yank|"\x18\001":yank|"\M-\C-z": yank`, "", 0},
		{`-r|\e\C-z`, "", 0},
		{"-q|yank", `yank can be invoked via "\C-x\C-a", "\e\C-?".` + "\n", 0},
		{`"\C-t": "a\"b\n\e"`, "", 0},
		{"-sS", `"\C-t": "a\"b\C-j\e"` + "\n" + `\C-t outputs a\"b\C-j\e` + "\n", 0},
		{`-x|"\C-g": echo "hi"|-X`, `"\C-g": "echo \"hi\""` + "\n", 0},
		{"-x|foo", "bind: foo: first non-whitespace character is not `\"'\n", 1},
		{`-x|"a" b`, "bind: \"a\" b: missing colon separator\n", 1},
		{"-u|foo", "bind: `foo': unknown function name\n", 1},
		{"-m|x", "bind: `x': invalid keymap name\n", 1},
		{"-f|missing", "bind: missing: cannot read: No such file or directory\n", 1},
		{"-z", "bind: -z: invalid option\n" + bindUsage, 2},
		{"-q", "bind: -q: option requires an argument\n" + bindUsage, 2},
		{"foo", "readline: foo: no key sequence terminator\n", 0},
		{"set foo on", "readline: foo: unknown variable name\n", 0},
		{"set editing-mode x", "readline: editing-mode: could not set value to `x'\n", 0},
		{"$endif", "readline: $endif without matching $if\n", 0},
	} {
		if output, status := bind(e, strings.Split(c.args, "|")...); output != c.output || status != c.status {
			t.Errorf("bind %s: got %q and %d, want %q and %d", c.args, output, status, c.output, c.status)
		}
	}
}

func TestListingsCanBeReadBack(t *testing.T) {
	for _, name := range []string{"emacs", "vi-insert", "vi-command"} {
		e, blank := editorWith(os.DevNull), editorWith(os.DevNull)
		id, _, _ := keymapNamed(name)
		blank.keymaps[id] = &keymap{}
		listing, _ := bind(e, "-m", name, "-pv")
		complaints, _ := bind(blank, append([]string{"-m", name}, strings.Split(listing, "\n")...)...)
		if complaints != "" || !slices.Equal(e.keymap(id).bindings, blank.keymap(id).bindings) {
			t.Errorf("%s did not survive bind -pv: %s", name, complaints)
		}
	}
}

func TestInitFile(t *testing.T) {
	main, included := filepath.Join(t.TempDir(), "main"), filepath.Join(t.TempDir(), "included")
	os.WriteFile(included, []byte("\uFEFF\"i\": \"yes\"\r\n$include "+main), 0o600)
	os.WriteFile(main, []byte(`# A comment
set Completion-Ignore-Case On
$if mode=vi
  "a": "no"
  $if Bash
    "b": "no"
  $endif
$else
  "a": "yes"
$endif
$if term=xterm
  "c": "yes"
$endif
$if version >= 7.0
  $include `+included+`
$endif
$if completion-ignore-case != on
  "d": "no"
$endif
set keymap vi-command
"e": "no"`), 0o600)
	e := editorWith(main)
	if got, _ := bind(e, "-S"); got != "a outputs yes\nc outputs yes\ni outputs yes\n" {
		t.Errorf("got %q", got)
	}
}

func TestDocsNameEveryVariable(t *testing.T) {
	docs, err := os.ReadFile("../../../docs/keys.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, v := range defaultVariables() {
		if !strings.Contains(string(docs), "`"+v.name+"`") {
			t.Errorf("docs/keys.md lacks %s", v.name)
		}
	}
}
