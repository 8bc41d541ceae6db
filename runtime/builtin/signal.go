package builtin

import (
	"strconv"
	"strings"
	"syscall"

	"bysh/runtime"
	"bysh/runtime/proc"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

const invalidSignal = "invalid signal specification"

// parseCondition reads a signal's name or number, or the name of one of the shell's own conditions.
func parseCondition(spec string) (runtime.Condition, bool) {
	if n, ok := parseInteger(spec); ok {
		return runtime.Condition(n), 0 <= n && n <= proc.MaxSignal
	}
	for _, on := range [...]runtime.Condition{runtime.OnExit, runtime.OnDebug, runtime.OnError, runtime.OnReturn} {
		if strings.EqualFold(spec, conditionName(on)) {
			return on, true
		}
	}
	sig, ok := proc.ParseSignal(spec)
	return runtime.Condition(sig), ok
}

// conditionName returns a name such as "SIGINT" or "EXIT", or "" for a signal that has none.
func conditionName(on runtime.Condition) string {
	switch on {
	case runtime.OnExit:
		return "EXIT"
	case runtime.OnDebug:
		return "DEBUG"
	case runtime.OnError:
		return "ERR"
	case runtime.OnReturn:
		return "RETURN"
	}
	if name := proc.SignalName(proc.Signal(on)); name != "" {
		return "SIG" + name
	}
	return ""
}

func trap(sh *runtime.Shell, args []string) int {
	var listNames, show, showActions bool
	opts := readOptions(sh, args, "lpP")
	for opts.next() {
		listNames, show = listNames || opts.letter == 'l', show || opts.letter == 'p'
		showActions = showActions || opts.letter == 'P'
	}
	specs := opts.rest
	switch {
	case opts.failed:
		return misuse
	case show && showActions:
		sh.Fail("cannot specify both -p and -P")
		return specialFailure(sh, misuse)
	case showActions && len(specs) == 0:
		sh.Fail("-P requires at least one signal name")
		return specialFailure(sh, misuse)
	case listNames:
		return sh.Print(signalTable())
	case showActions:
		return listActions(sh, specs)
	case show || len(specs) == 0:
		return listTraps(sh, specs, show && sh.Is(runtime.Posix))
	}

	var action vars.Value
	first := specs[0]
	_, isCondition := parseCondition(first)
	switch {
	case isCondition && (strings.Trim(first, "0123456789") == "" || len(specs) == 1 && !sh.Is(runtime.Posix)):
		// There is no action: every operand is a condition to reset.
	case len(specs) == 1:
		return usage(sh)
	case first == "-":
		specs = specs[1:]
	default:
		action, specs = vars.Str(first), specs[1:]
	}
	status := 0
	for _, spec := range specs {
		if on, ok := parseCondition(spec); ok {
			sh.SetTrap(on, action)
		} else {
			status = sh.Fail(spec, invalidSignal)
		}
	}
	return status
}

func listTraps(sh *runtime.Shell, specs []string, withDefaults bool) (status int) {
	var out []byte
	for on := runtime.OnExit; len(specs) == 0 && on <= runtime.OnReturn; on++ {
		out = appendTrap(out, sh, on, withDefaults)
	}
	for _, spec := range specs {
		if on, ok := parseCondition(spec); ok {
			status = max(status, sh.Print(appendTrap(nil, sh, on, withDefaults)))
		} else {
			status = sh.Fail(spec, invalidSignal)
		}
	}
	return max(status, sh.Print(out))
}

// listActions is trap -P.
func listActions(sh *runtime.Shell, specs []string) (status int) {
	for _, spec := range specs {
		if on, ok := parseCondition(spec); !ok {
			status = sh.Fail(spec, invalidSignal)
		} else if action := sh.Trap(on); action.IsSet() {
			status = max(status, printLine(sh, action.String()))
		}
	}
	return status
}

func appendTrap(out []byte, sh *runtime.Shell, on runtime.Condition, evenDefault bool) []byte {
	action, name := "-", conditionName(on)
	if set := sh.Trap(on); set.IsSet() {
		action = text.SingleQuote(set.String())
	} else if !evenDefault {
		return out
	}
	if name == "" {
		name = strconv.Itoa(int(on))
	} else if sh.Is(runtime.Posix) {
		name = strings.TrimPrefix(name, "SIG")
	}
	return append(out, "trap -- "+action+" "+name+"\n"...)
}

// signalTable lists the signals with their numbers, five to a line.
func signalTable() (out []byte) {
	count := 0
	for on := runtime.Condition(1); on <= proc.MaxSignal; on++ {
		if name := conditionName(on); name != "" {
			out = append(out, alignRight(strconv.Itoa(int(on)), 2)+") "+name+"\t"...)
			if count++; count%5 == 0 {
				out[len(out)-1] = '\n'
			}
		}
	}
	if count%5 != 0 {
		out = append(out, '\n')
	}
	return out
}

func alignRight(s string, width int) string { return strings.Repeat(" ", max(width-len(s), 0)) + s }
func alignLeft(s string, width int) string  { return s + strings.Repeat(" ", max(width-len(s), 0)) }

// printLine prints one line of the running builtin's output, and returns the builtin's status.
func printLine(sh *runtime.Shell, line string) int {
	sh.Buffer = append(append(sh.Buffer[:0], line...), '\n')
	return sh.Print(sh.Buffer)
}

// kill reads its own options, because any signal's name can be one, and a negative pid looks like one.
func kill(sh *runtime.Shell, args []string) int {
	if answeredHelp(sh, args) {
		return misuse
	}
	spec, given, list := "TERM", false, false
	rest := args[1:]
options:
	for ; len(rest) > 0; rest = rest[1:] {
		switch word := rest[0]; {
		case word == "-l" || word == "-L":
			list = true
		case word == "-s" || word == "-n":
			if rest = rest[1:]; len(rest) == 0 {
				return sh.Fail(word, "option requires an argument")
			}
			spec, given = rest[0], true
		case len(word) > 2 && (word[:2] == "-s" && text.IsName(word[2:3]) || word[:2] == "-n" && startsWithDigit(word[2:])):
			spec, given = word[2:], true
		case word == "--":
			rest = rest[1:]
			break options
		case word == "-?":
			return usage(sh)
		case strings.HasPrefix(word, "-") && !given:
			spec, given = word[1:], true
		default:
			break options
		}
	}
	if list {
		return listSignals(sh, rest)
	}
	on, ok := parseKillSignal(sh, spec)
	if !ok {
		return sh.Fail(spec, invalidSignal)
	}
	if len(rest) == 0 {
		return usage(sh)
	}
	status := 1
	for _, target := range rest {
		status = min(status, signalTarget(sh, target, proc.Signal(on), spec))
	}
	return status
}

func startsWithDigit(s string) bool { return s != "" && '0' <= s[0] && s[0] <= '9' }

// parseKillSignal is parseCondition, but POSIX allows kill no "SIG" in front.
func parseKillSignal(sh *runtime.Shell, spec string) (runtime.Condition, bool) {
	if sh.Is(runtime.Posix) && len(spec) > 3 && strings.EqualFold(spec[:3], "SIG") {
		return 0, false
	}
	return parseCondition(spec)
}

func signalTarget(sh *runtime.Shell, target string, sig proc.Signal, spec string) int {
	var err error
	pid, isPid := parsePid(target)
	switch {
	case target == "":
		return sh.Fail("`'", notPidOrJob)
	case !isPid && target[0] != '%':
		return sh.Fail(target, "arguments must be process or job IDs")
	case !isPid:
		job := findJob(sh, visibleJobs(sh), target)
		if job == nil {
			return 1
		}
		if sig > proc.MaxSignal {
			return sh.Fail(spec, invalidSignal)
		}
		pid, err = job.Leader(), job.Kill(sig)
	case sig > proc.MaxSignal:
		err = syscall.EINVAL
	default:
		err = sh.Kill(pid, sig)
	}
	switch err {
	case nil:
		return 0
	case syscall.EINVAL:
		return sh.Fail(spec, invalidSignal)
	}
	return sh.Fail("(" + strconv.Itoa(pid) + ") - " + text.Errno(err))
}

// listSignals is kill -l: it turns numbers and exit statuses into names, and names into numbers.
func listSignals(sh *runtime.Shell, specs []string) (status int) {
	if len(specs) == 0 && !sh.Is(runtime.Posix) {
		return sh.Print(signalTable())
	}
	if len(specs) == 0 {
		var names []string
		for sig := range proc.AllSignals.All {
			if name := proc.SignalName(sig); name != "" {
				names = append(names, name)
			}
		}
		return printLine(sh, strings.Join(names, " "))
	}
	for _, spec := range specs {
		n, isNumber := parseInteger(spec)
		on, ok := parseKillSignal(sh, spec)
		if isNumber && n > 128 {
			on, ok = runtime.Condition(n-128), n-128 <= proc.MaxSignal
		}
		switch {
		case !ok:
			status = sh.Fail(spec, invalidSignal)
		case !isNumber:
			status = max(status, printLine(sh, strconv.Itoa(int(on))))
		case conditionName(on) != "":
			status = max(status, printLine(sh, strings.TrimPrefix(conditionName(on), "SIG")))
		}
	}
	return status
}
