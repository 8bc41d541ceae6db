package builtin

// The builtins of the teaching dialects. A dialect names one as "name/variant".

import (
	"strings"
	"syscall"
	"time"

	"bysh/runtime"
)

var variants = [...]struct {
	id string
	Builtin
}{
	{"alias/csh", Builtin{Name: "alias", Run: cshAlias}},
	{"bg/plain", Builtin{Name: "bg", Run: plainBackground}},
	{"cd/csh", Builtin{Name: "cd", Run: cshChangeDir}},
	{"cd/errno", Builtin{Name: "cd", Run: errnoChangeDir}},
	{"cd/posix", Builtin{Name: "cd", Run: posixChangeDir}},
	{"chdir/environment", Builtin{Name: "chdir", Run: chdir}},
	{"dirs/physical", Builtin{Name: "dirs", Run: physicalDir}},
	{"echo/plain", Builtin{Name: "echo", Run: plainEcho, Contained: true}},
	{"env/listing", Builtin{Name: "env", Run: env}},
	{"exit/zero", Builtin{Name: "exit", Run: exitZero, Special: true}},
	{"export/existing", Builtin{Name: "export", Run: exportExisting, Special: true}},
	{"fg/plain", Builtin{Name: "fg", Run: plainForeground}},
	{"jobs/csh", Builtin{Name: "jobs", Run: cshJobs}},
	{"kill/job", Builtin{Name: "kill", Run: killJobs}},
	{"quit/status", Builtin{Name: "quit", Run: quit}},
	{"set/joining", Builtin{Name: "set", Run: setLocal}},
	{"setenv/csh", Builtin{Name: "setenv", Run: cshSetenv}},
	{"setenv/joining", Builtin{Name: "setenv", Run: setenv}},
	{"sleep/seconds", Builtin{Name: "sleep", Run: sleep}},
	{"unalias/csh", Builtin{Name: "unalias", Run: cshUnalias}},
	{"unsetenv/any", Builtin{Name: "unsetenv", Run: unsetenv}},
	{"wait/all", Builtin{Name: "wait", Run: waitForAll}},
	{"wait/pid", Builtin{Name: "wait", Run: waitForPid}},
}

func findVariant(id string) *Builtin {
	for i := range variants {
		if variants[i].id == id {
			return &variants[i].Builtin
		}
	}
	return nil
}

// fallbacks are what the default language borrows from xssh.
var fallbacks = [...]string{"quit/status", "setenv/joining", "unsetenv/any", "chdir/environment"}

// Fallback returns the builtin that stands in for a command which is not found, or nil.
func Fallback(sh *runtime.Shell, name string) *Builtin {
	if !sh.Dialect.IsBash() || sh.Is(runtime.Posix|runtime.Restricted) {
		return nil
	}
	return listedAs(fallbacks[:], name)
}

// listedAs returns the builtin that a dialect's list has under a name, or nil.
func listedAs(list []string, name string) *Builtin {
	for _, id := range list {
		if listed, _, isVariant := strings.Cut(id, "/"); listed == name && isVariant {
			return variant(id)
		} else if listed == name {
			return ofBash(name)
		}
	}
	return nil
}

// hasArguments checks that a builtin has from least to most arguments, and complains if not.
func hasArguments(sh *runtime.Shell, args []string, least, most int) bool {
	problem := ""
	switch count := len(args) - 1; {
	case count < least:
		problem = "too few arguments"
	case count > most:
		problem = "too many arguments"
	default:
		return true
	}
	sh.Fail(problem)
	return false
}

func plainEcho(sh *runtime.Shell, args []string) int {
	return printLine(sh, strings.Join(args[1:], " "))
}

func quit(sh *runtime.Shell, args []string) int {
	if !hasArguments(sh, args, 0, 1) {
		return 1
	}
	return sh.ExitWith(statusOperand(sh, args))
}

func exitZero(sh *runtime.Shell, args []string) int {
	if len(args) == 1 {
		args = []string{args[0], "0"}
	}
	return exit(sh, args)
}

func sleep(sh *runtime.Shell, args []string) int {
	if !hasArguments(sh, args, 1, 1) {
		return 1
	}
	duration, ok := parseTimeout(args[1])
	if !ok {
		return sh.Fail(args[1], "invalid number of seconds")
	}
	if sh.Pause(time.Now().Add(duration)) == syscall.EINTR {
		return interruptedStatus(sh)
	}
	return 0
}

// systemFailure reports a failed system call, and returns the status that the dialect gives it.
func systemFailure(sh *runtime.Shell, subject string, err error) int {
	sh.Error(sh.Dialect.Wording().SystemFailure(sh.Builtin, subject, err)...)
	return sh.StatusOf(err, 1)
}

func cshAlias(sh *runtime.Shell, args []string) int {
	switch len(args) {
	case 1:
		var out []byte
		for _, name := range aliasNames(sh) {
			value, _ := sh.Aliases.Get(name)
			out = append(out, name+"\t"+value+"\n"...)
		}
		return sh.Print(out)
	case 2:
		if value, ok := sh.Aliases.Get(args[1]); ok {
			return printLine(sh, value)
		}
	default:
		sh.Aliases.Set(args[1], strings.Join(args[2:], " "))
	}
	return 0
}

func cshUnalias(sh *runtime.Shell, args []string) int {
	for _, name := range args[1:] {
		sh.Aliases.Remove(name)
	}
	return statusOf(hasArguments(sh, args, 1, unlimited))
}
