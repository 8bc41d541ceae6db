package session

// The completion of file names: finding them, and quoting them for the line.

import (
	"slices"
	"strings"

	"bysh/cmd/internal/editor"
	"bysh/runtime"
	"bysh/runtime/text"
)

func (c *completer) files() []editor.Match { return c.pathMatches(c.withoutIgnored(c.paths())) }

func (c *completer) globbed(glob string) []editor.Match { return c.pathMatches(c.sh.Glob(glob)) }

// paths returns those that start with the word.
func (c *completer) paths() (paths []string) {
	plain := unquoted(c.typed, c.quote)
	dir := plain[:strings.LastIndexByte(plain, '/')+1]
	prefix := plain[len(dir):]
	dir = c.respelled(dir)
	names, _ := c.sh.NamesIn(c.resolve(dir) + ".") // what cannot be read has no matches
	names = slices.DeleteFunc(names, func(name string) bool { return name == "." || name == ".." })
	if prefix == ".." {
		names = append(names, prefix)
	}
	for _, name := range names {
		head := name[:min(len(name), len(prefix))]
		if head == prefix || c.request.IgnoreCase && strings.EqualFold(head, prefix) {
			paths = append(paths, dir+name)
		}
	}
	return paths
}

// resolve expands the tilde and the plain variables in a path's directory. It never runs a command.
func (c *completer) resolve(path string) string {
	path = c.sh.ExpandLeadingTilde(path)
	dir := path[:strings.LastIndexByte(path, '/')+1]
	if !strings.Contains(dir, "$") || c.sh.IsDirectory(dir) {
		return path
	}
	parts := strings.Split(dir, "/")
	for i, part := range parts {
		if name := strings.Trim(part, "${}"); strings.HasPrefix(part, "$") && text.IsName(name) {
			parts[i] = c.variable(name)
		}
	}
	return strings.Join(parts, "/") + path[len(dir):]
}

// withoutIgnored applies FIGNORE.
func (c *completer) withoutIgnored(paths []string) []string {
	suffixes := strings.Split(c.variable("FIGNORE"), ":")
	kept := slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
		return slices.ContainsFunc(suffixes, func(suffix string) bool {
			return suffix != "" && len(path) > len(suffix) && strings.HasSuffix(path, suffix)
		})
	})
	if len(kept) == 0 && !c.sh.Has(runtime.ForceFignore) {
		return paths
	}
	return kept
}

func (c *completer) pathMatches(paths []string) (matches []editor.Match) {
	for _, path := range paths {
		matches = append(matches, c.pathMatch(path))
	}
	return matches
}

// quotedAfter quotes a name. Without complete_fullquote, the signs that make a variable of its directory stay bare.
func (c *completer) quotedAfter(dir, name string) string {
	if c.quote != 0 || c.sh.Has(runtime.CompleteFullQuote) || !c.hasVariable(dir) {
		return quoted(name, c.quote)
	}
	bare := []string{`\\`, `\\`, `\$`, "$"} // the first pair keeps a quoted backslash whole
	if strings.Contains(dir, "${") {
		bare = append(bare, `\{`, "{", `\}`, "}")
	}
	return strings.NewReplacer(bare...).Replace(quoted(name, 0))
}

func (c *completer) hasVariable(dir string) bool {
	plain := unquoted(dir, c.quote)
	return c.resolve(plain) != c.sh.ExpandLeadingTilde(plain)
}

// pathMatch quotes a path. The directory stays as the user typed it, with its tilde or variables.
func (c *completer) pathMatch(path string) editor.Match {
	match := editor.Match{Suffix: c.ending()}
	isDirectory := c.sh.IsDirectory(c.resolve(path)) || strings.HasSuffix(path, "/")
	if isDirectory {
		path = strings.TrimSuffix(path, "/")
	}
	if match.Display = path[strings.LastIndexByte(path, '/')+1:]; isDirectory {
		match.Suffix = "/"
		match.Display += "/"
	}
	dir := c.typed[:strings.LastIndexByte(c.typed, '/')+1]
	rest, ok := strings.CutPrefix(path, unquoted(dir, c.quote))
	switch {
	case ok && dir != "" && c.sh.Has(runtime.DirExpand):
		match.Text = quoted(c.resolve(path), c.quote)
	case ok && dir != "":
		match.Text = dir + c.quotedAfter(dir, rest)
	case strings.HasPrefix(c.typed, "~") && strings.HasPrefix(path, "~"):
		match.Text = "~" + quoted(path[1:], c.quote)
	default:
		match.Text = quoted(path, c.quote)
	}
	return match
}
