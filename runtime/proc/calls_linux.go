//go:build linux && (amd64 || arm64)

package proc

import (
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/calls"
)

// noteSteps reports the start of a child, and what the results of its steps say that it has done.
func (s *spawner) noteSteps(p *Plan, pid int) {
	if pid <= 0 || !calls.Watched() {
		return
	}
	calls.Note(Call{Name: "vfork", Result: pid})
	group := 0
	for _, step := range s.steps {
		c, first, second := Call{Child: pid}, int(step.args[0]), int(step.args[1])
		switch step.trap {
		case unix.SYS_SETPGID:
			c.Name, c.Numbers = "setpgid", []int{first, second}
		case unix.SYS_GETPGID:
			group = int(step.result)
		case unix.SYS_IOCTL:
			c.Name, c.Numbers = "tcsetpgrp", []int{first, group}
		case unix.SYS_DUP3:
			c.Name, c.Numbers = "dup2", []int{first, second}
		case unix.SYS_CLOSE:
			c.Name, c.Numbers = "close", []int{first}
		case unix.SYS_FCNTL:
			c.Name, c.Numbers = "keep", []int{first}
		case unix.SYS_EXECVE:
			c.Name, c.Path, c.Args = "execve", p.Path, p.Args
		}
		if int(step.result) < 0 {
			c.Err = syscall.Errno(-step.result)
		}
		if c.Name != "" {
			calls.Note(c)
		}
		if c.Err != 0 && step.optional == 0 {
			calls.Note(Call{Name: "wait4", Numbers: []int{pid}, Result: 127})
			return
		}
	}
}
