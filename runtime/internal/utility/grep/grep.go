//go:build linux

package grep

import "bysh/runtime/internal/utility"

// Grep is grep.
var Grep = utility.Utility{Name: "grep", Origin: utility.Grep, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
