//go:build linux

package sed

import "bysh/runtime/internal/utility"

// Sed is sed.
var Sed = utility.Utility{Name: "sed", Origin: utility.Sed, Run: func(*utility.Call) (int, error) { return 0, utility.ErrOperands }}
