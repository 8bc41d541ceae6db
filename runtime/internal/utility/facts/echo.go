//go:build linux

package facts

import "bysh/runtime/internal/utility"

// Echo is echo.
var Echo = utility.Utility{Name: "echo", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
