package fd

import "golang.org/x/sys/unix"

// overfilledPipe is filledPipe for more content than the kernel will make room for, as happens to a user who is past
// pipe-user-pages-soft. If complete says that no more will be written, w may be -1.
func overfilledPipe(content []byte, complete bool) (r, w int, err error) {
	if complete {
		r, err = filledFile(content) // which, unlike a goroutine, outlasts the shell
		if err == nil {
			return r, -1, nil
		}
	}
	r, relayed, err := newPipe()
	if err != nil {
		return -1, -1, err
	}
	written, w, err := newPipe()
	if err != nil {
		closeAll([]int{r, relayed})
		return -1, -1, err
	}
	go relay(content, SetAside(written), SetAside(relayed))
	return r, w, nil
}

// relay writes first to one pipe, and then all that comes from another, until either has lost its other end.
func relay(first []byte, from, to int) {
	defer unix.Close(from)
	defer unix.Close(to)
	block := make([]byte, atomicWrite)
	for next := first; writeAll(to, next) == nil; {
		n, err := readSome(from, block)
		if err != nil {
			return
		}
		next = block[:n]
	}
}
