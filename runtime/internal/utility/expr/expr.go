//go:build linux

package expr

import "bysh/runtime/internal/utility"

// Expr is expr.
var Expr = utility.Utility{Name: "expr", Origin: utility.Coreutils, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
