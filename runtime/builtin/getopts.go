package builtin

import (
	"strings"

	"bysh/runtime"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

func getopts(sh *runtime.Shell, args []string) int {
	words, ok := operands(sh, args)
	if !ok {
		return misuse
	}
	if len(words) < 2 {
		return usage(sh)
	}
	scan := optionScan{sh: sh, args: sh.Args, index: optionIndex(sh), offset: sh.GetoptsOffset}
	if len(words) > 2 {
		scan.args = sh.Cache.Values[:0]
		for _, word := range words[2:] {
			scan.args = append(scan.args, vars.Str(word))
		}
		sh.Cache.Values = scan.args
	}
	letter, argument, found := scan.next(words[0])
	sh.Assign(vars.OPTIND, vars.Int(int64(scan.index)+1))
	sh.GetoptsOffset = scan.offset
	if argument.IsSet() {
		sh.Assign(vars.OPTARG, argument)
	} else {
		sh.Unset(runtime.Place{Var: sh.Vars.At(vars.OPTARG), Slot: vars.OPTARG})
	}
	if !text.IsName(words[1]) {
		return notIdentifier(sh, words[1])
	}
	if !sh.Assign(sh.Slot(words[1]), vars.Str(letter)) && found {
		return misuse
	}
	return statusOf(found)
}

// optionIndex returns OPTIND, counted from 0.
func optionIndex(sh *runtime.Shell) int {
	n, _ := sh.Get(vars.OPTIND).Number()
	return int(max(n, 1) - 1)
}

// optionScan is the place that getopts has reached.
type optionScan struct {
	sh     *runtime.Shell
	args   []vars.Value
	index  int
	offset int // inside args[index]; 0 before its "-"
}

// next returns what the named variable and OPTARG are to hold.
func (s *optionScan) next(letters string) (letter string, argument vars.Value, found bool) {
	letters, quiet := strings.CutPrefix(letters, ":")
	letter, rest := s.nextLetter()
	at := strings.Index(letters, letter)
	switch {
	case letter == "":
		return "?", vars.Value{}, false
	case (at < 0 || letter == ":") && quiet:
		return "?", vars.Str(letter), true
	case at < 0 || letter == ":":
		s.complain("illegal option", letter)
		return "?", vars.Value{}, true
	case !strings.HasPrefix(letters[at+1:], ":"):
		return letter, vars.Value{}, true
	case rest != "":
		s.index, s.offset = s.index+1, 0
		return letter, vars.Str(rest), true
	case s.index < len(s.args):
		s.index++
		return letter, s.args[s.index-1], true
	case quiet:
		return ":", vars.Str(letter), true
	}
	s.complain("option requires an argument", letter)
	return "?", vars.Value{}, true
}

// nextLetter returns the next letter and what follows it in its word, or nothing when the options have ended.
func (s *optionScan) nextLetter() (letter, rest string) {
	if s.index >= len(s.args) {
		s.index, s.offset = len(s.args), 0
		return "", ""
	}
	word := s.args[s.index].String()
	if s.offset == 0 || s.offset >= len(word) {
		if s.offset = 0; word == "--" {
			s.index++
			return "", ""
		}
		if len(word) < 2 || word[0] != '-' {
			return "", ""
		}
		s.offset = 1
	}
	letter, rest = word[s.offset:s.offset+1], word[s.offset+1:]
	if s.offset++; rest == "" {
		s.index, s.offset = s.index+1, 0
	}
	return letter, rest
}

func (s *optionScan) complain(problem, letter string) {
	setting := s.sh.Get(vars.OPTERR)
	if n, _ := setting.Number(); n != 0 || setting.IsEmpty() {
		s.sh.Warn(s.sh.Name + ": " + problem + " -- " + letter + "\n")
	}
}
