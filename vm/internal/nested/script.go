package nested

import (
	"path"
	"slices"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime"
	"bysh/runtime/dialect"
	"bysh/runtime/vars"
	"bysh/vm/internal/source"
)

// Script is what a new shell is asked to run, in the plain ways in which scripts start each other.
type Script struct {
	File string // empty for -c
	Text string

	program  string
	operands []string // $0 and on
	settings []setting
}

type setting struct {
	option runtime.Options
	on     bool
}

// Beyond these sizes, starting a process costs little beside the rest, and the kernel may have a limit to apply.
const (
	largestScript    = 256 << 10
	largestArguments = 100 << 10
)

// Script reads the shell's command line and its file. It returns nil if there is anything unusual about them.
func (s *Shell) Script(sh *runtime.Shell) *Script {
	script := &Script{program: s.Args[0]}
	name := path.Base(script.program)
	if _, isDialect := dialect.Named(name); isDialect && name != "bash" || name == "rbash" || name == "rbysh" {
		return nil
	}
	if name == "sh" {
		script.settings = append(script.settings, setting{runtime.Posix, true})
	}
	hasCommand, isPlain := script.readOptions(s.Args[1:])
	if !isPlain || len(script.operands) == 0 || strings.HasPrefix(script.program, "-") {
		return nil
	}
	if hasCommand {
		script.Text, script.operands = script.operands[0], script.operands[1:]
		return script
	}
	script.File = script.operands[0]
	var st unix.Stat_t
	if namesDescriptor(script.File) || unix.Fstatat(sh.Dir.Fd(), script.File, &st, 0) != nil ||
		st.Mode&unix.S_IFMT != unix.S_IFREG || st.Size > largestScript {
		return nil
	}
	var err error
	script.Text, err = sh.ReadFile(script.File)
	if err != nil || runtime.LooksBinary(script.Text) {
		return nil
	}
	return script
}

// plainOptions ask for nothing but a state of the shell.
const plainOptions = runtime.AllExport | runtime.BraceExpand | runtime.ErrExit | runtime.ErrTrace | runtime.FuncTrace |
	runtime.HashAll | runtime.NoClobber | runtime.NoExec | runtime.NoGlob | runtime.NoUnset | runtime.Physical |
	runtime.PipeFail | runtime.Posix | runtime.Verbose | runtime.XTrace

func (s *Script) readOptions(args []string) (hasCommand, isPlain bool) {
	for len(args) > 0 && (args[0] == "--norc" || args[0] == "--noprofile") {
		args = args[1:]
	}
	for len(args) > 0 && (strings.HasPrefix(args[0], "-") || strings.HasPrefix(args[0], "+")) {
		flag := args[0]
		args = args[1:]
		if flag == "-" || flag == "--" {
			break
		}
		for _, letter := range []byte(flag[1:]) {
			option := runtime.OptionLettered(letter)
			switch {
			case letter == 'c':
				hasCommand = true
				continue
			case letter == 'o' && len(args) > 0:
				option, args = runtime.OptionNamed(args[0]), args[1:]
			}
			if option&plainOptions == 0 {
				return false, false
			}
			s.settings = append(s.settings, setting{option, flag[0] == '-'})
		}
	}
	s.operands = args
	return hasCommand, true
}

// MayStayInside reports whether the shell can do without a process, as far as its plan and its text show.
func (s *Shell) MayStayInside(script *Script) bool {
	return s.hasPlainStart() && !needsProcess(script.Text)
}

// MayTakeProcess reports whether the shell can do without execve, given the process of the one that it replaces.
func (s *Shell) MayTakeProcess(script *Script) bool {
	return s.hasPlainStart() && !strings.Contains(script.Text, "history") // which is read a line at a time
}

// hasPlainStart reports whether the shell would do nothing on starting but take over its environment.
func (s *Shell) hasPlainStart() bool {
	files, size := s.plan.Files, 0
	for _, text := range slices.Concat(s.Args, s.plan.Env.Entries()) {
		size += len(text) + 9 // with its NUL and its pointer
	}
	startupFile, _ := valueIn(s.plan.Env, "BASH_ENV=")
	options, _ := valueIn(s.plan.Env, "SHELLOPTS=")
	for name := range strings.SplitSeq(options, ":") {
		if runtime.OptionNamed(name)&^(plainOptions|runtime.Comments) != 0 {
			return false
		}
	}
	return size < largestArguments && startupFile == "" && len(s.plan.Limits) == 0 &&
		files.Get(0) != nil && files.Get(1) != nil && files.Get(2) != nil
}

// Configure does for a new shell what its command line asks. It calls start to have the variables made.
func (s *Script) Configure(sh *runtime.Shell, start func()) {
	sh.Invocation, sh.Name = s.program, s.program
	if len(s.operands) > 0 {
		sh.Name, sh.Args = s.operands[0], vars.Strs(s.operands[1:])
	}
	if s.File == "" {
		sh.Options |= runtime.CommandString
	}
	start()
	sh.DefineInvocation(s.Text)
	for _, setting := range s.settings {
		sh.SetOption(setting.option, setting.on)
	}
	sh.Script = source.RecordedPath(sh, s.File)
}
