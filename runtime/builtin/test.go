package builtin

import (
	"bysh/runtime"
	"bysh/runtime/cond"
	"bysh/runtime/vars"
)

// test is also "[".
func test(sh *runtime.Shell, args []string) int {
	t := testParser{sh: sh, words: args[1:]}
	if args[0] == "[" {
		if len(args) == 1 || args[len(args)-1] != "]" {
			sh.Fail("missing `]'")
			return misuse
		}
		t.words, t.closer = args[1:len(args)-1], "]"
	}
	holds := t.counted(len(t.words))
	if len(t.words) > 0 && len(t.words[0]) > 0 && t.words[0][0] == '-' {
		t.reject("syntax error: `" + t.words[0] + "' unexpected")
	} else if len(t.words) > 0 {
		t.reject("too many arguments")
	}
	if t.failed {
		return misuse
	}
	return statusOf(holds)
}

// testParser evaluates as it reads. After the first error it has no words left, and its answers mean nothing.
type testParser struct {
	sh     *runtime.Shell
	words  []string
	closer string // the "]" that follows the words, for messages
	failed bool
}

func (t *testParser) reject(parts ...string) bool {
	if !t.failed {
		t.sh.Fail(parts...)
	}
	t.failed, t.words = true, nil
	return false
}

func (t *testParser) take() (word string) {
	if len(t.words) > 0 {
		word, t.words = t.words[0], t.words[1:]
	}
	return word
}

func (t *testParser) accept(word string) bool {
	if len(t.words) == 0 || t.words[0] != word {
		return false
	}
	t.words = t.words[1:]
	return true
}

// counted applies POSIX's rules, by which the number of words decides what up to four of them mean.
func (t *testParser) counted(count int) bool {
	switch w := t.words; {
	case count <= 1:
		return t.take() != ""
	case count == 3 && isBinaryTest(w[1]):
		return t.binary()
	case count == 3 && (w[1] == "-a" || w[1] == "-o"):
		t.words = w[3:]
		return w[0] != "" && w[2] != "" || w[1] == "-o" && (w[0] != "" || w[2] != "")
	case count <= 4 && t.accept("!"):
		return !t.counted(count - 1)
	case count == 2 && cond.Unary(w[0]) != cond.None:
		return t.unary()
	case count == 2:
		return t.reject(w[0], "unary operator expected")
	case count <= 4 && w[0] == "(" && w[count-1] == ")":
		t.take()
		holds := t.counted(count - 2)
		t.take()
		return holds
	case count == 3:
		return t.reject(w[1], "binary operator expected")
	}
	return t.either()
}

func isBinaryTest(word string) bool { return cond.Binary(word) != cond.None }

func (t *testParser) either() bool {
	holds := t.both()
	for t.accept("-o") {
		holds = t.both() || holds
	}
	return holds
}

func (t *testParser) both() bool {
	holds := t.term()
	for t.accept("-a") {
		holds = t.term() && holds
	}
	return holds
}

func (t *testParser) term() bool {
	switch w := t.words; {
	case len(w) == 0:
		return t.reject("argument expected")
	case t.accept("!"):
		return !t.term()
	case t.accept("("):
		return t.group()
	case len(w) >= 3 && isBinaryTest(w[1]):
		return t.binary()
	case len(w) >= 2 && w[0] == "-t" && !isInteger(w[1]): // its operand is optional
		t.take()
		return false
	case len(w) >= 2 && cond.Unary(w[0]) != cond.None:
		return t.unary()
	}
	return t.take() != ""
}

func isInteger(word string) bool {
	_, ok := parseInteger(word)
	return ok
}

func (t *testParser) group() bool {
	switch holds := t.either(); {
	case t.accept(")"):
		return holds
	case len(t.words) > 0:
		return t.reject("`)' expected, found " + t.words[0])
	case t.closer != "":
		return t.reject("`)' expected, found " + t.closer)
	}
	return t.reject("`)' expected")
}

func (t *testParser) unary() bool {
	op := cond.Unary(t.take())
	return op.Holds(t.sh, vars.Str(t.take()))
}

func (t *testParser) binary() bool {
	left, op, right := t.take(), cond.Binary(t.take()), t.take()
	if op.IsNumeric() {
		return op.Numbers(t.integer(left), t.integer(right))
	}
	return op.Strings(t.sh, vars.Str(left), vars.Str(right))
}

func (t *testParser) integer(word string) int64 {
	n, ok := vars.ParseDecimal(word)
	if !ok {
		if n, ok = parseInteger(word); !ok {
			t.reject(word, "integer expression expected")
		}
	}
	return n
}
