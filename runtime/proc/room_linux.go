//go:build linux && (amd64 || arm64)

package proc

import (
	"math"
	"path"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// roomForProcesses returns at most how many more processes and threads RLIMIT_NPROC and the cgroups allow.
func roomForProcesses() int {
	room := math.MaxInt32
	if limit, err := kernelLimit(unix.RLIMIT_NPROC); err == nil {
		room = int(min(limit.Soft, math.MaxInt32))
	}
	return min(room, roomInCgroups("/sys/fs/cgroup", readKernelFile("/proc/self/cgroup")))
}

// roomInCgroups takes the folder where cgroups are mounted, and the lines ID:CONTROLLERS:PATH that name the process's.
func roomInCgroups(mount, membership string) int {
	_, group, found := strings.Cut(membership, ":pids:")
	if found {
		mount += "/pids" // version 1 has a tree for each controller
	} else {
		_, group, _ = strings.Cut(membership, "0::")
	}
	group, _, _ = strings.Cut(group, "\n")
	room := math.MaxInt32
	for group = path.Clean("/" + group); ; group = path.Dir(group) {
		most, err := strconv.Atoi(readKernelFile(mount + group + "/pids.max"))
		if err == nil {
			used, _ := strconv.Atoi(readKernelFile(mount + group + "/pids.current"))
			room = min(room, most-used)
		}
		if group == "/" {
			return room
		}
	}
}

// readKernelFile returns the trimmed start of a file, or "". os.ReadFile would start the runtime's poller.
func readKernelFile(name string) string {
	file, err := unix.Open(name, unix.O_RDONLY|unix.O_CLOEXEC, 0)
	if err != nil {
		return ""
	}
	defer unix.Close(file)
	var content [2048]byte
	n, _ := unix.Read(file, content[:])
	return strings.TrimSpace(string(content[:max(n, 0)]))
}
