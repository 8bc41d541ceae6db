// Package editor reads a command line from a terminal, with readline's Emacs
// and vi keys. A prompt goes in and a line comes out; all it knows of the shell
// is the callbacks in Shell. Read editor.go first, then commands.go, which
// lists what a key can do, and screen.go, which draws.
package editor

import (
	"errors"
	"io"
	"strings"
	"time"
)

// Shell is what an Editor asks of its shell. Any field may be left out.
type Shell struct {
	// Var returns a variable's value: TERM, HOME or INPUTRC.
	Var func(name string) string
	// Path resolves a file name against the shell's working directory.
	Path func(name string) string

	History History
	// Complete returns the ways to finish the word before the cursor.
	Complete func(Request) Completion
	// Colour returns the spans of line to colour, in order.
	Colour func(line string) []Span
	// Suggest returns a longer line that starts with line, or "".
	Suggest func(line string) string
	// Expand returns text with one kind of expansion done.
	Expand func(kind Expansion, text string) (string, error)
	// Run runs a bind -x command. It returns the line as the command has left it.
	Run func(command string, line BoundLine) BoundLine
	// Edit lets the user change line in a text editor. The result is accepted.
	Edit func(line string) (string, error)

	// Woken is called whenever WakeFD is readable, and must drain it. To print
	// or to run a trap, it calls Editor.Suspend.
	Woken  func() Action
	WakeFD int
}

// History is the list of earlier commands.
type History interface {
	Len() int
	At(i int) string // 0 is the oldest
	First() int      // the history number of entry 0
}

// A Span gives the bytes from Start up to End a style: SGR parameters, such as "1;32".
type Span struct {
	Start, End int
	Style      string
}

// An Expansion is a kind of expansion that a key can ask for.
type Expansion uint8

const (
	ExpandHistory Expansion = iota
	ExpandAliases
	ExpandTilde
	ExpandWords // parameters, commands and arithmetic, then quote removal
)

// An Action tells the editor what to do after a signal.
type Action uint8

const (
	CarryOn Action = iota
	Resize         // the window has a new size
	Redraw         // something else has used the terminal, as after SIGCONT
	Abandon        // ReadLine returns ErrAbandoned
	GiveUp         // ReadLine returns ErrGaveUp
)

// A Stop is a reason why ReadLine has no line.
type Stop string

func (s Stop) Error() string { return string(s) }

const (
	ErrAbandoned Stop = "line abandoned"
	ErrGaveUp    Stop = "input given up"
	ErrTimeout   Stop = "timed out waiting for input"
)

// An Editor edits lines on one terminal. It is not safe for concurrent use.
type Editor struct {
	shell Shell
	terminal
	screen
	config
	commands []command
	session

	// These outlast a line.
	preloaded  string // what the next line starts as
	killRing   []string
	pending    string // what is left of a macro
	recording  bool
	recorded   []byte // the keyboard macro
	lastSearch string
	resume     *historyPlace // where ctrl-o goes on
	vi         viMemory
}

// A session is the state of one call of ReadLine.
type session struct {
	prompt      string
	line        string
	point, mark int // byte offsets in line
	undo        []snapshot

	deadline time.Time // or zero
	done     bool
	err      error

	commandMode bool // vi's
	overwrite   bool
	insertion   viInsertion
	marks       [26]int

	key        byte // the last of the sequence that invoked the command
	count      int  // the numeric argument, or 1
	hasCount   bool
	failed     bool  // the command rang the bell
	this, last trait // what this command and the one before it did
	expansions int   // of macros, since a key was last pressed
	typed      []byte

	yanked struct{ start, index, word int }
	recall recall
	menu   menu
	status string // replaces the prompt during a search
	found  Span   // the match, during a search
}

// New returns an editor that reads descriptor in and writes to out. It touches
// neither until ReadLine.
func New(in, out int, shell Shell) *Editor {
	if shell.Var == nil {
		shell.Var = func(string) string { return "" }
	}
	if shell.Path == nil {
		shell.Path = func(name string) string { return name }
	}
	e := &Editor{shell: shell, terminal: terminal{in: in, out: out}, commands: commandTable()}
	e.variables = defaultVariables()
	return e
}

// Attach changes the descriptors given to New, and the shell's WakeFD.
func (e *Editor) Attach(in, out, wake int) { e.in, e.out, e.shell.WakeFD = in, out, wake }

// Redirect changes the output in the middle of a line. It is for use from a callback.
func (e *Editor) Redirect(out int) {
	e.out = out
	e.linear = !isTerminal(e.in) || !isTerminal(e.out)
}

// Preload makes the next line that is edited start as text.
func (e *Editor) Preload(text string) { e.preloaded = text }

// ReadLine shows prompt and returns what the user enters, without the final
// newline; it may hold several lines. Text between \001 and \002 in the prompt
// takes no room. A positive timeout limits the wait for the whole line. The
// error is io.EOF, a Stop or the terminal's own. No byte past the line is read.
func (e *Editor) ReadLine(prompt string, timeout time.Duration) (string, error) {
	fromTerminal := isTerminal(e.in)
	e.linear = !fromTerminal || !isTerminal(e.out)
	if e.isDumb() && !e.linear {
		return e.ReadPlain(prompt, timeout)
	}
	e.begin(prompt, timeout)
	e.loadInitFile()
	e.enterRaw()
	defer e.leaveRaw()
	e.startDrawing()
	e.resumeHistory()
	if e.preloaded != "" {
		e.line, e.point, e.preloaded = e.preloaded, len(e.preloaded), ""
	}
	for !e.done {
		e.step()
	}
	if e.err == io.EOF && e.line != "" && !fromTerminal { // a last line needs no newline, but a hang-up runs nothing
		e.err, e.unread = nil, ""
	}
	e.finishDrawing()
	if e.err != nil {
		e.pending, e.unread, e.resume = "", "", nil
		return "", e.err
	}
	return e.line, nil
}

func (e *Editor) isDumb() bool { return e.shell.Var("TERM") == "dumb" }

// ReadPlain is ReadLine without editing, for when both editing modes are off.
func (e *Editor) ReadPlain(prompt string, timeout time.Duration) (string, error) {
	e.begin(prompt, timeout)
	e.write(visible(prompt))
	var line []byte
	for {
		c, ok := e.readTerminal()
		switch {
		case ok && c == '\n', errors.Is(e.err, io.EOF) && len(line) > 0:
			return string(line), nil
		case e.err == ErrAbandoned:
			e.write("\n")
			fallthrough
		case !ok:
			return "", e.err
		case c != 0:
			line = append(line, c)
		}
	}
}

func (e *Editor) begin(prompt string, timeout time.Duration) {
	e.session = session{prompt: prompt}
	if timeout > 0 {
		e.deadline = time.Now().Add(timeout)
	}
}

// visible removes a prompt's width markers.
func visible(prompt string) string {
	return strings.ReplaceAll(strings.ReplaceAll(prompt, "\x01", ""), "\x02", "")
}

// Suspend takes the line off the screen and gives the terminal its usual modes
// while run runs. It is for use from a callback.
func (e *Editor) Suspend(run func()) {
	wasRaw := e.raw
	e.erase()
	e.leaveRaw()
	run()
	if wasRaw {
		e.enterRaw()
	}
}

// SetVi chooses between vi and Emacs keys, as set -o does.
func (e *Editor) SetVi(on bool) {
	e.loadInitFile()
	if on {
		e.setVariable("editing-mode", "vi")
	} else {
		e.setVariable("editing-mode", "emacs")
	}
}

// Vi reports whether the vi keys are in use; bind and ~/.inputrc can change it.
func (e *Editor) Vi() bool { return e.variable("editing-mode") == "vi" }

// step reads one key sequence and does what it is bound to.
func (e *Editor) step() {
	e.count, e.hasCount, e.failed = 1, false, false
	e.last, e.this = e.this, 0
	before, inserting := e.snapshot(), e.insertion.active
	e.perform(e.readBinding())

	// A run of typing is undone at once, and so is all of a vi insertion.
	merges := e.this&e.last&typing != 0 || inserting && e.insertion.changed
	if e.line != before.line && e.this&keepsUndo == 0 {
		if !merges {
			e.undo = append(e.undo, before)
		}
		e.insertion.changed = e.insertion.active
	}
	if e.commandMode && e.point == len(e.line) {
		e.point = e.before(e.point)
	}
}

func (e *Editor) perform(b binding) {
	switch {
	case e.done:
	case b.kind == macro:
		e.playMacro(b.text)
	case b.kind == shellCommand:
		e.runShellCommand(b.text)
	default:
		c := e.command(b.text)
		if c == nil {
			e.bell()
			return
		}
		e.this = c.traits
		if c.traits&viChange != 0 {
			e.recordChange(c)
		} else {
			c.run(e)
		}
	}
}

func (e *Editor) stop(err error) { e.done, e.err = true, err }

func (e *Editor) bell() {
	e.failed = true
	if e.variable("bell-style") == "audible" {
		e.write("\a")
	}
}
