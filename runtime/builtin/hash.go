package builtin

import (
	"strconv"
	"strings"

	"bysh/runtime"
)

func hash(sh *runtime.Shell, args []string) (status int) {
	if !sh.Is(runtime.HashAll) {
		return sh.Fail("hashing disabled")
	}
	var remove, reusable, reset, show, given bool
	var path string
	opts := readOptions(sh, args, "dlp:rt")
	for opts.next() {
		switch opts.letter {
		case 'd':
			remove = true
		case 'l':
			reusable = true
		case 'p':
			path, given = opts.value, true
		case 'r':
			reset = true
		case 't':
			show = true
		}
	}
	switch none := len(opts.rest) == 0; {
	case opts.failed:
		return misuse
	case none && remove:
		return sh.Fail("-d", "option requires an argument")
	case none && show:
		return sh.Fail("-t", "option requires an argument")
	case none && !reset:
		return listHashed(sh, reusable)
	case reset:
		sh.PathCache.Clear()
	}
	if given && !show {
		return hashAs(sh, path, opts.rest)
	}
	for _, name := range opts.rest {
		switch {
		case show:
			status = max(status, showHashed(sh, name, reusable, len(opts.rest) > 1))
		case strings.Contains(name, "/"):
		case remove:
			if !sh.PathCache.Remove(name) {
				status = sh.Fail(name, "not found")
			}
		case sh.Function(name) == nil && Lookup(sh, name) == nil:
			sh.PathCache.Remove(name)
			if found := sh.SearchPath(name, sh.Path()); sh.IsExecutable(found) {
				sh.PathCache.Set(name, found, 0)
			} else {
				status = sh.Fail(name, "not found")
			}
		}
	}
	return status
}

// hashAs is hash -p.
func hashAs(sh *runtime.Shell, path string, names []string) (status int) {
	var accepted, rejected []string
	for _, name := range names {
		if !strings.Contains(name, "/") {
			accepted = append(accepted, name)
		}
	}
	if sh.IsDirectory(path) {
		accepted, rejected = nil, accepted
	}
	if err := sh.Hash(path, accepted...); err != nil {
		return sh.Fail(path, err.Error())
	}
	for range rejected {
		status = sh.Fail(path, "Is a directory")
	}
	return status
}

func listHashed(sh *runtime.Shell, reusable bool) int {
	var lines string
	for name, entry := range sh.PathCache.All {
		if reusable {
			lines += "builtin hash -p " + sh.Locale.QuoteIfNeeded(entry.Path) + " " + sh.Locale.QuoteIfNeeded(name) + "\n"
		} else {
			lines += alignRight(strconv.Itoa(entry.Hits), 4) + "\t" + entry.Path + "\n"
		}
	}
	switch {
	case reusable && (lines != "" || !sh.IsCompatibleWith(50)):
	case lines != "":
		lines = "hits\tcommand\n" + lines
	case !sh.Is(runtime.Posix):
		lines = "hash: hash table empty\n"
	}
	return sh.Print([]byte(lines))
}

func showHashed(sh *runtime.Shell, name string, reusable, labelled bool) int {
	switch path, ok := sh.UseHashed(name); {
	case !ok:
		return sh.Fail(name, "not found")
	case reusable:
		return printLine(sh, "builtin hash -p "+path+" "+name)
	case labelled:
		return printLine(sh, name+"\t"+path)
	default:
		return printLine(sh, path)
	}
}
