//go:build linux

package facts

import "bysh/runtime/internal/utility"

// Uname is uname.
var Uname = utility.Utility{Name: "uname", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
