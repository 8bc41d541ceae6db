package profile

import (
	"sync"
	"sync/atomic"
	"time"

	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/vm"
)

// cost is what a line or a function has used. The count is of commands or of calls.
type cost struct {
	count        int64
	own, waiting time.Duration
}

func (c *cost) add(more cost) {
	c.count, c.own, c.waiting = c.count+more.count, c.own+more.own, c.waiting+more.waiting
}

func (c cost) time() time.Duration { return c.own + c.waiting }

// sourceFile has the cost of each line, by its number.
type sourceFile struct {
	path  string
	lines []cost
}

// node is a function or a sourced file, as reached by one chain of calls.
type node struct {
	cost
	callee
	file     *sourceFile
	parent   *node
	children []*node
	depth    int
	function *runtime.Function // the latest that it has stood for, to find it again quickly
}

// recorder follows one shell, or one subshell after another.
type recorder struct {
	run       *Run
	parent    *recorder
	mu        sync.Mutex // held while files and nodes are added, since a process substitution may outlast the shell
	files     map[string]*sourceFile
	utilities map[attempt]int64
	stack     []*node // the root, and then one for each of the shell's Calls

	// What is being timed.
	node     *node
	file     *sourceFile
	line     int32
	site     *bytecode.Site
	since    time.Duration
	tick     int64
	cpu      time.Duration // as it was at cpuSince
	cpuSince time.Duration

	inherits  bool         // the subshell has just begun, so its Calls are not new ones
	unnamed   bool         // the shell has no script, or none yet
	inlined   bool         // the trial has ended in an inlined utility, so there is no program to wait for
	onTrial   bool         // see vm.View.Launch
	waits     atomic.Bool  // a program has been started
	delegates atomic.Bool  // a subshell has been started as a process, which keeps its own time
	forScript atomic.Bool  // the program being waited for is a script, which keeps its own time too
	covered   atomic.Int64 // the time that subshells inside the process have accounted for
}

func (r *Run) newRecorder(parent *recorder) *recorder {
	rec := &recorder{run: r, parent: parent, files: map[string]*sourceFile{}}
	rec.stack = []*node{{callee: callee{name: "main", path: r.Name}}}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.recorders = append(r.recorders, rec)
	return rec
}

func (r *recorder) HandOver() (string, *fd.File) { return r.run.handOver() }

func (r *recorder) Subshell(former vm.Watcher) vm.Watcher {
	child, _ := former.(*recorder)
	if child == nil {
		child = r.run.newRecorder(r)
	}
	child.stack, child.node, child.inherits = child.stack[:1], nil, true
	return child
}

func (r *recorder) Forked(_ *vm.View, s *bytecode.Subshell, _ int) {
	if s.Kind <= bytecode.Stage || s.Kind == bytecode.Captured {
		r.delegates.Store(true)
	}
	r.tick = -1
}

func (r *recorder) Script(*vm.View) {
	if r.onTrial {
		r = r.parent
	}
	r.forScript.Store(true)
}

func (r *recorder) End(*vm.View) {
	r.charge()
	r.run.finish()
}

func (r *recorder) Before(v *vm.View) {
	code, pc := v.Code()
	in := &code.Instrs[pc]
	if in.Flags&bytecode.Begins == 0 && in.Op != bytecode.END && (pc == 0 || code.Instrs[pc-1].Op != bytecode.WAIT) {
		return
	}
	if r.tick != r.run.clock.ticks.Load() || r.waits.Load() {
		r.charge()
	}
	if in.Flags&bytecode.Begins == 0 {
		return
	}
	if r.site = &code.Sites[in.Site]; v.InText() {
		return // its time goes to the line that ran eval, or that the trap interrupted
	}
	if r.file, r.line = r.node.file, r.site.Line; int(r.line) >= len(r.file.lines) {
		r.lengthen()
	}
	if !r.onTrial && in.Op != bytecode.PIPE && in.Op != bytecode.FORK { // the stage will count itself
		r.file.lines[r.line].count++
	}
}

func (r *recorder) lengthen() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.file.lines = append(r.file.lines, make([]cost, int(r.line)+1-len(r.file.lines))...)
}

// The first calls of a function end with a reading of the clock, so that a late tick cannot give their time away.
const exactCalls = 100

func (r *recorder) Moved(v *vm.View) {
	sh := v.Shell()
	if r.node == nil {
		r.begin(v)
		return
	}
	started, crossed := v.IsWaiting(), len(sh.Calls)+1 != len(r.stack)
	if r.tick != r.run.clock.ticks.Load() || started || r.waits.Load() || crossed && r.node.count < exactCalls && r.node.depth > 0 {
		r.charge()
	}
	if started {
		r.waits.Store(true)
	} else if r.onTrial {
		r.endTrial(v)
	}
	if crossed || r.unnamed && sh.Script != "" {
		r.follow(sh)
	}
}

// begin starts on a shell or a subshell.
func (r *recorder) begin(v *vm.View) {
	sh, root := v.Shell(), r.stack[0]
	if root.file == nil || r.unnamed && sh.Script != "" {
		r.findScript(sh)
	}
	r.node, r.file, r.line, r.site = root, root.file, 0, nil
	r.follow(sh)
	r.inherits, r.inlined = false, false
	r.onTrial, _, _ = v.Launch()
	r.waits.Store(false)
	r.covered.Store(0)
	if r.run.Profile {
		r.since, r.tick = r.run.clock.read()
	}
}

// findScript gives the root its file. Start-up files run before the shell knows it.
func (r *recorder) findScript(sh *runtime.Shell) {
	root := r.stack[0]
	if r.unnamed = sh.Script == ""; !r.unnamed {
		root.path = r.run.pathOf(sh.Script, sh.Cwd, sh.Level == 0)
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	root.file = r.fileAt(root.path)
}

// endTrial counts the command of a launch, and leaves the wait for its program to the parent.
func (r *recorder) endTrial(v *vm.View) {
	if _, withdrawn, _ := v.Launch(); !withdrawn {
		r.file.lines[r.line].count++
		r.charge()
		if !r.inlined {
			r.parent.waits.Store(true)
		}
	}
	r.onTrial = false
}

// follow brings the stack into line with the shell's.
func (r *recorder) follow(sh *runtime.Shell) {
	r.stack = r.stack[:min(len(r.stack), len(sh.Calls)+1)]
	for i := len(r.stack) - 1; i < len(sh.Calls); i++ {
		n := r.child(r.stack[i], &sh.Calls[i], sh.Cwd)
		if r.stack = append(r.stack, n); !r.inherits {
			n.count++
		}
	}
	if r.node = r.stack[len(r.stack)-1]; r.unnamed && sh.Script != "" {
		r.findScript(sh)
	}
}

// maxDepth is the longest chain of calls that is told apart. Deeper calls count as made from its last but one.
const maxDepth = 128

func (r *recorder) child(parent *node, call *runtime.Call, cwd string) *node {
	if parent.depth == maxDepth {
		parent = parent.parent
	}
	wanted := callee{name: call.Path}
	if f := call.Function; f != nil {
		for _, n := range parent.children {
			if n.function == f {
				return n
			}
		}
		wanted = callee{name: f.Name, path: r.run.pathOf(f.File, cwd, false), line: f.Line, isFunction: true}
	} else {
		wanted.path = r.run.pathOf(call.Path, cwd, !r.inherits)
	}
	for _, n := range parent.children {
		if n.callee == wanted {
			n.function = call.Function
			return n
		}
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	n := &node{callee: wanted, file: r.fileAt(wanted.path), parent: parent, depth: parent.depth + 1, function: call.Function}
	parent.children = append(parent.children, n)
	return n
}

func (r *recorder) fileAt(path string) *sourceFile {
	if r.files[path] == nil {
		r.files[path] = &sourceFile{path: path, lines: make([]cost, 1)}
	}
	return r.files[path]
}

// charge gives the time since the last reading to the line and the function being run.
func (r *recorder) charge() {
	waits, delegates := r.waits.Swap(false), r.delegates.Swap(false)
	if !r.run.Profile || r.node == nil {
		r.tick = 0
		return
	}
	now, tick := r.run.clock.read()
	elapsed := now - r.since
	if r.since, r.tick = now, tick; r.parent != nil {
		r.parent.covered.Add(int64(elapsed))
	}
	spent := cost{own: max(0, elapsed-time.Duration(r.covered.Swap(0)))}
	switch {
	case delegates, waits && r.forScript.Swap(false):
		return
	case waits:
		spent.own, spent.waiting = 0, spent.own
	case spent.own > longTime && mayBlock(r.site):
		working := min(spent.own, cpuTime()-r.cpu)
		spent.own, spent.waiting = working, spent.own-working
	}
	if now-r.cpuSince > longTime {
		r.cpu, r.cpuSince = cpuTime(), now
	}
	r.node.add(spent)
	r.file.lines[r.line].add(spent)
}

// longTime is how long a builtin must take before the processor's time is asked whether it was working or waiting.
const longTime = 2 * time.Millisecond

func cpuTime() time.Duration {
	used, _ := proc.CPUTimes()
	return used.User + used.System
}

func mayBlock(site *bytecode.Site) bool {
	if site == nil {
		return false
	}
	switch n := site.Node.(type) {
	case *ast.For:
		return n.Select
	case *ast.Simple:
		if len(n.Words) > 0 {
			switch n.Words[0].Raw {
			case "wait", "read", "mapfile", "readarray", "fg", "echo", "printf", "command", "exec":
				return true
			}
		}
	}
	return false
}

func (r *recorder) addTo(t *tally) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for tried, count := range r.utilities {
		t.utilities = append(t.utilities, attemptCount{tried, count})
	}
	for _, file := range r.files {
		if file.path != r.run.Name {
			t.files = append(t.files, file.path)
		}
		for line, spent := range file.lines {
			if line > 0 && spent != (cost{}) {
				t.lines = append(t.lines, lineCost{position{file.path, int32(line)}, spent})
			}
		}
	}
	var visit func(chain []callee, n *node)
	visit = func(chain []callee, n *node) {
		chain = append(chain[:len(chain):len(chain)], n.callee)
		if n.cost != (cost{}) {
			t.chains = append(t.chains, chainCost{chain, n.cost})
		}
		for _, child := range n.children {
			visit(chain, child)
		}
	}
	visit(nil, r.stack[0])
}
