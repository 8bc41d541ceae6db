//go:build linux

package facts

import "bysh/runtime/internal/utility"

// Whoami is whoami.
var Whoami = utility.Utility{Name: "whoami", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
