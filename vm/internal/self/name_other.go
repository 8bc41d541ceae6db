//go:build !linux

package self

import (
	"os"
	"path"
)

func processName() string { return path.Base(os.Args[0]) }
