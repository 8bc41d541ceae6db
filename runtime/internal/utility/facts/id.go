//go:build linux

package facts

import "bysh/runtime/internal/utility"

// ID is id.
var ID = utility.Utility{Name: "id", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
