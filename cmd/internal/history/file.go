package history

import (
	"strconv"
	"strings"
)

// The history file has bash's format: one command a line, each optionally
// after a line "#SECONDS" that gives its time. A command that could not be
// read back from that (it has several lines, or looks like such a stamp)
// always has a stamp, which also counts its lines:
//
//	ls
//	#1700000000 2
//	echo 'one
//	two'
//
// bash reads the time from that stamp and skips the count. This format must
// stay readable for ever.

// encode renders entries in the file format, all with stamps if stamped is set.
func encode(entries []entry, stamped bool) string {
	var out strings.Builder
	for _, e := range entries {
		counted := strings.ContainsAny(e.text, "\r\n") || isStamp(e.text) || strings.HasPrefix(e.text, byteOrderMark)
		if counted || stamped {
			out.WriteString("#" + strconv.FormatInt(e.time, 10))
			if counted {
				out.WriteString(" " + strconv.Itoa(strings.Count(e.text, "\n")+1))
			}
			out.WriteByte('\n')
		}
		out.WriteString(e.text)
		out.WriteByte('\n')
	}
	return out.String()
}

const byteOrderMark = "\uFEFF"

// decode returns the entries in data, and the offset at which each starts.
// As in bash, if stamped is set and the file starts with a plain stamp, all
// the lines between two stamps are one command.
func decode(data string, stamped bool) (entries []entry, offsets []int) {
	most := strings.Count(data, "\n") + 1
	entries, offsets = make([]entry, 0, most), make([]int, 0, most)
	rest := strings.TrimPrefix(data, byteOrderMark)
	first, _, _ := strings.Cut(rest, "\n")
	joining := stamped && isStamp(first) && !strings.Contains(first, " ")
	for rest != "" {
		offset := len(data) - len(rest)
		var e entry
		lines, hasStamp := 0, isStamp(rest)
		if hasStamp {
			var stamp string
			stamp, rest, _ = strings.Cut(rest, "\n")
			seconds, count, _ := strings.Cut(strings.TrimSuffix(stamp[1:], "\r"), " ")
			e.time, _ = strconv.ParseInt(seconds, 10, 64)
			lines, _ = strconv.Atoi(count)
		}
		e.text, rest = cutCommand(rest, lines, joining && hasStamp)
		if e.text != "" {
			entries, offsets = append(entries, e), append(offsets, offset)
		}
	}
	return entries, offsets
}

// cutCommand takes one command from the start of data: the counted lines if
// there is a count, else one line or, when joining, all up to the next stamp.
func cutCommand(data string, counted int, joining bool) (command, rest string) {
	rest = data
	for n := 0; rest != ""; n++ {
		if counted > 0 && n == counted || counted <= 0 && (isStamp(rest) || n == 1 && !joining) {
			break
		}
		_, rest, _ = strings.Cut(rest, "\n")
	}
	command = data[:len(data)-len(rest)]
	if strings.IndexByte(command, 0) >= 0 { // a crash can leave a run of NULs
		command = strings.ReplaceAll(command, "\x00", "")
	}
	if counted > 0 {
		return strings.TrimSuffix(command, "\n"), rest
	}
	return strings.TrimRight(command, "\r\n"), rest
}

func isStamp(line string) bool { return len(line) > 1 && line[0] == '#' && isDigit(line[1]) }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
