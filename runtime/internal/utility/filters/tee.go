//go:build linux

package filters

import "bysh/runtime/internal/utility"

// Tee is tee.
var Tee = utility.Utility{Name: "tee", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
