//go:build linux && (amd64 || arm64)

package proc

import (
	"strconv"
	"strings"
	"unsafe"

	"golang.org/x/sys/unix"
)

// shownText is the memory that the kernel reads for /proc/PID/cmdline and environ, once the process has been renamed.
//
//lint:ignore U1000 it only keeps that memory from being collected
var shownText []byte

// Rename has ps show the process as it would after execve. It fails, with no effect, if the kernel does not allow that.
func Rename(name string, args, environment []string) error {
	layout, err := memoryLayout()
	if err != nil {
		return err
	}
	text, _ := appendCStrings(nil, nil, args)
	argsSize := uint64(len(text))
	text, _ = appendCStrings(text, nil, environment)
	start := uint64(uintptr(unsafe.Pointer(&text[0])))
	layout.startArgs, layout.endArgs = start, start+argsSize
	layout.startEnv, layout.endEnv = start+argsSize, start+uint64(len(text))
	_, _, errno := unix.RawSyscall6(unix.SYS_PRCTL, unix.PR_SET_MM, unix.PR_SET_MM_MAP, uintptr(unsafe.Pointer(layout)), unsafe.Sizeof(*layout), 0, 0)
	if errno != 0 {
		return errno
	}
	shownText = text
	SetName(name)
	return nil
}

// memoryMap is the kernel's struct prctl_mm_map.
type memoryMap struct {
	startCode, endCode, startData, endData, startHeap, endHeap, startStack uint64
	startArgs, endArgs, startEnv, endEnv                                   uint64
	_                                                                      uintptr
	_                                                                      uint32
	executable                                                             int32
}

// memoryLayout returns what the kernel has now, since it takes the command line only together with all the rest.
func memoryLayout() (*memoryMap, error) {
	const firstAfterName, lastNeeded = 3, 47 // the numbers of fields in proc(5)
	status := readKernelFile("/proc/self/stat")
	fields := strings.Fields(status[strings.LastIndexByte(status, ')')+1:])
	if len(fields) <= lastNeeded-firstAfterName {
		return nil, unix.ENOSYS
	}
	field := func(number int) uint64 {
		value, _ := strconv.ParseUint(fields[number-firstAfterName], 10, 64) // the kernel refuses a 0
		return value
	}
	endHeap, _, _ := unix.RawSyscall(unix.SYS_BRK, 0, 0, 0)
	return &memoryMap{
		startCode: field(26), endCode: field(27), startStack: field(28), startData: field(45), endData: field(46),
		startHeap: field(47), endHeap: uint64(endHeap), executable: -1,
	}, nil
}
