package builtin

import (
	"slices"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/runtime"
	"bysh/runtime/text"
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
	words, ok := operands(sh, args)
	if !ok {
		return misuse
	}
	if len(words) == 0 {
		sh.Fail("filename argument required")
		return usage(sh)
	}
	if sh.Is(runtime.Restricted) && strings.Contains(words[0], "/") {
		return sh.Fail(words[0], "restricted")
	}
	path, found := findSourced(sh, words[0])
	if !found {
		return specialFailure(sh, sh.Fail(path, "file not found"))
	}
	content, err := sh.ReadFile(path)
	switch {
	case err == syscall.EISDIR:
		return sh.Fail(path, "is a directory")
	case err != nil:
		sh.Error(path, text.Errno(err))
		return specialFailure(sh, 1)
	case strings.HasPrefix(content, "\x7fELF") || strings.Count(content, "\x00") > maxSourcedNuls:
		sh.Fail(path, "cannot execute binary file")
		return 126
	}
	var parameters []string
	if len(words) > 1 {
		parameters = slices.Clone(words[1:])
	}
	sh.Vars.Lodge()
	return sh.Host.Source(path, strings.ReplaceAll(content, "\x00", ""), parameters)
}

// maxSourcedNuls is how many NUL bytes bash drops from a sourced file before it calls the file binary.
const maxSourcedNuls = 256

// findSourced looks on PATH and then, except in POSIX mode, in the working directory.
func findSourced(sh *runtime.Shell, name string) (path string, found bool) {
	if strings.Contains(name, "/") {
		return name, true
	}
	if sh.Has(runtime.SourcePath) && sh.Path() != "" {
		for candidate := range sh.Candidates(name, sh.Path()) {
			if sh.Dir.Access(candidate, unix.R_OK, nil) == nil {
				return candidate, true
			}
		}
	}
	return name, !sh.Is(runtime.Posix)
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
