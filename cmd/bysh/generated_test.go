package main

import (
	"flag"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

var programCount = flag.Int("programs", 30, "how many generated programs to compare")

// grammar makes harmless programs: they run only builtins, open no file, and every loop ends.
// Each «name» stands for one of that rule's alternatives. The first of them leads to no recursion.
var grammar = map[string][]string{
	"list": {"«simple»", "«command»", "«command»; «command»", "«command» && «command»", "«command» || «command»"},
	"command": {
		"«simple»", "«simple»", "«simple»", "«simple»", "«test»; echo $?", "{ «list»; }", "( «list» )", "! { «list»; }",
		"if «test»; then «list»; else «list»; fi",
		"for «scalar» in «word» «word»; do «list»; «leave»; echo on; done",
		"for i in 1 2; do for j in {1..2}; do «test» && «leave» 2; «list»; done; echo $i; done",
		"case «quoted» in «pattern») «list»;; «pattern»|«pattern») «list»;& *) «list»;; esac",
		"«scalar»=$( «list» )", "( «list»; exit «digit» ); echo $?", "( set -e; «list»; echo end ); echo $?",
		"{ «list»; } | while read -r «scalar» rest; do echo \"<$a|$b|$rest>\"; done",
		"{ f() { local «scalar»=«word» n=«digit»; «simple»; «simple»; return «digit»; }; «scalar»=«word» f «word» «word»; }",
	},
	"simple": {
		"echo . «word» «word»", "printf '[%s]' «word» «word»", "printf '%5d|%-4s|\\n' $((«sum»)) «quoted»", "«scalar»=«word»",
		"«scalar»+=«word»", "«number»=$((«sum»))", "((«number» «assign» «sum»))", "list=(«word» «word»)", "list+=(«word»)",
		"list[«digit»]=«word»", "unset 'list[«digit»]'", "table[k«digit»]=«word»", "unset «scalar»", "set -- «word» «word»",
		"shift", "read -r a b <<<«quoted»", "printf -v «scalar» %s-%s «quoted» «word»", "eval '«number»=$((«sum»))'", "false",
		"IFS=': '", "unset IFS",
	},
	"test": {
		"[ «quoted» = «quoted» ]", "[ $«number» -lt «digit» ]", "[ -z «quoted» ]", "[[ «quoted» == «pattern» ]]", "((«sum»))",
		"[[ «quoted» < «quoted» || ! -v «scalar» ]]", "[[ «quoted» =~ ^(a+|[0-9])(.*)$ ]]", "[[ «number» -ge «digit» ]]",
	},
	"word":   {"«text»", "«quoted»", "«expansion»", "«text»«expansion»", "«quoted»«text»", `"$@"`, `"${list[@]}"`},
	"quoted": {`"«text»"`, `"«expansion»"`, `"«expansion» «expansion»"`, `''`, `' a  b:'`},
	"expansion": {
		"${«scalar»}", "${«scalar»}", "${«number»}", "${#«scalar»}", "${«scalar»:-«text»}", "${«scalar»+«text»}", "${«scalar»:=«text»}",
		"${«scalar»#«pattern»}", "${«scalar»%%«pattern»}", "${«scalar»//«pattern»/«text»}", "${«scalar»:«digit»:«digit»}",
		"${«scalar»^^}", "$((«sum»))", "$(«simple»)", "${1}", "$#", "$*", "${list[«digit»]}", "${#list[@]}", "${list[*]:1}",
		"${table[k«digit»]}",
	},
	"sum": {
		"«digit»", "«number»", "$«number»", "«sum» «operator» «sum»", "(«sum») «operator» «digit»", "(«sum») / 3", "(«sum») % 5",
		"(«sum» ? «sum» : «sum»)", "(«number»++)", "(--«number»)", "!(«sum»)", "(«number» «assign» «digit»)",
	},
	"operator": {"+", "-", "*", "<", "==", "&", "|", "^", "&&", "||"},
	"assign":   {"=", "+=", "-=", "*=", "^="},
	"pattern":  {"a*", "*b", "?", "[0-9]", "[!a]*", "ab", `"$b"x`, "*:*"},
	"leave":    {"break", "continue"},
	"text":     {"a", "ab", "é", "b:a", "12", "007", "-3", "aab"},
	"scalar":   {"a", "b", "c"},
	"number":   {"m", "n"},
	"digit":    {"0", "1", "2", "3", "7"},
}

var ruleName = regexp.MustCompile(`«(\w+)»`)

func generate(random *rand.Rand, text string, depth int) string {
	return ruleName.ReplaceAllStringFunc(text, func(name string) string {
		choices := grammar[strings.Trim(name, "«»")]
		if depth <= 0 {
			return generate(random, choices[0], 0)
		}
		return generate(random, choices[random.IntN(len(choices))], depth-1)
	})
}

// referenceBash returns the path of bash 5.2, or nothing if that is not what is installed.
func referenceBash() string {
	path, _ := exec.LookPath("bash")
	if version, _ := exec.Command(path, "-c", "echo $BASH_VERSION").Output(); !strings.HasPrefix(string(version), "5.2.") {
		return ""
	}
	return path
}

func TestGeneratedProgramsAgree(t *testing.T) {
	t.Parallel()
	const frame = `a=ab b='1 2' m=3 n=-2 list=(x 'y z'); declare -A table; set -- p 'q r'
«command»
«command»
«list»
«list»
echo "$?"; printf '<%s>' "${a-none}" "${b-none}" "${c-none}" "$m" "$n" "$@"; declare -p list table`
	bash := referenceBash()
	if bash == "" {
		t.Log("bash 5.2 is not installed, so the modes are compared only with each other")
	}
	for i := range uint64(*programCount) {
		program := generate(rand.New(rand.NewPCG(*seed, i)), frame, 8)
		t.Run(strconv.FormatUint(i, 10), func(t *testing.T) {
			t.Parallel()
			compareEverywhere(t, program, bash)
		})
	}
}

func compareEverywhere(t *testing.T, program, bash string) {
	want := runShell(t, "-c", program, "sh")
	compare := func(name string, got outcome) {
		if got != want {
			t.Errorf("%s differs %s\n%+v\n%+v\n%s", name, firstDifference(got.stdout, want.stdout), got, want, program)
		}
	}
	for _, mode := range modes[1:] {
		compare(mode.name, runShell(t, mode.flags[0], "-c", program, "sh"))
	}
	if bash != "" {
		compare("bash", outcomeOf(t, programCommand(t, bash, "-c", program, "sh")))
	}
}
