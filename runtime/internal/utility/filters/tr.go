//go:build linux

package filters

import "bysh/runtime/internal/utility"

// Tr is tr.
var Tr = utility.Utility{Name: "tr", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
