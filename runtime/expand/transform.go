package expand

import (
	"strings"

	"bysh/ast"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// transform handles ${name@X}.
func (e *Expander) transform(p *Param, s *subject) result {
	operator, v := p.Arg.Source, s.place.Var
	if s.list == 0 && !s.value.IsSet() {
		describes := v != nil && (operator == "a" || operator == "A")
		if !describes || p.Index != nil || v.Len() == 0 {
			e.Unbound(p.Describe())
		}
		if !describes {
			return result{value: vars.Str("")}
		}
	}
	if len(operator) != 1 || !strings.Contains("QEPAKakUuL", operator) {
		e.sh.Fatal(p.Source, "bad substitution")
	}
	mark := len(e.lists)
	isArray := v != nil && v.Attrs&vars.AnyArray != 0
	switch {
	case operator == "A":
		return e.assignment(s)
	case s.list == 0:
		return result{value: vars.Str(e.transformOne(operator[0], s.value.String(), v))}
	case operator == "K" && isArray:
		return result{value: vars.Str(e.pairs(v))}
	case operator == "k" && isArray:
		values := v.AppendValues(nil)
		for i, key := range v.AppendKeys(nil) {
			e.lists = append(e.lists, key, values[i])
		}
	case operator == "a" && v != nil && v.Exists() && !v.HasValue():
		return result{value: vars.Str(v.Attrs.Letters())}
	default:
		e.pushElements(s)
		for i := mark; i < len(e.lists); i++ {
			changed := e.transformOne(operator[0], e.lists[i].String(), v)
			e.lists[i] = vars.Str(changed)
		}
	}
	return result{list: s.list}
}

func (e *Expander) transformOne(operator byte, s string, v *vars.Var) string {
	switch locale := e.sh.Locale; operator {
	case 'E':
		decoded, _ := locale.AppendUnescaped(nil, s, text.DollarEscapes)
		s, _, _ = strings.Cut(string(decoded), "\x00")
		return s
	case 'P':
		return e.sh.Prompt(s)
	case 'U':
		return locale.Upper(s)
	case 'L':
		return locale.Lower(s)
	case 'u':
		return e.changeCase(&edit{op: ast.UpperFirst}, s)
	case 'a':
		if v == nil {
			return ""
		}
		return v.Attrs.Letters()
	default:
		return locale.QuoteSingle(s)
	}
}

// assignment returns the command that would give the subject its value again.
func (e *Expander) assignment(s *subject) result {
	sh, v := e.sh, s.place.Var
	var words []string
	switch {
	case v == nil && s.list != 0 && len(sh.Args) > 0:
		words = append(words, "set", "--")
		for _, arg := range sh.Args {
			words = append(words, sh.Locale.QuoteSingle(arg.String()))
		}
	case v == nil || !v.Exists():
	default:
		if letters := v.Attrs.Letters(); letters != "" {
			words = append(words, "declare", "-"+letters)
		}
		last := sh.NameOf(s.place.Slot)
		if s.list != 0 && v.Attrs&vars.AnyArray != 0 && v.HasValue() {
			last += "=" + sh.ArrayLiteral(v)
		} else if s.list != 0 && v.Value().IsSet() {
			last += "=" + sh.Locale.QuoteSingle(v.Value().String())
		} else if s.value.IsSet() {
			last += "=" + sh.Locale.QuoteSingle(s.value.String())
		} else if len(words) == 0 {
			break
		}
		words = append(words, last)
	}
	if s.list != '@' {
		return result{value: vars.Str(strings.Join(words, " "))}
	}
	e.lists = append(e.lists, vars.Strs(words)...)
	return result{list: '@'}
}

// pairs returns an array's keys and quoted values, taking turns.
func (e *Expander) pairs(v *vars.Var) string {
	var out []byte
	values := v.AppendValues(nil)
	for i, key := range v.AppendKeys(nil) {
		out = append(out, e.sh.Locale.QuoteKey(key.String())+" "+e.sh.Locale.QuoteDouble(values[i].String())+" "...)
	}
	if v.Attrs&vars.Indexed != 0 {
		return strings.TrimSuffix(string(out), " ")
	}
	return string(out)
}
