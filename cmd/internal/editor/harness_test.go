package editor

import (
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"
)

const hangTimeout = 30 * time.Second

type entries []string

func (h entries) Len() int        { return len(h) }
func (h entries) At(i int) string { return h[i] }
func (h entries) First() int      { return 1 }

type result struct {
	line string
	err  error
}

// A user sits at a pseudo-terminal that an editor reads.
type user struct {
	*testing.T
	editor      *Editor
	master, tty *os.File
	wakeUp      *os.File
	results     chan result
	reading     sync.WaitGroup

	mutex   sync.Mutex
	display *display
	changed chan struct{}
}

// newUser sets up a terminal of 20 by 6. Each byte written to wakeUp is an Action.
func newUser(t *testing.T, shell Shell, inputrc ...string) *user {
	master, tty, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	woken, wakeUp, _ := os.Pipe()
	u := &user{T: t, master: master, tty: tty, wakeUp: wakeUp, results: make(chan result, 1),
		display: newDisplay(20, 6), changed: make(chan struct{}, 1)}
	u.resize(20)
	shell.WakeFD, shell.Woken = int(woken.Fd()), func() Action {
		action := []byte{byte(GiveUp)}
		woken.Read(action)
		return Action(action[0])
	}
	if shell.Var == nil {
		shell.Var = func(name string) string { return map[string]string{"INPUTRC": os.DevNull}[name] }
	}
	u.editor = New(int(tty.Fd()), int(tty.Fd()), shell)
	u.editor.Bind(inputrc, os.Stdout, os.Stderr, "")
	go u.watch()
	t.Cleanup(func() {
		wakeUp.Write([]byte{byte(GiveUp)})
		u.reading.Wait() // or it would use the next test's descriptors
		tty.Close()
		master.Close()
		wakeUp.Close()
		woken.Close()
	})
	return u
}

func (u *user) watch() {
	buffer := make([]byte, 4096)
	for {
		n, err := u.master.Read(buffer)
		if err != nil {
			return
		}
		u.mutex.Lock()
		u.display.feed(string(buffer[:n]))
		u.mutex.Unlock()
		select {
		case u.changed <- struct{}{}:
		default:
		}
	}
}

func (u *user) resize(columns int) {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	u.display.columns = columns
	unix.IoctlSetWinsize(int(u.tty.Fd()), unix.TIOCSWINSZ, &unix.Winsize{Row: 6, Col: uint16(columns)})
}

func (u *user) start(prompt string, timeout time.Duration) {
	u.reading.Go(func() {
		line, err := u.editor.ReadLine(prompt, timeout)
		u.results <- result{line, err}
	})
}

// prompt starts a line and waits for its prompt.
func (u *user) prompt() *user {
	u.Helper()
	u.start("$ ", 0)
	u.await("a prompt", func(screen string) bool { return strings.Contains(screen, "$ ") && !strings.HasSuffix(screen, "\n▏") })
	return u
}

func (u *user) await(what string, ready func(screen string) bool) {
	u.Helper()
	for timeout := time.After(hangTimeout); ; {
		u.mutex.Lock()
		screen := u.display.String()
		u.mutex.Unlock()
		if ready(screen) {
			return
		}
		select {
		case <-u.changed:
		case <-timeout:
			u.Fatalf("the screen is\n%s\nwant\n%s", screen, what)
		}
	}
}

// sees types keys and waits until the screen has exactly these rows.
func (u *user) sees(keys string, rows ...string) {
	u.Helper()
	u.master.WriteString(keys)
	want := strings.Join(rows, "\n")
	u.await(want, func(screen string) bool { return screen == want })
}

// gets types keys and waits for ReadLine to return.
func (u *user) gets(keys, line string, err error) {
	u.Helper()
	u.master.WriteString(keys)
	select {
	case got := <-u.results:
		if got != (result{line, err}) {
			u.Errorf("%.60q gave %.60q, %v; want %.60q, %v", keys, got.line, got.err, line, err)
		}
	case <-time.After(hangTimeout):
		u.Fatalf("%.60q gave no line", keys)
	}
}
