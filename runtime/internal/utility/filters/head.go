//go:build linux

package filters

import "bysh/runtime/internal/utility"

// Head is head.
var Head = utility.Utility{Name: "head", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
