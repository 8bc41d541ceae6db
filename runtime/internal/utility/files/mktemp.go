//go:build linux

package files

import "bysh/runtime/internal/utility"

// Mktemp is mktemp.
var Mktemp = utility.Utility{Name: "mktemp", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
