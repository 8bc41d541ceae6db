package runtime

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"bysh/runtime/vars"
)

// compute brings one of the variables that the shell computes up to date.
func (sh *Shell) compute(slot vars.Slot, v *vars.Var) {
	switch {
	case slot == vars.BASH_ALIASES:
		v.Assoc = sh.Aliases.Array()
	case slot == vars.PPID:
		sh.computeParentPid()
	case slot == vars.BASH_CMDS:
		v.Assoc = sh.PathCache.Array()
	case v.Attrs&vars.Indexed != 0:
		sh.Vars.NewArray(v, sh.computeList(slot))
		if slot == vars.FUNCNAME && v.Len() == 0 {
			v.Array = nil
		}
	default:
		v.Store(sh.computeValue(slot))
	}
}

func (sh *Shell) computeValue(slot vars.Slot) vars.Value {
	switch slot {
	case vars.RANDOM:
		return vars.Int(sh.random.Next(sh.Level, sh.IsCompatibleWith(50)))
	case vars.SRANDOM:
		return vars.Int(int64(rand.Uint32()))
	case vars.SECONDS:
		return vars.Int(sh.seconds.Get(time.Now()))
	case vars.EPOCHSECONDS:
		return vars.Int(time.Now().Unix())
	case vars.EPOCHREALTIME:
		digits := strconv.FormatInt(time.Now().UnixMicro(), 10)
		return vars.Str(digits[:len(digits)-6] + "." + digits[len(digits)-6:])
	case vars.BASH_MONOSECONDS:
		return vars.Int(monotonicSeconds())
	case vars.LINENO:
		return vars.Int(int64(sh.Host.Line()))
	case vars.BASHPID:
		return vars.Int(int64(sh.Host.Pid()))
	case vars.BASH_SUBSHELL:
		return vars.Int(int64(sh.Level))
	case vars.BASH_COMMAND:
		return vars.Str(sh.Host.Command())
	case vars.BASH_ARGV0:
		return vars.Str(sh.Name)
	case vars.HISTCMD:
		if sh.Front != nil && sh.Is(History) {
			return vars.Int(int64(sh.Front.HistoryNumber(sh) - 1))
		}
		return vars.Int(0)
	case vars.SHELLOPTS:
		return vars.Str(sh.Options.list())
	case vars.BASHOPTS:
		return vars.Str(sh.Shopts.list())
	case vars.SHELL:
		return vars.Str(sh.loginShell())
	case vars.HOSTNAME:
		return vars.Str(hostName())
	}
	return sh.LastArg
}

// monotonicSeconds reads the clock that setting the date does not move.
func monotonicSeconds() int64 {
	var now unix.Timespec
	if unix.ClockGettime(unix.CLOCK_MONOTONIC, &now) != nil {
		return time.Now().Unix()
	}
	seconds, _ := now.Unix()
	return seconds
}

// hostName returns the name of the machine.
func hostName() string {
	var names unix.Utsname
	if unix.Uname(&names) != nil {
		return "localhost"
	}
	return unix.ByteSliceToString(names.Nodename[:])
}

func (sh *Shell) computeList(slot vars.Slot) (list []vars.Value) {
	switch slot {
	case vars.PIPESTATUS:
		if sh.PipeStatus >= 0 {
			return []vars.Value{vars.Int(int64(sh.PipeStatus))}
		}
		return integers(sh.PipeStatuses)
	case vars.DIRSTACK:
		return vars.Strs(append([]string{sh.Cwd}, sh.DirStack...))
	case vars.GROUPS:
		groups, _ := unix.Getgroups()
		own := unix.Getgid()
		return integers(append([]int{own}, slices.DeleteFunc(groups, func(g int) bool { return g == own })...))
	case vars.BASH_VERSINFO:
		return vars.Strs([]string{"5", "2", "15", "1", "release", machineType()})
	case vars.BASH_ARGC, vars.BASH_ARGV:
		return sh.callArguments(slot)
	}
	return sh.callStack(slot)
}

func integers(numbers []int) []vars.Value {
	values := make([]vars.Value, len(numbers))
	for i, n := range numbers {
		values[i] = vars.Int(int64(n))
	}
	return values
}

// callStack returns FUNCNAME, BASH_SOURCE or BASH_LINENO.
func (sh *Shell) callStack(slot vars.Slot) (list []vars.Value) {
	if slot == vars.FUNCNAME && !slices.ContainsFunc(sh.Calls, func(c Call) bool { return c.Function != nil }) {
		return nil
	}
	entry := func(name, file string, line int32) vars.Value {
		switch slot {
		case vars.FUNCNAME:
			return vars.Str(name)
		case vars.BASH_SOURCE:
			return vars.Str(file)
		}
		return vars.Int(int64(line))
	}
	for _, call := range slices.Backward(sh.Calls) {
		list = append(list, entry(call.Name(), call.File(), call.Line))
	}
	if sh.Script != "" {
		list = append(list, entry("main", sh.Script, 0))
	}
	return list
}

// callArguments returns BASH_ARGC or BASH_ARGV. Without extdebug they describe only the script.
func (sh *Shell) callArguments(slot vars.Slot) (list []vars.Value) {
	args := sh.Args
	for i := len(sh.Calls); i >= 0; i-- {
		showsPath := i > 0 && sh.Calls[i-1].KeepsArgs
		if showsPath {
			args = []vars.Value{vars.Str(sh.Calls[i-1].Path)}
		}
		switch {
		case i > 0 && !sh.Has(ExtDebug) && !showsPath:
		case slot == vars.BASH_ARGC:
			list = append(list, vars.Int(int64(len(args))))
		default:
			list = append(list, args...)
			slices.Reverse(list[len(list)-len(args):])
		}
		if i > 0 {
			args = sh.Calls[i-1].CallerArgs
		}
	}
	return list
}

// setComputed gives effect to an assignment to a computed variable. Most have none.
func (sh *Shell) setComputed(slot vars.Slot, v *vars.Var) {
	n, _ := v.Value().Number()
	switch slot {
	case vars.RANDOM:
		sh.random.Seed(sh.Level, n)
	case vars.SECONDS:
		sh.seconds.Set(time.Now(), n)
	case vars.BASH_SUBSHELL:
		sh.Level = int(n)
	case vars.BASH_ARGV0:
		sh.Name = v.Value().String()
	case vars.HOSTNAME, vars.SHELL:
		v.Attrs &^= vars.Dynamic
	case vars.BASH_ALIASES:
		for name, value := range v.Assoc.All {
			sh.Aliases.Set(name, value.String())
		}
	case vars.DIRSTACK:
		if dirs := vars.Strings(v.AppendValues(nil)); len(dirs) == len(sh.DirStack)+1 {
			sh.DirStack = dirs[1:]
		}
	}
}

// ArrayLiteral returns an array as declare -p prints it.
func (sh *Shell) ArrayLiteral(v *vars.Var) string {
	var out strings.Builder
	values := v.AppendValues(nil)
	for i, key := range v.AppendKeys(nil) {
		out.WriteString("[" + sh.Locale.QuoteKey(key.String()) + "]=" + sh.Locale.QuoteDouble(values[i].String()) + " ")
	}
	if v.Attrs&vars.Associative != 0 {
		return "(" + out.String() + ")"
	}
	return "(" + strings.TrimSuffix(out.String(), " ") + ")"
}
