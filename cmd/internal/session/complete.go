package session

import (
	"slices"
	"strings"

	"bysh/cmd/internal/editor"
	"bysh/runtime"
	"bysh/runtime/builtin"
	"bysh/runtime/fd"
	"bysh/runtime/pattern"
	"bysh/runtime/text"
)

// completer answers one press of Tab.
type completer struct {
	*Session
	word
	request editor.Request
	ordered bool // the matches are to stay in the order given
}

func (s *Session) complete(request editor.Request) (result editor.Completion) {
	c := completer{Session: s, request: request, word: wordBefore(request.Line[:request.Point], s.variable("COMP_WORDBREAKS"))}
	s.duringEdit(func() { result.Matches = c.matches() })
	if !c.ordered {
		slices.SortFunc(result.Matches, func(a, b editor.Match) int { return s.sh.Locale.Compare(a.Text, b.Text) })
	}
	result.Start = c.start
	return result
}

func (c *completer) matches() []editor.Match {
	switch c.request.Kind {
	case editor.CompleteCommand:
		return c.commands()
	case editor.CompleteFile:
		return c.files()
	case editor.CompleteVariable:
		return c.named("variable", c.leading("$"), " ")
	case editor.CompleteUser:
		return c.named("user", c.leading("~"), "/")
	case editor.CompleteHost:
		return c.named("hostname", c.typed[:strings.LastIndexByte(c.typed, '@')+1], " ")
	case editor.CompleteGlob:
		return c.globbed(c.typed + "*")
	}
	if c.m == nil && !c.completesCommands { // read -e reads data, not a command
		return c.files()
	}
	spec, ok := c.runSpec()
	if !ok {
		spec.Options = []string{"bashdefault", "default"}
	}
	if len(spec.Matches) > 0 {
		return c.offered(spec)
	}
	if slices.Contains(spec.Options, "bashdefault") {
		if matches := c.special(); len(matches) > 0 || c.command {
			return matches
		}
	}
	if slices.Contains(spec.Options, "default") {
		return c.files()
	}
	return nil
}

// runSpec asks programmable completion. Its programs belong to no job, and must leave the terminal to the editor.
func (c *completer) runSpec() (builtin.Completed, bool) {
	sh := c.sh
	monitor := sh.Options & runtime.Monitor
	sh.Options &^= runtime.Monitor
	defer func() { sh.Options |= monitor }()
	return builtin.CompleteByKey(sh, c.request.Line, c.request.Point, c.request.Key, c.request.Type)
}

// offered applies a spec's options to its matches.
func (c *completer) offered(spec builtin.Completed) (matches []editor.Match) {
	has := func(option string) bool { return slices.Contains(spec.Options, option) }
	c.start, c.typed, c.ordered = spec.Start, c.request.Line[spec.Start:c.request.Point], has("nosort")
	if has("filenames") {
		spec.Matches = c.withoutIgnored(spec.Matches)
	}
	for _, name := range spec.Matches {
		match := editor.Match{Text: name, Suffix: c.ending()}
		if has("filenames") {
			if match = c.pathMatch(name); has("noquote") {
				match.Text = strings.TrimSuffix(name, match.Suffix)
			}
		} else if c.quote != 0 && strings.HasPrefix(name, string(rune(c.quote))) {
			match.Text, match.Suffix = name[1:], " " // it brings its own quotes
		}
		if has("nospace") {
			match.Suffix = strings.TrimSuffix(match.Suffix, " ")
		}
		matches = append(matches, match)
	}
	return matches
}

// special completes what the word's place or its first character calls for, other than a file.
func (c *completer) special() []editor.Match {
	typed, sh := c.typed, c.sh
	dollar := strings.LastIndexByte(typed, '$')
	name, braced := strings.CutPrefix(typed[dollar+1:], "{")
	switch {
	case dollar >= 0 && c.quote != '\'' && !strings.HasSuffix(typed[:dollar], `\`) && (name == "" || text.IsName(name)):
		return c.variables(typed[:len(typed)-len(name)], braced)
	case strings.HasPrefix(typed, "~") && !strings.Contains(typed, "/"):
		return c.named("user", "~", "/")
	case strings.HasPrefix(typed, "%"):
		return c.named("job", "%", " ")
	case c.command && typed == "" && sh.Has(runtime.NoEmptyCmdCompletion):
		return nil
	case c.command:
		return c.commands()
	case strings.Contains(typed, "@") && sh.Has(runtime.HostComplete):
		return c.named("hostname", typed[:strings.LastIndexByte(typed, '@')+1], " ")
	case c.quote == 0 && pattern.HasMeta(typed, sh.Has(runtime.ExtGlob)):
		return c.globbed(typed)
	}
	return nil
}

// leading returns the sign if the word starts with it.
func (c *completer) leading(sign string) string {
	if strings.HasPrefix(c.typed, sign) {
		return sign
	}
	return ""
}

// ending is what follows a finished word.
func (c *completer) ending() string {
	if c.quote != 0 {
		return string(rune(c.quote)) + " "
	}
	return " "
}

// names returns what compgen offers for an action.
func (c *completer) names(action, prefix string) []string {
	files := &c.sh.Files
	var output fd.Capture
	stdout := files.Swap(1, output.Open())
	c.runBuiltin("compgen", "-A", action, "--", prefix)
	files.Set(1, stdout)
	return strings.FieldsFunc(string(output.Finish()), func(r rune) bool { return r == '\n' })
}

// named completes the name that follows the first part of the word.
func (c *completer) named(action, before, suffix string) (matches []editor.Match) {
	for _, name := range c.names(action, c.typed[len(before):]) {
		matches = append(matches, editor.Match{Text: before + name, Suffix: suffix})
	}
	return matches
}

func (c *completer) variables(before string, braced bool) []editor.Match {
	matches := c.named("variable", before, c.ending())
	for i := range matches {
		m := &matches[i]
		if len(matches) == 1 && c.sh.IsDirectory(c.variable(m.Text[len(before):])) {
			m.Suffix = "/"
		}
		if braced {
			m.Text += "}"
		}
	}
	return matches
}

// commands offers directories if no command matches, since one may hold the program.
func (c *completer) commands() (matches []editor.Match) {
	if !strings.Contains(c.typed, "/") {
		for _, name := range c.names("command", unquoted(c.typed, c.quote)) {
			if len(name) > 2 { // [, [[, ! and their like must stay bare
				name = quoted(name, c.quote)
			}
			matches = append(matches, editor.Match{Text: name, Suffix: c.ending()})
		}
	}
	if len(matches) > 0 {
		return matches
	}
	return c.pathMatches(slices.DeleteFunc(c.paths(), func(path string) bool {
		path = c.resolve(path)
		return !c.sh.IsDirectory(path) && !(strings.Contains(c.typed, "/") && c.sh.IsExecutable(path))
	}))
}
