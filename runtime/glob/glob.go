// Package glob does pathname expansion. A pattern goes in, and the sorted paths that match it come out.
// Paths are resolved from a directory descriptor, because a subshell's directory is not the process's.
// Read glob.go first.
package glob

import (
	"golang.org/x/sys/unix"

	"bysh/runtime/pattern"
	"bysh/runtime/text"
)

// Options holds the shell state that pathname expansion depends on.
type Options struct {
	Dir      int   // where relative paths start; may be AT_FDCWD
	Files    Files // if not nil, it resolves every path, in place of Dir
	Flags    pattern.Flags
	Dot      bool   // dotglob: wildcards match a leading period
	Star     bool   // globstar: ** matches any depth of directories
	SkipDots bool   // globskipdots: no wildcard ever matches . or ..
	Ignore   string // GLOBIGNORE; setting it turns on dotglob, which is left to the caller
	Sort     string // GLOBSORT
	Locale   text.Locale
}

// Expand returns the paths that match pat, in which a backslash quotes the next character, or nil if there are
// none. Directories that cannot be read count as empty.
func Expand(pat string, o Options) []string {
	if o.Files == nil {
		o.Files = kernelFiles{o.Dir}
	}
	w := walker{Options: o}
	var root string
	if root, w.steps = splitSteps(pat, &o); len(w.steps) == 0 {
		w.addIfExists([]byte(root), false)
	} else {
		w.walk(append(make([]byte, 0, 256), root...), 0)
	}
	paths := w.found.strings()
	if o.Ignore != "" {
		paths = dropIgnored(paths, &o)
	}
	if len(paths) == 0 {
		return nil
	}
	sortPaths(paths, &o)
	return paths
}

// A walker follows the steps of one pattern. The paths that its methods take are empty or end in a slash.
type walker struct {
	Options
	reader
	steps []step
	found nameList
	stat  unix.Stat_t // kept here to spare an allocation for each file
}

// walk matches steps[k:] inside the directory path.
func (w *walker) walk(path []byte, k int) {
	s, last := &w.steps[k], k == len(w.steps)-1
	switch {
	case s.anyDepth && last:
		w.addTop(path, s)
		w.descend(path, k)
	case s.anyDepth:
		w.descend(path, k)
	case s.pattern == nil && last:
		w.addIfExists(append(path, s.literal...), s.slash)
	case s.pattern == nil:
		w.walk(append(append(path, s.literal...), '/'), k+1)
	case last:
		_ = w.read(w.Files, string(path), func(name string, kind fileKind) {
			if w.matches(s, name) {
				w.add(path, name, kind, s.slash)
			}
		})
	default:
		var inner nameList
		_ = w.read(w.Files, string(path), func(name string, kind fileKind) {
			if kind != plainFile && w.matches(s, name) {
				inner.add(nil, name, "/")
			}
		})
		for i := range inner.ends {
			w.walk(append(path, inner.at(i)...), k+1)
		}
	}
}

// descend matches the ** of steps[k] against path and every directory below it.
// It never goes down a symbolic link, so it cannot loop.
func (w *walker) descend(path []byte, k int) {
	s, last := &w.steps[k], k == len(w.steps)-1
	// In **/*.c the listing that finds the directories also serves the last step.
	final := &w.steps[len(w.steps)-1]
	shared := k == len(w.steps)-2 && final.pattern != nil
	var directories, links nameList
	_ = w.read(w.Files, string(path), func(name string, kind fileKind) {
		if shared && w.matches(final, name) {
			w.add(path, name, kind, final.slash)
		}
		if name[0] == '.' && (!w.Dot || isDots(name)) {
			return
		}
		if kind == unknownFile {
			kind = w.kindOf(string(path)+name, false)
		}
		if kind == directory {
			directories.add(nil, name, "/")
		}
		if last {
			w.add(path, name, kind, s.slash)
		} else if kind == symlink && s.entersLinks {
			links.add(nil, name, "/")
		}
	})
	if !last && !shared {
		w.walk(path, k+1)
	}
	for i := range links.ends {
		w.walk(append(path, links.at(i)...), k+1)
	}
	for i := range directories.ends {
		w.descend(append(path, directories.at(i)...), k)
	}
}

func (w *walker) matches(s *step, name string) bool {
	if isDots(name) {
		return !w.SkipDots && s.pattern.MatchName(name)
	}
	if w.Dot {
		return s.pattern.Match(name)
	}
	return s.pattern.MatchName(name)
}

func isDots(name string) bool { return name == "." || name == ".." }

// add records an entry of the directory path. A pattern that ends in a slash takes only directories.
func (w *walker) add(path []byte, name string, kind fileKind, slash bool) {
	switch {
	case !slash:
		w.found.add(path, name, "")
	case kind == directory, kind != plainFile && w.kindOf(string(path)+name, true) == directory:
		w.found.add(path, name, "/")
	}
}

func (w *walker) addIfExists(path []byte, slash bool) {
	if kind := w.kindOf(string(path), false); kind != unknownFile {
		w.add(path, "", kind, slash)
	}
}

// addTop records the directory in which a final ** starts, which matches too.
func (w *walker) addTop(path []byte, s *step) {
	if len(path) == 0 || w.kindOf(string(path), true) != directory {
		return
	}
	if !s.slash && s.afterWildcard && len(path) > 1 {
		path = path[:len(path)-1]
	}
	w.found.add(path, "", "")
}
