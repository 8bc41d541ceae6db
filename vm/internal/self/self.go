// Package self starts bysh again, for a subshell or a stand-in. To ps, pgrep and pid files the new process must look
// like the script, as a forked one would. So it gets the same command line and name, and learns its role from its
// environment, which holds nothing of the script's.
package self

import (
	"cmp"
	"os"
	"slices"
	"strings"
	"syscall"

	"bysh/runtime/proc"
)

// Program is the bysh program, and how its processes are to look.
type Program struct {
	Path        string // empty if there is none
	CommandLine []string
	Name        string // as ps shows it; empty for that of this process
}

// A Role is what a process is started for: StandIn, or the number of the descriptor that has its snapshot.
type Role string

const (
	// StandIn is the role of a process that only lends its pid.
	StandIn Role = "stand-in"
	// Forged is no role at all. The process must not go on as a new shell either, or it might run its script again.
	Forged Role = "forged"
)

const (
	roleVariable = "BYSH_SUBSHELL_ROLE"
	embeddedFlag = "--subshell"
	oneThread    = "GOMAXPROCS=1" // starts a tenth sooner
)

// Prepare makes a plan start the program in a role.
func (p *Program) Prepare(plan *proc.Plan, role Role) {
	name := p.Name
	if name == "" {
		name = processName()
	}
	plan.Path, plan.Args = p.Path, p.CommandLine
	plan.Env = proc.NewEnv([]string{oneThread, roleVariable + "=" + string(role) + " " + name})
}

// Embedded returns the program at a path, for a shell inside another program, whose command line is not the script's.
func Embedded(path string) Program {
	return Program{Path: path, CommandLine: []string{"bysh", embeddedFlag}, Name: "bysh"}
}

// Assume returns the role that this process was started for, or "" if it is a new shell, and takes the name that goes
// with it. A variable that comes along with others was not put there by Prepare, and gives Forged.
func Assume(commandLine []string) (p Program, role Role) {
	value, found := syscall.Getenv(roleVariable)
	if !found {
		return p, ""
	}
	isAlone := len(os.Environ()) == 2 && slices.Contains(os.Environ(), oneThread)
	if !isAlone && !slices.Equal(commandLine[1:], []string{embeddedFlag}) {
		return p, Forged
	}
	given, name, _ := strings.Cut(value, " ")
	proc.SetName(name)
	return Program{Path: proc.Self(), CommandLine: commandLine, Name: name}, Role(cmp.Or(given, string(Forged)))
}

// Named returns the program as it is started for a script inside the process.
func (p *Program) Named(name string, commandLine []string) Program {
	if p.isEmbedded() {
		return *p
	}
	return Program{Path: p.Path, CommandLine: commandLine, Name: name}
}

func (p *Program) isEmbedded() bool { return slices.Equal(p.CommandLine[1:], []string{embeddedFlag}) }
