//go:build linux

package facts

import "bysh/runtime/internal/utility"

// Env is env.
var Env = utility.Utility{Name: "env", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
