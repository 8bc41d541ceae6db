//go:build linux

package filters

import "bysh/runtime/internal/utility"

// Cut is cut.
var Cut = utility.Utility{Name: "cut", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
