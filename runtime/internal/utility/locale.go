//go:build linux

package utility

import (
	"cmp"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/text"
)

// Locale is what the C library would load for a program. Only C and C.UTF-8 are known exactly. Under any other, a
// utility goes on only where every locale agrees.
type Locale struct {
	Charset Charset
	// Which categories may differ from C's.
	Collation, Numbers, Dates, Messages bool
}

// Charset is the meaning of the bytes above ASCII.
type Charset uint8

const (
	Bytes   Charset = iota // the C locale
	UTF8                   // C.UTF-8
	Foreign                // ASCII is ASCII, though in Turkish i and I are no pair; of the rest nothing is known
)

// CheckText declines text whose characters are not known.
func (l Locale) CheckText(s string) error {
	if l.Charset == Foreign && !text.IsASCII(s) {
		return ErrLocale
	}
	return nil
}

const localeFolder = "/usr/lib/locale/"

// LocaleOf finds the locale that an environment asks for. If any category's is missing, setlocale leaves them all C.
func LocaleOf(env []string) Locale {
	all, _ := getenv(env, "LC_ALL")
	lang, _ := getenv(env, "LANG")
	named := func(category string) string {
		name, _ := getenv(env, "LC_"+category)
		return cmp.Or(all, name, lang, "C")
	}
	_, hasOwnPath := getenv(env, "LOCPATH")
	isForeign := func(category string) bool {
		name := named(category)
		return !isC(name) && (hasOwnPath || !isCUTF8(name))
	}
	var anyForeign, anyUTF8 bool
	for category := range strings.FieldsSeq("CTYPE NUMERIC TIME COLLATE MONETARY MESSAGES PAPER NAME ADDRESS TELEPHONE MEASUREMENT IDENTIFICATION") {
		anyForeign = anyForeign || isForeign(category)
		anyUTF8 = anyUTF8 || isCUTF8(named(category))
	}
	language, _ := getenv(env, "LANGUAGE")
	l := Locale{
		Collation: isForeign("COLLATE"), Numbers: isForeign("NUMERIC"), Dates: isForeign("TIME"),
		Messages: isForeign("MESSAGES") || language != "" && !isC(named("MESSAGES")),
	}
	switch {
	case isC(named("CTYPE")):
	case anyForeign || anyUTF8 && !exists(localeFolder+"C.utf8") && !exists(localeFolder+"C.UTF-8"):
		l.Charset = Foreign
	default:
		l.Charset = UTF8
	}
	if anyForeign && !hasOwnPath && hasOnlyC() { // nothing can be loaded, so nothing is sorted or spelled otherwise
		return Locale{Charset: l.Charset}
	}
	return l
}

func isC(name string) bool     { return name == "C" || name == "POSIX" }
func isCUTF8(name string) bool { return name == "C.UTF-8" || name == "C.utf8" }
func exists(path string) bool  { return unix.Access(path, unix.F_OK) == nil }

// hasOnlyC reports whether no locale is installed but C.UTF-8, as in most containers.
func hasOnlyC() bool {
	folder, err := unix.Open(localeFolder, unix.O_RDONLY|unix.O_DIRECTORY|unix.O_CLOEXEC, 0)
	if err != nil {
		return false
	}
	defer unix.Close(folder)
	var block [512]byte
	n, err := unix.ReadDirent(folder, block[:])
	_, _, names := unix.ParseDirent(block[:max(n, 0)], -1, nil)
	return err == nil && len(names) == 1 && isCUTF8(names[0])
}
