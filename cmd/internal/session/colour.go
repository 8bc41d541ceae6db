package session

import (
	"strings"

	"bysh/cmd/internal/editor"
	"bysh/runtime"
	"bysh/runtime/builtin"
	"bysh/token"
)

// The styles are SGR parameters.
const (
	knownCommand   = "32"
	unknownCommand = "31"
	reservedWord   = "1;34"
	quotedWord     = "33"
	expandedWord   = "36"
	operator       = "35"
	comment        = "90"
)

// maxColoured bounds the text that is parsed again at each key.
const maxColoured = 16 << 10

// decorates reports whether a decoration is wanted, given the option that turns it off. The input of read -e gets none.
func (s *Session) decorates(off runtime.Shopts) bool {
	return s.m != nil && !s.sh.Has(off) && s.variable("NO_COLOR") == ""
}

func (s *Session) suggest(line string) string {
	if !s.decorates(runtime.NoSuggestions) {
		return ""
	}
	return s.history().Suggest(line)
}

// colour reads a line after the earlier lines of its command, which may have left a quote open.
func (s *Session) colour(line string) (spans []editor.Span) {
	earlier := s.entry.text
	if !s.decorates(runtime.NoColors) || len(earlier)+len(line) > maxColoured {
		return nil
	}
	done := 0
	for _, t := range s.tokens(earlier + line) {
		start, end := max(int(t.Start.Offset)-len(earlier), 0), int(t.End.Offset)-len(earlier)
		if start < done || end <= start {
			continue
		}
		if style := s.styleOf(t); style != "" {
			spans, done = append(spans, editor.Span{Start: start, End: end, Style: style}), end
		}
	}
	return spans
}

func (s *Session) styleOf(t token.Token) string {
	switch {
	case t.Kind == token.Comment:
		return comment
	case t.Kind == token.ReservedWord:
		return reservedWord
	case t.Kind == token.Operator || t.Kind == token.Redirection || t.Kind == token.Descriptor:
		return operator
	case t.Kind == token.HereDocument || strings.ContainsAny(t.Text, `'"`):
		return quotedWord
	case t.Kind == token.Arithmetic || strings.ContainsAny(t.Text, "$`"):
		return expandedWord
	case t.Kind != token.CommandName || strings.ContainsAny(t.Text, `\!%`):
		return ""
	case s.isCommand(t.Text):
		return knownCommand
	}
	return unknownCommand
}

func (s *Session) isCommand(name string) bool {
	sh := s.sh
	if _, isAlias := sh.Aliases.Get(name); isAlias || sh.Function(name) != nil || builtin.Lookup(sh, name) != nil {
		return true
	}
	path := sh.ExpandLeadingTilde(name)
	if sh.Has(runtime.AutoCd) && sh.IsDirectory(path) {
		return true
	}
	if strings.Contains(path, "/") {
		return sh.IsExecutable(path)
	}
	return sh.SearchPath(name, sh.Path()) != ""
}
