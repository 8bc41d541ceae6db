//go:build linux

package filters

import "bysh/runtime/internal/utility"

// Tail is tail.
var Tail = utility.Utility{Name: "tail", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
