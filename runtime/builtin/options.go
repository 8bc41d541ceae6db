package builtin

import (
	"strconv"
	"strings"

	"bysh/runtime"
	"bysh/runtime/vars"
)

// options reads a builtin's options, one at a time:
//
//	opts := readOptions(sh, args, "ab:")
//	for opts.next() {
//		switch opts.letter { … }
//	}
//	if opts.failed { return misuse }
//	operands := opts.rest
type options struct {
	letter byte
	value  string // of a letter that takes one
	plus   bool   // the option was written with +
	failed bool   // an option was wrong, or was --help, and that has been dealt with
	rest   []string

	sh      *runtime.Shell
	letters string
	cluster string // what is left of the current argument
}

// misuse is the status of a builtin that was called wrongly.
const misuse = 2

// readOptions starts on args[1]. In letters, ":" follows one that takes a value, and a leading "+" allows +x.
func readOptions(sh *runtime.Shell, args []string, letters string) options {
	return options{sh: sh, rest: args[1:], letters: letters}
}

func (o *options) next() bool {
	if o.cluster == "" && !o.nextCluster() {
		return false
	}
	o.letter, o.cluster = o.cluster[0], o.cluster[1:]
	i := strings.IndexByte(o.letters, o.letter)
	switch {
	case i < 0 || o.letter == ':' || o.letter == '+':
		return o.reject("invalid option")
	case !strings.HasPrefix(o.letters[i+1:], ":"):
	case o.cluster != "":
		o.value, o.cluster = o.cluster, ""
	case len(o.rest) > 0:
		o.value, o.rest = o.rest[0], o.rest[1:]
	default:
		return o.reject("option requires an argument")
	}
	return true
}

func (o *options) nextCluster() bool {
	if len(o.rest) == 0 {
		return false
	}
	arg := o.rest[0]
	if len(arg) < 2 || arg[0] != '-' && (arg[0] != '+' || !strings.HasPrefix(o.letters, "+")) {
		return false
	}
	if arg == "--help" {
		printHelp(o.sh)
		o.failed = true
		return false
	}
	o.rest = o.rest[1:]
	if arg == "--" {
		return false
	}
	o.plus, o.cluster = arg[0] == '+', arg[1:]
	return true
}

func (o *options) reject(problem string) bool {
	sign := "-"
	if o.plus {
		sign = "+"
	}
	o.sh.Fail(sign+string([]byte{o.letter}), problem)
	usage(o.sh)
	o.failed = true
	return false
}

// operands returns the arguments of a builtin that has no options.
func operands(sh *runtime.Shell, args []string) (rest []string, ok bool) {
	opts := readOptions(sh, args, "")
	opts.next()
	return opts.rest, !opts.failed
}

// usage prints the running builtin's synopsis and returns misuse. A special builtin takes a POSIX script down with it.
func usage(sh *runtime.Shell) int {
	sh.Warn(sh.Builtin + ": usage: " + synopsis(sh.Builtin) + "\n")
	return specialFailure(sh, misuse)
}

// specialFailure returns status, having ended the script if POSIX asks for that.
func specialFailure(sh *runtime.Shell, status int) int {
	if sh.Is(runtime.Posix) && !sh.Is(runtime.Interactive) && !sh.Sheltered && Known(sh, sh.Builtin).Special {
		return sh.ExitWith(status)
	}
	return status
}

// parseInteger reads a decimal integer as builtins do, allowing a sign and blanks around it.
func parseInteger(s string) (int64, bool) {
	if n, ok := vars.ParseDecimal(s); ok {
		return n, true
	}
	n, err := strconv.ParseInt(strings.TrimRight(strings.TrimLeft(s, " \t\n\v\f\r"), " \t"), 10, 64)
	return n, err == nil
}
