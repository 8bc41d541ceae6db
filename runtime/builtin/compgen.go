package builtin

import (
	"slices"
	"strconv"
	"strings"

	"bysh/runtime"
	"bysh/runtime/pattern"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// completing is one request for the completions of a word.
type completing struct {
	sh            *runtime.Shell
	command, word string
	byTab         bool     // and not by compgen, which has none of the rest
	key, kind     byte     // COMP_KEY and COMP_TYPE
	line          string   // COMP_LINE
	cursor, point int      // in bytes, and in characters for COMP_POINT
	words         []string // COMP_WORDS
	current       int      // COMP_CWORD
	retry         bool     // the function has asked for another try, with the spec that it has just loaded
}

// retryStatus is what a completion function returns to ask for another try.
const retryStatus = 124

func compgen(sh *runtime.Shell, args []string) int {
	var spec runtime.Completion
	opts := readOptions(sh, args, compgenLetters+"V:")
	letters, array, status := readCompletion(sh, &opts, &spec)
	if letters == "" {
		return status
	}
	for _, letter := range "FC" {
		if strings.ContainsRune(letters, letter) {
			sh.Fail("warning", "-"+string(letter)+" option may not work as you expect")
		}
	}
	c := completing{sh: sh, command: "compgen", current: -1}
	if len(opts.rest) > 0 {
		c.word = opts.rest[0]
	}
	matches := c.generate(&spec)
	if len(matches) == 0 && slices.Contains(spec.Options, "bashdefault") {
		matches = c.shellDefaults()
	}
	if len(matches) == 0 && slices.Contains(spec.Options, "default") {
		matches = c.files(false)
	}
	switch {
	case sh.Unwinding():
		return 1
	case array != "":
		return storeMatches(sh, array, matches)
	case len(matches) == 0:
		return 1
	}
	return printLine(sh, strings.Join(matches, "\n"))
}

// storeMatches is -V. The array is emptied even if there are none.
func storeMatches(sh *runtime.Shell, array string, matches []string) int {
	p, ok := indexedArray(sh, array)
	ok = ok && sh.PutList(p, runtime.List{Values: vars.Strs(matches)}, runtime.Replace)
	return statusOf(ok && len(matches) > 0)
}

// generate returns the matches of a spec, from each of its sources in bash's order.
func (c *completing) generate(spec *runtime.Completion) []string {
	matches := c.actions(spec.Actions)
	if spec.Glob != "" {
		matches = append(matches, c.sh.Glob(spec.Glob)...)
	}
	if spec.Words != "" {
		matches = append(matches, startingWith(dequoteWord(c.word), expandWordList(c.sh, spec.Words))...)
	}
	if spec.Function != "" {
		matches = append(matches, c.callFunction(spec.Function)...)
	}
	if c.retry || c.sh.Unwinding() {
		return nil
	}
	if spec.Command != "" {
		matches = append(matches, c.runCommand(spec.Command)...)
	}
	if spec.Filter != "" {
		matches = c.filter(matches, spec.Filter)
	}
	for i := range matches {
		matches[i] = spec.Prefix + matches[i] + spec.Suffix
	}
	options := spec.Options
	if c.byTab {
		options = c.sh.Completions[runningSpec].Options
	}
	if slices.Contains(options, "plusdirs") || len(matches) == 0 && slices.Contains(options, "dirnames") {
		matches = append(matches, c.files(true)...)
	}
	return matches
}

func startingWith(prefix string, names []string) []string {
	return slices.DeleteFunc(names, func(name string) bool { return !strings.HasPrefix(name, prefix) })
}

// filter is -X: it drops what matches a pattern, or after "!" what does not. "&" stands for the word.
func (c *completing) filter(matches []string, filter string) []string {
	keep := filter[0] == '!' && !(c.sh.Has(runtime.ExtGlob) && strings.HasPrefix(filter, "!("))
	if keep {
		filter = filter[1:]
	}
	filter = strings.NewReplacer(`\&`, `\&`, "&", string(pattern.AppendQuoted(nil, c.word))).Replace(filter)
	compiled := pattern.Compile(filter, c.sh.PatternFlags(runtime.NoCaseMatch))
	return slices.DeleteFunc(matches, func(match string) bool { return compiled.Match(match) != keep })
}

// arguments returns those of a completion function or command: the command, the word and the word before.
func (c *completing) arguments() []string {
	if c.current > 0 {
		return []string{c.command, c.word, c.words[c.current-1]}
	}
	return []string{c.command, c.word, ""}
}

// describeLine sets the COMP_ variables that are not arrays.
func (c *completing) describeLine(attrs vars.Attrs) {
	c.sh.Define("COMP_LINE", c.line, attrs)
	c.sh.Define("COMP_POINT", strconv.Itoa(c.point), attrs)
	c.sh.Define("COMP_TYPE", strconv.Itoa(int(c.kind)), attrs)
	c.sh.Define("COMP_KEY", strconv.Itoa(int(c.key)), attrs)
}

func (c *completing) forgetLine() {
	for _, name := range [...]string{"COMP_LINE", "COMP_POINT", "COMP_TYPE", "COMP_KEY", "COMP_WORDS", "COMP_CWORD"} {
		c.sh.Unset(c.variable(name))
	}
}

func (c *completing) variable(name string) runtime.Place {
	slot := c.sh.Slot(name)
	return runtime.Place{Var: c.sh.Vars.At(slot), Slot: slot}
}

func (c *completing) callFunction(name string) []string {
	sh := c.sh
	if sh.Function(name) == nil {
		sh.Error("completion", "function `"+name+"' not found")
		return nil
	}
	c.describeLine(0)
	defer c.forgetLine()
	sh.Define("COMP_CWORD", strconv.Itoa(c.current), 0)
	sh.PutList(c.variable("COMP_WORDS"), runtime.List{Values: vars.Strs(c.words)}, runtime.Replace)
	running := sh.Builtin
	c.retry = sh.Host.Run(append([]string{name}, c.arguments()...), runtime.Functions) == retryStatus
	sh.Builtin = running
	reply := c.variable("COMPREPLY")
	defer sh.Unset(reply)
	if reply.Var.Attrs&vars.Associative != 0 {
		return nil
	}
	return vars.Strings(reply.Var.AppendValues(nil))
}

// runCommand is -C: each line that the command prints is a match, and a backslash carries one on to the next line.
func (c *completing) runCommand(command string) (matches []string) {
	c.describeLine(vars.Exported)
	defer c.forgetLine()
	for _, arg := range c.arguments() {
		command += " " + text.SingleQuote(arg)
	}
	var match string
	for line := range strings.Lines(c.sh.Host.ExpandText("$(eval "+text.SingleQuote(command)+")") + "\n") {
		if match += line; strings.HasSuffix(line, "\\\n") {
			continue
		}
		if match != "\n" {
			matches = append(matches, strings.TrimSuffix(match, "\n"))
		}
		match = ""
	}
	return matches
}

// expandWordList is -W: it splits at the unquoted characters of IFS, and expands each word without globbing.
func expandWordList(sh *runtime.Shell, list string) []string {
	separators := " \t\n"
	if ifs := sh.Get(vars.IFS); ifs.IsSet() {
		separators = ifs.String()
	}
	if !strings.ContainsAny(list, "$`'\"\\{~") {
		return strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune(separators, r) })
	}
	var source []byte
	for list != "" {
		size, closed := quotedSize(list)
		switch c := list[0]; {
		case !closed && (c == '\'' || c == '"'):
			source = append(append(source, list...), c)
		case strings.HasPrefix(list, "$'"): // only the parser knows this quoting
			source, size = append(source, `\$`...), 1
		case size > 1:
			source = append(source, list[:size]...)
		case strings.IndexByte(separators, c) >= 0:
			source = append(source, ' ')
		case strings.IndexByte(" \t\n;&|<>()#[=\\", c) >= 0: // syntax in an array literal, but not here
			source = append(source, '\'', c, '\'')
		default:
			source = append(source, c)
		}
		list = list[size:]
	}
	if !sh.Is(runtime.NoGlob) {
		sh.Options |= runtime.NoGlob
		defer func() { sh.Options &^= runtime.NoGlob }()
	}
	expanded, _ := sh.Host.ExpandList(string(source))
	return vars.Strings(expanded.Values)
}

// quotedSize returns the size of the escape, quotation or substitution that s starts with, or else 1.
func quotedSize(s string) (size int, closed bool) {
	var closer byte
	switch size = 1; {
	case s[0] == '\\':
		return min(2, len(s)), true
	case s[0] == '\'' || s[0] == '"' || s[0] == '`':
		closer = s[0]
	case strings.HasPrefix(s, "$'"):
		size, closer = 2, '\''
	case strings.HasPrefix(s, "$("):
		size, closer = 2, ')'
	case strings.HasPrefix(s, "${"):
		size, closer = 2, '}'
	case strings.HasPrefix(s, "$["):
		size, closer = 2, ']'
	case strings.HasPrefix(s, "$#"):
		return 2, true
	default:
		return 1, true
	}
	for depth := 0; size < len(s); {
		step := 1
		switch c := s[size]; {
		case c == closer && depth == 0:
			return size + 1, true
		case c == closer:
			depth--
		case c == '(' && closer == ')':
			depth++
		case s[0] == '\'' || c != '\\' && (closer == '\'' || closer == '`'):
		case closer == '"' && (c == '\'' || strings.HasPrefix(s[size:], "$'")):
		default:
			step, _ = quotedSize(s[size:])
		}
		size += step
	}
	return len(s), false
}

// dequoteWord removes the quoting from a word that is being typed, and so may end inside quotes.
func dequoteWord(word string) string {
	var plain []byte
	var quote byte
	for i := 0; i < len(word); i++ {
		switch c := word[i]; {
		case c == '\\' && i+1 < len(word) && (quote == 0 || quote == '"' && strings.IndexByte("$`\"\\", word[i+1]) >= 0):
			i++
			plain = append(plain, word[i])
		case c == quote:
			quote = 0
		case quote == 0 && (c == '\'' || c == '"'):
			quote = c
		case c != '\\' || quote != 0:
			plain = append(plain, c)
		}
	}
	return string(plain)
}
