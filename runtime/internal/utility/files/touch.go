//go:build linux

package files

import "bysh/runtime/internal/utility"

// Touch is touch.
var Touch = utility.Utility{Name: "touch", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
