package compile_test

import (
	"io/fs"
	"os"
	"strings"
	"testing"

	"bysh/ast/parser"
	"bysh/compile"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/dialect"
)

func compilersFor(language *dialect.Dialect) []*compile.Compiler {
	return []*compile.Compiler{
		{Symbols: runtime.NewSymbols(), Dialect: language, Optimize: false},
		{Symbols: runtime.NewSymbols(), Dialect: language, Optimize: true},
	}
}

// checkSource compiles, checks and lists each command up to the first syntax error, with and without the optimiser.
// It runs nothing, and returns the number of commands.
func checkSource(t *testing.T, source, dialectName string) (commands int) {
	language, _ := dialect.Named(dialectName)
	if language == nil {
		t.Fatalf("no dialect %q", dialectName)
	}
	for _, c := range compilersFor(language) {
		p := parser.New(source, 1)
		p.Options = parser.Options{Syntax: &language.Syntax, Extglob: dialectName == ""}
		lister := bytecode.Lister{Names: c.Symbols.Variables, Body: c.Body}
		for list, err := p.Next(); err == nil; list, err = p.Next() {
			code := c.Command(list)
			if err := checkWithBodies(c, code); err != nil {
				t.Errorf("command %d, optimised %t: %v", commands, c.Optimize, err)
			}
			lister.List("", code)
			commands++
		}
	}
	return commands
}

func checkWithBodies(c *compile.Compiler, code *bytecode.Code) error {
	for _, f := range code.Functions {
		if err := checkWithBodies(c, c.Body(f)); err != nil {
			return err
		}
	}
	return bytecode.Check(code)
}

func TestEveryScriptPassesTheChecker(t *testing.T) {
	commands, root := 0, os.DirFS("..")
	for _, folder := range []string{"testdata", "bench"} {
		err := fs.WalkDir(root, folder, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(path, ".sh") && !strings.HasSuffix(path, ".bash") {
				return err
			}
			source, err := fs.ReadFile(root, path)
			language := ""
			if rest, ok := strings.CutPrefix(path, "testdata/dialects/"); ok && strings.Contains(rest, "/") {
				language, _, _ = strings.Cut(rest, "/")
			}
			t.Run(path, func(t *testing.T) { commands += checkSource(t, string(source), language) })
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if commands == 0 {
		t.Error("found nothing to check")
	}
}

func FuzzCompiler(f *testing.F) {
	for _, seed := range []string{
		"ls *.go $dir | wc -l || echo none", "a=1 b[i+1]+=x c=(1 [2]=3) d >f 2>&1 <<<$e {g}<&-",
		"for i in {1..3} ~/a; do while a; do continue 2 >f; break $n; done <f; done",
		"for ((i=0;i<$#;i++)); do { break; } >f; done; select x; do :; done; until ! a; do return; done",
		"f() { local a=$1 b; declare -A c=([k]=v); (exit 1) && a & } >f; coproc x { a; }; time -p a |& b",
		"case $a in a|\"$b\"*) x;& +(c)) y;;& *) ;; esac; if [ -f \"$a\" -a $b = c ]; then :; elif test $a -lt 1; then :; fi",
		"[[ ! ( a == $b* || c =~ ^(d)$ ) && 1 -lt x[2] ]]; ((a ? b++ : c[$d] <<= 2, e && f))",
		"echo \"${a:-$(b)}\" ${a[@]:1:$c} ${a//b/`c`} ${!a*} ${#a} ${a@Q} $((1+$a)) <(a) $(<f) \"$@\" $'a'",
		"printf -v a '%s\\n' b; cat <<E\n$a $(b)\nE\n: $((_$i = 1)); a=$a$b; eval \"$a\"",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) { checkSource(t, source, "") })
}

func FuzzArithmetic(f *testing.F) {
	for _, seed := range []string{
		"1 + 2 * 3 ** 4 % 5", "a = b ? c++ : --d, e[f + 1] <<= 2", "!a && ~b || c ^ d | e & f", "64#_@ + 0x1f - 010 / 0",
		"a[b[0]]++ >= (c != -d)", "-9223372036854775808 / -1", "1 << 64", "a ? (b",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var valid []bool
		for _, c := range compilersFor(new(dialect.Dialect)) {
			x := c.Arith(text)
			code := &bytecode.Code{Instrs: []bytecode.Instr{{Op: bytecode.END}}, Expressions: []*bytecode.Expression{x}}
			if err := bytecode.Check(code); err != nil {
				t.Errorf("optimised %t: %v", c.Optimize, err)
			}
			valid = append(valid, x.Err == nil)
		}
		if valid[0] != valid[1] {
			t.Error("the optimiser changes whether it is valid")
		}
	})
}
