//go:build linux

package facts

import "bysh/runtime/internal/utility"

// Test is test.
var Test = utility.Utility{Name: "test", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
