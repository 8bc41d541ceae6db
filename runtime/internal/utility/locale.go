//go:build linux

package utility

import (
	"cmp"
	"strings"

	"bysh/runtime/internal/locales"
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

// LocaleOf finds the locale that an environment asks for. If any category's is missing, setlocale leaves them all C.
func LocaleOf(env []string) Locale {
	all, _ := getenv(env, "LC_ALL")
	lang, _ := getenv(env, "LANG")
	named := func(category string) string {
		name, _ := getenv(env, category)
		return cmp.Or(all, name, lang, "C")
	}
	_, hasOwnPath := getenv(env, "LOCPATH")
	isForeign := func(category string) bool {
		name := named(category)
		return !locales.IsC(name) && (hasOwnPath || !locales.IsCUTF8(name))
	}
	var anyForeign, anyUTF8 bool
	for category := range strings.FieldsSeq(locales.Categories) {
		anyForeign = anyForeign || isForeign(category)
		anyUTF8 = anyUTF8 || locales.IsCUTF8(named(category))
	}
	language, _ := getenv(env, "LANGUAGE")
	l := Locale{
		Collation: isForeign("LC_COLLATE"), Numbers: isForeign("LC_NUMERIC"), Dates: isForeign("LC_TIME"),
		Messages: isForeign("LC_MESSAGES") || language != "" && !locales.IsC(named("LC_MESSAGES")),
	}
	switch {
	case locales.IsC(named("LC_CTYPE")):
	case anyForeign || anyUTF8 && !locales.System().HasCUTF8():
		l.Charset = Foreign
	default:
		l.Charset = UTF8
	}
	if anyForeign && !hasOwnPath && locales.System().HasOnlyC() { // nothing can be loaded, so nothing is sorted or spelled otherwise
		return Locale{Charset: l.Charset}
	}
	return l
}
