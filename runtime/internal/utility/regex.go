//go:build linux

package utility

import "bysh/runtime/internal/regex"

// RegexOptions returns what the locale means to a regular expression.
func (l Locale) RegexOptions() (options regex.Options) {
	switch l.Charset {
	case UTF8:
		options = regex.UTF8
	case Foreign:
		options = regex.UnknownCharset
	}
	if l.Collation {
		options |= regex.UnknownCollation
	}
	return options
}

// ErrGroups declines the use of a group that does not exist, or that glibc might place otherwise.
const ErrGroups Declined = "a group of the regular expression is missing or ambiguous"
