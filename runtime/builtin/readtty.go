package builtin

import (
	"io"
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
)

// LineEditor is what a runtime.Front must also be for read -e to edit the line. Without it the terminal does.
type LineEditor interface {
	// EditLine reads a line from the terminal, and returns it without its newline. At the end of the input ok is false.
	EditLine(sh *runtime.Shell, terminal *fd.File, prompt, initial string) (line string, ok bool)
}

// CommandEditor is what a LineEditor must also be for read -E to differ from read -e.
type CommandEditor interface {
	// EditCommand is EditLine with the completion of the shell's prompt, programmable completion included.
	EditCommand(sh *runtime.Shell, terminal *fd.File, prompt, initial string) (line string, ok bool)
}

// readTerminal is record for a terminal: it prompts, and changes the modes for as long as it reads.
func (c *readCall) readTerminal() (string, error) {
	editor, canEdit := c.sh.Front.(LineEditor)
	if canEdit && c.edits && !c.silent && !c.byCharacter() && c.timeout == 0 {
		edit := editor.EditLine
		if commands, ok := editor.(CommandEditor); ok && c.completesCommands {
			edit = commands.EditCommand
		}
		line, ok := edit(c.sh, c.file, c.prompt, c.initial)
		if !ok {
			return "", io.EOF
		}
		return c.decode([]byte(line+"\n"), nil)
	}
	if c.silent || c.byCharacter() {
		c.terminal = c.changeModes()
		defer c.terminal.restore()
	}
	c.sh.Warn(c.prompt)
	return c.record()
}

// terminalModes is a change to a terminal that can be undone. A nil one changes nothing.
type terminalModes struct {
	descriptor    int
	saved, wanted unix.Termios
}

func (c *readCall) changeModes() *terminalModes {
	descriptor, err := c.file.Kernel()
	if err != nil {
		return nil
	}
	saved, err := unix.IoctlGetTermios(descriptor, getTermios)
	if err != nil {
		return nil
	}
	m := &terminalModes{descriptor, *saved, *saved}
	if c.silent {
		m.wanted.Lflag &^= unix.ECHO | unix.ECHOK | unix.ECHONL
	}
	if c.byCharacter() {
		m.wanted.Lflag &^= unix.ICANON
		m.wanted.Cc[unix.VMIN], m.wanted.Cc[unix.VTIME] = 1, 0
	}
	if !c.sh.Is(runtime.Interactive) { // ctrl-c must not leave the terminal without its echo
		c.sh.Guard(proc.SetOf(syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP), 0)
	}
	m.apply()
	return m
}

func (m *terminalModes) apply() {
	if m != nil {
		_ = unix.IoctlSetTermios(m.descriptor, setTermios, &m.wanted) // if it has hung up, the read says so
	}
}

func (m *terminalModes) restore() {
	if m != nil {
		_ = unix.IoctlSetTermios(m.descriptor, setTermios, &m.saved)
	}
}
