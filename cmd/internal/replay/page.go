package replay

// The page is the same for every run, but for one element of JSON. So nothing from the script is ever read as HTML.

import (
	_ "embed" // for the page's parts
	"strconv"
	"strings"
	"unicode/utf8"

	"bysh/cmd/internal/inspect"
)

var (
	//go:embed page.html
	pageBody string
	//go:embed page.css
	pageStyle string
	//go:embed page.js
	pageScript string
	//go:embed picture.js
	pictureScript string
)

func (r *Run) page(status int) string {
	var recording object
	recording.text("name", r.name)
	recording.number("status", status)
	recording.json("isCutShort", strconv.FormatBool(r.journal.full))
	recording.json("notices", array(r.notices()))
	recording.json("events", "[\n"+strings.Join(r.events(), ",\n")+"\n]")
	return `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>bysh</title>
<style>
` + inspect.PageStyle() + pageStyle + "</style>\n" + pageBody +
		`<script type="application/json" id="recording">` + recording.String() + "</script>\n" +
		"<script>\n" + pictureScript + pageScript + "</script>\n</html>\n"
}

// events returns the journal with the output put in between.
func (r *Run) events() (events []string) {
	j, shown := r.journal, 0
	output := string(j.output.kept)
	addOutput := func(end int) {
		end = wholeCharacters(output, end)
		if end > shown {
			o := newObject("output")
			o.text("text", output[shown:end])
			events, shown = append(events, o.String()), end
		}
	}
	if len(j.source) > 0 {
		events = append(events, sourceEvent(r.script, "", string(j.source)).json)
	}
	for _, e := range j.entries {
		addOutput(e.written)
		events = append(events, e.json)
	}
	addOutput(len(output))
	return events
}

// wholeCharacters moves an offset that is inside a character back to its start.
func wholeCharacters(text string, offset int) int {
	for start := offset; start < len(text) && start >= 0 && offset-start < utf8.UTFMax; start-- {
		if _, size := utf8.DecodeRuneInString(text[start:]); start+size > offset && size > 1 {
			return start
		}
	}
	return offset
}

// notices say what the page leaves out.
func (r *Run) notices() (notices []string) {
	j := r.journal
	add := func(notice string) { notices = append(notices, quoted(notice)) }
	const rest = " The script ran on to its end, and the last step shows its output."
	switch {
	case j.full && j.steps == mostSteps:
		add("Recording stopped at the limit of " + strconv.Itoa(mostSteps) + " steps." + rest)
	case j.full:
		add("Recording stopped at the limit of " + strconv.Itoa(mostEventBytes>>20) + " MiB of steps." + rest)
	}
	if dropped := j.output.dropped; dropped > 0 {
		add("Output stopped being kept at the limit of " + strconv.Itoa(mostOutputBytes>>20) + " MiB: " +
			strconv.Itoa(dropped) + " more bytes were written.")
	}
	delete(j.running, r.script)
	if len(j.running) > 0 {
		add("A job was still running when the shell ended. What it did later is not here.")
	}
	return notices
}
