//go:build linux

package facts

import "bysh/runtime/internal/utility"

// Readlink is readlink.
var Readlink = utility.Utility{Name: "readlink", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
