package builtin

import (
	"slices"
	"strings"

	"bysh/runtime"
	"bysh/runtime/text"
)

// Completed is what a completion spec offers in place of the text between Start and the cursor.
type Completed struct {
	Start   int      // in the line; it follows the quote, if the word is inside one
	Matches []string // neither sorted nor free of repeats
	Options []string // the -o options, as compopt has left them; "default" and "bashdefault" are for the caller to honour
}

// maxRetries stops a completion function that always asks for another try.
const maxRetries = 32

// Complete runs the completion spec that applies at a byte offset in a line. It reports false if none does.
func Complete(sh *runtime.Shell, line string, cursor int) (Completed, bool) {
	return CompleteByKey(sh, line, cursor, '\t', '\t')
}

// CompleteByKey is Complete with the values of COMP_KEY and COMP_TYPE.
func CompleteByKey(sh *runtime.Shell, line string, cursor int, key, kind byte) (Completed, bool) {
	if len(sh.Completions) == 0 || !sh.Has(runtime.ProgComp) {
		return Completed{}, false
	}
	defer func(status int, last string) { sh.Status, sh.Builtin = status, last }(sh.Status, sh.Builtin)
	start, end := commandAround(line, cursor)
	c := completing{sh: sh, byTab: true, key: key, kind: kind}
	c.split(line[start:end], cursor-start)
	result := Completed{Start: cursor - len(c.word)}
	for range maxRetries {
		spec := c.findSpec(line == "")
		if spec == nil {
			return Completed{}, false
		}
		if result.Matches, result.Options = c.runSpec(*spec); !c.retry {
			return result, true
		}
	}
	sh.Error("warning", "programmable_completion", c.command, "possible retry loop")
	return result, true
}

func (c *completing) runSpec(spec runtime.Completion) (matches, options []string) {
	spec.Running, c.retry = c.command, false
	setCompletion(c.sh, &spec, runningSpec)
	defer setCompletion(c.sh, nil, runningSpec)
	matches, options = c.generate(&spec), slices.Clone(c.sh.Completions[runningSpec].Options)
	if len(matches) > 0 && slices.ContainsFunc(spec.Actions, func(a string) bool { return a == "file" || a == "directory" }) {
		options = append(options, "filenames")
	}
	return matches, options
}

func (c *completing) findSpec(emptyLine bool) *runtime.Completion {
	specs := c.sh.Completions
	switch {
	case emptyLine && specs[emptySpec] != nil:
		c.command = emptySpec
		return specs[emptySpec]
	case c.point <= c.sh.Locale.Length(firstWord(c.line)):
		c.command = initialSpec
		return specs[initialSpec]
	}
	for _, name := range [...]string{c.command, c.command[strings.LastIndexByte(c.command, '/')+1:], defaultSpec} {
		if spec := specs[name]; spec != nil {
			return spec
		}
	}
	if value, ok := c.sh.Aliases.Get(c.command); ok && c.sh.Has(runtime.ProgCompAlias) && specs[firstWord(value)] != nil {
		cursor := len(value) + c.cursor - len(c.command)
		c.split(value+c.line[len(c.command):], cursor)
		return specs[c.command]
	}
	return nil
}

func firstWord(s string) string {
	end := 0
	for end < len(s) && strings.IndexByte(" \t\n<>", s[end]) < 0 {
		size, _ := quotedSize(s[end:])
		end += size
	}
	return s[:end]
}

// commandAround returns the bounds of the simple command that the cursor is in, less the assignments before its name.
func commandAround(line string, cursor int) (start, end int) {
	for end < len(line) {
		size, closed := quotedSize(line[end:])
		c := line[end]
		redirects := end > 0 && (line[end-1] == '>' || line[end-1] == '<') || strings.HasPrefix(line[end:], "&>")
		inside := end+size > cursor || !closed
		switch {
		case inside && end+2 <= cursor && strings.HasPrefix(line[end:], "$("):
			size, start = 2, end+2
		case inside && end < cursor && c == '`':
			size, start = 1, end+1
		case strings.IndexByte(";|&()`\n", c) < 0 || redirects && (c == '&' || c == '|'):
		case end >= cursor:
			return skipToName(line, start, cursor), end
		case size == 1:
			start = end + 1
		}
		end += size
	}
	return skipToName(line, start, cursor), end
}

// skipToName passes the blanks, assignments and reserved words that come before a command's name and the cursor.
func skipToName(line string, start, cursor int) int {
	for {
		start = cursor - len(strings.TrimLeft(line[start:cursor], " \t"))
		word := firstWord(line[start:cursor])
		name, _, assigns := strings.Cut(word, "=")
		skipped := assigns && text.IsName(strings.TrimSuffix(name, "+")) ||
			slices.Contains([]string{"{", "!", "if", "then", "elif", "else", "while", "until", "do"}, word)
		if !skipped || start+len(word) == cursor {
			return start
		}
		start += len(word)
	}
}

// split describes a command as completion functions see it. A run of the characters in COMP_WORDBREAKS is a word.
func (c *completing) split(line string, cursor int) {
	breaks := " \t\n\"'@><=;|&(:"
	if chosen := c.sh.Lookup("COMP_WORDBREAKS"); chosen.IsSet() {
		breaks = chosen.String()
	}
	isBlank := func(i int) bool { return strings.IndexByte(" \t\n", line[i]) >= 0 }
	isBreak := func(i int) bool { return strings.IndexByte(breaks, line[i]) >= 0 && line[i] != '"' && line[i] != '\'' }
	c.line, c.cursor, c.point = line, cursor, c.sh.Locale.Length(line[:cursor])
	c.command, c.word, c.words, c.current = firstWord(line), "", nil, -1
	for end := 0; end < len(line); {
		if isBlank(end) {
			end++
			continue
		}
		start, from, breaking := end, end, isBreak(end)
		for end < len(line) && !isBlank(end) && isBreak(end) == breaking {
			size, closed := quotedSize(line[end:])
			if (line[end] == '"' || line[end] == '\'') && end < cursor && (!closed || cursor < end+size) {
				from = end + 1
			}
			end += size
		}
		if c.current < 0 && cursor < start {
			if c.current = len(c.words); cursor < start-1 {
				c.words = append(c.words, "")
			}
		}
		if from == start && start > 0 && isBreak(start-1) && (line[start-1] == '@' || line[start-1] == '$') {
			from-- // these end a word, but stay in the text to complete
		}
		if start <= cursor && cursor <= end && (c.current < 0 || !breaking && c.word == "") {
			if c.current = len(c.words); !breaking {
				c.word = line[from:cursor]
			}
		}
		c.words = append(c.words, line[start:end])
	}
	if c.current < 0 && line != "" {
		c.current, c.words = len(c.words), append(c.words, "")
	}
}
