//go:build linux

package filters

import "bysh/runtime/internal/utility"

// Uniq is uniq.
var Uniq = utility.Utility{Name: "uniq", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
