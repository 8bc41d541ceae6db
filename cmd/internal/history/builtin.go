package history

import (
	"os"
	"strconv"
	"strings"

	"bysh/runtime/fd"
)

// History runs the history builtin and returns its status.
func (l *List) History(c Call) int {
	c.name, c.usage = "history", "history [-c] [-d offset] [n] or history -anrw [filename] or history -ps arg [arg...]"
	o, status := c.parseOptions("acnprsw", 'd', false)
	if status != 0 {
		return status
	}
	action := ""
	for letter := range strings.SplitSeq("anrw", "") {
		if o.has(letter) {
			action += letter
		}
	}
	if len(action) > 1 {
		return c.fail("cannot use more than one of -anrw")
	}
	l.load()
	if o.has("c") {
		l.entries, l.dropped, l.entered, l.running = nil, 0, 0, false
		if len(c.Args) == 0 {
			return 0
		}
	}
	switch {
	case o.has("s"):
		return l.store(&c)
	case o.has("p"):
		return l.printExpansions(&c)
	case o.has("d"):
		return l.deleteRange(&c, o.value)
	case action != "":
		return l.transfer(&c, action[0])
	case o.has("c"):
		return 0
	}
	return l.list(&c)
}

func (l *List) store(c *Call) int {
	if len(c.Args) == 0 {
		return 0
	}
	l.forgetRunning()
	err := l.record(strings.Join(c.Args, " "))
	l.replaced = true
	return c.fileStatus(l.file(), err)
}

func (c *Call) fileStatus(name string, err error) int {
	if err != nil {
		return c.fail(name + ": " + reason(err))
	}
	return 0
}

func (l *List) printExpansions(c *Call) (status int) {
	if len(c.Args) > 0 {
		l.forgetRunning()
	}
	for _, arg := range c.Args {
		if x, err := l.Expand(arg, ""); err != nil {
			status = c.fail(arg + ": history expansion failed")
		} else {
			status = max(status, c.print(x.Line+"\n"))
		}
	}
	return status
}

// deleteRange handles -d N and -d N-M, where a negative number counts from the end.
func (l *List) deleteRange(c *Call, spec string) int {
	ends := [2]string{spec, spec}
	if dash := strings.IndexByte(spec[min(1, len(spec)):], '-') + 1; dash > 0 {
		ends = [2]string{spec[:dash], spec[dash+1:]}
	}
	var index [2]int
	for i, end := range ends {
		n, err := strconv.Atoi(strings.TrimSpace(end))
		if err != nil {
			return c.fail(spec + ": history position out of range")
		}
		if index[i] = n - l.First(); n < 0 {
			index[i] = n + l.Len()
		}
		if index[i] < 0 || index[i] >= l.Len() {
			return c.fail(end + ": history position out of range")
		}
	}
	if index[0] > index[1] {
		return 1
	}
	err := l.retract(l.entries[index[0] : index[1]+1])
	l.remove(index[0], index[1]+1)
	return c.fileStatus(l.file(), err)
}

// transfer handles -a, -n, -r and -w.
func (l *List) transfer(c *Call, action byte) int {
	name := l.variable("HISTFILE")
	if len(c.Args) > 0 {
		name = c.Args[0]
	} else if name == "" {
		name = l.variable("HOME") + "/" + FileName
	}
	if c.Restricted && strings.Contains(name, "/") {
		return c.fail(name + ": restricted")
	}
	path := l.shell.Path(name)
	defer fd.Invalidate() // the script may be reading the file too
	switch action {
	case 'a':
		return c.fileStatus(name+": cannot create", l.flush(path))
	case 'w':
		err := rewrite(path, func(string) string { return encode(l.entries, l.stamped()) })
		if err == nil && path == l.file() {
			l.position, l.flushed = positionAfter(l.entries), l.serial
		}
		return c.fileStatus(name, err)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return 1 // silently, as in bash: start-up files read a file that may not exist yet
	}
	entries := l.parse(string(data))
	position := positionAfter(entries)
	if action == 'n' {
		entries = l.position.unseen(entries)
	}
	l.entries, l.position = append(l.entries, entries...), position
	l.running = l.running && len(entries) == 0
	l.Shrink()
	return 0
}

// flush appends the commands entered since the last flush that path lacks.
func (l *List) flush(path string) error {
	var fresh []entry
	for _, e := range l.entries {
		if e.serial > l.flushed && (e.savedIn == "" || e.savedIn != path) {
			fresh = append(fresh, e)
		}
	}
	if len(fresh) > 0 {
		if err := l.appendTo(path, fresh); err != nil {
			return err
		}
	}
	l.flushed, l.entered = l.serial, 0
	return nil
}

func (l *List) list(c *Call) int {
	from := 0
	if len(c.Args) > 0 {
		n, err := strconv.Atoi(strings.TrimSpace(c.Args[0]))
		if err != nil {
			return c.fail(c.Args[0] + ": numeric argument required")
		}
		if len(c.Args) > 1 {
			return c.fail("too many arguments")
		}
		from = max(len(l.entries)-max(n, -n, 0), 0)
	}
	format := l.variable("HISTTIMEFORMAT")
	var out strings.Builder
	for i, e := range l.entries[from:] {
		number := strconv.Itoa(l.dropped + from + i + 1)
		out.WriteString("     "[min(len(number), 5):] + number + "  ")
		if format != "" {
			out.WriteString(l.shell.Strftime(format, e.time))
		}
		out.WriteString(e.text + "\n")
	}
	return c.print(out.String())
}
