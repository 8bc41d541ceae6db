//go:build linux

package filters

import "bysh/runtime/internal/utility"

// Sort is sort.
var Sort = utility.Utility{Name: "sort", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
