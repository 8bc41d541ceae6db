//go:build linux

package facts

import "bysh/runtime/internal/utility"

// Ls is ls.
var Ls = utility.Utility{Name: "ls", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
