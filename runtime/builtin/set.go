package builtin

import (
	"strings"

	"bysh/runtime"
	"bysh/runtime/vars"
)

func set(sh *runtime.Shell, args []string) int {
	if len(args) == 1 {
		return listAssignments(sh)
	}
	if !checkSetLetters(sh, args) {
		return misuse
	}
	words := args[1:]
	for len(words) > 0 && words[0] != "" && (words[0][0] == '-' || words[0][0] == '+') {
		word := words[0]
		words = words[1:]
		if word == "--" {
			sh.Args = vars.Strs(words)
			return 0
		}
		if word == "-" {
			sh.SetOption(runtime.XTrace, false)
			sh.SetOption(runtime.Verbose, false)
			break
		}
		var status int
		if words, status = applyLetters(sh, word, words); status != 0 {
			return status
		}
	}
	if len(words) > 0 {
		sh.Args = vars.Strs(words)
	}
	if sh.Is(runtime.NoExec) && !sh.Is(runtime.Interactive) { // not even the rest of this line runs
		sh.Unwind = runtime.Unwind{Kind: runtime.Abandon}
	}
	return 0
}

// checkSetLetters looks at all the letters before any takes effect.
func checkSetLetters(sh *runtime.Shell, args []string) bool {
	opts := readOptions(sh, args, "+abefhkmnprtuvxBCEHPTo")
	for opts.next() {
		if opts.letter == 'o' && opts.cluster == "" && startsWithOptionName(opts.rest) {
			opts.rest = opts.rest[1:]
		}
	}
	return !opts.failed
}

func startsWithOptionName(words []string) bool {
	return len(words) > 0 && words[0] != "" && words[0][0] != '-' && words[0][0] != '+'
}

// applyLetters applies one word such as -eo, and returns the words that its o's have left.
func applyLetters(sh *runtime.Shell, word string, words []string) (rest []string, status int) {
	on := word[0] == '-'
	for _, letter := range []byte(word[1:]) {
		option := runtime.OptionLettered(letter)
		switch {
		case letter == 'o' && !startsWithOptionName(words):
			if status := sh.Print(appendSetOptions(nil, sh, !on, anyState)); status != 0 {
				return nil, status
			}
			continue
		case letter == 'o':
			if option = runtime.OptionNamed(words[0]); option == 0 {
				sh.Fail(words[0], "invalid option name")
				return nil, specialFailure(sh, misuse)
			}
			words = words[1:]
		case option == 0, option == runtime.Restricted && !on && sh.Is(runtime.Restricted):
			sh.Fail(word[:1]+string([]byte{letter}), "invalid option")
			usage(sh)
			return nil, 1
		}
		changeOption(sh, option, on)
	}
	return words, 0
}

func changeOption(sh *runtime.Shell, option runtime.Options, on bool) {
	if option != runtime.NoExec || !sh.Prompting() { // nothing could turn it off again
		sh.SetOption(option, on)
	}
}

func shift(sh *runtime.Shell, args []string) int {
	if answeredHelp(sh, args) {
		return misuse
	}
	count, ok := numericOperand(sh, args, 1)
	switch {
	case !ok:
		return 1
	case count >= 0 && count <= int64(len(sh.Args)):
		sh.Args = sh.Args[count:]
		return 0
	case count >= 0 && !sh.Has(runtime.ShiftVerbose):
		return 1
	case len(args) == 1:
		return sh.Fail("shift count out of range")
	}
	return sh.Fail(args[len(args)-1], "shift count out of range")
}

// optionState picks the options that a listing shows.
type optionState uint8

const (
	anyState optionState = iota
	onlyOn
	onlyOff
)

func (s optionState) admits(on bool) bool { return s == anyState || on == (s == onlyOn) }

func appendSetOptions(out []byte, sh *runtime.Shell, asCommands bool, state optionState) []byte {
	for name, option := range runtime.AllOptions {
		if option == runtime.Emacs && sh.Is(runtime.Disasm) && state != onlyOff { // its place in the alphabet
			out = appendSetOption(out, "disasm", true, asCommands)
		}
		if state.admits(sh.Is(option)) {
			out = appendSetOption(out, name, sh.Is(option), asCommands)
		}
	}
	return out
}

func appendSetOption(out []byte, name string, on, asCommand bool) []byte {
	switch {
	case !asCommand:
		return appendOptionRow(out, name, on)
	case on:
		return append(out, "set -o "+name+"\n"...)
	}
	return append(out, "set +o "+name+"\n"...)
}

func appendOptionRow(out []byte, name string, on bool) []byte {
	const nameWidth = 15
	out = append(out, name+strings.Repeat(" ", max(nameWidth-len(name), 0))...)
	if on {
		return append(out, "\ton\n"...)
	}
	return append(out, "\toff\n"...)
}
