//go:build linux

package files

import "bysh/runtime/internal/utility"

// Rmdir is rmdir.
var Rmdir = utility.Utility{Name: "rmdir", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
