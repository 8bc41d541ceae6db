//go:build linux

package files

import "bysh/runtime/internal/utility"

// Mkdir is mkdir.
var Mkdir = utility.Utility{Name: "mkdir", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
