//go:build linux

package facts

import "bysh/runtime/internal/utility"

// Basename is basename.
var Basename = utility.Utility{Name: "basename", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
