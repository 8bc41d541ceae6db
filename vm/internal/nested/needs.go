package nested

import (
	"strings"

	"bysh/token"
)

// needsProcess reports whether a script's text hints at anything that only a process has. It reads words and not syntax,
// since a false alarm costs only time. What it misses, as in a sourced file, is met with a stand-in.
func needsProcess(text string) bool {
	for line := range strings.Lines(text) {
		line = strings.TrimLeft(line, " \t")
		if !strings.HasPrefix(line, "#") && lineNeedsProcess(line) {
			return true
		}
	}
	return false
}

func lineNeedsProcess(line string) bool {
	for i := 0; i < len(line); i++ {
		switch rest := line[i:]; line[i] {
		case '$':
			if strings.HasPrefix(rest, "$$") || strings.HasPrefix(rest, "${$") {
				return true
			}
		case '&':
			if startsJob(line[:i], rest[1:]) {
				return true
			}
		case '/':
			if strings.HasPrefix(rest, "/proc/self") {
				return true
			}
		default:
			length := token.NameLength(rest)
			if wordNeedsProcess(rest[:length], rest[length:]) {
				return true
			}
			i += max(length-1, 0)
		}
	}
	return false
}

// startsJob takes the text on both sides of an ampersand.
func startsJob(before, after string) bool {
	isOperator := before != "" && strings.IndexByte("&|<>;\\", before[len(before)-1]) >= 0
	return !isOperator && (after == "" || strings.IndexByte(" \t\n)", after[0]) >= 0)
}

func wordNeedsProcess(word, after string) bool {
	switch word {
	case "PPID", "BASHPID", "trap", "kill", "coproc", "suspend", "ulimit", "times", "monitor", "history":
		return true
	case "ps", "pgrep", "pkill", "pidof", "pstree", "killall", "lsof", "fuser": // it may look for itself
		return true
	case "sleep": // it may last long enough for someone else to look for it
		return true
	case "set":
		flags, _, _ := strings.Cut(strings.TrimLeft(after, " \t"), " ")
		return strings.HasPrefix(flags, "-") && strings.Contains(flags, "m")
	}
	return false
}
