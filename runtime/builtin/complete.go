package builtin

import (
	"maps"
	"slices"
	"strings"

	"bysh/runtime"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// The specs that belong to no command are kept under names that none has. bash lets scripts use the first three.
const (
	defaultSpec = "_DefaultCmD_"
	emptySpec   = "_EmptycmD_"
	initialSpec = "_InitialWorD_"
	runningSpec = "\x00" // a copy of the one that Tab is running, for compopt to change
)

var completionOptions = [...]string{
	"bashdefault", "default", "dirnames", "filenames", "noquote", "nosort", "nospace", "plusdirs",
}

// specialSpec returns the name that -D, -E or -I stands for, if one of them is among the letters.
func specialSpec(letters string) []string {
	for i, name := range [...]string{defaultSpec, emptySpec, initialSpec} {
		if strings.Contains(letters, "DEI"[i:i+1]) {
			return []string{name}
		}
	}
	return nil
}

// setCompletion gives the names a spec, or takes theirs away if it is nil.
func setCompletion(sh *runtime.Shell, spec *runtime.Completion, names ...string) {
	specs := maps.Clone(sh.Completions)
	if specs == nil {
		specs = map[string]*runtime.Completion{}
	}
	for _, name := range names {
		if specs[name] = spec; spec == nil {
			delete(specs, name)
		}
	}
	sh.Completions = specs
}

// readCompletion reads the options of complete or compgen. It returns the letters that it saw and the array that -V
// names, or a failing status.
func readCompletion(sh *runtime.Shell, opts *options, spec *runtime.Completion) (letters, array string, status int) {
	for opts.next() {
		letters += string(opts.letter)
		switch value := opts.value; opts.letter {
		case 'p', 'r', 'D', 'E', 'I':
		case 'V':
			if !text.IsName(value) {
				notIdentifier(sh, value)
				return "", "", misuse
			}
			array = value
		case 'o':
			if !slices.Contains(completionOptions[:], value) {
				sh.Fail(value, "invalid option name")
				return "", "", misuse
			}
			spec.Options = append(spec.Options, value)
		case 'A':
			if !slices.ContainsFunc(completionActions[:], func(a completionAction) bool { return a.name == value }) {
				sh.Fail(value, "invalid action name")
				return "", "", misuse
			}
			spec.Actions = append(spec.Actions, value)
		case 'F':
			if strings.ContainsAny(value, " \t\n()<>;&|") || sh.Is(runtime.Posix) && !text.IsName(value) {
				sh.Fail("`"+value+"'", "not a valid identifier")
				return "", "", misuse
			}
			fallthrough
		case 'G', 'W', 'P', 'S', 'X', 'C':
			if *completionText(spec, opts.letter) = value; value == "" {
				spec.Blank += string(opts.letter)
			}
		default:
			i := slices.IndexFunc(completionActions[:], func(a completionAction) bool { return a.letter == opts.letter })
			spec.Actions = append(spec.Actions, completionActions[i].name)
		}
	}
	if opts.failed {
		return "", "", misuse
	}
	return letters, array, 0
}

// textLetters are the options of complete that take any text, in the order that it prints them.
const textLetters = "GWPSXCF"

func completionText(spec *runtime.Completion, letter byte) *string {
	fields := [...]*string{&spec.Glob, &spec.Words, &spec.Prefix, &spec.Suffix, &spec.Filter, &spec.Command, &spec.Function}
	return fields[strings.IndexByte(textLetters, letter)]
}

const compgenLetters = "abcdefgjksuvo:A:G:W:P:S:X:F:C:"

func complete(sh *runtime.Shell, args []string) int {
	spec := new(runtime.Completion)
	opts := readOptions(sh, args, compgenLetters+"prDEI")
	letters, _, status := readCompletion(sh, &opts, spec)
	if status != 0 {
		return status
	}
	names := specialSpec(letters)
	if names == nil {
		names = opts.rest
	}
	switch {
	case strings.Contains(letters, "p") || letters == "" && len(names) == 0:
		if len(names) == 0 {
			names = completedCommands(sh)
		}
		return forEachSpec(sh, names, func(name string, spec *runtime.Completion) int {
			return printLine(sh, completeCommand(sh, name, spec))
		})
	case strings.Contains(letters, "r"):
		if len(names) == 0 {
			setCompletion(sh, nil, completedCommands(sh)...)
		}
		return forEachSpec(sh, names, func(name string, _ *runtime.Completion) int {
			setCompletion(sh, nil, name)
			return 0
		})
	case len(names) == 0:
		return usage(sh)
	}
	setCompletion(sh, spec, names...)
	return 0
}

func forEachSpec(sh *runtime.Shell, names []string, do func(string, *runtime.Completion) int) (status int) {
	for _, name := range names {
		if spec := sh.Completions[name]; spec == nil {
			status = sh.Fail(name, "no completion specification")
		} else {
			status = max(status, do(name, spec))
		}
	}
	return status
}

// completedCommands returns the names that have a spec, in the order of bash's hash table.
func completedCommands(sh *runtime.Shell) (names []string) {
	table := vars.NewAssoc(512)
	for _, name := range slices.Sorted(maps.Keys(sh.Completions)) {
		table.Set(name, vars.Str(""))
	}
	table.Delete(runningSpec)
	for name := range table.All {
		names = append(names, name)
	}
	return names
}

// completeCommand returns the command that would make a spec again.
func completeCommand(sh *runtime.Shell, name string, spec *runtime.Completion) string {
	var options, short, long, texts string
	for _, option := range completionOptions {
		if slices.Contains(spec.Options, option) {
			options += "-o " + option + " "
		}
	}
	for _, action := range completionActions {
		switch {
		case !slices.Contains(spec.Actions, action.name):
		case action.letter != 0:
			short += "-" + string(action.letter) + " "
		default:
			long += "-A " + action.name + " "
		}
	}
	for _, letter := range textLetters {
		switch value := *completionText(spec, byte(letter)); {
		case value == "" && !strings.ContainsRune(spec.Blank, letter):
		case letter == 'F':
			texts += "-F " + sh.Locale.QuoteIfNeeded(value) + " "
		default:
			texts += "-" + string(letter) + " " + text.SingleQuote(value) + " "
		}
	}
	return "complete " + options + short + long + texts + specLabel(sh, name)
}

func specLabel(sh *runtime.Shell, name string) string {
	switch name {
	case defaultSpec:
		return "-D"
	case emptySpec:
		return "-E"
	case initialSpec:
		return "-I"
	case runningSpec:
		name = sh.Completions[name].Running
	}
	return sh.Locale.QuoteIfNeeded(name)
}

func compopt(sh *runtime.Shell, args []string) int {
	var on, off []string
	var letters string
	opts := readOptions(sh, args, "+o:DEI")
	for opts.next() {
		switch {
		case opts.letter != 'o':
			letters += string(opts.letter)
		case !slices.Contains(completionOptions[:], opts.value):
			sh.Fail(opts.value, "invalid option name")
			return misuse
		case opts.plus:
			off = append(off, opts.value)
		default:
			on = append(on, opts.value)
		}
	}
	names := specialSpec(letters)
	switch {
	case opts.failed:
		return misuse
	case names != nil:
	case len(opts.rest) > 0:
		names = opts.rest
	case sh.Completions[runningSpec] == nil:
		return sh.Fail("not currently executing completion function")
	default:
		names = []string{runningSpec}
	}
	return forEachSpec(sh, names, func(name string, spec *runtime.Completion) int {
		if on == nil && off == nil {
			return printLine(sh, compoptCommand(sh, name, spec))
		}
		changed := *spec
		changed.Options = slices.DeleteFunc(slices.Collect(slices.Values(completionOptions[:])), func(option string) bool {
			return slices.Contains(off, option) || !slices.Contains(on, option) && !slices.Contains(spec.Options, option)
		})
		setCompletion(sh, &changed, name)
		return 0
	})
}

func compoptCommand(sh *runtime.Shell, name string, spec *runtime.Completion) string {
	line := "compopt "
	for _, option := range completionOptions {
		if slices.Contains(spec.Options, option) {
			line += "-o " + option + " "
		} else {
			line += "+o " + option + " "
		}
	}
	return line + specLabel(sh, name)
}
