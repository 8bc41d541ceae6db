package history

import (
	"errors"
	"strings"
)

// modify applies the modifiers (:h, :s/a/b/ and so on) that follow an event.
func (x *expander) modify(text string) (string, error) {
	var quoting byte // :q and :x apply last, and the later one wins
	for start := x.pos; x.accept(':'); {
		var scope byte
		if c := x.peek(); c == 'g' || c == 'a' || c == 'G' {
			scope = c
			x.pos++
		}
		at := x.pos
		x.pos = min(x.pos+1, len(x.line))
		slash, dot := strings.LastIndexByte(text, '/'), strings.LastIndexByte(text, '.')
		switch letter := x.line[at:x.pos]; letter {
		case "h":
			if slash >= 0 {
				text = text[:slash]
			}
		case "t":
			text = text[slash+1:]
		case "r":
			if dot >= 0 {
				text = text[:dot]
			}
		case "e":
			text = text[max(dot, 0):]
		case "p":
			x.printOnly = true
		case "q", "x":
			quoting = letter[0]
		case "s", "&":
			if letter == "s" && !x.readSubstitution() {
				break
			}
			var err error
			if text, err = x.substitute(text, scope); err != nil {
				return "", x.failure(start, err.Error())
			}
		default:
			return "", errors.New(letter + ": unrecognized history modifier")
		}
	}
	return quote(text, quoting), nil
}

// readSubstitution reads /old/new/ and reports whether there was any of it.
func (x *expander) readSubstitution() bool {
	if x.pos == len(x.line) {
		return false
	}
	delimiter := x.line[x.pos]
	x.pos++
	if old := x.delimited(delimiter); old != "" {
		x.old = old
	} else if x.old == "" {
		x.old = x.search
	}
	x.replacement = strings.NewReplacer(`\&`, "&", "&", x.old).Replace(x.delimited(delimiter))
	return true
}

func (x *expander) delimited(delimiter byte) string {
	var text []byte
	for x.pos < len(x.line) && !x.accept(delimiter) {
		if x.peek() == '\\' && x.pos+1 < len(x.line) && x.line[x.pos+1] == delimiter {
			x.pos++
		}
		text = append(text, x.line[x.pos])
		x.pos++
	}
	return string(text)
}

// substitute replaces the first match, every match (g, a) or the first in each word (G).
func (x *expander) substitute(text string, scope byte) (string, error) {
	if x.old == "" {
		return "", errors.New("no previous substitution")
	}
	matches := strings.Count(text, x.old)
	switch {
	case matches == 0:
		return "", errors.New("substitution failed")
	case len(text)+matches*len(x.replacement) > maxExpansion:
		return "", tooLong()
	case scope == 0:
		return strings.Replace(text, x.old, x.replacement, 1), nil
	case scope == 'G':
		words := strings.Split(text, " ")
		for i, word := range words {
			words[i] = strings.Replace(word, x.old, x.replacement, 1)
		}
		return strings.Join(words, " "), nil
	}
	return strings.ReplaceAll(text, x.old, x.replacement), nil
}

// quote quotes text as one word (q), or each of its words (x).
func quote(text string, how byte) string {
	if how == 0 {
		return text
	}
	text = strings.ReplaceAll(text, "'", `'\''`)
	if how == 'x' {
		text = strings.NewReplacer(" ", "' '", "\t", "'\t'", "\n", "'\n'").Replace(text)
	}
	return "'" + text + "'"
}
