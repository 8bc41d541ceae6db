package history

import "strings"

// A lineScanner follows a command line by line, just closely enough to know
// what each line break means. History also holds text that does not parse, so
// the real parser is of no use here.
type lineScanner struct {
	quote     byte     // the open quote, or 0; '$' stands for $'
	depth     int      // open ( and [[ and ${
	heredocs  []string // delimiters still to come
	continued bool     // the line ended in a backslash
	comment   bool     // the line ended in a comment
	complete  bool     // a semicolon may follow the last token
	header    bool     // inside "case WORD" or "function NAME"
}

func (s *lineScanner) scan(line string) {
	if len(s.heredocs) > 0 {
		if strings.TrimLeft(line, "\t") == s.heredocs[0] {
			s.heredocs = s.heredocs[1:]
		}
		return
	}
	if s.quote == 0 && !s.continued {
		s.complete = false
	}
	s.continued, s.comment = false, false
	previous := ""
	for i := s.skipQuoted(line, 0); i < len(line); {
		if isBlank(line[i]) {
			i++
			continue
		}
		if line[i] == '#' {
			s.comment = true
			return
		}
		end := s.tokenEnd(line, i)
		s.take(line[i:end], previous)
		previous, i = line[i:end], end
	}
}

func (s *lineScanner) take(token, previous string) {
	if previous = strings.TrimLeft(previous, "0123456789"); previous == "<<" || previous == "<<-" {
		s.heredocs = append(s.heredocs, strings.NewReplacer(`'`, "", `"`, "", `\`, "").Replace(token))
	}
	startsCommand := !s.complete
	s.complete = true
	switch token {
	case ";", "&", "|", "&&", "||", ";;", ";&", ";;&", "|&":
		s.complete = false
	case "do", "then", "else", "if", "elif", "while", "until":
		s.complete = !startsCommand
	case "case", "function":
		s.header = s.header || startsCommand
	case "in", "{":
		s.complete, s.header = !s.header && !startsCommand, false
	case "(", "[[":
		s.depth++
		s.header = false
	case "]]":
		s.depth = max(s.depth-1, 0)
	case ")": // unless it ends a function's name or a pattern
		s.complete = s.depth > 0 && previous != "("
		s.depth = max(s.depth-1, 0)
	default:
		if strings.Count(token, "${") > strings.Count(token, "}") {
			s.depth++
		}
	}
}

// tokenEnd returns the end of the word or operator that starts at i.
func (s *lineScanner) tokenEnd(line string, i int) int {
	if end := operatorEnd(line, i); end > i {
		return end
	}
	for start := i; i < len(line) && !isBlank(line[i]) && !isOperator(line[i]); {
		switch c := line[i]; c {
		case '\\':
			s.continued = i == len(line)-1
			i += 2
		case '\'', '"', '`':
			if s.quote = c; c == '\'' && i > start && line[i-1] == '$' {
				s.quote = '$'
			}
			i = s.skipQuoted(line, i+1)
		default:
			i++
		}
	}
	return min(i, len(line))
}

// skipQuoted returns the position after the open quote's end.
func (s *lineScanner) skipQuoted(line string, i int) int {
	for ; s.quote != 0 && i < len(line); i++ {
		if c := line[i]; c == '\\' && s.quote != '\'' {
			i++
		} else if c == s.quote && c != '$' || c == '\'' && s.quote == '$' {
			s.quote = 0
		}
	}
	return min(i, len(line))
}

// operatorEnd returns the end of the operator at i, or i if there is none.
func operatorEnd(line string, i int) int {
	j := i
	for j < len(line) && isDigit(line[j]) {
		j++
	}
	if j == len(line) || !isOperator(line[j]) || j > i && line[j] != '<' && line[j] != '>' {
		return i
	}
	for _, op := range [...]string{"<<<", "<<-", ";;&", "<<", ">>", "&&", "||", ";;", ";&", "|&", "&>", ">|"} {
		if strings.HasPrefix(line[j:], op) {
			return j + len(op)
		}
	}
	if j++; j < len(line) && line[j] == '&' && (line[j-1] == '<' || line[j-1] == '>') {
		for j++; j < len(line) && (isDigit(line[j]) || line[j] == '-'); {
			j++
		}
	}
	return j
}

func isBlank(c byte) bool    { return c == ' ' || c == '\t' || c == '\n' }
func isOperator(c byte) bool { return strings.IndexByte(";&|()<>", c) >= 0 }

// splitWords splits an entry into the words that designators such as !$ count.
// A $( ), <( ) or extended pattern stays inside its word.
func splitWords(line string) []string {
	var words []string
	var s lineScanner
	for i := 0; i < len(line); {
		if isBlank(line[i]) {
			i++
			continue
		}
		end := s.tokenEnd(line, i)
		for open := groupAfter(line, end); open >= 0; open = groupAfter(line, end) {
			if end = s.groupEnd(line, open); end < len(line) && !isOperator(line[end]) {
				end = s.tokenEnd(line, end)
			}
		}
		words, i = append(words, line[i:end]), end
	}
	return words
}

// groupAfter returns the place of the parenthesis with which a word goes on after the token that ends at end, or -1.
func groupAfter(line string, end int) int {
	last, rest := line[end-1], line[end:]
	switch {
	case strings.HasPrefix(rest, "(") && strings.IndexByte("$<>!@?+*=", last) >= 0:
		return end
	case (strings.HasPrefix(rest, "<(") || strings.HasPrefix(rest, ">(")) && (!isOperator(last) || last == ')'):
		return end + 1
	}
	return -1
}

// groupEnd returns the position after the partner of the parenthesis at i.
func (s *lineScanner) groupEnd(line string, i int) int {
	for depth := 0; i < len(line); {
		if line[i] == '(' {
			depth++
		} else if line[i] == ')' {
			depth--
		}
		if i = max(s.tokenEnd(line, i), i+1); depth == 0 {
			break
		}
	}
	return i
}

// joinLines puts a command on one line, as cmdhist asks. A line break stays
// wherever a semicolon or a space might change the meaning.
func joinLines(command string) string {
	if !strings.Contains(command, "\n") {
		return command
	}
	var s lineScanner
	var out []byte
	inHeredoc := false
	for line := range strings.SplitSeq(command, "\n") {
		words := strings.TrimLeft(line, " \t")
		switch {
		case len(out) == 0:
		case s.quote != 0 || s.depth > 0 || s.comment || inHeredoc || len(s.heredocs) > 0:
			out = append(out, '\n')
		case s.continued:
			out = out[:len(out)-1]
		case words == "":
			continue
		case !s.complete || s.header || words[0] == ';' || words == "in" || strings.HasPrefix(words, "in "):
			out = append(out, ' ')
		default:
			out = append(out, "; "...)
		}
		out = append(out, line...)
		inHeredoc = len(s.heredocs) > 0
		s.scan(line)
	}
	return string(out)
}
