//go:build linux

package filters

import "bysh/runtime/internal/utility"

// Tac is tac.
var Tac = utility.Utility{Name: "tac", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
