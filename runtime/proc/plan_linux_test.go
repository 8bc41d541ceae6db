package proc

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
)

func TestPlanShapesOnlyTheChild(t *testing.T) {
	root, _ := filepath.EvalSymlinks(t.TempDir())
	p := shell(`pwd -P; umask; ulimit -n; ulimit -v; echo $A $B; read x </dev/fd/20; echo $x; test -e /dev/fd/0 || echo closed`)
	var err error
	p.Dir, err = p.Dir.Change(root)
	check(t, err)
	defer p.Dir.Release()
	p.Umask, p.Env = 0o027, p.Env.With("A=1", "B=2").With("A=3")
	p.Limits, _ = p.Limits.With(Limit{Resource: unix.RLIMIT_NOFILE, Soft: 50, Hard: 60})
	p.Limits, _ = p.Limits.With(Limit{Resource: unix.RLIMIT_AS, Soft: 100 << 20, Hard: 100 << 20})
	p.Files.Set(20, fd.Text("text\n"))
	want := root + "\n0027\n50\n102400\n3 2\ntext\nclosed\n"
	got := output(t, p)
	if os.Getenv("PROC_EMULATOR") != "" { // qemu ignores this limit
		got = strings.Replace(got, "unlimited", "102400", 1)
	}
	equal(t, got, want)
	own, _ := kernelLimit(unix.RLIMIT_NOFILE)
	equal(t, own.Hard > 60, true)
	_, err = p.Limits.With(Limit{Resource: unix.RLIMIT_NOFILE, Soft: 61, Hard: 60})
	equal(t, err, error(unix.EINVAL))
}

// rotated gives each of three files the number at which the next is open.
func rotated(files *fd.Table) (script string) {
	var texts [3]*fd.File
	var numbers [3]int
	for i := range texts {
		texts[i] = fd.Text(strconv.Itoa(i))
		numbers[i], _ = texts[i].Kernel()
	}
	for i, f := range texts {
		files.Set(numbers[(i+1)%3], f)
		script += "cat /dev/fd/" + strconv.Itoa(numbers[(i+1)%3]) + ";"
	}
	return script
}

func TestDescriptorsInACycle(t *testing.T) {
	p := shell("")
	p.Args[2] = rotated(p.Files)
	equal(t, output(t, p), "012")
}

func TestStartErrors(t *testing.T) {
	root := t.TempDir()
	check(t, os.WriteFile(root+"/text", []byte("echo\n"), 0o700))
	check(t, os.WriteFile(root+"/plain", nil, 0o600))
	for name, want := range map[string]error{"text": unix.ENOEXEC, "plain": unix.EACCES, "none": unix.ENOENT, "": unix.EACCES} {
		p := shell("")
		p.Path = root + "/" + name
		_, err := p.Start()
		equal(t, err, want)
		equal(t, p.checkProgram(), want)
	}
}

func TestSubshellsKeepTheirChildren(t *testing.T) {
	var group sync.WaitGroup
	for n := range 6 {
		group.Go(func() {
			var jobs Jobs
			for range 15 {
				background := job(t, "exit "+strconv.Itoa(n+10), "", nil)
				jobs.Background(background)
				equal(t, start(t, shell("exit "+strconv.Itoa(n))).Wait().Code, n)
				status, _ := jobs.Wait(background, Waiting{})
				equal(t, status.Code, n+10)
			}
		})
	}
	group.Wait()
}

func TestEmbedded(t *testing.T) {
	if !signals.owned.Load() || os.Getenv("PROC_EMULATOR") != "" {
		t.Skip("this is the embedded run")
	}
	output(t, again(t, "PROC_EMBEDDED=1", "-test.short"))
}

func BenchmarkSpawn(b *testing.B) {
	p, files := shell(""), fd.Inherited()
	p.Path, p.Args, p.Files = "/bin/true", []string{"true"}, &files
	b.ReportAllocs()
	for b.Loop() {
		process, err := p.Start()
		check(b, err)
		process.Wait()
	}
}
