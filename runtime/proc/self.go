package proc

import (
	"os"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

// findByName looks for this program as whoever started it did.
func findByName() string {
	name := strings.TrimPrefix(os.Args[0], "-")
	if !strings.Contains(name, "/") {
		for folder := range strings.SplitSeq(os.Getenv("PATH"), ":") {
			if unix.Access(folder+"/"+name, unix.X_OK) == nil {
				return folder + "/" + name
			}
		}
	}
	return name
}

// CPUTime is processor time spent in user mode and in the kernel.
type CPUTime struct{ User, System time.Duration }

// CPUTimes returns the time used by this process, with all its subshells, and
// by the children that have been waited for.
func CPUTimes() (shell, children CPUTime) {
	return cpuTime(unix.RUSAGE_SELF), cpuTime(unix.RUSAGE_CHILDREN)
}

func cpuTime(who int) CPUTime {
	var usage unix.Rusage
	unix.Getrusage(who, &usage)
	return CPUTime{time.Duration(usage.Utime.Nano()), time.Duration(usage.Stime.Nano())}
}
