package fd

import (
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// sources gives a file of each kind that holds content.
func sources(content string) map[string]func(testing.TB) *File {
	feed := func(r, w *File) *File {
		go func() {
			w.WriteString(content)
			w.Release()
		}()
		return r
	}
	return map[string]func(testing.TB) *File{
		"file":        func(t testing.TB) *File { return open(t, tempFile(t, content), unix.O_RDONLY) },
		"text":        func(testing.TB) *File { return Text(content) },
		"reader":      func(testing.TB) *File { return FromReader(strings.NewReader(content)) },
		"memory pipe": func(testing.TB) *File { return feed(Pipe()) },
		"own pipe": func(t testing.TB) *File {
			r, w := Pipe()
			kernel(t, w)
			return feed(r, w)
		},
		"foreign pipe": func(t testing.TB) *File {
			r, w, err := newPipe()
			check(t, err)
			return feed(New(r), New(w))
		},
		"socket": func(t testing.TB) *File {
			ends, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_STREAM, 0)
			check(t, err)
			return feed(New(ends[0]), New(ends[1]))
		},
	}
}

func TestProgramGetsWhatFollows(t *testing.T) {
	for _, size := range []int{5, 30000} {
		for name, source := range sources(numbers(0, size) + "end") {
			t.Run(name, func(t *testing.T) {
				f := source(t)
				defer f.Release()
				for i := range size / 3 {
					equal(t, line(t, f), numbers(i, i+1))
				}
				equal(t, rest(t, asProgram(t, f)), numbers(size/3, size)+"end")
				equal(t, line(t, f), "")
			})
		}
	}
}

func TestMixedReadsLoseNothing(t *testing.T) {
	content := numbers(0, 8000) + strings.Repeat("x", 70000) + "\nlast"
	for name, source := range sources(content) {
		t.Run(name, func(t *testing.T) {
			f, random := source(t), rand.New(rand.NewPCG(1, 2))
			defer f.Release()
			var got []byte
			for err := error(nil); err != io.EOF; {
				check(t, err)
				block, n := make([]byte, 1+random.IntN(9)), 0
				switch choice := random.IntN(1000); {
				case choice == 0:
					n, err = readSome(kernel(t, f), block)
				case choice < 20:
					n, err = f.Read(block)
				case choice < 30:
					f.Ready()
				case choice < 200:
					before := len(got)
					got, err = f.ReadUntil(got, '\n', len(block), nil)
					equal(t, len(got)-before <= len(block), true)
				default:
					got, err = f.ReadUntil(got, '\n', 0, nil)
				}
				got = append(got, block[:n]...)
			}
			equal(t, string(got), content)
		})
	}
}

func TestReadAheadSeesChanges(t *testing.T) {
	path := tempFile(t, "a\nb\nc\nd\n")
	r, w := open(t, path, unix.O_RDWR), open(t, path, unix.O_WRONLY)
	defer r.Release()
	defer w.Release()
	equal(t, line(t, r), "a\n")
	check(t, w.WriteString("A\nB\n"))
	equal(t, line(t, r), "B\n")

	unix.Pwrite(w.descriptor(), []byte("C"), 4)
	Invalidate()
	equal(t, line(t, r), "C\n")

	check(t, r.WriteString("D\ne\nf\n"))
	unix.Seek(kernel(t, r), 0, io.SeekStart)
	equal(t, line(t, r), "A\n")
	equal(t, readFile(path), "A\nB\nC\nD\ne\nf\n")
	open(t, path, unix.O_WRONLY|unix.O_TRUNC).Release()
	equal(t, line(t, r), "")
}

func TestOneLineReadsLittleAndIsGivenBack(t *testing.T) {
	f := open(t, tempFile(t, numbers(0, 50000)), unix.O_RDONLY)
	defer f.Release()
	line(t, f)
	offset, _ := unix.Seek(f.descriptor(), 0, io.SeekCurrent)
	equal(t, offset, firstBlock)
	equal(t, rest(t, asProgram(t, f)), numbers(1, 50000))
}

func TestSharersTakeTurns(t *testing.T) {
	content := numbers(0, 3000) + strings.Repeat("x", 70000) + "\n" + numbers(0, 300)
	for name, source := range sources(content) {
		t.Run(name, func(t *testing.T) {
			f, random := source(t), rand.New(rand.NewPCG(3, 4))
			sharers := []*File{f, asProgram(t, f), asProgram(t, f)}
			for want := range strings.Lines(content) {
				equal(t, line(t, sharers[random.IntN(len(sharers))]), want)
			}
			for _, sharer := range sharers {
				equal(t, rest(t, sharer), "")
			}
		})
	}
}

func TestSharedOffsetMovedByAnother(t *testing.T) {
	f := open(t, tempFile(t, "a\nbb\nccc\n"), unix.O_RDONLY)
	defer f.Release()
	other := kernel(t, f)
	for _, step := range []struct {
		from int64
		want string
	}{{0, "a\n"}, {5, "ccc\n"}, {9, ""}, {3, "b\n"}, {100, ""}, {0, "a\n"}} {
		unix.Seek(other, step.from, io.SeekStart)
		equal(t, line(t, f), step.want)
		offset, _ := unix.Seek(other, 0, io.SeekCurrent)
		equal(t, offset, step.from+int64(len(step.want)))
	}
}

func TestSharedPipeWithAnotherReader(t *testing.T) {
	r, w := Pipe()
	w.WriteString("one\nlong line\na\nb\nlast\n")
	w.Release()
	other := asProgram(t, r)
	defer other.Release()
	equal(t, line(t, r), "one\n")
	equal(t, line(t, other), "long line\n")
	equal(t, line(t, r), "a\n")
	equal(t, line(t, r), "b\n")
	equal(t, rest(t, r), "last\n")
}

func TestWaitEndsRead(t *testing.T) {
	for _, real := range []bool{false, true} {
		r, w := Pipe()
		if real {
			kernel(t, w)
		}
		equal(t, r.Ready(), false)
		w.WriteString("part")
		equal(t, r.Ready(), true)
		got, err := r.ReadUntil(nil, '\n', 0, &Wait{Deadline: time.Now().Add(5 * time.Millisecond)})
		equal(t, err, error(unix.ETIMEDOUT))
		got, err = r.ReadUntil(got, '\n', 0, &Wait{Interrupt: new(ringer)})
		equal(t, err, error(unix.EINTR))
		equal(t, r.Ready(), false)
		w.WriteString("ly\n")
		got, _ = r.ReadUntil(got, '\n', 0, nil)
		equal(t, string(got), "partly\n")
		w.Release()
		equal(t, r.Ready(), true)
		r.Release()
	}
}

func TestBlockedReadDoesNotBlockSpawn(t *testing.T) {
	r, w := Pipe()
	kernel(t, w)
	got := make(chan string)
	go func() { got <- line(t, r) }()
	time.Sleep(time.Millisecond)
	kernel(t, r)
	w.WriteString("x\n")
	equal(t, <-got, "x\n")
	r.Release()
	w.Release()
}

func BenchmarkReadLine(b *testing.B) {
	for name, source := range sources(strings.Repeat("a line of some thirty bytes\n", 100000)) {
		b.Run(name, func(b *testing.B) {
			f := source(b)
			var buf []byte
			for b.Loop() {
				var err error
				if buf, err = f.ReadUntil(buf[:0], '\n', 0, nil); err != nil {
					b.StopTimer()
					f.Release()
					f = source(b)
					b.StartTimer()
				}
			}
			f.Release()
		})
	}
}
