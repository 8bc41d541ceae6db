// Package history keeps the commands a user has entered. Commands go in
// through List.Add; out come the history file, history expansion (!!, !$, ^a^b)
// and the output of the history and fc builtins. All it knows of the shell is
// the callbacks in Shell. Read list.go first; file.go describes the file format.
package history

import (
	"slices"
	"strconv"
	"strings"
	"time"
)

// Shell is what a List asks of its shell. Every field must be set.
type Shell struct {
	// Var returns a variable and whether it is set. The HIST* variables,
	// histchars, FCEDIT, EDITOR and TMPDIR are read at each use.
	Var func(name string) (string, bool)
	// Option reports whether cmdhist, lithist, histappend, extglob or posix is on.
	Option func(name string) bool
	// Match reports whether a shell pattern matches the whole of text.
	Match func(pattern, text string) bool
	// Strftime formats a time given in seconds since 1970.
	Strftime func(format string, seconds int64) string
	// Path returns the path by which the process reaches a file that the script
	// has named: from its directory, and through its descriptors.
	Path func(name string) string
}

type entry struct {
	text    string
	time    int64  // seconds since 1970
	serial  int    // counts the commands entered in this shell; 0 if read from a file
	savedIn string // the file that it was appended to when it was entered, if any
}

// A List is one shell's history. It is not safe for concurrent use: a subshell
// gets its own through Export and Import.
type List struct {
	shell   Shell
	entries []entry
	dropped int // entries that HISTSIZE has pushed off the front

	unloaded func() string // yields the file as Open found it; nil once it is loaded
	saving   bool          // whether new entries go to HISTFILE at once
	position filePosition
	exported exported

	serial   int  // of the newest entry
	flushed  int  // the newest serial that history -a or -w has dealt with
	entered  int  // how many commands bash would have left to save on exit
	size     int  // HISTSIZE as last applied
	running  bool // the last entry is the command now running
	replaced bool // history -s has put its arguments in that command's place

	// Expansion remembers these from one line to the next.
	search, searchWord string
	old, replacement   string
}

// New returns an empty list that is tied to no file.
func New(shell Shell) *List { return &List{shell: shell} }

// Len returns the number of entries.
func (l *List) Len() int {
	l.load()
	return len(l.entries)
}

// At returns entry i, where 0 is the oldest and i is less than Len.
func (l *List) At(i int) string { return l.entries[i].text }

// First returns the history number of entry 0. The prompt's \! is First plus Len.
func (l *List) First() int {
	l.load()
	return l.dropped + 1
}

// Suggest returns the newest one-line entry that extends prefix, or "".
func (l *List) Suggest(prefix string) string {
	for i := l.Len() - 1; i >= 0; i-- {
		text := l.At(i)
		if len(text) > len(prefix) && strings.HasPrefix(text, prefix) && !strings.Contains(text, "\n") {
			return text
		}
	}
	return ""
}

// Add records a complete command, of one line or several, before it runs. An
// error means that the file could not be written; the list has the entry anyway.
func (l *List) Add(command string) error {
	l.running, l.replaced = false, false
	command = strings.TrimRight(command, "\n")
	if l.shell.Option("cmdhist") {
		if !l.shell.Option("lithist") {
			command = joinLines(command)
		}
		return l.record(command)
	}
	var err error
	for line := range strings.SplitSeq(command, "\n") {
		if failure := l.record(line); failure != nil {
			err = failure
		}
	}
	return err
}

func (l *List) record(text string) error {
	l.running = false
	if text == "" {
		return nil
	}
	l.load()
	if l.ignores(text) || l.limit("HISTSIZE") == 0 {
		return nil
	}
	if l.controls("erasedups") {
		same := func(e entry) bool { return e.text == text }
		if slices.ContainsFunc(l.entries, same) {
			l.entries = slices.DeleteFunc(slices.Clone(l.entries), same)
		}
	}
	l.serial++
	l.entered++
	added := entry{text: text, time: time.Now().Unix(), serial: l.serial}
	var err error
	if path := l.file(); l.saving && path != "" {
		if err = l.appendTo(path, []entry{added}); err == nil {
			added.savedIn = path
		}
	}
	l.entries = append(l.entries, added)
	l.running = true
	l.Shrink()
	return err
}

// Shrink applies HISTSIZE. Call it when that variable is assigned.
func (l *List) Shrink() {
	size := l.limit("HISTSIZE")
	if size >= 0 && len(l.entries) > size {
		excess := len(l.entries) - size
		l.entries = l.entries[excess:]
		l.dropped += excess
	}
	if size != l.size {
		l.size = size
		l.entered = min(l.entered, len(l.entries))
	}
}

// limit returns the value of a size variable; a negative one means no limit.
func (l *List) limit(name string) int {
	n, err := strconv.Atoi(strings.TrimSpace(l.variable(name)))
	if err != nil {
		return -1
	}
	return n
}

func (l *List) variable(name string) string {
	value, _ := l.shell.Var(name)
	return value
}

func (l *List) controls(word string) bool {
	return slices.Contains(strings.Split(l.variable("HISTCONTROL"), ":"), word)
}

// ignores applies HISTCONTROL and HISTIGNORE.
func (l *List) ignores(text string) bool {
	repeats := len(l.entries) > 0 && l.entries[len(l.entries)-1].text == text
	both := l.controls("ignoreboth")
	if text[0] == ' ' && (both || l.controls("ignorespace")) || repeats && (both || l.controls("ignoredups")) {
		return true
	}
	return slices.ContainsFunc(splitPatterns(l.variable("HISTIGNORE")), func(pattern string) bool {
		return pattern == "&" && repeats || pattern != "&" && l.shell.Match(pattern, text)
	})
}

// splitPatterns splits at the colons that are not escaped or inside [ ] or ( ).
func splitPatterns(list string) []string {
	var patterns []string
	start, depth := 0, 0
	for i := 0; i < len(list); i++ {
		switch c := list[i]; {
		case c == '\\':
			i++
		case c == '[' && strings.Contains(list[i:], "]"), c == '(' && strings.Contains(list[i:], ")"):
			depth++
		case (c == ']' || c == ')') && depth > 0:
			depth--
		case c == ':' && depth == 0:
			patterns = append(patterns, list[start:i])
			start = i + 1
		}
	}
	if start < len(list) {
		patterns = append(patterns, list[start:])
	}
	return patterns
}

// remove deletes entries from up to, but not including, to.
func (l *List) remove(from, to int) {
	if to == len(l.entries) {
		l.running = false
	}
	l.entered = max(l.entered-(to-from), 0)
	l.entries = slices.Concat(l.entries[:from], l.entries[to:])
}

// forgetRunning drops the running command, whose place history -s and fc take.
func (l *List) forgetRunning() {
	if n := len(l.entries); l.running && !l.replaced && n > 0 {
		l.remove(n-1, n)
	}
}
