package main

import (
	"os"
	"path"
	"strconv"
	"strings"

	"bysh/runtime"
	"bysh/runtime/dialect"
)

// invocation is what the command line asks for.
type invocation struct {
	program string // argument 0
	name    string // $0
	args    []string
	source  source
	command string // of -c

	dialect  *dialect.Dialect
	settings []setting
	tools
	noOptimize bool
	processes  bool
	adopts     bool
	showLines  bool
	debugLevel int

	asSh, asRbash, login, noRC, noProfile, noEditing bool
	rcFile                                           string
}

type source uint8

const (
	fromStdin source = iota
	fromString
	fromFile
)

// setting is one option of set or shopt, to be turned on or off.
type setting struct {
	option runtime.Options
	shopt  runtime.Shopts
	on     bool
	lists  []string // instead, a builtin that lists options
}

// badUsage is the status for a command line that is not valid.
const badUsage = 2

// readFlags returns nil and a status if there is nothing more to do.
func readFlags(args []string) (inv *invocation, status int) {
	if len(args) == 0 {
		args = []string{"bysh"}
	}
	inv = &invocation{program: args[0], name: args[0], login: strings.HasPrefix(args[0], "-")}
	base := strings.TrimPrefix(path.Base(args[0]), "-")
	inv.asSh = base == "sh"
	inv.asRbash = base == "rbash" || base == "rbysh"
	inv.dialect, _ = dialect.Named("")
	if named, ok := dialect.Named(base); ok {
		inv.dialect = named
	}
	flags := flagReader{invocation: inv, rest: args[1:]}
	for flags.next() {
	}
	if flags.finished {
		return nil, flags.status
	}
	operands := flags.rest
	if flags.hasCommand {
		if len(operands) == 0 {
			complain(inv.program, "-c", "option requires an argument")
			return nil, badUsage
		}
		inv.source, inv.command, operands = fromString, operands[0], operands[1:]
	} else if len(operands) > 0 && !flags.forceStdin {
		inv.source = fromFile
	}
	if inv.args = operands; inv.source != fromStdin && len(operands) > 0 {
		inv.name, inv.args = operands[0], operands[1:]
	}
	return inv, 0
}

func (inv *invocation) set(option runtime.Options, on bool) {
	inv.settings = append(inv.settings, setting{option: option, on: on})
}

type flagReader struct {
	*invocation
	rest                   []string
	hasCommand, forceStdin bool
	finished               bool
	status                 int
}

func (f *flagReader) finish(status int) bool {
	f.finished, f.status = true, status
	return false
}

func (f *flagReader) reject(parts ...string) bool {
	complain(f.program, parts...)
	os.Stderr.WriteString(usage + "Try '" + f.program + " --help' for the options.\n")
	return f.finish(badUsage)
}

func (f *flagReader) take() (arg string) {
	arg, f.rest = f.rest[0], f.rest[1:]
	return arg
}

// next reads one argument, and reports whether more flags may follow.
func (f *flagReader) next() bool {
	if len(f.rest) == 0 || !strings.HasPrefix(f.rest[0], "-") && !strings.HasPrefix(f.rest[0], "+") {
		return false
	}
	switch arg := f.take(); {
	case arg == "-" || arg == "--":
		return false
	case strings.HasPrefix(arg, "--"):
		return f.long(arg)
	case arg == "-login" || arg == "-norc" || arg == "-noprofile" || arg == "-posix" || arg == "-rcfile" || arg == "-version":
		return f.long("-" + arg)
	default:
		for i := 1; i < len(arg); i++ {
			if !f.short(arg[:1], arg[i]) {
				return false
			}
		}
	}
	return true
}

func (f *flagReader) short(sign string, letter byte) bool {
	on := sign == "-"
	if f.dialect.Narrates && (letter == 'x' || letter == 'd') {
		return f.debugFlag(letter)
	}
	switch letter {
	case 'c':
		f.hasCommand = true
	case 's':
		f.forceStdin = true
	case 'l':
		f.login = true
	case 'o', 'O':
		return f.named(sign, letter)
	default:
		option := runtime.OptionLettered(letter)
		if option == 0 || option == runtime.Restricted && !on && f.asks(option) {
			return f.reject(sign+string(rune(letter)), "invalid option")
		}
		f.set(option, on)
	}
	return true
}

// debugFlag reads -x or -d LEVEL, in a dialect where they mean that.
func (f *flagReader) debugFlag(letter byte) bool {
	if letter == 'x' {
		f.showLines = true
		return true
	}
	if len(f.rest) == 0 {
		return f.reject("-d", "option requires an argument")
	}
	level, err := strconv.ParseUint(f.take(), 10, 31)
	f.debugLevel = int(level)
	return err == nil || f.reject("-d", "the level must be a number from 0 up")
}

// named reads the name after -o or -O. Without one, the options are listed.
func (f *flagReader) named(sign string, letter byte) bool {
	s := setting{on: sign == "-"}
	switch {
	case len(f.rest) == 0 && letter == 'o':
		s.lists = []string{"set", sign + "o"}
	case len(f.rest) == 0 && s.on:
		s.lists = []string{"shopt"}
	case len(f.rest) == 0:
		s.lists = []string{"shopt", "-p"}
	case letter == 'o':
		if s.option = runtime.OptionNamed(f.rest[0]); s.option == 0 {
			complain(f.program, "line 0", f.program, f.rest[0], "invalid option name")
			return f.finish(badUsage)
		}
		f.take()
	default:
		if s.shopt = runtime.ShoptNamed(f.rest[0]); s.shopt == 0 {
			complain(f.program, "line 0", f.rest[0], "invalid shell option name")
			return f.finish(badUsage)
		}
		f.take()
	}
	f.settings = append(f.settings, s)
	return true
}

func (f *flagReader) long(arg string) bool {
	switch name, value, hasValue := strings.Cut(arg, "="); name {
	case "--rcfile", "--init-file", "--dialect", "--subshells", "--coverage":
		if !hasValue && len(f.rest) == 0 {
			complain(f.program, name[2:], "option requires an argument")
			return f.finish(badUsage)
		} else if !hasValue {
			value = f.take()
		}
		return f.withValue(name, value)
	case "--tokens", "--ast", "--disasm", "--trace", "--step", "--profile":
		return f.tool(name, value, hasValue)
	}
	switch arg {
	case "--help":
		return f.finish(writeOut(f.program, help))
	case "--version":
		return f.finish(writeOut(f.program, version))
	case "--posix":
		f.set(runtime.Posix, true)
	case "--verbose":
		f.set(runtime.Verbose, true)
	case "--restricted":
		f.set(runtime.Restricted, true)
	case "--login":
		f.login = true
	case "--norc":
		f.noRC = true
	case "--noprofile":
		f.noProfile = true
	case "--noediting":
		f.noEditing = true
	case "--adopt":
		f.adopts = true
	case "--no-optimize":
		f.noOptimize = true
	default:
		return f.reject(arg, "invalid option")
	}
	return true
}

func (f *flagReader) withValue(name, value string) bool {
	switch name {
	case "--coverage":
		return f.tool(name, value, true)
	case "--dialect":
		named, ok := dialect.Named(value)
		if !ok && value != "bash" {
			complain(f.program, value, "unknown dialect; the known ones are "+strings.Join(dialect.Names(), ", ")+" and bash")
			return f.finish(badUsage)
		}
		f.dialect = named
	case "--subshells":
		if f.processes = value == "process"; !f.processes && value != "auto" {
			complain(f.program, name, value, "must be auto or process")
			return f.finish(badUsage)
		}
	default:
		f.rcFile = value
	}
	return true
}
