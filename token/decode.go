package token

import (
	"strings"
	"unicode/utf16"
)

// Editors mark a file as Unicode by starting it with one of these.
const (
	markUTF8         = "\xef\xbb\xbf"
	markLittleEndian = "\xff\xfe"
	markBigEndian    = "\xfe\xff"
)

// IsUTF16 reports whether a file is text in UTF-16, and so is full of NUL bytes without being binary.
func IsUTF16(content string) bool {
	return strings.HasPrefix(content, markLittleEndian) || strings.HasPrefix(content, markBigEndian)
}

// Decode returns a script as it would be had it been saved as plain UTF-8 with LF line ends.
// The first line decides, so a stray CR further on, or a binary payload, changes nothing.
func Decode(content string) string {
	if IsUTF16(content) {
		content = fromUTF16(content)
	}
	content = strings.TrimPrefix(content, markUTF8)
	if end := strings.IndexByte(content, '\n'); end > 0 && content[end-1] == '\r' {
		return strings.TrimSuffix(strings.ReplaceAll(content, "\r\n", "\n"), "\r")
	} else if end < 0 && strings.HasSuffix(content, "\r") { // as classic Mac OS saved it
		return strings.ReplaceAll(content, "\r", "\n")
	}
	return content
}

func fromUTF16(content string) string {
	high, low := 0, 1
	if strings.HasPrefix(content, markLittleEndian) {
		high, low = low, high
	}
	units := make([]uint16, 0, len(content)/2)
	for rest := content[2:]; len(rest) >= 2; rest = rest[2:] {
		units = append(units, uint16(rest[high])<<8|uint16(rest[low]))
	}
	return string(utf16.Decode(units))
}

// DecodeLines is Decode for a script that is read a line at a time. UTF-16 cannot be cut at the byte of a newline,
// so a script in that encoding is read to its end at once.
func DecodeLines(readLine func(continued bool) (string, bool)) func(continued bool) (string, bool) {
	var started, crlf bool
	var decoded string
	return func(continued bool) (line string, ok bool) {
		if decoded == "" {
			if line, ok = readLine(continued); !ok {
				return "", false
			}
		}
		if !started && IsUTF16(line) {
			var all strings.Builder
			for ; ok; line, ok = readLine(true) {
				all.WriteString(line)
			}
			decoded = Decode(all.String())
		} else if !started {
			if !strings.Contains(line, "\n") { // the whole script, perhaps with CR line ends
				decoded = Decode(line)
			}
			line, crlf = strings.TrimPrefix(line, markUTF8), strings.HasSuffix(line, "\r\n")
		}
		if started = true; decoded != "" {
			line, decoded, _ = strings.Cut(decoded, "\n")
			return line + "\n", true
		}
		if crlf && strings.HasSuffix(line, "\r\n") {
			line = line[:len(line)-2] + "\n"
		}
		return line, true
	}
}
