package replay

// A subshell or a child script that is a process inherits the door, a socket that leads to the main shell. Through it
// the process passes a line of its own. It waits for the answer to each event, so its output cannot overtake its steps.

import (
	"encoding/binary"
	"io"
	"strings"
	"sync"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
	"bysh/runtime/snapshot"
	"bysh/vm"
)

// tag starts the state that a recorder hands to another process.
const tag = "replay:"

// IsState reports whether a Watcher's state is for Resume.
func IsState(state string) bool { return strings.HasPrefix(state, tag) }

func (p *process) transfer(c *snapshot.Codec, box *string) {
	c.String(box, &p.script, &p.landmarks.directory, &p.landmarks.input, &p.landmarks.output)
	c.Strings(&p.landmarks.inherited)
}

func (p *process) stateFor(box string) string {
	var c snapshot.Codec
	p.transfer(&c, &box)
	return tag + c.Written()
}

// Resume records a subshell or a child script that is a process. If the main shell has ended, it runs unwatched.
func Resume(m *vm.Machine, state string, door *fd.File) {
	door.SetAside()
	line, err := dial(door)
	if err != nil {
		return
	}
	var box string
	p := &process{keeper: &remoteJournal{line: line}, door: door}
	p.transfer(snapshot.Reading(strings.TrimPrefix(state, tag)), &box)
	if m.Shell().Level == 0 {
		p.script = box
	}
	p.watch(m, box)
}

func socketPair(kind int) (near, far int, err error) {
	ends, err := unix.Socketpair(unix.AF_UNIX, kind, 0)
	if err != nil {
		return 0, 0, err
	}
	return setAside(ends[0]), setAside(ends[1]), nil
}

func dial(door *fd.File) (line, error) {
	number, err := door.Kernel()
	if err != nil {
		return 0, err
	}
	near, far, err := socketPair(unix.SOCK_STREAM)
	if err != nil {
		return 0, err
	}
	defer unix.Close(far)
	for err = unix.EINTR; err == unix.EINTR; {
		err = unix.Sendmsg(number, []byte{0}, unix.UnixRights(far), nil, unix.MSG_NOSIGNAL)
	}
	if err != nil {
		unix.Close(near)
	}
	return line(near), err
}

// openDoor returns the end of the door that other processes get.
func openDoor(j *journal) (*fd.File, error) {
	near, far, err := socketPair(unix.SOCK_DGRAM)
	if err != nil {
		return nil, err
	}
	go answerDoor(near, j)
	return fd.New(far), nil
}

func answerDoor(door int, j *journal) {
	defer unix.Close(door)
	control := make([]byte, unix.CmsgSpace(4))
	for {
		_, size, _, _, err := unix.Recvmsg(door, make([]byte, 1), control, closeOnExec)
		if err == unix.EINTR {
			continue
		}
		if err != nil {
			return
		}
		messages, _ := unix.ParseSocketControlMessage(control[:size]) // without a line, the process runs unrecorded
		for i := range messages {
			passed, _ := unix.ParseUnixRights(&messages[i])
			for _, descriptor := range passed {
				go line(setAside(descriptor)).serve(j)
			}
		}
	}
}

// line is a socket between the main shell and one other process. Each event has its length in front.
type line int

const lengthSize = 4

// serve hangs up when the recording has stopped, which tells the other process so.
func (l line) serve(j *journal) {
	defer unix.Close(int(l))
	for {
		e, err := l.receive()
		if err != nil || !j.keep(e) || l.send([]byte{0}) != nil {
			return
		}
	}
}

func (l line) receive() (e event, err error) {
	var length [lengthSize]byte
	if _, err := io.ReadFull(l, length[:]); err != nil {
		return e, err
	}
	content := make([]byte, binary.BigEndian.Uint32(length[:]))
	if _, err := io.ReadFull(l, content); err != nil {
		return e, err
	}
	e.transfer(snapshot.Reading(string(content)))
	return e, nil
}

func (l line) Read(buffer []byte) (int, error) {
	for {
		switch size, err := unix.Read(int(l), buffer); {
		case err == unix.EINTR:
		case err != nil:
			return 0, err
		case size == 0:
			return 0, io.EOF
		default:
			return size, nil
		}
	}
}

func (l line) send(rest []byte) error {
	for len(rest) > 0 {
		size, err := unix.SendmsgN(int(l), rest, nil, nil, unix.MSG_NOSIGNAL)
		if err != nil && err != unix.EINTR {
			return err
		}
		rest = rest[max(size, 0):]
	}
	return nil
}

// remoteJournal is the main shell's journal as another process sees it.
type remoteJournal struct {
	mu   sync.Mutex
	line line
}

func (r *remoteJournal) keep(e event) bool {
	var c snapshot.Codec
	e.transfer(&c)
	content := c.Written()
	message := binary.BigEndian.AppendUint32(nil, uint32(len(content)))
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.line.send(append(message, content...)) != nil {
		return false
	}
	_, err := r.line.Read(make([]byte, 1))
	return err == nil
}
