package fd

import (
	"net"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"golang.org/x/sys/unix"
)

func TestDirIsIndependent(t *testing.T) {
	root, _ := filepath.EvalSymlinks(t.TempDir())
	check(t, os.Mkdir(root+"/real", 0o700))
	check(t, os.Symlink("real", root+"/link"))
	start, _ := here.Path()
	d, err := here.Change(root + "/link")
	check(t, err)
	defer d.Release()
	path, _ := d.Path()
	equal(t, path, root+"/real")
	path, _ = pathByClimbing(d.Fd())
	equal(t, path, root+"/real")
	path, _ = here.Path()
	equal(t, path, start)
	_, err = d.Change("missing")
	equal(t, err, error(unix.ENOENT))
	check(t, os.Remove(root+"/real"))
	_, err = d.Path()
	equal(t, err, error(unix.ENOENT))
}

func TestUmask(t *testing.T) {
	root := t.TempDir()
	mode := func(name string, umask int) int {
		f, err := here.Open(root+"/"+name, unix.O_WRONLY|unix.O_CREAT, umask, nil)
		check(t, err)
		defer f.Release()
		var st unix.Stat_t
		check(t, f.Stat(&st))
		return int(st.Mode & 0o777)
	}
	equal(t, mode("loose", 0), 0o666)
	equal(t, mode("tight", 0o077), 0o600)
	equal(t, mode("tight", 0), 0o600)
	equal(t, mode("plain", InheritedUmask), 0o666&^Umask(InheritedUmask))
}

func TestDescriptorPaths(t *testing.T) {
	var table Table
	var c Capture
	path := tempFile(t, "a\nb\n")
	table.Set(1, c.Open())
	table.Set(7, open(t, path, unix.O_RDONLY))
	table.Set(8, open(t, filepath.Dir(path), unix.O_RDONLY))
	through := func(path string, flags int) *File {
		f, err := here.Open(path, flags, InheritedUmask, &table)
		check(t, err)
		return f
	}
	out := through("/dev/stdout", unix.O_WRONLY|unix.O_CREAT|unix.O_TRUNC)
	out.WriteString("captured")
	out.Release()
	if reopensDescriptors {
		line(t, table.Get(7))
		equal(t, rest(t, through("/proc/self/fd/7", unix.O_RDONLY)), "a\nb\n")
		equal(t, rest(t, through("/dev/fd/8/file", unix.O_RDONLY)), "a\nb\n")
	}
	var st unix.Stat_t
	check(t, here.Stat("/dev/fd/1", &st, &table))
	equal(t, st.Mode&unix.S_IFMT, unix.S_IFIFO)
	check(t, here.Access("/dev/fd/7", unix.R_OK, &table))
	equal(t, here.Stat("/dev/stderr", &st, &table), error(unix.ENOENT))
	table.Close()
	equal(t, string(c.Finish()), "captured")
}

func TestOpenOfFIFOIsInterrupted(t *testing.T) {
	path := t.TempDir() + "/fifo"
	check(t, unix.Mkfifo(path, 0o600))
	_, err := here.OpenWait(path, unix.O_RDONLY, InheritedUmask, nil, nil, &Wait{Interrupt: new(ringer)})
	equal(t, err, error(unix.EINTR))
	_, err = here.Open(path, unix.O_WRONLY|unix.O_NONBLOCK, InheritedUmask, nil)
	equal(t, err, error(unix.ENXIO)) // no reader was left behind
}

func TestTCP(t *testing.T) {
	server, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	defer server.Close()
	go func() {
		for c, err := server.Accept(); err == nil; c, err = server.Accept() {
			c.Write([]byte("hello\n"))
			c.Close()
		}
	}()
	port := strconv.Itoa(server.Addr().(*net.TCPAddr).Port)
	equal(t, rest(t, open(t, "/dev/tcp/127.0.0.1/"+port, unix.O_RDWR)), "hello\n")
	path := "/dev/tcp/server.invalid/" + port
	f, err := here.OpenLookup(path, unix.O_RDWR, InheritedUmask, nil, func(string) []string { return []string{"127.0.0.1"} })
	check(t, err)
	equal(t, rest(t, f), "hello\n")
	_, err = here.Open(path, unix.O_RDWR, InheritedUmask, nil)
	equal(t, err.Error(), "server.invalid: Name or service not known")
}

func TestNameParsing(t *testing.T) {
	for _, text := range []string{"::", "::1", "1::", "fe80::1:2", "1:2:3:4:5:6:7:8", "::ffff:1.2.3.4", "1:2", ":::", "1::2::3", "host", ""} {
		ip, ok := parseIPv6(text)
		want := net.ParseIP(text)
		equal(t, ok, want != nil)
		equal(t, !ok || want.Equal(ip[:]), true)
	}
	short, _ := parseIPv4("127.1")
	equal(t, short, [4]byte{127, 0, 0, 1})
	_, ok := parseIPv4("1.2.3.256")
	equal(t, ok, false)
}
