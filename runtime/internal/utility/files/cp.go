//go:build linux

package files

import (
	"bytes"
	"unsafe"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// Cp is cp.
var Cp = utility.Utility{
	Name: "cp", Mark: "attributes-only", Limit: 64 << 10, Run: cp,
	Options: utility.Options{
		Short: "fprRTt:", Long: "force=f recursive=r no-target-directory=T target-directory=t",
	},
	Forms:    "One regular file that has no holes and no special mode bits, and with -p no ACL.",
	Examples: []string{"cp file new", "cp -p file dir"},
}

// copying is one file that is to be copied.
type copying struct {
	*utility.Call
	source, destination string
	from, to            file
	preserves           bool
}

func cp(c *utility.Call) (int, error) {
	b, err := parse(c, c.Args[1:]) // -f matters only after a failure
	if err != nil {
		return 0, err
	}
	destinations, err := b.destinations(c, follow)
	if err != nil {
		return 0, err
	}
	if len(destinations) > 1 || b.operands[0] == "-" { // which Read would take for standard input
		return 0, utility.ErrOperands
	}
	job := copying{Call: c, source: b.operands[0], destination: destinations[0], preserves: b.has('p')}
	links := follow
	if b.has('r') || b.has('R') {
		links = noFollow
	}
	if err := job.checkSource(links); err != nil {
		return 0, err
	}
	if err := job.checkDestination(); err != nil {
		return 0, err
	}
	return 0, b.run(c, func(int, string) error { return job.copy() })
}

func (j *copying) checkSource(links int) (err error) {
	const blockSize = 512
	switch j.from, err = examine(j.Call, j.source, links); {
	case err != nil:
		return err
	case !j.from.isRegular() || j.from.Mode&modeBits&^permissions != 0:
		return utility.ErrOperands
	case j.from.Blocks*blockSize < j.from.Size:
		return utility.Declined("the file has holes")
	case j.preserves:
		return j.checkNoACL()
	}
	return nil
}

// checkNoACL looks at all the source's extended attributes, since each kind of ACL has its own.
func (j *copying) checkNoACL() error {
	source, err := j.Open(j.source, unix.O_RDONLY, 0)
	if err != nil {
		return err
	}
	defer unix.Close(source)
	var names [256]byte
	n, err := unix.Flistxattr(source, names[:])
	if err != nil && !isAbsent(err) || bytes.Contains(names[:max(n, 0)], []byte("system.")) {
		return errACL
	}
	return nil
}

func (j *copying) checkDestination() (err error) {
	switch j.to, err = examine(j.Call, j.destination, follow); {
	case err != nil || !j.to.exists():
		return err
	case !j.to.isRegular() || j.to.isSame(&j.from):
		return utility.ErrFails
	case j.preserves && (int(j.to.Uid) != unix.Geteuid() || j.to.Mode&modeBits&^permissions != 0):
		return utility.ErrOperands
	}
	return nil
}

func (j *copying) copy() error {
	content, err := j.Read(j.source)
	if err != nil {
		return err
	}
	output, err := j.openDestination()
	if err != nil {
		return err
	}
	err = writeWhole(output, content)
	if err == nil && j.preserves {
		err = j.preserve(output)
	}
	if unix.Close(output) == nil && err == nil {
		return nil
	}
	if !j.to.exists() {
		_ = unix.Unlinkat(j.Dir.Fd(), j.destination, 0) // if it stays, the program writes over it
	}
	return errBegun
}

func (j *copying) openDestination() (output int, err error) {
	if j.to.exists() {
		return j.Open(j.destination, unix.O_WRONLY|unix.O_TRUNC, 0)
	}
	mode := j.from.Mode & unix.S_IRWXU // nobody else may open it before it has its owner
	if !j.preserves {
		folder, _ := split(j.destination)
		if mode, err = creationMode(j.Call, folder, j.from.Mode&permissions); err != nil {
			return -1, err
		}
	}
	return j.Open(j.destination, unix.O_WRONLY|unix.O_CREAT|unix.O_EXCL, mode)
}

func writeWhole(output int, content string) error {
	if content == "" {
		return nil
	}
	n, err := unix.Write(output, unsafe.Slice(unsafe.StringData(content), len(content)))
	if err == nil && n < len(content) {
		return unix.ENOSPC
	}
	return err
}

// preserve gives the copy the source's times, owner and mode, and takes away any ACL that it had or has inherited.
func (j *copying) preserve(output int) error {
	if err := unix.UtimesNanoAt(j.Dir.Fd(), j.destination, []unix.Timespec{j.from.Atim, j.from.Mtim}, 0); err != nil {
		return err
	}
	if err := j.preserveOwner(output); err != nil {
		return err
	}
	if err := unix.Fremovexattr(output, "system.posix_acl_access"); err != nil && !isAbsent(err) {
		return err
	}
	return unix.Fchmod(output, j.from.Mode&permissions)
}

// preserveOwner does what the user may. It is no failure that an ordinary user cannot give a file away.
func (j *copying) preserveOwner(output int) error {
	var st unix.Stat_t
	if err := unix.Fstat(output, &st); err != nil || st.Uid == j.from.Uid && st.Gid == j.from.Gid {
		return err
	}
	err := unix.Fchown(output, int(j.from.Uid), int(j.from.Gid))
	if err == unix.EPERM && unix.Geteuid() != 0 {
		_ = unix.Fchown(output, -1, int(j.from.Gid))
		return nil
	}
	return err
}
