//go:build linux

package facts

import "bysh/runtime/internal/utility"

// False is false.
var False = utility.Utility{Name: "false", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
