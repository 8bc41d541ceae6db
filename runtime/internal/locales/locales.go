// Package locales finds out which locales are installed, by looking where glibc does. A name goes in, and what the
// shell needs to know of its locale comes out. Read locales.go first.
package locales

import (
	"slices"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/text"
)

// Store is the places where a system keeps its locales.
type Store struct {
	Folder  string // has a directory for each locale, or the archive
	Aliases string // a file
}

// System returns glibc's store.
func System() Store { return Store{"/usr/lib/locale", "/usr/share/locale/locale.alias"} }

// Categories lists the variables that choose the locale for one purpose each.
const Categories = "LC_CTYPE LC_NUMERIC LC_TIME LC_COLLATE LC_MONETARY LC_MESSAGES LC_PAPER LC_NAME LC_ADDRESS " +
	"LC_TELEPHONE LC_MEASUREMENT LC_IDENTIFICATION"

// IsCategory reports whether a variable is one of Categories.
func IsCategory(variable string) bool {
	return strings.HasPrefix(variable, "LC_") && strings.Contains(Categories+" ", variable+" ")
}

// IsC reports whether the name is that of the locale which needs no files.
func IsC(name string) bool { return name == "C" || name == "POSIX" }

// IsCUTF8 reports whether the name is one of the usual two for C.UTF-8.
func IsCUTF8(name string) bool { return name == "C.UTF-8" || name == "C.utf8" }

// HasCUTF8 reports whether C.UTF-8 has its directory in the store.
func (s Store) HasCUTF8() bool { return isLocale(s.Folder+"/C.utf8") || isLocale(s.Folder+"/C.UTF-8") }

// HasOnlyC reports whether no locale is installed but C.UTF-8, as in most containers.
func (s Store) HasOnlyC() bool {
	entries, _ := namesIn(s.Folder)
	return isOnlyC(entries)
}

func isOnlyC(entries []string) bool { return len(entries) == 1 && IsCUTF8(entries[0]) }

// Find returns the locale with the name, if it is installed. The search path is the value of LOCPATH.
func (s Store) Find(name, searchPath string) (locale text.Locale, found bool) {
	if IsC(name) {
		return text.Locale{}, true
	}
	if IsCUTF8(name) && s.HasCUTF8() {
		return text.Locale{UTF8: true}, true
	}
	entries, err := namesIn(s.Folder)
	if err != nil { // the C library is not glibc
		parts := split(name)
		return parts.locale(), parts.language == "C" || parts.territory != ""
	}
	if searchPath == "" && isOnlyC(entries) && split(name).language != "C" { // spares a container all further calls
		return text.Locale{}, false
	}
	var archived archive
	if searchPath == "" && slices.Contains(entries, archiveName) {
		archived = readArchive(s.Folder + "/" + archiveName)
	}
	if locale, found = archived.find(name); found {
		return locale, true
	}
	name = s.expandAlias(name)
	if locale, found = archived.find(name); found {
		return locale, true
	}
	return findDirectory(name, searchPath+":"+s.Folder)
}

// expandAlias returns what the file of aliases has for a name, or else the name.
func (s Store) expandAlias(name string) string {
	const longestFile = 64 << 10
	for line := range strings.Lines(string(readStart(s.Aliases, longestFile))) {
		words := strings.Fields(line)
		if len(words) >= 2 && words[0][0] != '#' && strings.EqualFold(words[0], name) {
			return words[1]
		}
	}
	return name
}

// findDirectory looks for a locale that is kept as a directory, with a file for each category.
func findDirectory(name, searchPath string) (locale text.Locale, found bool) {
	if strings.HasPrefix(name, "/") {
		searchPath = "/"
	} else if strings.Contains(name, "/") {
		return text.Locale{}, false
	}
	wanted := split(name)
	for _, variant := range wanted.variants() {
		for folder := range strings.SplitSeq(searchPath, ":") {
			directory := folder + "/" + variant.String()
			if folder == "" || !isLocale(directory) {
				continue
			}
			if variant.codeset == "" {
				variant.codeset = codesetOf(directory)
			}
			return variant.locale(), wanted.codeset == "" || normalise(wanted.codeset) == normalise(variant.codeset)
		}
	}
	return text.Locale{}, false
}

func isLocale(directory string) bool { return unix.Access(directory+"/LC_CTYPE", unix.R_OK) == nil }
