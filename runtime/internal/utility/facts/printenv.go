//go:build linux

package facts

import "bysh/runtime/internal/utility"

// Printenv is printenv.
var Printenv = utility.Utility{Name: "printenv", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
