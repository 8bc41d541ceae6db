//go:build linux

package facts

import "bysh/runtime/internal/utility"

// True is true.
var True = utility.Utility{Name: "true", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
