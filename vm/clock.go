package vm

import (
	"strconv"
	"strings"
	"time"

	"bysh/runtime/proc"
)

// clock is a reading of the time used so far.
type clock struct {
	started      time.Time
	user, system time.Duration
	posix        bool
}

func readClock() clock {
	shell, children := proc.CPUTimes()
	return clock{started: time.Now(), user: shell.User + children.User, system: shell.System + children.System}
}

func (m *Machine) startClock(posix bool) {
	start := readClock()
	start.posix = posix
	m.clocks = append(m.clocks, start)
	m.open(clockBlock)
}

func (m *Machine) stopClock() {
	start, end := m.clocks[len(m.clocks)-1], readClock()
	m.clocks = m.clocks[:len(m.clocks)-1]
	format := "\nreal\t%3lR\nuser\t%3lU\nsys\t%3lS"
	if custom := m.sh.Lookup("TIMEFORMAT"); start.posix {
		format = "real %2R\nuser %2U\nsys %2S"
	} else if custom.IsSet() {
		format = custom.String()
	}
	if format == "" {
		return
	}
	report, bad := formatTimes(format, end.started.Sub(start.started), end.user-start.user, end.system-start.system)
	if bad != "" {
		m.sh.Error("TIMEFORMAT", "`"+bad+"'", "invalid format character")
		return
	}
	m.sh.Warn(report + "\n")
}

// formatTimes expands TIMEFORMAT, or returns the character in it that is not valid.
func formatTimes(format string, real, user, system time.Duration) (report, bad string) {
	for {
		before, rest, found := strings.Cut(format, "%")
		if report += before; !found || rest == "" {
			return report + format[len(before):], ""
		}
		precision, long := 3, false
		if '0' <= rest[0] && rest[0] <= '9' && len(rest) > 1 {
			precision, rest = min(int(rest[0]-'0'), 3), rest[1:]
		}
		if rest[0] == 'l' && len(rest) > 1 {
			long, rest = true, rest[1:]
		}
		switch format = rest[1:]; rest[0] {
		case '%':
			report += "%"
		case 'P':
			report += formatSeconds(100*time.Second*((user+system)/time.Microsecond)/max(real/time.Microsecond, 1), 2, false)
		case 'R', 'E':
			report += formatSeconds(real, precision, long)
		case 'U':
			report += formatSeconds(user, precision, long)
		case 'S':
			report += formatSeconds(system, precision, long)
		default:
			return "", rest[:1]
		}
	}
}

func formatSeconds(d time.Duration, precision int, long bool) string {
	if long {
		return strconv.Itoa(int(d/time.Minute)) + "m" + formatSeconds(d%time.Minute, precision, false) + "s"
	}
	text := strconv.Itoa(int(d / time.Second))
	if precision > 0 {
		text += "." + strconv.Itoa(1000 + int(d%time.Second/time.Millisecond))[1:1+precision]
	}
	return text
}
