package proc

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
)

func init() { scenarios["lock and exec"] = lockAndExec }

// lockAndExec locks an inherited descriptor, and becomes a program that counts its own locks.
func lockAndExec() {
	p := shell(`exec grep -c " $$ " /proc/locks`)
	file, _ := unix.Open(os.Getenv("LOCKED"), unix.O_RDWR|unix.O_CREAT, 0o600)
	unix.FcntlFlock(uintptr(file), unix.F_SETLK, &unix.Flock_t{Type: unix.F_WRLCK})
	*p.Files = fd.Inherited()
	// Another descriptor is to go where one is open that the program does not get.
	private, _ := unix.Open("/dev/null", unix.O_RDONLY|unix.O_CLOEXEC, 0)
	p.Files.Set(private, p.Files.Get(1).Retain())
	os.Stdout.WriteString("exec failed at " + strconv.Itoa(private) + ": " + p.Exec().Error())
}

func TestExecKeepsRecordLocks(t *testing.T) {
	if unix.Access("/proc/locks", unix.R_OK) != nil {
		t.Skip("the kernel does not list locks")
	}
	p := again(t, "PROC_SCENARIO=lock and exec")
	p.Env = p.Env.With("LOCKED=" + filepath.Join(t.TempDir(), "locked"))
	equal(t, output(t, p), "1\n")
}
