package job

import (
	"bytes"
	"syscall"

	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
)

// AwaitOutput reads what the process of a command substitution writes, and waits for it.
func AwaitOutput(sh *runtime.Shell, capture *fd.Capture, p *proc.Process) ([]byte, proc.Status) {
	if !sh.OwnsProcess && sh.Inbox != proc.ProcessInbox() {
		c := &canceller{sh.Inbox, p}
		c.inbox.Watch(c)
		defer c.inbox.Unwatch(c)
		c.Wake()
	}
	output := capture.Finish()
	status := Await(sh, p)
	afterForeground(sh, status.Signal, status.Signal == syscall.SIGINT)
	return output, status
}

// canceller kills a program whose output is being awaited, when the shell that waits is itself killed.
type canceller struct {
	inbox   *proc.Inbox
	process *proc.Process
}

func (c *canceller) Wake() {
	if c.inbox.Peek().Has(syscall.SIGKILL) && c.process.Status().State != proc.Done {
		_ = syscall.Kill(c.process.Pid, syscall.SIGKILL) // it may have ended meanwhile
	}
}

// OutputValue returns what a command substitution expands to: its output, less NULs and the newlines at the end.
func OutputValue(sh *runtime.Shell, output []byte) string {
	if bytes.IndexByte(output, 0) >= 0 {
		sh.Error("warning", "command substitution", "ignored null byte in input")
		output = bytes.ReplaceAll(output, []byte{0}, nil)
	}
	for len(output) > 0 && output[len(output)-1] == '\n' {
		output = output[:len(output)-1]
	}
	return sh.Arena.String(output)
}
