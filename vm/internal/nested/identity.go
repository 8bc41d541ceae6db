package nested

import (
	"sync"
	"syscall"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/proc"
	"bysh/vm/internal/job"
	"bysh/vm/internal/self"
	"bysh/vm/internal/standin"
)

// Identity is the pid of a script inside the process. It has none until the script, or a subshell of it, asks for one.
// A nil Identity is that of the process's own shell.
type Identity struct {
	Parent *Identity

	bysh    self.Program
	mu      sync.Mutex
	standIn *standin.StandIn
	inbox   proc.Inbox
	ended   bool
}

// Child returns the identity of a script that this one starts. Its stand-in would look like that program.
func (id *Identity) Child(bysh self.Program) *Identity { return &Identity{Parent: id, bysh: bysh} }

// Successor returns the identity of a script that takes this one's place.
func (id *Identity) Successor(bysh self.Program) *Identity {
	id.mu.Lock()
	defer id.mu.Unlock()
	if id.standIn != nil {
		return id
	}
	return id.Parent.Child(bysh)
}

// Pid returns the pid. The shell that asks starts the stand-in if there is none yet.
func (id *Identity) Pid(sh *runtime.Shell, j *job.Job) int {
	if id == nil {
		return syscall.Getpid()
	}
	id.mu.Lock()
	defer id.mu.Unlock()
	if id.standIn == nil {
		id.standIn = standin.Start(sh, &id.bysh, j, bytecode.ProcessInput, &id.inbox)
	}
	if id.standIn == nil {
		sh.Abort()
	}
	return id.standIn.Process.Pid
}

// TakeSignals has the script's own shell hear the signals of the stand-in from now on, if there is one.
func (id *Identity) TakeSignals(sh *runtime.Shell) {
	id.mu.Lock()
	defer id.mu.Unlock()
	if id.standIn != nil {
		sh.Inbox, sh.OwnsInbox = &id.inbox, true
	}
}

// End dismisses the stand-in, if there is one.
func (id *Identity) End(status proc.Status) {
	id.mu.Lock()
	defer id.mu.Unlock()
	if id.standIn != nil && !id.ended {
		id.ended = true
		id.standIn.Dismiss(status)
	}
}
