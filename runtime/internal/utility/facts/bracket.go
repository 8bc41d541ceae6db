//go:build linux

package facts

import "bysh/runtime/internal/utility"

// Bracket is [.
var Bracket = utility.Utility{Name: "[", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
