//go:build linux

package files

import "bysh/runtime/internal/utility"

// Rm is rm.
var Rm = utility.Utility{Name: "rm", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
