package pattern

import (
	"strings"

	"bysh/runtime/internal/charset"
)

// bracketLength returns the length of the bracket expression that starts text, or -1 if it is not closed.
func bracketLength(text string) int {
	first := 1
	if len(text) > 1 && (text[1] == '!' || text[1] == '^') {
		first++
	}
	canStartRange, endsRange := false, false
	for i := first; i < len(text); i++ {
		isCharacter := true
		switch c := text[i]; {
		case c == ']' && i > first:
			return i + 1
		case c == '\\':
			i++
		case c == '-' && canStartRange:
			canStartRange, endsRange = false, true
			continue
		case c == '[':
			// No class can end a range, so in [_-[:alnum:]] the range ends at the second bracket.
			if _, size := bracketName(text[i:]); size > 0 && (!endsRange || text[i+1] != ':') {
				isCharacter = text[i+1] == '.'
				i += size - 1
			}
		case c >= 0x80 && i+1 < len(text) && text[i+1]&0xc0 == 0x80:
			continue // not yet the character's last byte
		}
		canStartRange, endsRange = isCharacter && !endsRange, false
	}
	return -1
}

// bracketName reads [:name:], [=name=] or [.name.] from the start of text. The size is 0 for anything else.
func bracketName(text string) (name string, size int) {
	const longest = 64 // keeps the search for the end from making a long pattern quadratic
	if len(text) < 4 || text[0] != '[' || text[1] != ':' && text[1] != '=' && text[1] != '.' {
		return "", 0
	}
	for i := 2; i+1 < min(len(text), longest); i++ {
		if text[i] == text[1] && text[i+1] == ']' {
			return text[2:i], i + 2
		}
	}
	return "", 0
}

// bracket reads the bracket expression that starts text. The set is nil if it is not closed.
func (p *parser) bracket(text string) (set *charset.Set, size int) {
	if size = bracketLength(text); size < 0 {
		return nil, 0
	}
	set = &charset.Set{Fold: p.flags&FoldCase != 0}
	members := text[1 : size-1]
	negated := members[0] == '!' || members[0] == '^'
	if negated {
		members = members[1:]
	}
	for members != "" {
		if name, length := bracketName(members); length > 0 && members[1] == ':' {
			set.AddClass(charset.Named(Unquote(name)))
			members = members[length:]
			continue
		}
		canStartRange := !strings.HasPrefix(members, "[=")
		var low, high rune
		low, members = p.member(members)
		if high = low; canStartRange && len(members) > 1 && members[0] == '-' {
			high, members = p.member(members[1:])
		}
		if low >= 0 && high >= 0 && low != high && p.flags&CollateRanges != 0 {
			addCollatedRange(set, low, high)
		} else if low >= 0 {
			set.AddRange(low, high)
		}
	}
	if negated {
		set.Negate()
	}
	return set, size
}

// member reads one character of a bracket expression. It is -1 for a name that stands for none.
func (p *parser) member(text string) (r rune, rest string) {
	multibyte := p.flags&UTF8 != 0
	if name, size := bracketName(text); size > 0 && text[1] != ':' {
		if name != "" {
			if r, length := charset.First(name, multibyte); length == len(name) {
				return r, text[size:]
			}
		}
		return namedCharacter(name), text[size:]
	}
	if text[0] == '\\' && len(text) > 1 {
		text = text[1:]
	}
	r, size := charset.First(text, multibyte)
	return r, text[size:]
}

// characterNames lists POSIX's names for the characters from NUL up, as [.hyphen.] uses them.
// A slash separates the names of one character. Letters have none but themselves.
const characterNames = "NUL SOH STX ETX EOT ENQ ACK alert/BEL backspace/BS tab/HT newline/LF vertical-tab/VT " +
	"form-feed/FF carriage-return/CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4/FS IS3/GS IS2/RS IS1/US " +
	"space exclamation-mark quotation-mark number-sign dollar-sign percent-sign ampersand apostrophe " +
	"left-parenthesis right-parenthesis asterisk plus-sign comma hyphen/hyphen-minus/minus/dash period/full-stop " +
	"slash/solidus zero one two three four five six seven eight nine colon semicolon less-than-sign equals-sign " +
	"greater-than-sign question-mark commercial-at A B C D E F G H I J K L M N O P Q R S T U V W X Y Z " +
	"left-square-bracket backslash/reverse-solidus right-square-bracket circumflex/circumflex-accent " +
	"underscore/low-line grave-accent a b c d e f g h i j k l m n o p q r s t u v w x y z " +
	"left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL"

func namedCharacter(name string) rune {
	for code, names := range strings.Fields(characterNames) {
		if strings.Contains("/"+names+"/", "/"+name+"/") {
			return rune(code)
		}
	}
	return -1
}
