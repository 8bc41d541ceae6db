package builtin

import (
	"slices"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/runtime"
	"bysh/runtime/text"
	"bysh/runtime/vars"
	"bysh/token"
)

func eval(sh *runtime.Shell, args []string) int {
	words, ok := operands(sh, args)
	if !ok {
		return misuse
	}
	if len(words) == 0 {
		return 0
	}
	sh.Vars.Lodge()
	return sh.Host.Eval(strings.Join(words, " "))
}

// source is also ".".
func source(sh *runtime.Shell, args []string) int {
	var searchPath vars.Value
	opts := readOptions(sh, args, "p:")
	for opts.next() {
		searchPath = vars.Str(opts.value)
	}
	if opts.failed {
		return misuse
	}
	words := opts.rest
	if len(words) == 0 {
		sh.Fail("filename argument required")
		return usage(sh)
	}
	if sh.Is(runtime.Restricted) && (searchPath.IsSet() || strings.Contains(words[0], "/")) {
		return sh.Fail(words[0], "restricted")
	}
	path, found := findSourced(sh, words[0], searchPath)
	if !found {
		return specialFailure(sh, sh.Fail(path, "file not found"))
	}
	content, err := readSource(sh, path)
	switch {
	case err == syscall.EISDIR:
		return sh.Fail(path, "is a directory")
	case err != nil:
		sh.Error(path, text.Errno(err))
		return specialFailure(sh, 1)
	case strings.HasPrefix(content, "\x7fELF") || strings.Count(content, "\x00") > maxSourcedNuls && !token.IsUTF16(content):
		sh.Fail(path, "cannot execute binary file")
		return 126
	}
	var parameters []string
	if len(words) > 1 {
		parameters = slices.Clone(words[1:])
	}
	sh.Vars.Lodge()
	return sh.Host.Source(path, content, parameters)
}

// maxSourcedNuls is how many NUL bytes bash drops from a sourced file before it calls the file binary.
const maxSourcedNuls = 256

// findSourced looks only on the path of -p, if that is set.
// Otherwise it looks on PATH and then, except in POSIX mode, in the working directory.
func findSourced(sh *runtime.Shell, name string, searchPath vars.Value) (path string, found bool) {
	if strings.Contains(name, "/") {
		return name, true
	}
	if searchPath.IsSet() {
		return findReadable(sh, name, searchPath.String())
	}
	if sh.Has(runtime.SourcePath) && sh.Path() != "" {
		if path, found = findReadable(sh, name, sh.Path()); found {
			return path, true
		}
	}
	return name, !sh.Is(runtime.Posix)
}

func findReadable(sh *runtime.Shell, name, searchPath string) (path string, found bool) {
	for candidate := range sh.Candidates(name, searchPath) {
		if sh.Dir.Access(candidate, unix.R_OK, nil) == nil {
			return candidate, true
		}
	}
	return name, false
}

func let(sh *runtime.Shell, args []string) int {
	if answeredHelp(sh, args) {
		return misuse
	}
	expressions := args[1:]
	if len(expressions) > 0 && expressions[0] == "--" {
		expressions = expressions[1:]
	}
	if len(expressions) == 0 {
		return sh.Fail("expression expected")
	}
	var last int64
	for _, expression := range expressions {
		var err error
		if last, err = sh.Host.Arith(expression); err == runtime.ErrReported {
			return 1
		} else if err != nil {
			return sh.Fail(err.Error())
		}
	}
	return statusOf(last != 0)
}

func statusOf(success bool) int {
	if success {
		return 0
	}
	return 1
}

// readSource is ReadFile for a file that may well be sourced again. If it has not changed, it takes no new memory.
func readSource(sh *runtime.Shell, path string) (string, error) {
	const maxFiles, maxSize = 16, 1 << 20
	if known := sh.Cache.Sourced[path]; known != "" && holds(sh, path, known) {
		return known, nil
	}
	content, err := sh.ReadFile(path)
	if sh.Cache.Sourced == nil || len(sh.Cache.Sourced) >= maxFiles {
		sh.Cache.Sourced = map[string]string{}
	}
	if err == nil && len(content) <= maxSize {
		sh.Cache.Sourced[path] = content
	}
	return content, err
}

// holds reports whether path is a regular file with exactly the content.
func holds(sh *runtime.Shell, path, content string) bool {
	var st unix.Stat_t
	if sh.Dir.Stat(path, &st, &sh.Files) != nil || st.Mode&unix.S_IFMT != unix.S_IFREG || st.Size != int64(len(content)) {
		return false
	}
	f, err := sh.Open(path, unix.O_RDONLY)
	if err != nil {
		return false
	}
	defer f.Release()
	sh.Buffer = slices.Grow(sh.Buffer[:0], min(len(content), 64<<10))
	for same := true; same && content != ""; {
		n, _ := f.Read(sh.Buffer[:cap(sh.Buffer)])
		content, same = strings.CutPrefix(content, vars.View(sh.Buffer[:n]))
		same = same && n > 0
	}
	return content == ""
}
