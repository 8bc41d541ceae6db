//go:build linux

package facts

import "bysh/runtime/internal/utility"

// Printf is printf.
var Printf = utility.Utility{Name: "printf", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
