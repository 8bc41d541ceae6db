//go:build linux && (amd64 || arm64)

package proc

import (
	"bytes"
	"slices"
	"strconv"
	"sync/atomic"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
)

// Near the limit on processes, a new bysh may be refused its threads before any of the shell has run. So its start is
// guarded: its standard error is a pipe to the parent until it has them all, and the parent treats an abort as a
// fork that failed.

const (
	// guardVariable holds the descriptor at which the real standard error waits.
	guardVariable = "BYSH_GUARDED_START"
	hasThreads    = "\x00"
	lacksThreads  = "no room for threads\n"
)

// spawnGuarded is spawn for bysh itself.
func (s *spawner) spawnGuarded(p Plan) (int, error) {
	if err := admitShell(); err != nil {
		return 0, err
	}
	var ends [2]int
	if err := unix.Pipe2(ends[:], unix.O_CLOEXEC); err != nil {
		return 0, err
	}
	defer unix.Close(ends[0])
	parked := s.parkStandardError(ends[1])
	p.Env = p.Env.With(guardVariable + "=" + strconv.Itoa(parked))
	pid, err := s.start(&p)
	s.closeSpares()
	unix.Close(ends[1])
	if err != nil {
		return pid, err
	}
	if wasRefusedThreads(ends[0]) {
		wait4(pid, 0)
		return pid, unix.EAGAIN
	}
	return pid, nil
}

// crowdedSince is when a new shell was first held back, in nanoseconds, or 0.
var crowdedSince atomic.Int64

// admitShell holds a new shell back for a while if it would have little room to work in, and other children may yet
// end. Otherwise several could start, and each wait for the room that the others have.
func admitShell() error {
	const longestHold = 2 * time.Second
	if children.live.Load() > 0 && checkRoom(roomPerChild) != nil {
		now := time.Now().UnixNano()
		crowdedSince.CompareAndSwap(0, now)
		if time.Duration(now-crowdedSince.Load()) < longestHold {
			return unix.EAGAIN
		}
		return nil
	}
	crowdedSince.Store(0)
	return nil
}

// parkStandardError moves standard error to a free number, which it returns, and puts another descriptor in its place.
func (l *layout) parkStandardError(replacement int) int {
	parked := 3
	for slices.ContainsFunc(l.mappings, func(m fd.Mapping) bool { return m.Number == parked }) {
		parked++
	}
	l.mappings = append(l.mappings, fd.Mapping{Number: parked, Kernel: l.mappings[2].Kernel})
	l.mappings[2] = fd.Mapping{Number: 2, Kernel: replacement}
	return parked
}

// wasRefusedThreads reads the child's reports until it is ready or has gone. One that goes without a word was
// killed, and the caller must see that status.
func wasRefusedThreads(reports int) bool {
	var all []byte
	var piece [1024]byte
	for !bytes.HasSuffix(all, []byte(hasThreads)) {
		n, err := unix.Read(reports, piece[:])
		if err == unix.EINTR {
			continue
		}
		if n <= 0 {
			return len(all) > 0
		}
		all = append(all, piece[:n]...)
	}
	return false
}

// finishGuardedStart is the child's side. It also wants room for one program, or else shells could fill the limit
// and all wait for each other.
func finishGuardedStart() {
	value, guarded := syscall.Getenv(guardVariable)
	if !guarded {
		return
	}
	syscall.Unsetenv(guardVariable)
	parked, err := strconv.Atoi(value)
	if err != nil {
		return
	}
	rationThreads()
	if ReserveThreads(0) != nil || checkRoom(1) != nil {
		unix.Write(2, []byte(lacksThreads))
		unix.Exit(1)
	}
	unix.Write(2, []byte(hasThreads))
	if unix.Dup3(parked, 2, 0) != nil { // it was closed, and the runtime would have opened this in its place
		parked, _ = unix.Open("/dev/null", unix.O_RDWR, 0)
		unix.Dup3(parked, 2, 0)
	}
	unix.Close(parked)
}
