//go:build (amd64 || arm64) && !race && !msan && !asan

package keepsignals

//lint:file-ignore U1000 the assembly uses the constants

import "syscall"

// These are for the assembly.
const (
	// The runtime turns faults into panics, preempts with URG, profiles with PROF, and reaches all threads with 33.
	runtimeSignals = 1<<syscall.SIGILL | 1<<syscall.SIGTRAP | 1<<syscall.SIGBUS | 1<<syscall.SIGFPE | 1<<syscall.SIGSEGV |
		1<<syscall.SIGURG | 1<<syscall.SIGPROF | 1<<33
	// On this answer the runtime makes the system call itself.
	passOn = syscall.EINVAL
)

func removeFilter()

func init() { removeFilter() }
