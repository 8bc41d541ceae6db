package runtime

import (
	"path"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// Prompt expands a prompt string: first its backslash escapes, and then, with promptvars, what starts with $ or `.
// While line editing is on, \[ and \] become the bytes 1 and 2, which enclose text that takes no room on the screen.
func (sh *Shell) Prompt(template string) string {
	expands := sh.Has(PromptVars) || sh.Is(Posix)
	if strings.ContainsAny(template, `\!`) {
		template = sh.decodePrompt(template, expands)
	}
	if !expands || !strings.ContainsAny(template, "$`\\") {
		return template
	}
	defer func(status int) { sh.Status = status }(sh.Status)
	return sh.Host.ExpandText(unescapeQuotes(template))
}

func (sh *Shell) decodePrompt(rest string, expands bool) string {
	var out []byte
	counts := sh.Is(Posix) || sh.Dialect.PlainPrompts
	for rest != "" {
		piece, size := rest[:1], 1
		switch {
		case counts && strings.HasPrefix(rest, "!!"):
			size = 2
		case counts && rest[0] == '!':
			piece = sh.promptFact('!')
		case rest[0] == '\\' && len(rest) > 1 && !sh.Dialect.PlainPrompts:
			var isFact bool
			piece, size, isFact = sh.promptEscape(rest)
			if isFact && expands { // a directory called $(cmd) must not run cmd
				piece = quoteForExpansion(piece)
			}
		}
		out, rest = append(out, piece...), rest[size:]
	}
	return string(out)
}

// unescapeQuotes turns \" into ", which a prompt does and the here-document that it is read as does not.
// It stops at the first substitution, whose quotes are its own.
func unescapeQuotes(s string) string {
	for i := 0; i+1 < len(s) && s[i] != '`' && s[i:i+2] != "$(" && s[i:i+2] != "${"; i++ {
		if s[i:i+2] == `\"` {
			s = s[:i] + s[i+1:]
		} else if s[i] == '\\' {
			i++
		}
	}
	return s
}

func quoteForExpansion(s string) string {
	var out []byte
	for i := range len(s) {
		if strings.IndexByte("$`\\", s[i]) >= 0 {
			out = append(out, '\\')
		}
		out = append(out, s[i])
	}
	return string(out)
}

// promptEscape decodes the escape that s starts with. A fact is text from outside the template.
func (sh *Shell) promptEscape(s string) (decoded string, size int, isFact bool) {
	editing := sh.Is(Emacs | Vi)
	switch c := s[1]; c {
	case 'a', 'e', 'r', '\\':
		return string("\a\x1b\r\\"[strings.IndexByte(`aer\`, c)]), 2, false
	case 'n':
		if editing {
			return "\r\n", 2, false
		}
		return "\n", 2, false
	case '[', ']':
		if editing {
			decoded = string("\x01\x02"[strings.IndexByte("[]", c)])
		}
		return decoded, 2, false
	case '0', '1', '2', '3', '4', '5', '6', '7':
		size = min(4, len(s))
		code, err := strconv.ParseUint(s[1:size], 8, 16)
		if err != nil {
			return `\`, 1, false
		}
		return strings.Trim(string([]byte{byte(code)}), "\x00"), size, false
	case 'D':
		if !strings.HasPrefix(s[2:], "{") {
			break
		}
		format, after, _ := strings.Cut(s[3:], "}")
		if format == "" {
			format = "%X"
		}
		return sh.formatNow(format), len(s) - len(after), true
	case 'd', 't', 'T', '@', 'A':
		formats := [...]string{"%a %b %d", "%H:%M:%S", "%I:%M:%S", "%I:%M %p", "%H:%M"}
		return sh.formatNow(formats[strings.IndexByte("dtT@A", c)]), 2, true
	case 'h', 'H', 'j', 'l', 's', 'u', 'v', 'V', 'w', 'W', '!', '#', '$':
		return sh.promptFact(c), 2, true
	}
	return s[:2], 2, false
}

func (sh *Shell) formatNow(format string) string {
	return string(text.AppendTime(nil, format, time.Now().In(sh.TimeZone().Load())))
}

func (sh *Shell) promptFact(letter byte) string {
	switch letter {
	case 'h':
		short, _, _ := strings.Cut(hostName(), ".")
		return short
	case 'H':
		return hostName()
	case 'j':
		if jobs := sh.VisibleJobs(); jobs != nil {
			return strconv.Itoa(jobs.Len())
		}
		return "0"
	case 'l':
		return sh.terminalName()
	case 's':
		if program := sh.Lookup("BASH"); sh.Script != "" && program.IsSet() {
			return visible(path.Base(program.String()))
		}
		return visible(path.Base(sh.Name))
	case 'u':
		if account, ok := sh.ownAccount(); ok {
			return account.Name
		}
		return "I have no name!"
	case 'v':
		return bashVersion[:strings.LastIndexByte(bashVersion, '.')]
	case 'V':
		return bashVersion[:strings.IndexByte(bashVersion, '(')]
	case 'w', 'W':
		return visible(sh.promptDirectory(letter == 'W'))
	case '$':
		if unix.Geteuid() == 0 {
			return "#"
		}
		return "$"
	}
	switch {
	case letter == '#' && sh.showsPrompt:
		return strconv.Itoa(sh.CommandsRead + 1)
	case letter == '#':
		return strconv.Itoa(sh.CommandsRead)
	case sh.Front == nil:
		return "1"
	case sh.showsPrompt:
		return strconv.Itoa(sh.Front.HistoryNumber(sh))
	}
	return strconv.Itoa(max(sh.Front.HistoryNumber(sh)-1, 1)) // that of the command being run
}

// visible writes control characters as ^X, so that a directory's name cannot drive the terminal.
func visible(s string) string {
	var out []byte
	for _, c := range []byte(s) {
		if c < ' ' && c != '\t' || c == 0x7f {
			out, c = append(out, '^'), c^0x40
		}
		out = append(out, c)
	}
	return string(out)
}

// terminalName returns the last part of the name of the terminal on standard input.
func (sh *Shell) terminalName() string {
	if input := sh.Files.Get(0); input.IsTerminal() {
		number, _ := input.Kernel()
		var name [128]byte
		if n, err := unix.Readlink("/proc/self/fd/"+strconv.Itoa(number), name[:]); err == nil {
			return path.Base(string(name[:n]))
		}
	}
	return "tty"
}

func (sh *Shell) promptDirectory(onlyLast bool) string {
	dir := sh.Cwd
	if pwd := sh.Get(vars.PWD); pwd.IsSet() {
		dir = pwd.String()
	}
	if onlyLast && dir != sh.Get(vars.HOME).String() {
		if dir == "/" || dir == "//" {
			return dir
		}
		return dir[strings.LastIndexByte(dir, '/')+1:]
	}
	keep, _ := sh.Lookup("PROMPT_DIRTRIM").Number()
	return trimDirectory(sh.AbbreviateHome(dir), int(keep))
}

// trimDirectory puts "..." in place of all but the last names of a path, if that makes it shorter.
func trimDirectory(dir string, keep int) string {
	start, end := 0, len(dir)
	if strings.HasPrefix(dir, "~") {
		start = strings.IndexByte(dir, '/') + 1
	}
	for i := 0; i < keep && end > start; i++ {
		end = strings.LastIndexByte(dir[:end], '/')
	}
	if keep <= 0 || end-start <= len("...") {
		return dir
	}
	return dir[:start] + "..." + dir[end:]
}
