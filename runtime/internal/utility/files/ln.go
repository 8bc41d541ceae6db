//go:build linux

package files

import "bysh/runtime/internal/utility"

// Ln is ln.
var Ln = utility.Utility{Name: "ln", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
