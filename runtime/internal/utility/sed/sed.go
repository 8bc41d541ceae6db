//go:build linux

// Package sed is sed. A script is parsed once into a list of commands (script.go, parse.go and delimited.go), which an
// editor then runs on each line (editor.go, execute.go and substitute.go).
package sed

import (
	"slices"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/regex"
	"bysh/runtime/internal/utility"
)

// Sed is sed.
var Sed = utility.Utility{
	Name: "sed", Origin: utility.Sed, Mark: "follow-symlinks", Limit: 64 << 10, Run: run,
	Options: utility.Options{
		Short: "ne:f:Ersi::",
		Long:  "quiet=n silent=n expression=e file=f regexp-extended=E separate=s in-place=i",
	},
	Forms: "Every command but `e`, `F`, `l`, `R`, `v`, `w` and `W`, every address but `,~N`, and every flag but `e`, `m` and `w`. " +
		"`-i` takes only the user's own regular files with one link, and a suffix without `*` or `/`.",
	Examples: []string{`sed 's/^\(.\)\(.*\)/\2\1/' file`, "sed -n -e '1!G;h' -e '$p' <file", "sed -i.old /^#/d file"},
}

const (
	errScript utility.Declined = "the script is not covered"

	// headSize is how much of a large file is edited in the hope that the script quits.
	headSize = 8 << 10
)

func run(c *utility.Call) (int, error) {
	options, operands, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	source, files, err := gatherScript(c, options, operands)
	if err != nil {
		return 0, err
	}
	syntax := c.Locale.RegexOptions()
	if utility.Has(options, 'E') || utility.Has(options, 'r') {
		syntax |= regex.Extended
	}
	s, err := utility.Compiled(c, source, uint32(syntax), func(source string) (*script, error) { return parse(source, syntax) })
	if err != nil {
		return 0, err
	}
	e := newEditor(c, s, utility.Has(options, 'n'))
	if utility.Has(options, 'i') {
		return 0, e.editInPlace(options, operands, files)
	}
	return e.editToOutput(utility.OrInput(files), utility.Has(options, 's'))
}

// gatherScript joins the parts of the script, and returns the operands that are files.
func gatherScript(c *utility.Call, options []utility.Option, operands []string) (source string, files []string, err error) {
	parts := make([]string, 0, 8)
	isExtended := false
	for _, option := range options {
		switch option.Letter {
		case 'e':
			parts = append(parts, option.Argument)
		case 'f':
			part, err := c.Read(option.Argument)
			if err != nil {
				return "", nil, err
			}
			if strings.Contains(part, partEnd) || option.Argument == "-" && strings.HasPrefix(part, "#n") { // that needs a seek
				return "", nil, errScript
			}
			parts = append(parts, part)
		case 'E', 'r':
			if len(parts) > 0 && !isExtended { // sed has compiled those parts already
				return "", nil, utility.ErrOption
			}
			isExtended = true
		}
	}
	switch {
	case len(parts) > 0:
		return strings.Join(parts, partEnd), operands, nil
	case len(operands) == 0:
		return "", nil, utility.ErrFails
	}
	return operands[0], operands[1:], nil
}

func (e *editor) editToOutput(files []string, separately bool) (int, error) {
	readsInput := slices.Contains(files, "-")
	if e.script.quits && readsInput && len(files) > 1 { // how far it is read depends on how far sed has looked ahead
		return 0, utility.ErrOperands
	}
	texts, err := e.read(files, e.script.quits && len(files) == 1 && !readsInput)
	if err != nil {
		return 0, err
	}
	if !separately {
		e.edit(texts)
	}
	for i := 0; separately && i < len(texts) && !e.hasQuit; i++ {
		e.edit(texts[i : i+1])
	}
	if e.hasQuit && readsInput {
		e.leaveInput(len(texts[0]) - len(e.unread))
	}
	return e.status, e.searcher.Err
}

// read returns the text of each file. With mayBePart, a large one gives only its first lines.
func (e *editor) read(files []string, mayBePart bool) ([]string, error) {
	texts := make([]string, len(files))
	for i, file := range files {
		text, whole, err := e.call.ReadStart(file, mayBePart)
		if err != nil {
			return nil, err
		}
		if !whole {
			text = text[:strings.LastIndexByte(text[:min(len(text), headSize)], '\n')+1]
			e.isPartial = true
		}
		texts[i] = text
	}
	return texts, nil
}

// leaveInput takes what sed has read of standard input when it quits: a file up to the line, and a pipe by the page.
func (e *editor) leaveInput(used int) {
	page := unix.Getpagesize()
	switch {
	case e.call.InputIsSeekable():
		e.call.TakeOnly(used)
	case used%page == 0: // it may have looked ahead
		e.decline(utility.ErrOperands)
	default:
		e.call.TakeOnly(used - used%page + page)
	}
}
