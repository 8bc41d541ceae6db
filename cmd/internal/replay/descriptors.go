package replay

// What each descriptor of a box is joined to.

import (
	"slices"
	"strconv"
	"strings"

	"bysh/runtime"
	"bysh/runtime/fd"
)

// landmarks are what the run started with, by which files are named.
type landmarks struct {
	directory     string
	input, output string   // their identities
	inherited     []string // the descriptors above 2, which are not drawn since the script did not open them
}

func landmarksOf(sh *runtime.Shell, output *fd.File) landmarks {
	l := landmarks{directory: sh.Cwd, input: identityOf(sh.Files.Get(0)), output: identityOf(output)}
	for number, file := range sh.Files.All {
		if number > 2 {
			l.inherited = append(l.inherited, opening(number, identityOf(file)))
		}
	}
	return l
}

func opening(number int, identity string) string { return strconv.Itoa(number) + "=" + identity }

func identityOf(file *fd.File) string {
	if file == nil {
		return ""
	}
	description, _ := file.Describe() // one that cannot be described is never drawn
	return description.Identity
}

// describe returns the descriptors in JSON. The input and the output, unless nil, stand in for 0 and 1.
func (l *landmarks) describe(files *fd.Table, input, output *fd.File) string {
	var described []string
	add := func(number int, file *fd.File) {
		if d, err := file.Describe(); err == nil && !slices.Contains(l.inherited, opening(number, d.Identity)) {
			described = append(described, l.descriptor(number, d))
		}
	}
	for number, pipe := range []*fd.File{input, output} {
		if pipe != nil {
			add(number, pipe)
		} else if file := files.Get(number); file != nil {
			add(number, file)
		}
	}
	for number, file := range files.All {
		if number > 1 {
			add(number, file)
		}
	}
	return array(described)
}

func (l *landmarks) descriptor(number int, d fd.Description) string {
	kind, name := l.name(d)
	var o object
	o.number("number", number)
	o.text("kind", kind)
	o.text("name", name)
	if kind == "file" && d.Path != "" { // the number of a removed file's inode is soon used again
		o.text("file", name)
	} else {
		o.text("file", d.Identity)
	}
	if d.Reads {
		o.json("reads", "true")
	}
	if d.Writes {
		o.json("writes", "true")
	}
	return o.String()
}

func (l *landmarks) name(d fd.Description) (kind, name string) {
	switch {
	case d.Identity == l.output:
		return "standard", "output"
	case d.Identity == l.input && d.Sort != fd.OtherFile:
		return "standard", "input"
	case d.Sort == fd.UnnamedPipe:
		return "pipe", "pipe"
	case d.Sort == fd.HereDocument:
		return "file", "here-document"
	case d.Sort == fd.Socket:
		return "pipe", "socket"
	case d.Path == "":
		return "file", "file"
	}
	return "file", strings.TrimPrefix(d.Path, l.directory+"/")
}
