//go:build linux

package facts

import "bysh/runtime/internal/utility"

// Cmp is cmp.
var Cmp = utility.Utility{Name: "cmp", Origin: utility.Diffutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
