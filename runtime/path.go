package runtime

import (
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/pattern"
	"bysh/runtime/vars"
)

// DefaultPath finds the standard utilities, for command -p.
const DefaultPath = "/bin:/usr/bin"

// Hash makes the PATH cache give path for each of the names. Every path that a script chooses comes through here,
// because a restricted shell may choose only among the programs on its PATH.
func (sh *Shell) Hash(path string, names ...string) error {
	if err := sh.checkHashable(path); err != nil {
		return err
	}
	for _, name := range names {
		sh.PathCache.Set(name, path, 0)
	}
	return nil
}

// hashElement is BASH_CMDS[name]=path. It reports a refusal, after the prefix.
func (sh *Shell) hashElement(prefix, name, path string) bool {
	err := sh.Hash(path, name)
	if err != nil {
		sh.Error(prefix+path, err.Error())
	}
	return err == nil
}

// UseHashed returns the path that the PATH cache has for a command, and counts a hit.
func (sh *Shell) UseHashed(name string) (string, bool) {
	entry, ok := sh.PathCache.Get(name)
	if !ok || !sh.Is(HashAll) || sh.Vars.At(vars.PATH).IsTemporary() {
		return "", false
	}
	sh.PathCache.Set(name, entry.Path, entry.Hits+1)
	if !strings.HasPrefix(entry.Path, "/") && !strings.HasPrefix(entry.Path, "./") && sh.IsExecutable(entry.Path) {
		if sh.isConfinedToPath(entry.Path) {
			return sh.SearchPath(entry.Path, sh.Path()), true
		}
		return "./" + entry.Path, true
	}
	return entry.Path, true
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
	entry, ok := sh.PathCache.Get(name)
	if !ok || (sh.Has(CheckHash) || sh.Is(Posix)) && !sh.IsExecutable(entry.Path) {
		entry.Path, entry.Hits = sh.SearchPath(name, sh.Path()), 0
		if entry.Path == "" {
			return ""
		}
	}
	sh.PathCache.Set(name, entry.Path, entry.Hits+1)
	if sh.isConfinedToPath(entry.Path) {
		return sh.SearchPath(entry.Path, sh.Path())
	}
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
	return sh.Dir.Stat(path, &st, &sh.Files) == nil && st.Mode&unix.S_IFMT == unix.S_IFDIR
}
