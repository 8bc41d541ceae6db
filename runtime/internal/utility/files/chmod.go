//go:build linux

package files

import "bysh/runtime/internal/utility"

// Chmod is chmod.
var Chmod = utility.Utility{Name: "chmod", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
