//go:build linux

package facts

import "bysh/runtime/internal/utility"

// Dirname is dirname.
var Dirname = utility.Utility{Name: "dirname", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
