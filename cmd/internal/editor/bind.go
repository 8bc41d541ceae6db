package editor

import (
	"errors"
	"io"
	"strings"
	"syscall"
)

const bindUsage = "bind: usage: bind [-lpsvPSVX] [-m keymap] [-f filename] [-q name] [-u name] [-r keyseq] " +
	"[-x keyseq:shell-command] [keyseq:readline-function or readline-command]\n"

// Bind runs the bind builtin and returns its status. args lacks the builtin's
// name, and prefix starts each error message, as in "bysh: line 3: ".
func (e *Editor) Bind(args []string, stdout, stderr io.Writer, prefix string) (status int) {
	fail := func(message string) {
		io.WriteString(stderr, prefix+"bind: "+message+"\n")
		status = 1
	}
	options, args, complaint := parseBindOptions(args)
	if complaint != "" {
		fail(complaint)
		io.WriteString(stderr, bindUsage)
		return 2
	}
	e.loadInitFile()
	if name, given := options['m']; given {
		previous := e.variable("keymap")
		if e.setVariable("keymap", name) != "" {
			fail("`" + name + "': invalid keymap name")
			return status
		}
		defer e.setVariable("keymap", previous)
	}
	reader := initReader{Editor: e, complain: func(message string) { io.WriteString(stderr, message) }}
	var out strings.Builder
	for _, letter := range []byte("lpPsSvVfqurxX") { // the order in which bash acts
		value, given := options[letter]
		switch c := e.command(value); {
		case !given:
		case letter == 'f':
			if err := reader.readFile(value); err != nil {
				fail(value + ": cannot read: " + reason(err))
			}
		case (letter == 'q' || letter == 'u') && c == nil:
			fail("`" + value + "': unknown function name")
		case letter == 'q' && e.keysFor(c.name) == nil:
			out.WriteString(value + " is not bound to any keys.\n")
			status = 1
		case letter == 'q':
			out.WriteString(value + " can be invoked via " + keyList(e.keysFor(c.name)))
		case letter == 'u':
			for _, keys := range e.keysFor(c.name) {
				e.bindKeys(binding{keys: keys})
			}
		case letter == 'r':
			e.bindKeys(binding{keys: unescapeKeys(value)})
		case letter == 'x':
			if complaint := e.bindShellCommand(value); complaint != "" {
				fail(complaint)
			}
		default:
			e.listSettings(&out, letter)
		}
	}
	for _, line := range args {
		reader.apply(line)
	}
	if out.Len() > 0 {
		if _, err := io.WriteString(stdout, out.String()); errors.Is(err, syscall.EPIPE) {
			return 128 + int(syscall.SIGPIPE)
		} else if err != nil {
			fail("write error: " + reason(err))
		}
	}
	return status
}

// reason words an error as strerror does.
func reason(err error) string {
	text := err.Error()
	text = strings.TrimSpace(text[strings.LastIndexByte(text, ':')+1:])
	return strings.ToUpper(text[:min(1, len(text))]) + text[min(1, len(text)):]
}

func parseBindOptions(args []string) (options map[byte]string, operands []string, complaint string) {
	options = map[byte]string{}
	for ; len(args) > 0 && len(args[0]) > 1 && args[0][0] == '-'; args = args[1:] {
		if args[0] == "--" {
			return options, args[1:], ""
		}
		for letters := args[0][1:]; letters != ""; {
			letter, rest := letters[:1], letters[1:]
			switch letters = ""; {
			case strings.Contains("lpPsSvVX", letter):
				options[letter[0]], letters = "", rest
			case !strings.Contains("mfqurx", letter):
				return nil, nil, "-" + letter + ": invalid option"
			case rest != "":
				options[letter[0]] = rest
			case len(args) > 1:
				args = args[1:]
				options[letter[0]] = args[0]
			default:
				return nil, nil, "-" + letter + ": option requires an argument"
			}
		}
	}
	return options, args, ""
}

// bindShellCommand applies the argument of -x, and returns bash's complaint or "".
func (e *Editor) bindShellCommand(spec string) (complaint string) {
	text := strings.TrimLeft(spec, " \t")
	if !strings.HasPrefix(text, `"`) {
		return spec + ": first non-whitespace character is not `\"'"
	}
	keys, rest, closed := cutQuoted(text)
	if !closed {
		return "no closing `\"' in " + spec
	}
	_, source, found := strings.Cut(rest, ":")
	if !found {
		return spec + ": missing colon separator"
	}
	if source = strings.TrimLeft(source, " \t"); source != "" && (source[0] == '"' || source[0] == '\'') {
		quote := source[:1]
		if source, _, closed = cutQuoted(source); !closed {
			return "no closing `" + quote + "' in " + spec
		}
	}
	e.bindKeys(binding{unescapeKeys(keys), shellCommand, source})
	return ""
}

// bindingsOf returns one kind of binding from the keymap that the keymap variable names.
func (c *config) bindingsOf(kind bindingKind) (found []binding) {
	id, prefix, _ := keymapNamed(c.variable("keymap"))
	for _, b := range c.keymap(id).bindings {
		if keys, ok := strings.CutPrefix(b.keys, prefix); ok && keys != "" && b.kind == kind {
			found = append(found, binding{keys, kind, b.text})
		}
	}
	return found
}

func (c *config) keysFor(name string) (sequences []string) {
	for _, b := range c.bindingsOf(function) {
		if b.text == name {
			sequences = append(sequences, b.keys)
		}
	}
	return sequences
}

func quoteKeys(keys string) string { return `"` + escapeKeys(keys) + `"` }

func keyList(sequences []string) string {
	const most = 5
	var quoted []string
	for _, keys := range sequences[:min(len(sequences), most)] {
		quoted = append(quoted, quoteKeys(keys))
	}
	if len(sequences) > most {
		return strings.Join(quoted, ", ") + ", ...\n"
	}
	return strings.Join(quoted, ", ") + ".\n"
}

// listSettings writes what one of the options -l -p -P -s -S -v -V -X shows.
func (e *Editor) listSettings(out *strings.Builder, letter byte) {
	switch letter {
	case 'l':
		for _, c := range e.commands {
			out.WriteString(c.name + "\n")
		}
	case 'p', 'P':
		out.WriteString("\n")
		for _, c := range e.commands {
			out.WriteString(describeCommand(c.name, e.keysFor(c.name), letter == 'p'))
		}
	case 's':
		for _, b := range e.bindingsOf(macro) {
			out.WriteString(quoteKeys(b.keys) + ": " + quoteKeys(b.text) + "\n")
		}
	case 'S':
		for _, b := range e.bindingsOf(macro) {
			out.WriteString(escapeKeys(b.keys) + " outputs " + escapeKeys(b.text) + "\n")
		}
	case 'X':
		for _, b := range e.bindingsOf(shellCommand) {
			out.WriteString(quoteKeys(b.keys) + ": " + quoteKeys(b.text) + "\n")
		}
	default:
		for _, v := range e.variables {
			if v.value != "" && letter == 'v' {
				out.WriteString("set " + v.name + " " + v.value + "\n")
			} else if v.value != "" {
				out.WriteString(v.name + " is set to `" + v.value + "'\n")
			}
		}
	}
}

func describeCommand(name string, sequences []string, reusable bool) (text string) {
	switch {
	case reusable && sequences == nil:
		return "# " + name + " (not bound)\n"
	case sequences == nil:
		return name + " is not bound to any keys\n"
	case !reusable:
		return name + " can be found on " + keyList(sequences)
	}
	for _, keys := range sequences {
		text += quoteKeys(keys) + ": " + name + "\n"
	}
	return text
}
