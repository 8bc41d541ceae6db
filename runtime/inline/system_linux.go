package inline

// What is found out once, and kept for as long as it holds: which files are the real programs, and what an environment asks for.

import (
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
	"bysh/runtime/proc"
)

// identity is the answer about one version of a file.
type identity struct {
	version      version
	isTheProgram bool
}

// version differs whenever a file has been replaced, written or given another mode.
type version struct {
	device, inode uint64
	changed       unix.Timespec
}

func (in *Inliner) isSystemProgram(u *utility.Utility, path string) bool {
	if folder := path[:strings.LastIndexByte(path, '/')+1]; folder != "/usr/bin/" && folder != "/bin/" {
		return false
	}
	var st unix.Stat_t
	if unix.Stat(path, &st) != nil {
		return false
	}
	now := version{uint64(st.Dev), st.Ino, st.Ctim}
	in.mu.Lock()
	defer in.mu.Unlock()
	known := in.files[path]
	if known.version != now {
		if in.files == nil {
			in.files = map[string]identity{}
		}
		known = identity{now, u.Is(path) && !preloadsAlways()}
		in.files[path] = known
	}
	return known.isTheProgram
}

// preloadsAlways reports whether the system puts a library into every program.
func preloadsAlways() bool {
	var st unix.Stat_t
	return unix.Stat("/etc/ld.so.preload", &st) == nil && st.Size > 0
}

// surroundings is what an environment means for every utility.
type surroundings struct {
	objection string // why nothing can be inlined, if so
	size      int

	locale     utility.Locale
	localeFrom string // the variables that it came from
}

func (in *Inliner) surroundingsOf(env *proc.Env) (around surroundings) {
	var buffer [128]byte
	localeFrom := buffer[:0]
	for _, entry := range env.Entries() {
		around.size += len(entry) + 9
		switch {
		case entry == "BYSH_INLINE=0":
			around.objection = "BYSH_INLINE is 0"
		case changesPrograms(entry):
			name, _, _ := strings.Cut(entry, "=")
			around.objection = name + " is set"
		case strings.HasPrefix(entry, "LC_") || strings.HasPrefix(entry, "LANG") || strings.HasPrefix(entry, "LOCPATH="):
			localeFrom = append(append(localeFrom, entry...), 0)
		}
	}
	in.mu.Lock()
	defer in.mu.Unlock()
	if known := &in.surroundings; known.localeFrom != string(localeFrom) {
		known.locale, known.localeFrom = utility.LocaleOf(env.Entries()), string(localeFrom)
	}
	around.locale = in.surroundings.locale
	return around
}

// changesPrograms reports whether an entry of the environment has the loader or GNU's libraries behave differently.
func changesPrograms(entry string) bool {
	return strings.HasPrefix(entry, "LD_") && !strings.HasSuffix(entry, "=") && !strings.HasPrefix(entry, "LD_RUN_PATH=") ||
		strings.HasPrefix(entry, "POSIXLY_CORRECT=") || strings.HasPrefix(entry, "_POSIX2_VERSION=") ||
		strings.HasPrefix(entry, "_STDBUF_")
}
