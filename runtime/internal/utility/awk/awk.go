//go:build linux

package awk

import "bysh/runtime/internal/utility"

// Awk is awk.
var Awk = utility.Utility{Name: "awk", Origin: utility.Awk, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
