package fd

import (
	"encoding/binary"
	"os"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

func TestDefaultACLOutranksUmask(t *testing.T) {
	root := t.TempDir()
	check(t, os.Mkdir(root+"/team", 0o700))
	const version, owner, group, others, noID = 2, 0x01, 0x04, 0x20, 0xffffffff
	acl, _ := binary.Append(nil, binary.LittleEndian, []uint32{version, 6<<16 | owner, noID, 6<<16 | group, noID, 4<<16 | others, noID})
	if err := unix.Setxattr(root+"/team", "system.posix_acl_default", acl, 0); err != nil {
		t.Skip("no default ACLs here:", err)
	}
	check(t, os.Symlink("team/linked", root+"/link"))
	d, err := here.Change(root)
	check(t, err)
	defer d.Release()
	for path, umask := range map[string]int{"team/loose": 0, "team/tight": 0o077, root + "/team/absolute": 0o007, "link": 0o077} {
		f, err := d.Open(path, unix.O_WRONLY|unix.O_CREAT, umask, new(Table))
		check(t, err)
		var st unix.Stat_t
		check(t, f.Stat(&st))
		f.Release()
		equal(t, st.Mode&0o777, 0o664)
	}
}

func TestImmutableFileIsNotWritable(t *testing.T) {
	const immutable = 0x10 // FS_IMMUTABLE_FL
	path := tempFile(t, "")
	f := open(t, path, unix.O_RDONLY)
	defer f.Release()
	check(t, here.Access(path, unix.W_OK, nil))
	flags, err := unix.IoctlGetUint32(f.descriptor(), unix.FS_IOC_GETFLAGS)
	if err == nil {
		err = unix.IoctlSetPointerInt(f.descriptor(), unix.FS_IOC_SETFLAGS, int(flags|immutable))
	}
	if err != nil {
		t.Skip("cannot make a file immutable here:", err)
	}
	defer unix.IoctlSetPointerInt(f.descriptor(), unix.FS_IOC_SETFLAGS, int(flags))
	equal(t, here.Access(path, unix.W_OK, nil), error(unix.EPERM))
	check(t, here.Access(path, unix.R_OK, nil))
	_, err = here.Open(path, unix.O_WRONLY, InheritedUmask, new(Table))
	equal(t, err, error(unix.EPERM))
}

func TestPipeThatTheKernelHasNoRoomFor(t *testing.T) {
	first, second := numbers(0, 40000), numbers(40000, 80000)
	r, w, err := overfilledPipe([]byte(first), false)
	check(t, err)
	go func() {
		writer := own(w)
		writer.WriteString(second)
		writer.Release()
	}()
	equal(t, rest(t, own(r)), first+second)

	r, _, err = overfilledPipe([]byte(first), true)
	check(t, err)
	equal(t, rest(t, own(r)), first)
}

func TestLinksWithAndWithoutOpenat2(t *testing.T) {
	defer lacksOpenat2.Store(lacksOpenat2.Load())
	root := t.TempDir()
	check(t, os.WriteFile(root+"/file", []byte("content"), 0o600))
	for name, target := range map[string]string{"input": "/dev/stdin", "folder": "/dev/fd/77", "all": "/proc/self/fd"} {
		check(t, os.Symlink(target, root+"/"+name))
	}
	var table Table
	defer table.Close()
	table.Set(0, open(t, root+"/file", unix.O_RDONLY))
	table.Set(77, open(t, root, unix.O_RDONLY))
	for _, lacks := range []bool{false, true} {
		lacksOpenat2.Store(lacks)
		for _, name := range []string{"file", "input", "folder/file", "all/0", "all/77/file"} {
			f, err := here.Open(root+"/"+name, unix.O_RDONLY, InheritedUmask, &table)
			check(t, err)
			equal(t, rest(t, f), "content")
		}
		_, err := here.Open(root+"/all/2", unix.O_WRONLY, InheritedUmask, &table)
		equal(t, err, error(unix.ENOENT))
		_, names, err := here.OpenFolder(root+"/all", &table)
		check(t, err)
		equal(t, strings.Join(names, " "), "0 1 77")
	}
}
