//go:build linux

package filters

import "bysh/runtime/internal/utility"

// Seq is seq.
var Seq = utility.Utility{Name: "seq", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
