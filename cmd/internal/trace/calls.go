package trace

// --trace=syscalls shows what the kernel is asked to do. Processes run side by side, so to fix the order each other bysh
// writes to a journal of its own, which its parent shows when it has waited for it.

import (
	"cmp"
	"maps"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/sys/unix"

	"bysh/cmd/internal/display"
	"bysh/compile/bytecode"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/vm"
)

// seesCalls is false where Go's library starts programs, and does not say how.
const seesCalls = runtime.GOOS == "linux" && (runtime.GOARCH == "amd64" || runtime.GOARCH == "arm64")

// callTracer follows a whole process. Its subshells there go no further than starting a program.
type callTracer struct {
	*output
	label string

	mu       sync.Mutex
	open     map[int]bool // the descriptors that have been shown being opened
	children []*child     // those whose end has not been shown, in the order of their start
	role     string       // of the next child
	journal  *fd.File     // for the next child, if it is a bysh
	passed   []int        // the descriptors that the latest child is to keep
	waited   bool         // the last command was wait or fg
}

type child struct {
	pid     int
	journal *fd.File
	waits   []proc.Call
}

func newCallTracer(t *tracer) *callTracer {
	c := &callTracer{output: t.output, label: cmp.Or(t.label, "shell"), open: map[int]bool{}}
	proc.WatchCalls(c.note)
	return c
}

func (c *callTracer) WatchesKernel()                           {}
func (c *callTracer) Moved(*vm.View)                           {}
func (c *callTracer) Forked(*vm.View, *bytecode.Subshell, int) {}
func (c *callTracer) Subshell(vm.Watcher) vm.Watcher           { return launch{c} }

// launch stands for the callTracer in a subshell, where it has nothing to follow but the calls themselves.
type launch struct{ *callTracer }

func (launch) Before(*vm.View) {}
func (launch) End(*vm.View)    {}

func (c *callTracer) HandOver() (string, *fd.File) {
	file, err := os.CreateTemp("", "bysh-trace")
	if err != nil {
		return tag + "syscalls", c.file // its lines come as they happen
	}
	defer file.Close()
	os.Remove(file.Name())
	journal, err := fd.Dup(int(file.Fd()))
	if err != nil {
		return tag + "syscalls", c.file
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.journal = journal
	return tag + "syscalls", journal
}

func (c *callTracer) Before(v *vm.View) {
	code, pc := v.Code()
	in := code.Instrs[pc]
	if !v.IsWaiting() {
		c.showEndings(c.waited)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.waited = in.Op == bytecode.SPAWN && len(v.Stack()) > 0 && slices.Contains([]string{"wait", "fg"}, v.Stack()[0].String())
	c.role = ""
	switch {
	case in.Op == bytecode.FORK:
		s := code.Subshells[in.A]
		c.role = s.Title()
		if s.Kind == bytecode.Stage || len(v.Stages()) > 0 || pc > 0 && code.Instrs[pc-1].Op == bytecode.PIPE {
			c.role = "stage " + strconv.Itoa(len(v.Stages())+1)
		}
		c.say(c.label, c.Paint(display.Source, place(v)+firstLine(s.Text())))
	case in.Flags&bytecode.Begins != 0 && in.Op != bytecode.PIPE:
		c.say(c.label, c.Paint(display.Source, heading(v)))
	}
}

func (c *callTracer) End(*vm.View) {
	c.showEndings(true)
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, running := range c.children {
		c.showJournal(running)
		c.say(c.label, c.Paint(display.Faint, "  pid "+strconv.Itoa(running.pid)+" has not been waited for"))
	}
}

func (c *callTracer) say(label, line string) {
	c.write(c.Paint(display.Label, "["+label+"]") + " " + line + "\n")
}

// showEndings shows each wait that has returned, after all that its process did.
func (c *callTracer) showEndings(inBackgroundToo bool) {
	var spent []*fd.File
	c.mu.Lock()
	c.children = slices.DeleteFunc(c.children, func(waited *child) bool {
		if waited.waits == nil || waited.waits[0].Background && !inBackgroundToo {
			return false
		}
		hasEnded := !waited.waits[len(waited.waits)-1].Stopped
		if hasEnded {
			c.showJournal(waited)
			spent = append(spent, waited.journal)
		}
		for _, wait := range waited.waits {
			c.show(wait)
		}
		waited.waits = nil
		return hasEnded
	})
	c.mu.Unlock()
	for _, journal := range spent { // its close comes back to note, which takes the lock
		journal.Release()
	}
}

func (c *callTracer) showJournal(of *child) {
	descriptor := kernelNumber(of.journal)
	var st unix.Stat_t
	if descriptor < 0 || unix.Fstat(descriptor, &st) != nil {
		return
	}
	lines := make([]byte, st.Size)
	n, _ := unix.Pread(descriptor, lines, 0)
	c.write(string(lines[:max(n, 0)]))
}

func kernelNumber(file *fd.File) int {
	if file == nil {
		return -1
	}
	number, _ := file.Kernel() // it has always been real
	return number
}

// note takes a call that has been made. It leaves out those on descriptors that are none of the script's business.
func (c *callTracer) note(call proc.Call) {
	c.mu.Lock()
	defer c.mu.Unlock()
	switch call.Name {
	case "wait4":
		if i := slices.IndexFunc(c.children, func(known *child) bool { return known.pid == call.Numbers[0] }); i >= 0 {
			c.children[i].waits = append(c.children[i].waits, call)
		}
		return
	case "vfork":
		c.children, c.journal, c.passed = append(c.children, &child{pid: call.Result, journal: c.journal}), nil, nil
	case "pipe":
		c.open[call.Numbers[0]], c.open[call.Numbers[1]] = true, true
	case "open", "dup":
		c.open[call.Result] = call.Err == 0
	case "keep":
		c.passed = append(c.passed, call.Numbers[0])
		return
	case "dup2":
		c.passed = append(c.passed, call.Numbers[1])
		if call.Child != 0 && call.Numbers[0] == kernelNumber(c.children[len(c.children)-1].journal) {
			return
		}
	case "close":
		if call.Child == 0 && !c.open[call.Numbers[0]] {
			return
		}
		if call.Child == 0 {
			delete(c.open, call.Numbers[0])
		}
	}
	c.show(call)
}

func (c *callTracer) show(call proc.Call) {
	label := c.label
	if call.Child != 0 {
		label = "pid " + strconv.Itoa(call.Child)
	}
	line := "  " + spell(call)
	if remark := c.remarkOn(call); remark != "" {
		line += "   " + c.Paint(display.Faint, remark)
	}
	c.say(label, line)
}

func (c *callTracer) remarkOn(call proc.Call) string {
	if call.Name == "vfork" {
		return c.role
	}
	if call.Name != "execve" || call.Err != 0 {
		return ""
	}
	var remarks, closed []string
	if c.children[len(c.children)-1].journal != nil {
		remarks = append(remarks, "bysh again")
	}
	for _, number := range slices.Sorted(maps.Keys(c.open)) {
		if c.open[number] && number > 2 && !slices.Contains(c.passed, number) {
			closed = append(closed, strconv.Itoa(number))
		}
	}
	if closed != nil {
		remarks = append(remarks, "this closes "+strings.Join(closed, ", "))
	}
	return strings.Join(remarks, "; ")
}
