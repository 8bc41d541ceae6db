package builtin

import (
	"slices"
	"strings"

	"bysh/runtime"
	"bysh/runtime/pattern"
)

// topic is what help knows about a builtin or a piece of syntax.
type topic struct {
	name, synopsis string
	text           string // its first line is a summary
}

func topicNamed(name string) topic {
	for _, t := range topics {
		if t.name == name {
			return t
		}
	}
	return topic{name: name, synopsis: name}
}

// synopsis returns a builtin's usage line.
func synopsis(name string) string { return topicNamed(name).synopsis }

// printHelp answers --help for the running builtin.
func printHelp(sh *runtime.Shell) { printLine(sh, topicNamed(sh.Builtin).format(0)) }

// format returns the topic in the form that a letter of help asks for.
func (t topic) format(form byte) string {
	summary, _, _ := strings.Cut(t.text, "\n")
	body := "    " + strings.ReplaceAll(t.text, "\n", "\n    ")
	switch form {
	case 'd':
		return t.name + " - " + summary
	case 'm':
		return "NAME\n    " + t.name + " - " + summary + "\n\nSYNOPSIS\n    " + t.synopsis + "\n\nDESCRIPTION\n" + body +
			"\n\nSEE ALSO\n    bash(1)\n\nIMPLEMENTATION\n    bysh, version " + runtime.Version + "\n"
	case 's':
		return t.name + ": " + t.synopsis
	}
	return t.name + ": " + t.synopsis + "\n" + body
}

func help(sh *runtime.Shell, args []string) (status int) {
	var form byte
	opts := readOptions(sh, args, "dms")
	for opts.next() {
		if form == 0 || opts.letter < form { // -d wins over -m, and -m over -s
			form = opts.letter
		}
	}
	patterns := opts.rest
	switch {
	case opts.failed:
		return misuse
	case len(patterns) == 0:
		return listTopics(sh)
	case len(patterns) == 1 && pattern.HasMeta(patterns[0], true):
		printLine(sh, "Shell commands matching keyword `"+patterns[0]+"'\n")
	case pattern.HasMeta(patterns[0], true):
		printLine(sh, "Shell commands matching keywords `"+strings.Join(patterns, ", ")+"'\n")
	}
	found := false
	for _, wanted := range patterns {
		for _, t := range matchingTopics(sh, wanted) {
			found, status = true, max(status, printLine(sh, t.format(form)))
		}
	}
	if last := patterns[len(patterns)-1]; !found {
		return sh.Fail("no help topics match `" + last + "'.  Try `help help' or `man -k " + last + "' or `info " + last + "'.")
	}
	return status
}

// matchingTopics returns the topics that match a pattern or, if none does, those that start with it.
func matchingTopics(sh *runtime.Shell, wanted string) (matching []topic) {
	var starting []topic
	compiled := pattern.Compile(wanted, sh.PatternFlags(0))
	for _, t := range topics {
		if t.name == wanted || compiled.Match(t.name) {
			matching = append(matching, t)
		} else if strings.HasPrefix(t.name, wanted) {
			starting = append(starting, t)
		}
	}
	if matching == nil {
		return starting
	}
	return matching
}

// listTopics prints every synopsis, in two columns.
func listTopics(sh *runtime.Shell) int {
	width := 40
	if columns, ok := sh.Lookup("COLUMNS").Number(); ok && columns > 7 {
		width = int(min(columns/2, 128))
	}
	cell := func(t topic) string {
		s := " " + t.synopsis
		if slices.Contains(sh.Disabled, t.name) {
			s = "*" + t.synopsis
		}
		if len(s) > width-1 {
			s = s[:width-2] + ">"
		}
		return s
	}
	out := []byte("bysh, version " + runtime.Version + "\n" +
		"The shell runs these commands itself. `help NAME' says more about one.\n" +
		"A * marks a builtin that `enable -n' has turned off.\n\n")
	rows := (len(topics) + 1) / 2
	for i := range rows {
		line := cell(topics[i])
		if i+rows < len(topics) {
			line = alignLeft(line, width) + cell(topics[i+rows])
		}
		out = append(out, line+"\n"...)
	}
	return sh.Print(out)
}
