package vm

import (
	"slices"

	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/expand"
	"bysh/runtime/proc"
	"bysh/vm/internal/program"
)

// host is how those who cannot run code ask the machine to. It is a runtime.Host for the builtins, an expand.Runner
// for the expander, a source.Runner and an xtrace.Prompter.
type host Machine

func (h *host) machine() *Machine { return (*Machine)(h) }

func (h *host) Eval(text string) int {
	m := h.machine()
	if m.compiler.Optimize && (m.observer == nil || !m.observer.everything) {
		done := m.assign.Eval(text)
		if done {
			return 0
		}
	}
	return m.eval(text, "eval", max(m.line(), 1))
}

func (h *host) Source(path, content string, args []string) int {
	return h.machine().source(path, content, args)
}

func (h *host) Run(args []string, search runtime.Search) int {
	return h.machine().runCommand(args, search)
}

func (h *host) Exec(args []string, how runtime.ExecOptions) int {
	h.substitutions.Sweep()
	if h.execHook != nil && h.machine().offerExec(args, how) {
		return h.sh.Unwind.Count
	}
	become := func(plan proc.Plan) error {
		err := h.machine().startPlan(plan, true)
		h.traps.exiting = h.traps.exiting || err == nil // not even a session goes on from here
		return err
	}
	return program.Exec(&h.sh, args, how, become)
}

func (h *host) ScriptPid() int { return h.machine().scriptPid() }

func (h *host) ParentScriptPid() (pid int, known bool) {
	if h.identity == nil {
		return 0, false
	}
	return h.identity.Parent.Pid(&h.sh, &h.job.Job), true
}

func (h *host) KeepRedirections()                     { h.machine().keepRedirections() }
func (h *host) HandleSignals()                        { h.machine().handleSignals() }
func (h *host) Arith(text string) (int64, error)      { return h.arith.Evaluate(text) }
func (h *host) Index(subscript string) (int64, error) { return h.arith.Index(subscript) }
func (h *host) ExpectWork()                           { h.work.Tune() }
func (h *host) Line() int                             { return int(h.machine().line()) }
func (h *host) Pid() int                              { return h.machine().pid() }
func (h *host) LastJob() int                          { return h.substitutions.LastJob(&h.sh, &h.self, &h.job.Job) }

func (h *host) ExpandKey(subscript string) string {
	key, err := h.arith.ExpandSubscript(subscript)
	if err != nil {
		h.sh.Abort(err.Error())
	}
	return key
}

// ExpandText gives the text as it is if an expansion fails: the message is all that comes of a bad prompt.
func (h *host) ExpandText(text string) (expanded string) {
	m := h.machine()
	w := m.reader.Template(text)
	if w == nil {
		return text
	}
	x, at := m.x, m.mark()
	defer func() {
		cause := recover()
		if u, ok := cause.(runtime.Unwind); ok && u.Kind != runtime.Interrupt && !m.sh.Unwinding() {
			m.arith.Rewind(at.arith)
			m.x, m.frame, expanded = x, at.frame, text
		} else if cause != nil {
			panic(cause)
		}
	}()
	m.descend("expansion")
	expanded = m.x.String(w)
	m.depth--
	return expanded
}

func (h *host) ExpandList(elements string) (runtime.List, bool) {
	return h.ExpandArray(elements, false)
}

func (h *host) ExpandArray(elements string, associative bool) (runtime.List, bool) {
	array := h.reader.Array(elements)
	if array == nil {
		return runtime.List{}, false
	}
	height := len(h.x.Fields)
	list := h.x.List(array, associative)
	list.Values = slices.Clone(list.Values)
	h.x.Fields = h.x.Fields[:height]
	return list, true
}

func (h *host) Command() string {
	site := h.traps.site
	if h.traps.running == 0 {
		site = h.machine().site()
	}
	if site == nil {
		return ""
	}
	return site.Text()
}

func (h *host) Capture(code expand.Code) string {
	return h.machine().substitute(h.reader.WithAliases(code.(*bytecode.Subshell)))
}

func (h *host) Connect(code expand.Code) string {
	return h.machine().substituteProcess(code.(*bytecode.Subshell))
}

func (h *host) Compute(code expand.Code) int64 { return h.arith.Expansion(code.(*bytecode.Expression)) }

func (h *host) CompileWord(text string) *expand.Word {
	w, err := h.reader.Word(text)
	if err != nil {
		h.sh.Abort("bad substitution", err.Messages[0])
	}
	return w
}

func (h *host) RunCommand(tree ast.Command, code *bytecode.Code, isLast bool) bool {
	if isLast {
		h.subshell.lastCode = code
	}
	if tree == nil {
		return h.machine().execute(code)
	}
	return h.machine().executeLine(tree, code)
}

func (h *host) LineBase() int32 { return h.lineBase }
func (h *host) IsNested() bool  { return h.depth > 0 }

func (h *host) ExpandPS4(ps4 string) string {
	sh := &h.sh
	status, substituted := sh.Status, h.substituted
	h.machine().Protect(func() { ps4 = sh.Prompt(ps4) })
	sh.Status, h.substituted, sh.Unwind = status, substituted, runtime.Unwind{}
	return ps4
}
