//go:build linux

package files

import "bysh/runtime/internal/utility"

// Mv is mv.
var Mv = utility.Utility{Name: "mv", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
