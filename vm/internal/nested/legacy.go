package nested

import (
	"encoding/hex"
	"slices"
	"strings"
	"syscall"

	"bysh/runtime/snapshot"
)

// Legacy is what a shell hands down to a script that is a new bysh process, beyond what execve passes on.
// It travels in one variable, which the new shell takes out of its environment.
type Legacy struct {
	Adopts      bool
	Name        string // for ps, if the kernel's is wrong
	ParentPid   int    // $PPID, if the parent is a script inside the process
	Watcher     string // what the Watcher handed over, if there is one…
	WatcherFile int    // …and the descriptor that goes with that
}

const legacyVariable = "BYSH_LEGACY="

func (l *Legacy) transfer(c *snapshot.Codec, from *int) {
	c.Int(from, &l.ParentPid, &l.WatcherFile)
	c.Bool(&l.Adopts)
	c.String(&l.Name, &l.Watcher)
}

// HandDown adds a legacy to the shell's plan, unless it is empty.
func (s *Shell) HandDown(l Legacy) {
	l.Adopts = s.Adopts
	if s.Adopted {
		l.Name = s.Name
	}
	if l == (Legacy{}) {
		return
	}
	var c snapshot.Codec
	l.transfer(&c, new(syscall.Getpid()))
	s.plan.Env = s.plan.Env.With(legacyVariable + hex.EncodeToString([]byte(c.Written())))
}

// Inherit takes the legacy out of a new process's environment. One that has come from any but its parent, or from the
// shell that it replaces, counts for nothing.
func Inherit(environment []string) (l Legacy, rest []string) {
	i := slices.IndexFunc(environment, func(entry string) bool { return strings.HasPrefix(entry, legacyVariable) })
	if i < 0 {
		return l, environment
	}
	written, err := hex.DecodeString(environment[i][len(legacyVariable):])
	rest = slices.Concat(environment[:i], environment[i+1:])
	c, from := snapshot.Reading(string(written)), 0
	l.transfer(c, &from)
	isSetuid := syscall.Getuid() != syscall.Geteuid() || syscall.Getgid() != syscall.Getegid()
	if err != nil || !c.Complete() || isSetuid || from != syscall.Getppid() && from != syscall.Getpid() {
		return Legacy{}, rest
	}
	return l, rest
}
