package bytecode

import (
	"slices"
	"sync/atomic"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/ast/printer"
	"bysh/runtime/expand"
	"bysh/runtime/snapshot"
	"bysh/runtime/vars"
	"bysh/token"
)

// Code is one compiled command, function body or substitution, with the tables that its operands index.
// It never changes, so that concurrent subshells can share it.
type Code struct {
	Instrs       []Instr
	Sites        []Site
	Words        []*expand.Word
	Expressions  []*Expression
	Targets      []*Target
	Redirections []*Redirection
	Loops        []Loop
	Subshells    []*Subshell
	Functions    []*Function
	Locals       [][]Local
	Needs        Needs
	ReadsLastArg bool // it expands $_

	hooked atomic.Pointer[[2][]Instr]
}

// Hooked returns the instructions with HOOK over the first of each command, or over all of them.
// Running these instead is how traps and tracers watch at no cost to code that nobody watches.
func (c *Code) Hooked(all bool) []Instr {
	hooked := c.hooked.Load()
	if hooked == nil {
		hooked = &[2][]Instr{slices.Clone(c.Instrs), slices.Clone(c.Instrs)}
		for pc, in := range c.Instrs {
			if in.Flags&Begins != 0 {
				hooked[0][pc].Op = HOOK
			}
			hooked[1][pc].Op = HOOK
		}
		c.hooked.Store(hooked)
	}
	if all {
		return hooked[1]
	}
	return hooked[0]
}

// WasHooked reports whether anything has watched the code run.
func (c *Code) WasHooked() bool { return c.hooked.Load() != nil }

// SiteAt returns the site of the instruction at an address.
func (c *Code) SiteAt(pc int32) *Site { return &c.Sites[c.Instrs[pc].Site] }

// Site is the piece of source that instructions came from.
type Site struct {
	Node ast.Command
	Head *ast.Word // of an arithmetic for loop: which of its three expressions
	Line int32
	End  int32 // the address after a command that the DEBUG trap can skip; otherwise 0
}

// IsSkippable reports whether End is known.
func (s *Site) IsSkippable() bool { return s.End != 0 }

// Text returns the command as $BASH_COMMAND shows it. Of a loop or a case it gives the first line.
func (s *Site) Text() string {
	switch n := s.Node.(type) {
	case *ast.For:
		head := "for "
		if n.Select {
			head = "select "
		}
		if head += n.Name + " in"; !n.HasIn {
			head += ` "$@"`
		}
		for _, w := range n.Words {
			head += " " + w.Raw
		}
		return head
	case *ast.Case:
		return "case " + n.Subject.Raw + " in "
	case *ast.ArithFor:
		if s.Head != nil {
			return "((" + s.Head.Raw + "))"
		}
		return "((1))"
	case nil:
		return ""
	}
	return printer.Command(s.Node)
}

// IsHeading reports whether set -x prints the site's Text rather than expanded words.
func (s *Site) IsHeading() bool {
	switch s.Node.(type) {
	case *ast.For, *ast.Case:
		return true
	}
	return false
}

// Target is the left side of an assignment to an element or of a list.
type Target struct {
	Name   string
	Source string // the whole assignment
	Slot   vars.Slot
	Index  *expand.Subscript
	List   *expand.Array
}

// Redirection is the operand of REDIRECT.
type Redirection struct {
	Op       ast.RedirectOp
	Fd       int    // the default has been filled in
	Variable string // of {name}>file
	Word     *expand.Word
	Earlier  int // how many blocks the command has opened before this one

	// Final says that its command is a whole stage or job. Nothing runs after that, so nothing is saved to undo it.
	Final      bool
	Acts       bool // expanding the word may assign or fail
	OfSubshell bool
}

// Loop says where break and continue go when they are known only at run time.
type Loop struct {
	Continue, Break int32
	Variable        string       // of a for loop whose name is not valid
	Sequence        *expand.Word // a list that is one brace expansion, and so is never built
	UntilBody       int32        // where the body of an until loop starts
}

// Local is one argument of LOCAL.
type Local struct {
	Name     string
	Slot     vars.Slot
	HasValue bool
	Attrs    vars.Attrs // from one of -a, -A, -i, -n and -r
}

// SubshellKind says why code runs in a subshell.
type SubshellKind uint8

const (
	Parentheses SubshellKind = iota
	Stage
	Background // a whole job or one stage of it
	Coprocess
	Captured      // $(…)
	ProcessInput  // <(…)
	ProcessOutput // >(…)
)

// Subshell is the operand of FORK, or a substitution inside a word.
type Subshell struct {
	Kind    SubshellKind
	Node    ast.Command
	Written ast.Command // the same with its parentheses or "coproc", for the table of jobs
	Name    string      // of a coprocess
	Needs   Needs
	// Settings are the parser's, for reading Source.
	Settings ast.Settings
	// Simple says that this is one simple command whose words run no other, so a program can be started straight away.
	Simple bool
	Tested bool

	// Only a substitution has these.
	Code       *Code
	File       *expand.Word // of $(<file) and <(<file)
	Deferred   string       // source that could not be parsed yet
	Unaliased  string       // the source of a body in which no alias was expanded
	InShell    bool         // of ${ …; }, which is no subshell after all…
	Replies    bool         // …and of ${| …; }
	SetsStatus bool         // its command has no name, and so takes its status

	// Verdict is where the VM caches whether the subshell needs a process or may start a program. That depends on
	// Needs and on the functions that it calls, so the answer holds only until a function changes.
	Verdict atomic.Uint64
}

// Title names the subshell in a listing.
func (s *Subshell) Title() string {
	return [...]string{"subshell", "stage", "background", "coprocess", "command substitution",
		"process substitution", "process substitution"}[s.Kind]
}

// Source returns text that another process can compile to the same code, and its first line.
func (s *Subshell) Source() (text string, line int) {
	if s.Node == nil {
		return s.Deferred, 1
	}
	return printer.Source(s.Node), int(s.Node.Extent().Start.Line)
}

// Text returns the command as jobs lists it.
func (s *Subshell) Text() string { return printer.Command(s.Written) }

// Needs is what code asks of the subshell it runs in, as far as the compiler can see.
type Needs struct {
	Process bool        // it touches $BASHPID, /proc/self, ulimit or a signal trap
	Parent  bool        // it starts a program that asks for $PPID, so the subshells around it need a process too
	Unknown bool        // it runs a command whose name is not constant, or starts a job
	Signals bool        // it sends a signal that may be for the shell itself
	Writes  bool        // it redirects output, so it can have an effect with nobody reading it
	Calls   []vars.Slot // the commands it names, any of which may be a function with needs of its own
}

// Function is a function definition. Its body is compiled when it is first called.
type Function struct {
	Name   string
	Slot   vars.Slot // among the commands
	Node   *ast.Function
	Syntax *token.Syntax
	Code   atomic.Pointer[Code]
}

// Body returns the function's tree.
func (f *Function) Body() ast.Command { return parser.FunctionBody(f.Node, f.Syntax) }

// FirstLine returns the line on which the body starts.
func (f *Function) FirstLine() int32 {
	if f.Node.Body == nil {
		return f.Node.BodyStart.Line
	}
	return f.Node.Body.Extent().Start.Line
}

// Listing returns the definition as declare -f prints it.
func (f *Function) Listing() string { return printer.Function(f.Name, f.Body()) }

// Exported returns the definition as the environment carries it.
func (f *Function) Exported() string { return printer.Exported(f.Body()) }

// Source returns the body as text that parses to the same tree, and its first line.
func (f *Function) Source() (text string, line int) {
	if f.Node.Body == nil {
		return f.Node.Source, int(f.FirstLine())
	}
	return printer.Source(f.Node.Body), int(f.FirstLine())
}

// Transfer carries the parser's settings for Source to another process.
func (f *Function) Transfer(c *snapshot.Codec) {
	settings := f.Node.Settings
	if f.Node.Body != nil {
		settings |= ast.WithExtglob | ast.Reprinted
	}
	snapshot.Number(c, &settings)
	if c.IsReading() {
		f.Node.Settings = settings
	}
}
