//go:build linux

package filters

import "bysh/runtime/internal/utility"

// Paste is paste.
var Paste = utility.Utility{Name: "paste", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
