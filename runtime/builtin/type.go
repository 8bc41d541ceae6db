package builtin

import (
	"slices"
	"strings"

	"bysh/runtime"
	"bysh/runtime/text"
)

var reservedWords = [...]string{
	"if", "then", "else", "elif", "fi", "case", "esac", "for", "select", "while", "until", "do", "done", "in",
	"function", "time", "{", "}", "!", "[[", "]]", "coproc",
}

// answerForm is how type and command say what a name is.
type answerForm uint8

const (
	asSentence answerForm = iota // type, command -V
	asKind                       // type -t
	asPath                       // type -p
	asCommand                    // command -v
)

// inquiry is a question about what names mean as commands.
type inquiry struct {
	form         answerForm
	all          bool // every meaning, not just the one that would run
	noFunctions  bool
	onlyPrograms bool
	standardPath bool
	absolute     bool // a program's path starts at the root
}

// meaning is one thing that a name stands for, in each form of answer.
type meaning [asCommand + 1]string

func describe(sh *runtime.Shell, args []string) (status int) {
	var q inquiry
	opts := readOptions(sh, shortenTypeOptions(args), "afptP")
	for opts.next() {
		switch opts.letter {
		case 'a':
			q.all = true
		case 'f':
			q.noFunctions = true
		case 't':
			q.form = asKind
		default:
			q.form, q.onlyPrograms = asPath, q.onlyPrograms || opts.letter == 'P'
		}
	}
	if opts.failed {
		return misuse
	}
	for _, name := range opts.rest {
		status = max(status, q.answer(sh, name))
	}
	return status
}

// shortenTypeOptions accepts the old spellings -type, -path and -all, with one dash or two.
func shortenTypeOptions(args []string) []string {
	for i := 1; i < len(args) && strings.HasPrefix(args[i], "-"); i++ {
		if long := strings.TrimPrefix(args[i][1:], "-"); long == "type" || long == "path" || long == "all" {
			args = slices.Clone(args)
			args[i] = "-" + long[:1]
		}
	}
	return args
}

// answer prints what a name means, and returns 1 if it means nothing.
func (q inquiry) answer(sh *runtime.Shell, name string) (status int) {
	found := false
	for m := range q.meanings(sh, name) {
		if found = true; m[q.form] != "" {
			status = max(status, printLine(sh, m[q.form]))
		}
		if !q.all {
			break
		}
	}
	switch {
	case found:
		return status
	case q.form == asSentence:
		return sh.Fail(name, "not found")
	}
	return 1
}

// meanings yields what a name stands for, in the order that the shell looks.
func (q inquiry) meanings(sh *runtime.Shell, name string) func(yield func(meaning) bool) {
	return func(yield func(meaning) bool) {
		if !q.onlyPrograms {
			for _, m := range q.meaningsInShell(sh, name) {
				if !yield(m) {
					return
				}
			}
		}
		for _, m := range q.programs(sh, name) {
			if !yield(m) {
				return
			}
		}
	}
}

func (q inquiry) meaningsInShell(sh *runtime.Shell, name string) (found []meaning) {
	add := func(kind, sentence string) {
		found = append(found, meaning{asSentence: name + " is " + sentence, asKind: kind, asCommand: name})
	}
	if value, ok := sh.Aliases.Get(name); ok && sh.Has(runtime.ExpandAliases) {
		add("alias", "aliased to `"+value+"'")
		found[0][asCommand] = "alias " + name + "=" + text.SingleQuote(value)
	}
	if slices.Contains(reservedWords[:], name) {
		add("keyword", "a shell keyword")
	}
	switch f := sh.Function(name); {
	case f == nil || q.noFunctions:
	case q.form == asSentence:
		add("function", "a function\n"+strings.TrimSuffix(f.Body.Listing(), "\n"))
	default:
		add("function", "") // spares making the listing
	}
	if b := Lookup(sh, name); b != nil && b.Special && sh.Is(runtime.Posix) {
		add("builtin", "a special shell builtin")
	} else if b != nil {
		add("builtin", "a shell builtin")
	}
	return found
}

func (q inquiry) programs(sh *runtime.Shell, name string) (found []meaning) {
	program := func(file, sentence string) meaning {
		return meaning{asSentence: name + " is " + sentence, asKind: "file", asPath: file, asCommand: file}
	}
	if strings.Contains(name, "/") {
		if sh.IsExecutable(name) {
			found = append(found, program(name, name))
		}
		return found
	}
	if !q.all || q.onlyPrograms {
		if file, ok := sh.UseHashed(name); ok {
			return append(found, program(file, "hashed ("+file+")"))
		}
	}
	directories := sh.Path()
	if q.standardPath {
		directories = runtime.DefaultPath
	}
	var files []string
	if q.all {
		files = slices.Collect(sh.Candidates(name, directories))
	} else if file := sh.SearchPath(name, directories); file != "" {
		files = append(files, file)
	}
	for _, file := range files {
		if (q.all || directories == "" || sh.Is(runtime.Posix)) && !sh.IsExecutable(file) {
			continue
		}
		if q.absolute || directories == "" && !q.all {
			file = underDirectory(sh.Cwd, strings.TrimPrefix(file, "./"))
		} else if sh.Is(runtime.Posix) {
			file = underDirectory(sh.Cwd, file)
		}
		found = append(found, program(file, file))
	}
	return found
}
