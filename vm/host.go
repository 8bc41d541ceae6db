package vm

import (
	"slices"

	"bysh/ast/parser"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/expand"
	"bysh/runtime/vars"
)

// host is the machine as the runtime and the expander see it: a runtime.Host and an expand.Runner.
type host Machine

func (h *host) machine() *Machine { return (*Machine)(h) }

func (h *host) Eval(text string) int {
	if h.machine().evalAssignment(text) {
		return 0
	}
	return h.machine().eval(text, "eval", max(h.machine().line(), 1))
}

func (h *host) Source(path, content string, args []string) int {
	return h.machine().source(path, content, args)
}

func (h *host) Run(args []string, search runtime.Search) int {
	return h.machine().runCommand(args, search)
}

func (h *host) Exec(args []string, how runtime.ExecOptions) int { return h.machine().exec(args, how) }

func (h *host) KeepRedirections() { h.machine().keepRedirections() }

func (h *host) HandleSignals() { h.machine().handleSignals() }

func (h *host) Arith(text string) (int64, error) { return h.machine().evaluate(text) }

func (h *host) Index(subscript string) (int64, error) { return h.machine().index(subscript) }

func (h *host) ExpandKey(subscript string) string {
	key, err := h.machine().expandSubscript(subscript)
	if err != nil {
		h.sh.Abort(err.Error())
	}
	return key
}

// ExpandText gives the text as it is if an expansion fails: the message is all that comes of a bad prompt.
func (h *host) ExpandText(text string) (expanded string) {
	m := h.machine()
	x, frame, holes, keys := m.x, m.frame, m.holes, m.keys
	defer func() {
		cause := recover()
		if u, ok := cause.(runtime.Unwind); ok && u.Kind != runtime.Interrupt && !m.sh.Unwinding() {
			m.x, m.frame, m.holes, m.keys, expanded = x, frame, holes, keys, text
		} else if cause != nil {
			panic(cause)
		}
	}()
	w := m.caches.templates.get(text)
	if w == nil {
		n, err := parser.Template(text, 1, m.ParserOptions())
		if err != nil {
			m.ReportSyntax(err.(*parser.Error), "")
			return text
		}
		w = m.caches.templates.put(text, m.compiler.Template(n))
	}
	m.descend("expansion")
	expanded = m.x.String(w)
	m.depth--
	return expanded
}

func (h *host) ExpandList(source string) (runtime.List, bool) {
	m := h.machine()
	elements, err := parser.Elements(source, int(m.line()-m.lineBase), m.ParserOptions())
	if err != nil {
		m.ReportSyntax(err.(*parser.Error), "array assign")
		return runtime.List{}, false
	}
	height := len(m.x.Fields)
	list := m.x.List(m.compiler.Array(elements), false)
	list.Values = append([]vars.Value(nil), list.Values...)
	m.x.Fields = m.x.Fields[:height]
	return list, true
}

func (h *host) ExpectWork() { h.machine().becomeBusy() }

func (h *host) Line() int { return int(h.machine().line()) }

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

func (h *host) Pid() int { return h.machine().pid() }

func (h *host) LastJob() int { return h.machine().lastJobPid() }

func (h *host) Capture(code expand.Code) string {
	m, s := h.machine(), code.(*bytecode.Subshell)
	if m.sh.HasAliases() && s.Unaliased != "" && m.callsAlias(s) { // bash reads a substitution again when it runs it
		s = &bytecode.Subshell{Kind: s.Kind, Deferred: s.Unaliased, Tested: s.Tested, SetsStatus: s.SetsStatus}
	}
	return m.substitute(s)
}

func (m *Machine) callsAlias(s *bytecode.Subshell) bool {
	return slices.ContainsFunc(s.Needs.Calls, func(command vars.Slot) bool {
		_, found := m.sh.Alias(m.sh.Symbols.Commands.Name(command))
		return found
	})
}

func (h *host) Connect(code expand.Code) string {
	return h.machine().connect(code.(*bytecode.Subshell))
}

func (h *host) Compute(code expand.Code) int64 {
	m, x := h.machine(), code.(*bytecode.Expression)
	n, err := m.compute(x, 0)
	if err != nil {
		if m.reportArith(x.Slices, err); x.IsSubscript {
			m.sh.Discard()
		}
		m.sh.Abort()
	}
	return n
}

func (h *host) CompileWord(source string) *expand.Word {
	m := h.machine()
	n, err := parser.Word(source, int(m.line()-m.lineBase), m.ParserOptions())
	if err != nil {
		m.sh.Abort("bad substitution", err.(*parser.Error).Messages[0])
	}
	return m.compiler.Word(n)
}
