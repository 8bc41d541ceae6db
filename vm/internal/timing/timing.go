// Package timing is the reserved word time: it reads the clocks, and reports as TIMEFORMAT says.
package timing

import (
	"strconv"
	"strings"
	"time"

	"bysh/runtime"
	"bysh/runtime/proc"
)

// Clocks are those of the timed pipelines that are running, outermost first.
type Clocks []clock

type clock struct {
	started      time.Time
	user, system time.Duration
	posix        bool
}

func read(posix bool) clock {
	shell, children := proc.CPUTimes()
	return clock{time.Now(), shell.User + children.User, shell.System + children.System, posix}
}

// Start starts a clock. With posix, it is that of time -p.
func (c *Clocks) Start(posix bool) { *c = append(*c, read(posix)) }

// Stop stops the latest clock, and reports on standard error.
func (c *Clocks) Stop(sh *runtime.Shell) {
	last := len(*c) - 1
	start, end := (*c)[last], read(false)
	*c = (*c)[:last]
	format := chooseFormat(sh, start.posix)
	if format == "" {
		return
	}
	report, bad := formatTimes(format, end.started.Sub(start.started), end.user-start.user, end.system-start.system)
	if bad != "" {
		sh.Error("TIMEFORMAT", "`"+bad+"'", "invalid format character")
		return
	}
	sh.Warn(report + "\n")
}

func chooseFormat(sh *runtime.Shell, posix bool) string {
	if posix {
		return "real %2R\nuser %2U\nsys %2S"
	}
	if custom := sh.Lookup("TIMEFORMAT"); custom.IsSet() {
		return custom.String()
	}
	return "\nreal\t%3lR\nuser\t%3lU\nsys\t%3lS"
}

// maxPrecision is the most digits that are shown of a fraction of a second.
const maxPrecision = 6

// formatTimes expands TIMEFORMAT, or returns the character in it that is not valid.
func formatTimes(format string, real, user, system time.Duration) (report, bad string) {
	for {
		before, rest, found := strings.Cut(format, "%")
		report += before
		if !found || rest == "" {
			return report + format[len(before):], ""
		}
		precision, long := 3, false
		if '0' <= rest[0] && rest[0] <= '9' && len(rest) > 1 {
			precision, rest = min(int(rest[0]-'0'), maxPrecision), rest[1:]
		}
		if rest[0] == 'l' && len(rest) > 1 {
			long, rest = true, rest[1:]
		}
		format = rest[1:]
		switch rest[0] {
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
		text += "." + strconv.Itoa(1_000_000 + int(d%time.Second/time.Microsecond))[1:1+precision]
	}
	return text
}
