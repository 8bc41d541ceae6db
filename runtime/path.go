package runtime

import (
	"maps"
	"slices"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/pattern"
	"bysh/runtime/vars"
)

// DefaultPath finds the standard utilities, for command -p.
const DefaultPath = "/bin:/usr/bin"

// Hashed is an entry of the PATH cache.
type Hashed struct {
	Path string
	Hits int
}

// Hashed returns the PATH cache's entry for a command.
func (sh *Shell) Hashed(name string) (Hashed, bool) {
	entry, ok := sh.hashed[name]
	return entry, ok
}

// AllHashed yields the PATH cache in the order that bash lists it.
func (sh *Shell) AllHashed(yield func(string, Hashed) bool) {
	for name := range sh.hashedPaths().All {
		if !yield(name, sh.hashed[name]) {
			return
		}
	}
}

func (sh *Shell) hashedPaths() *vars.Assoc {
	paths := vars.NewAssoc(256)
	for _, name := range slices.Sorted(maps.Keys(sh.hashed)) {
		paths.Set(name, vars.Str(sh.hashed[name].Path))
	}
	return paths
}

// SetHashed makes an entry in the PATH cache.
func (sh *Shell) SetHashed(name string, entry Hashed) { sh.ownHashed()[name] = entry }

// RemoveHashed removes an entry from the PATH cache. It reports false if a cache that is in use lacks the entry.
func (sh *Shell) RemoveHashed(name string) bool {
	_, ok := sh.hashed[name]
	if ok {
		delete(sh.ownHashed(), name)
	}
	return ok || sh.hashed == nil
}

// UseHashed returns the path that the PATH cache has for a command, and counts a hit.
func (sh *Shell) UseHashed(name string) (string, bool) {
	entry, ok := sh.hashed[name]
	if !ok || !sh.Is(HashAll) || sh.Vars.At(vars.PATH).IsTemporary() {
		return "", false
	}
	entry.Hits++
	sh.SetHashed(name, entry)
	if !strings.HasPrefix(entry.Path, "/") && !strings.HasPrefix(entry.Path, "./") && sh.IsExecutable(entry.Path) {
		return "./" + entry.Path, true
	}
	return entry.Path, true
}

// ClearHashed empties the PATH cache.
func (sh *Shell) ClearHashed() {
	if len(sh.hashed) > 0 {
		sh.hashed = map[string]Hashed{}
	}
}

func (sh *Shell) ownHashed() map[string]Hashed {
	if shared := sh.mustCopy(hashedPart); sh.hashed == nil {
		sh.hashed = map[string]Hashed{}
	} else if shared {
		sh.hashed = maps.Clone(sh.hashed)
	}
	return sh.hashed
}

// FindProgram returns the file that running name would start, or "". It uses the PATH cache, and counts a hit.
func (sh *Shell) FindProgram(name string) string {
	if strings.Contains(name, "/") {
		return name
	}
	if sh.Dialect.NeedsPath && sh.Path() == "" {
		return ""
	}
	if !sh.Is(HashAll) || sh.Vars.At(vars.PATH).IsTemporary() || sh.Path() == "" {
		return sh.SearchPath(name, sh.Path())
	}
	entry, ok := sh.hashed[name]
	if !ok || (sh.Has(CheckHash) || sh.Is(Posix)) && !sh.IsExecutable(entry.Path) {
		if entry = (Hashed{Path: sh.SearchPath(name, sh.Path())}); entry.Path == "" {
			return ""
		}
	}
	entry.Hits++
	sh.SetHashed(name, entry)
	return entry.Path
}

// Path returns the directories that programs are looked for in.
func (sh *Shell) Path() string {
	if path := sh.FromEnvironment(vars.PATH); path.IsSet() {
		return path.String()
	}
	return sh.Dialect.DefaultPath
}

// SearchPath returns the first executable file with the name in a list of directories.
// If there is none it returns the first other file, so that running it fails with 126 rather than 127; or else "".
func (sh *Shell) SearchPath(name, path string) (found string) {
	for candidate := range sh.Candidates(name, path) {
		if sh.Dir.Access(candidate, unix.X_OK, nil) == nil {
			return candidate
		}
		if found == "" {
			found = candidate
		}
	}
	return found
}

// Candidates yields each file with the name, other than a directory, in a list of directories.
func (sh *Shell) Candidates(name, path string) func(yield func(string) bool) {
	return func(yield func(string) bool) {
		for dir := range strings.SplitSeq(path, ":") {
			if dir == "" {
				dir = "."
			} else if !sh.Is(Posix) {
				dir = sh.ExpandLeadingTilde(dir)
			}
			candidate := strings.TrimSuffix(dir, "/") + "/" + name
			if name != "" && sh.isFile(candidate) && !sh.isIgnored(candidate) && !yield(candidate) {
				return
			}
		}
	}
}

// isIgnored reports whether a pattern in EXECIGNORE hides a file from the search for programs.
func (sh *Shell) isIgnored(path string) bool {
	for ignored := range strings.SplitSeq(sh.Lookup("EXECIGNORE").String(), ":") {
		if ignored != "" && pattern.Compile(ignored, sh.PatternFlags(0)|pattern.FoldCase).Match(path) {
			return true
		}
	}
	return false
}

func (sh *Shell) isFile(path string) bool {
	var st unix.Stat_t
	return sh.Dir.Stat(path, &st, nil) == nil && st.Mode&unix.S_IFMT != unix.S_IFDIR
}

// IsExecutable reports whether path is a file that can be run.
func (sh *Shell) IsExecutable(path string) bool {
	return sh.isFile(path) && sh.Dir.Access(path, unix.X_OK, nil) == nil && !sh.isIgnored(path)
}

// IsDirectory reports whether path is a directory.
func (sh *Shell) IsDirectory(path string) bool {
	var st unix.Stat_t
	return sh.Dir.Stat(path, &st, nil) == nil && st.Mode&unix.S_IFMT == unix.S_IFDIR
}
