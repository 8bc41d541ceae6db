// Package menu is the conversation of a select loop: it shows the choices, and reads an answer.
package menu

import (
	"strconv"
	"strings"

	"bysh/runtime"
	"bysh/runtime/vars"
)

// Choose asks for one of the choices. An answer that names none gives the empty string; no answer gives false.
func Choose(sh *runtime.Shell, choices []vars.Value, firstTime bool) (choice vars.Value, answered bool) {
	for show := firstTime || sh.Get(vars.REPLY).IsEmpty(); ; show = true {
		if show {
			sh.Warn(layOut(sh, vars.Strings(choices)))
		}
		sh.Warn(prompt(sh))
		status := sh.Host.Run([]string{"read"}, runtime.Builtins)
		if status != 0 {
			sh.Print([]byte("\n"))
			return vars.Value{}, false
		}
		reply := sh.Get(vars.REPLY).String()
		if reply == "" {
			continue
		}
		if n, err := strconv.Atoi(strings.TrimSpace(reply)); err == nil && 1 <= n && n <= len(choices) {
			return choices[n-1], true
		}
		return vars.Str(""), true
	}
}

func prompt(sh *runtime.Shell) string {
	if ps3 := sh.Lookup("PS3"); ps3.IsSet() {
		return ps3.String()
	}
	return "#? "
}

// layOut sets the choices in columns, as bash does.
func layOut(sh *runtime.Shell, choices []string) string {
	screen, _ := sh.Lookup("COLUMNS").Number()
	if screen <= 0 {
		screen = 80
	}
	digits, width := len(strconv.Itoa(len(choices))), 0
	for _, choice := range choices {
		width = max(width, digits+len(") ")+sh.Locale.Length(choice)+2)
	}
	columns := max(1, int(screen)/width)
	rows := (len(choices) + columns - 1) / columns
	if rows == 1 {
		rows = len(choices)
	}
	var out strings.Builder
	for row := range rows {
		for i, left, size := row, 0, len(strconv.Itoa(rows)); ; i, left, size = i+rows, left+width, digits {
			number := strconv.Itoa(i + 1)
			entry := strings.Repeat(" ", max(0, size-len(number))) + number + ") " + choices[i]
			out.WriteString(entry)
			if i+rows >= len(choices) {
				break
			}
			pad(&out, left+sh.Locale.Length(entry), left+width)
		}
		out.WriteByte('\n')
	}
	return out.String()
}

// pad moves from one column to another, with tabs where they fit.
func pad(out *strings.Builder, from, to int) {
	const tab = 8
	for from < to {
		if to/tab > from/tab {
			out.WriteByte('\t')
			from += tab - from%tab
		} else {
			out.WriteByte(' ')
			from++
		}
	}
}
