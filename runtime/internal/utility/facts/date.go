//go:build linux

package facts

import "bysh/runtime/internal/utility"

// Date is date.
var Date = utility.Utility{Name: "date", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
