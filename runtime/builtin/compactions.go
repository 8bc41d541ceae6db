package builtin

import (
	"slices"
	"strconv"
	"strings"

	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/pattern"
	"bysh/runtime/proc"
	"bysh/runtime/vars"
)

// completionAction is a kind of name that complete -A can offer.
type completionAction struct {
	name   string
	letter byte // its short option, if it has one
	rank   int  // the matches of a lower rank come first
}

var completionActions = [...]completionAction{
	{"alias", 'a', 0}, {"arrayvar", 0, 0}, {"binding", 0, 0}, {"builtin", 'b', 0}, {"command", 'c', 1},
	{"directory", 'd', 4}, {"disabled", 0, 0}, {"enabled", 0, 0}, {"export", 'e', 0}, {"file", 'f', 1},
	{"function", 0, 0}, {"group", 'g', 3}, {"helptopic", 0, 0}, {"hostname", 0, 0}, {"job", 'j', 0},
	{"keyword", 'k', 0}, {"running", 0, 0}, {"service", 's', 3}, {"setopt", 0, 0}, {"shopt", 0, 0},
	{"signal", 0, 0}, {"stopped", 0, 0}, {"user", 'u', 2}, {"variable", 'v', 0},
}

func (c *completing) actions(names []string) (matches []string) {
	ranked := completionActions
	slices.SortStableFunc(ranked[:], func(a, b completionAction) int { return a.rank - b.rank })
	for _, action := range ranked {
		switch {
		case !slices.Contains(names, action.name):
		case action.name == "command":
			matches = append(matches, c.commands()...)
		case action.name == "file" || action.name == "directory":
			matches = append(matches, c.files(action.name == "directory")...)
		default:
			matches = append(matches, startingWith(c.word, namesOfKind(c.sh, action.name))...)
		}
	}
	return matches
}

// namesOfKind returns all that an action can offer, if that does not depend on the word.
func namesOfKind(sh *runtime.Shell, action string) (names []string) {
	switch action {
	case "alias":
		return aliasNames(sh)
	case "arrayvar":
		return namesOfVariables(sh, vars.AnyArray)
	case "export":
		return namesOfVariables(sh, vars.Exported)
	case "variable":
		return namesOfVariables(sh, 0)
	case "binding":
		return editingFunctions(sh)
	case "builtin", "enabled", "disabled":
		return builtinNames(sh, action != "disabled", action != "enabled")
	case "keyword":
		return slices.Clone(reservedWords[:])
	case "job", "running", "stopped":
		return jobCommands(sh, action)
	case "hostname":
		return hostNames(sh)
	case "user":
		return sh.DatabaseNames("passwd")
	case "group":
		return sh.DatabaseNames("group")
	case "service":
		return sh.DatabaseNames("services")
	case "function":
		for _, f := range sh.Functions() {
			names = append(names, f.Name)
		}
	case "helptopic":
		for _, t := range topics {
			names = append(names, t.name)
		}
	case "setopt":
		for name := range runtime.AllOptions {
			names = append(names, name)
		}
	case "shopt":
		for name, option := range runtime.AllShopts {
			if isListed(sh, option) {
				names = append(names, name)
			}
		}
	case "signal":
		for on := range runtime.OnReturn + 1 {
			if names = append(names, conditionName(on)); names[on] == "" {
				names[on] = "SIGJUNK(" + strconv.Itoa(int(on)) + ")"
			}
		}
	}
	return names
}

// namesOfVariables returns the variables that have a value and, unless it is 0, one of the attributes.
func namesOfVariables(sh *runtime.Shell, attrs vars.Attrs) (names []string) {
	for name, place := range listableVariables(sh) {
		v := place.Var
		hasValue := v.HasValue() || v.Attrs&vars.Dynamic != 0
		if place.Slot == vars.FUNCNAME {
			hasValue = sh.Read(place).HasValue()
		}
		if hasValue && (attrs == 0 || v.Attrs&attrs != 0) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// editingFunctions returns what bind -l prints.
func editingFunctions(sh *runtime.Shell) []string {
	if sh.Front == nil {
		return nil
	}
	var output fd.Capture
	stdout, stderr := sh.Files.Swap(1, output.Open()), sh.Files.Swap(2, nil)
	sh.Front.Builtin(sh, []string{"bind", "-l"})
	sh.Files.Set(1, stdout)
	sh.Files.Set(2, stderr)
	return strings.Fields(string(output.Finish()))
}

// jobCommands returns the first word of each job, latest first.
func jobCommands(sh *runtime.Shell, action string) (names []string) {
	for _, job := range slices.Backward(visibleJobs(sh).All()) {
		if action == "job" || action == "running" && knownState(sh, job) == proc.Running || action == "stopped" && knownState(sh, job) == proc.Stopped {
			name, _, _ := strings.Cut(job.Text(), " ")
			names = append(names, name)
		}
	}
	return names
}

func hostNames(sh *runtime.Shell) (names []string) {
	file := "/etc/hosts"
	if chosen := sh.Lookup("HOSTFILE"); chosen.IsSet() {
		file = chosen.String()
	}
	return hostsIn(sh, file, nil)
}

// hostsIn reads a file as bash does, which is more loosely than the C library, and with $include.
func hostsIn(sh *runtime.Shell, file string, including []string) (names []string) {
	if slices.Contains(including, file) {
		return nil
	}
	content, _ := sh.ReadFile(file)
	for line := range strings.Lines(content) {
		fields := strings.Fields(line)
		if comment := slices.IndexFunc(fields, func(word string) bool { return word[0] == '#' }); comment >= 0 {
			fields = fields[:comment]
		}
		switch {
		case len(fields) > 1 && fields[0] == "$include":
			fields = hostsIn(sh, fields[1], append(including, file))
		case len(fields) > 0 && startsWithDigit(fields[0]):
			fields = fields[1:]
		}
		names = append(names, fields...)
	}
	return names
}

// files returns the paths that start with the word, in the order that the directory has them.
func (c *completing) files(onlyDirectories bool) (matches []string) {
	sh, word := c.sh, c.word
	atPrompt := sh.Completions[runningSpec] != nil
	if atPrompt { // the word is as it was typed, or as a completion function has quoted it
		word = dequoteWord(word)
	}
	typed := word[:strings.LastIndexByte(word, '/')+1]
	prefix, dir := word[len(typed):], sh.ExpandLeadingTilde(typed)
	if atPrompt && strings.Contains(dir, "$") && !sh.IsDirectory(dir) && !strings.ContainsAny(dir, "`([") {
		dir = sh.Host.ExpandText(dir)
	}
	if dir == "" {
		dir = "./"
	}
	names, err := sh.NamesIn(dir)
	if err != nil {
		return nil
	}
	names = slices.DeleteFunc(names, func(name string) bool { return name == "." || name == ".." })
	if prefix != "" {
		names = append(names, ".", "..")
	}
	for _, name := range startingWith(prefix, names) {
		if !onlyDirectories || sh.IsDirectory(dir+name) {
			matches = append(matches, typed+name)
		}
	}
	return matches
}

// commands returns the commands that start with the word.
func (c *completing) commands() (matches []string) {
	sh := c.sh
	if strings.Contains(c.word, "/") {
		return slices.DeleteFunc(c.files(false), func(path string) bool {
			path = sh.ExpandLeadingTilde(path)
			return !sh.IsExecutable(path) && !sh.IsDirectory(path)
		})
	}
	for _, kind := range [...]string{"alias", "keyword", "function", "enabled"} {
		matches = append(matches, startingWith(c.word, namesOfKind(sh, kind))...)
	}
	for dir := range strings.SplitSeq(sh.Path(), ":") {
		if dir = sh.ExpandLeadingTilde(dir); dir == "" {
			dir = "."
		}
		names, _ := sh.NamesIn(dir)
		for _, name := range startingWith(c.word, names) {
			if sh.IsExecutable(dir + "/" + name) {
				matches = append(matches, name)
			}
		}
	}
	return matches
}

// shellDefaults is -o bashdefault: variables after $, users after ~, hosts after @, and the files a pattern matches.
func (c *completing) shellDefaults() (matches []string) {
	for _, kind := range [...]struct{ before, action, after string }{
		{"${", "variable", "}"}, {"$", "variable", ""}, {"~", "user", ""}, {"@", "hostname", ""},
	} {
		if prefix, ok := strings.CutPrefix(c.word, kind.before); ok && !strings.Contains(prefix, "/") {
			for _, name := range startingWith(prefix, namesOfKind(c.sh, kind.action)) {
				matches = append(matches, kind.before+name+kind.after)
			}
			return matches
		}
	}
	if pattern.HasMeta(c.word, c.sh.Has(runtime.ExtGlob)) {
		return c.sh.Glob(c.word)
	}
	return nil
}
