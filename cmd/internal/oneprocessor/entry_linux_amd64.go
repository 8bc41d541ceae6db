//go:build !race && !msan && !asan

package oneprocessor

import (
	"strings"
	"syscall"
	"unsafe"
)

// displaced is the entry that the assembly has taken out of the environment, or nil.
var displaced *byte

func init() {
	if displaced == nil {
		return
	}
	length := 0
	for *(*byte)(unsafe.Add(unsafe.Pointer(displaced), length)) != 0 {
		length++
	}
	name, value, _ := strings.Cut(unsafe.String(displaced, length), "=")
	_ = syscall.Unsetenv("GOMAXPROCS")
	_ = syscall.Setenv(name, value) // it fails only for an entry without a name
}
