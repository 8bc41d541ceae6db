//go:build linux

package filters

import "bysh/runtime/internal/utility"

// Wc is wc.
var Wc = utility.Utility{Name: "wc", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
