//go:build linux

package files

import "bysh/runtime/internal/utility"

// Cp is cp.
var Cp = utility.Utility{Name: "cp", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
