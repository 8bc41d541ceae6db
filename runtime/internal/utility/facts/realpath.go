//go:build linux

package facts

import "bysh/runtime/internal/utility"

// Realpath is realpath.
var Realpath = utility.Utility{Name: "realpath", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
