package inline

import (
	"strings"
	"sync"
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/runtime"
	"bysh/runtime/internal/utility"
	"bysh/runtime/internal/utility/table"
	"bysh/runtime/proc"
)

// Inliner serves a shell and all its subshells. The zero value is ready.
type Inliner struct {
	scripts utility.Cache

	mu           sync.Mutex
	files        map[string]identity
	surroundings surroundings
	spare        []*utility.Call // for their buffers
}

// Knows reports whether a file has the name of a utility.
func Knows(path string) bool { return utilityFor(path) != nil }

func utilityFor(path string) *utility.Utility {
	return table.Find(path[strings.LastIndexByte(path, '/')+1:])
}

// Try does the work of a plan's program, if it can.
func (in *Inliner) Try(sh *runtime.Shell, plan *proc.Plan, input Input) Result {
	u := utilityFor(plan.Path)
	if u == nil {
		return Result{}
	}
	around := in.surroundingsOf(plan.Env)
	if reason := whyNoticed(sh, plan, around); reason != "" {
		return Result{Outcome: Declined, Reason: reason}
	}
	if !in.isSystemProgram(u, plan.Path) {
		return Result{Outcome: Declined, Reason: "it is not the system's own program"}
	}
	c := in.takeCall()
	defer in.giveBack(c)
	c.Path, c.Args, c.Env, c.Locale = plan.Path, plan.Args, plan.Env.Entries(), around.locale
	c.Dir, c.Umask, c.Stdin, c.Stdout = plan.Dir, plan.Umask, plan.Files.Get(0), plan.Files.Get(1)
	c.IsPiped, c.AwaitInput = input.IsPiped, nil
	if input.MayWait {
		c.AwaitInput = func(limit int) { c.Stdin.AwaitEnd(limit, sh.Inbox.Pending) }
	}
	status, err := c.Do(u)
	switch {
	case err == nil:
		return Result{Outcome: Done, Status: status}
	case err == utility.ErrStream && !input.MayWait:
		return Result{Outcome: Waiting, Reason: err.Error()}
	case err == utility.ErrStream, err == utility.ErrLargeInput, err == utility.ErrLargeOutput, err == utility.ErrOutput:
		return Result{Outcome: Streaming, Reason: err.Error()}
	}
	return Result{Outcome: Declined, Reason: err.Error(), Args: c.Remaining}
}

// whyNoticed returns how the lack of a process could show, or "".
func whyNoticed(sh *runtime.Shell, plan *proc.Plan, around surroundings) string {
	const safeArgumentSize = 64 << 10 // execve takes at least twice that
	size := around.size
	for _, arg := range plan.Args {
		size += len(arg) + 9 // with its NUL and its pointer
	}
	switch {
	case !sh.Has(runtime.InlineUtilities):
		return "inline_utilities is off"
	case around.objection != "":
		return around.objection
	case sh.Is(runtime.Restricted | runtime.Privileged):
		return "the shell is restricted or privileged"
	case sh.Traps.Caught.Has(syscall.SIGCHLD):
		return "CHLD is trapped"
	case len(plan.Limits) > 0 || limitsFileSize():
		return "a limit is set"
	case plan.Files.Get(0) == nil || plan.Files.Get(1) == nil || plan.Files.Get(2) == nil:
		return "a standard descriptor is closed"
	case size > safeArgumentSize:
		return "the arguments are large"
	}
	return ""
}

// limitsFileSize reports whether a write could get the signal that is meant for the program.
func limitsFileSize() bool {
	var limit unix.Rlimit
	return unix.Getrlimit(unix.RLIMIT_FSIZE, &limit) != nil || limit.Cur != unix.RLIM_INFINITY
}

func (in *Inliner) takeCall() *utility.Call {
	in.mu.Lock()
	defer in.mu.Unlock()
	last := len(in.spare) - 1
	if last < 0 {
		return &utility.Call{Cache: &in.scripts}
	}
	c := in.spare[last]
	in.spare = in.spare[:last]
	return c
}

func (in *Inliner) giveBack(c *utility.Call) {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.spare = append(in.spare, c)
}
