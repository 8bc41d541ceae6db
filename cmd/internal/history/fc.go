package history

import (
	"cmp"
	"errors"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
)

// Fc runs the fc builtin and returns its status.
func (l *List) Fc(c Call) int {
	c.name, c.usage = "fc", "fc [-e ename] [-lnr] [first] [last] or fc -s [pat=rep] [command]"
	o, status := c.parseOptions("lnrs", 'e', true)
	if status != 0 {
		return status
	}
	if o.has("s") || o.value == "-" {
		return l.repeat(&c)
	}
	if l.Len() == 0 {
		return 0
	}
	indexes, err := l.chooseRange(c.Args, o.has("l"))
	if err != nil {
		return c.fail(err.Error())
	}
	if o.has("r") && len(indexes) > 0 && indexes[0] < indexes[len(indexes)-1] {
		slices.Reverse(indexes)
	}
	var text strings.Builder
	for _, i := range indexes {
		if o.has("l") {
			if !o.has("n") {
				text.WriteString(strconv.Itoa(l.dropped + i + 1))
			}
			if text.WriteByte('\t'); !l.shell.Option("posix") {
				text.WriteByte(' ')
			}
		}
		text.WriteString(l.At(i) + "\n")
	}
	if o.has("l") {
		return c.print(text.String())
	}
	l.forgetRunning()
	edited, err := l.Edit(text.String(), cmp.Or(o.value, l.variable("FCEDIT")), c.Run)
	if _, cancelled := err.(editorFailure); cancelled {
		return 1
	} else if err != nil {
		return c.fail(err.Error())
	}
	return l.rerun(&c, edited)
}

// previous returns the index of the command before fc itself.
func (l *List) previous() int {
	if l.running && !l.replaced {
		return l.Len() - 2
	}
	return l.Len() - 1
}

// chooseRange returns the entries from fc's first operand to its second.
func (l *List) chooseRange(args []string, listing bool) ([]int, error) {
	first, last := l.previous(), l.previous()
	if last < 0 {
		return nil, nil
	}
	var err error
	if len(args) > 0 {
		if first, err = l.locate(args[0], listing, 0); !listing || first > last {
			last = first
		}
	} else if listing {
		first = max(last-15, 0)
	}
	if len(args) > 1 && err == nil {
		last, err = l.locate(args[1], listing, l.previous())
	}
	indexes := []int{first}
	for first != last {
		first += cmp.Compare(last, first)
		indexes = append(indexes, first)
	}
	return indexes, err
}

// locate finds the entry for a number or a prefix. A number that the list does
// not have gives outside.
func (l *List) locate(spec string, listing bool, outside int) (int, error) {
	previous := l.previous()
	n, err := strconv.Atoi(spec)
	switch {
	case err != nil:
		if i := l.findPrefix(spec, previous); i >= 0 {
			return i, nil
		}
		return 0, errors.New("no command found")
	case n < 0:
		return max(previous+1+n, 0), nil
	case spec == "-0" && listing:
		return l.Len() - 1, nil
	case spec == "-0":
		return 0, errors.New("history specification out of range")
	case n == 0:
		return previous, nil
	case n < l.First() || n-l.First() > previous:
		return outside, nil
	}
	return n - l.First(), nil
}

// repeat handles fc -s.
func (l *List) repeat(c *Call) int {
	operand := slices.IndexFunc(c.Args, func(arg string) bool { return !strings.Contains(arg, "=") })
	substitutions, spec := c.Args, "-1"
	if operand >= 0 {
		substitutions, spec = c.Args[:operand], c.Args[operand]
	}
	index, err := l.locate(spec, false, l.previous())
	if err != nil || l.previous() < 0 {
		return c.fail("no command found")
	}
	command := l.At(index)
	for _, substitution := range substitutions {
		if old, replacement, _ := strings.Cut(substitution, "="); old != "" {
			command = strings.ReplaceAll(command, old, replacement)
		}
	}
	l.forgetRunning()
	return l.rerun(c, command)
}

// rerun shows, records and runs a command.
func (l *List) rerun(c *Call, command string) int {
	if command == "" {
		return 0
	}
	io.WriteString(c.Err, command+"\n")
	c.fileStatus(l.file(), l.record(command))
	return c.Run(command)
}

// An editorFailure is how a user calls an edit off, so fc does not report it.
type editorFailure string

func (e editorFailure) Error() string { return string(e) }

// Edit lets the user change text in an editor, which it starts through run,
// and returns the result without final newlines. An empty editor means $EDITOR,
// or else vi. It serves fc, and the line editor's ctrl-x ctrl-e.
func (l *List) Edit(text, editor string, run func(source string) int) (string, error) {
	editor = cmp.Or(editor, l.variable("EDITOR"), "vi")
	f, err := os.CreateTemp(l.shell.Path(cmp.Or(l.variable("TMPDIR"), "/tmp")), "bysh-fc.*")
	if err != nil {
		return "", errors.New("cannot open temp file: " + reason(err))
	}
	defer os.Remove(f.Name())
	_, err = f.WriteString(text)
	if err = errors.Join(err, f.Close()); err != nil {
		return "", errors.New(f.Name() + ": " + reason(err))
	}
	if status := run(editor + " " + quote(f.Name(), 'q')); status != 0 {
		return "", editorFailure(editor + ": exited with status " + strconv.Itoa(status))
	}
	data, err := os.ReadFile(f.Name())
	if err != nil {
		return "", errors.New(f.Name() + ": " + reason(err))
	}
	return strings.TrimRight(string(data), "\n"), nil
}
