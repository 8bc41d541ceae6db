package locales

import (
	"slices"
	"strings"

	"bysh/runtime/text"
)

// nameParts is language_territory.codeset@modifier, of which all but the language may be left out.
type nameParts struct{ language, territory, codeset, modifier string }

func split(name string) (parts nameParts) {
	name, parts.modifier, _ = strings.Cut(name, "@")
	name, parts.codeset, _ = strings.Cut(name, ".")
	parts.language, parts.territory, _ = strings.Cut(name, "_")
	return parts
}

func (p nameParts) String() string {
	return p.language + prefixed("_", p.territory) + prefixed(".", p.codeset) + prefixed("@", p.modifier)
}

func prefixed(prefix, part string) string {
	if part == "" {
		return ""
	}
	return prefix + part
}

// locale goes by the name alone.
func (p nameParts) locale() text.Locale {
	return text.Locale{UTF8: normalise(p.codeset) == "utf8", Collates: !IsC(p.language)}
}

// variants returns the names that a locale's directory may have, from the fullest to the language alone.
func (p nameParts) variants() (variants []nameParts) {
	for _, modifier := range [...]string{p.modifier, ""} {
		for _, territory := range [...]string{p.territory, ""} {
			for _, codeset := range [...]string{p.codeset, normalise(p.codeset), ""} {
				if variant := (nameParts{p.language, territory, codeset, modifier}); !slices.Contains(variants, variant) {
					variants = append(variants, variant)
				}
			}
		}
	}
	return variants
}

// normalise spells a codeset as glibc files it: UTF-8 is utf8, and 8859-1 is iso88591.
func normalise(codeset string) string {
	var kept []byte
	prefix := "iso"
	for _, c := range []byte(codeset) {
		if lower := c | 0x20; 'a' <= lower && lower <= 'z' {
			kept, prefix = append(kept, lower), ""
		} else if '0' <= c && c <= '9' {
			kept = append(kept, c)
		}
	}
	return prefixed(prefix, string(kept))
}
