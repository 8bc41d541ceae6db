package history

import (
	"strconv"
	"strings"
)

// exported is the text that Export last returned. It grows with the list, so that a command costs only its own length.
type exported struct {
	text *strings.Builder // "SECONDS command" and a NUL for each entry, perhaps after some that have been dropped
	next int              // the history number after that of the last entry, less one
	last entry
}

// Export returns the list as text for Import, in two parts, of which the first is long and the second changes often.
func (l *List) Export() (entries, position string) {
	x, length := &l.exported, l.Len()
	known := x.next - l.dropped
	if known < 1 || known > length || l.entries[known-1] != x.last {
		x.text, known = new(strings.Builder), 0
	}
	for _, e := range l.entries[known:] {
		x.text.WriteString(strconv.FormatInt(e.time, 10) + " " + e.text + "\x00")
		x.last = e
	}
	x.next = l.dropped + length
	return x.text.String(), strconv.Itoa(l.dropped) + " " + strconv.Itoa(length) + " " +
		strconv.FormatBool(l.running) + " " + strconv.FormatBool(l.replaced) + " " +
		strconv.Itoa(min(l.serial-l.flushed, length)) + " " + strconv.FormatBool(l.saving)
}

// Import fills a subshell's new list with what Export returned.
func (l *List) Import(entries, position string) {
	fields := strings.Fields(position)
	l.dropped, _ = strconv.Atoi(fields[0])
	length, _ := strconv.Atoi(fields[1])
	l.running, l.replaced = fields[2] == "true", fields[3] == "true"
	records := strings.Split(entries, "\x00")
	records = records[:len(records)-1]
	for _, record := range records[max(len(records)-length, 0):] {
		stamp, text, _ := strings.Cut(record, " ")
		seconds, _ := strconv.ParseInt(stamp, 10, 64)
		l.entries = append(l.entries, entry{text: text, time: seconds})
	}
	unflushed, _ := strconv.Atoi(fields[4]) // what history -a is to write
	for i := max(len(l.entries)-unflushed, 0); i < len(l.entries); i++ {
		l.serial++
		l.entries[i].serial = l.serial
		if fields[5] == "true" {
			l.entries[i].savedIn = l.file()
		}
	}
}
