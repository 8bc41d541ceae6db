//go:build !linux

package inline

import (
	"bysh/runtime"
	"bysh/runtime/proc"
)

// Inliner knows no utilities here, because the system's are not GNU's.
type Inliner struct{}

// Knows reports whether a file has the name of a utility.
func Knows(string) bool { return false }

// Try does the work of a plan's program, if it can.
func (*Inliner) Try(*runtime.Shell, *proc.Plan, Input) Result { return Result{} }
