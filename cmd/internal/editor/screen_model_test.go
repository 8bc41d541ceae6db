package editor

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A display models as much of a terminal as the editor uses.
type display struct {
	columns, rows int
	grid          [][]glyph
	row, column   int // column equals columns while a wrap is pending
	style         string
	undecoded     string
}

type glyph struct{ text, style string }

var controlSequence = regexp.MustCompile(`^\x1b\[([?0-9;]*)([@-~])`)

func newDisplay(columns, rows int) *display {
	return &display{columns: columns, rows: rows, grid: make([][]glyph, rows)}
}

func (d *display) feed(output string) {
	for d.undecoded += output; d.undecoded != ""; {
		r, size := utf8.DecodeRuneInString(d.undecoded)
		switch m := controlSequence.FindStringSubmatch(d.undecoded); {
		case m != nil:
			d.control(m[1], m[2])
			size = len(m[0])
		case r == escape || !utf8.FullRuneInString(d.undecoded):
			return
		case r == '\r':
			d.column = 0
		case r == '\n':
			d.lineFeed()
		case r != '\a':
			d.put(r)
		}
		d.undecoded = d.undecoded[size:]
	}
}

func (d *display) lineFeed() {
	if d.row++; d.row == d.rows {
		d.grid, d.row = append(d.grid[1:], nil), d.rows-1
	}
}

func (d *display) put(r rune) {
	width := runeWidth(r)
	if width == 0 {
		d.grid[d.row][d.column-1].text += string(r)
		return
	}
	if d.column+width > d.columns {
		d.column = 0
		d.lineFeed()
	}
	for len(d.grid[d.row]) < d.column+width {
		d.grid[d.row] = append(d.grid[d.row], glyph{text: " "})
	}
	d.grid[d.row][d.column+width-1] = glyph{}
	d.grid[d.row][d.column] = glyph{string(r), d.style}
	d.column += width
}

func (d *display) control(argument, letter string) {
	n, _ := strconv.Atoi(argument)
	switch letter {
	case "A":
		d.row = max(d.row-n, 0)
	case "B":
		d.row = min(d.row+n, d.rows-1)
	case "C":
		d.column = min(d.column+n, d.columns-1)
	case "D":
		d.column = max(min(d.column, d.columns-1)-n, 0)
	case "H":
		d.row, d.column = 0, 0
	case "J":
		clear(d.grid[d.row+1:])
		fallthrough
	case "K":
		d.grid[d.row] = d.grid[d.row][:min(d.column, len(d.grid[d.row]))]
	case "m":
		d.style = strings.TrimPrefix(argument, "0")
	}
}

// String shows the rows, with ▏ at the cursor and «style:text» around styled text.
func (d *display) String() string {
	var rows []string
	for i, glyphs := range d.grid {
		row, style := "", ""
		for j := 0; j <= d.columns; j++ {
			g := glyph{text: " "}
			if j < len(glyphs) {
				g = glyphs[j]
			}
			if g.style != style && style != "" {
				row += "»"
			}
			if i == d.row && j == d.column {
				row += "▏"
			}
			if g.style != style && g.style != "" {
				row += "«" + g.style + ":"
			}
			row, style = row+g.text, g.style
		}
		rows = append(rows, strings.TrimRight(row, " "))
	}
	return strings.TrimRight(strings.Join(rows, "\n"), "\n")
}
