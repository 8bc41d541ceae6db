// Package runtime is the state of a running shell: variables, functions, options, traps, descriptors, the PATH cache
// and the process table. It knows no opcodes; what needs code to be run goes through the Host.
// Read shell.go first, then assign.go.
package runtime

import (
	"sync/atomic"
	"time"

	"bysh/runtime/dialect"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// Shell is one shell or subshell. It belongs to one goroutine.
type Shell struct {
	State
	Vars  vars.Table
	Files fd.Table
	Calls []Call // the functions and sourced files being run, outermost first
	Jobs  *proc.Jobs

	Host    Host
	Unwind  Unwind
	Builtin string         // the name of the builtin that is running, for its messages
	Lists   []ListArgument // the array literals among its arguments
	// Sheltered says that the builtin runs under "command", which takes away what is special about it.
	Sheltered bool

	// OwnsProcess says that the process is this shell's to change, replace and end.
	OwnsProcess bool
	// OwnsInbox says that the signals in Inbox are for this shell to handle. Any other only looks at them.
	OwnsInbox bool

	// Scratch space, which holds nothing between commands.
	Arena  vars.Arena
	Buffer []byte
	name   []byte
	recent vars.Recent
	Cache  Cache

	showsPrompt bool // the prompt being expanded is for the next command
	parentJobs  *proc.Jobs
	catching    proc.SignalSet
	ignoring    proc.SignalSet
}

// State is the part of a shell that a subshell starts with a copy of. Whatever it points to is either never changed,
// or copied before the first change, so a plain copy of it cannot leak.
type State struct {
	*Family
	Name         string       // $0
	Args         []vars.Value // $1 and on; replace the slice, never an element
	Status       int          // $?
	LastArg      vars.Value   // $_
	Options      Options
	Shopts       Shopts
	Locale       text.Locale
	Level        int // $BASH_SUBSHELL
	Loops        int // how many a break could leave
	CommandsRead int // at the outermost level
	LastJob      int // $!
	// BeforeTrap is $? as it was before the running trap, which a bare exit or return gives; -1 outside traps.
	BeforeTrap int

	// PipeStatus is the status of the last pipeline if it had one stage, and else -1, and PipeStatuses has them all.
	PipeStatus   int
	PipeStatuses []int

	Dir      *fd.Dir
	Cwd      string   // the logical path of Dir
	DirStack []string // the directories under Cwd, latest first; replace the slice, never an element
	Umask    int
	Limits   proc.Limits
	Private  []PrivateFile // replace the slice, never an element
	Inbox    *proc.Inbox
	Traps    Traps

	GetoptsOffset int                    // how far getopts has come inside the argument at OPTIND
	Disabled      []string               // builtins turned off by enable -n; replace the slice, never an element
	Completions   map[string]*Completion // replace the map, never an entry
	MaxCalls      int                    // FUNCNEST, or 0

	functions       []*Function // by slot
	FunctionVersion uint64      // changes whenever a function does
	aliases         *vars.Assoc
	hashed          map[string]Hashed
	exported        []vars.Slot // every slot that has ever been exported
	environment     *proc.Env   // nil when it must be made again
	borrowed        parts

	random       uint32
	seededAt     int // the Level that random was seeded at, plus one
	lastRandom   int64
	secondsStart time.Time
}

// Family is what a shell shares with all its subshells.
type Family struct {
	Symbols       *Symbols
	Dialect       *dialect.Dialect
	Front         Front // nil without a command line
	Pid           int   // $$
	Started       time.Time
	StartedSetuid bool   // it began with an effective user or group that was not the real one
	Invocation    string // the name that the shell itself was started by
	Script        string // the file being run, if there is one

	ShowsLines bool // the dialect's -x…
	DebugLevel int  // …and -d

	ignoredAtStart proc.SignalSet // by the first shell, not by the subshell that this process may be

	home     string        // HOME, as it was at the start
	foreign  []string      // entries of the environment whose names are not variables' names
	runInbox *proc.Inbox   // of a shell embedded in another program: where a signal to $$ goes
	selfSent atomic.Uint64 // pending signals that the shell sent to itself alone
}

// Symbols gives slots to names. Code runs only in shells that have the Symbols it was compiled with.
type Symbols struct {
	Variables *vars.Names
	Commands  *vars.Names
	versions  atomic.Uint64
}

// NewSymbols returns tables that know only the shell's own variables.
func NewSymbols() *Symbols {
	return &Symbols{Variables: vars.NewVariableNames(), Commands: vars.NewNames()}
}

// parts is a set of the tables in a State that are copied on write.
type parts uint8

const (
	functionsPart parts = 1 << iota
	aliasesPart
	hashedPart
	exportedPart
	allParts = functionsPart | aliasesPart | hashedPart | exportedPart
)

// mustCopy reports whether a part is still shared. The caller then copies it.
func (s *State) mustCopy(part parts) bool {
	shared := s.borrowed&part != 0
	s.borrowed &^= part
	return shared
}

// Enter makes sh, which must be new or have left, a subshell of parent. The parent must wait until it leaves.
func (sh *Shell) Enter(parent *Shell) {
	sh.derive(parent)
	sh.Vars.Inherit(&parent.Vars)
	sh.Dir.Retain()
	sh.parentJobs = parent.VisibleJobs()
}

// EnterBeside is Enter for a subshell that runs while its parent goes on. It calls done when it has ended.
func (sh *Shell) EnterBeside(parent *Shell) (done func()) {
	sh.derive(parent)
	parent.borrowed = allParts
	sh.Args = append([]vars.Value(nil), parent.Args...) // they may lie on the parent's stack
	sh.Calls = append([]Call(nil), parent.Calls...)
	for i := range sh.Calls {
		sh.Calls[i].CallerArgs = nil
	}
	if pinned, err := parent.Dir.Pin(); err == nil {
		sh.Dir = pinned
	} else {
		sh.Dir.Retain()
	}
	return parent.Vars.Lend(&sh.Vars)
}

// derive is the one place where a subshell's state comes from its parent's.
func (sh *Shell) derive(parent *Shell) {
	sh.State = parent.State
	sh.borrowed = allParts
	sh.Level++
	sh.BeforeTrap = -1
	sh.Options &^= Monitor
	sh.Traps.reset(sh.Options)
	sh.Files.Derive(&parent.Files)
	sh.Calls = parent.Calls // a subshell only adds to the end
}

// Leave releases what a subshell holds, and leaves it ready for Enter.
func (sh *Shell) Leave() {
	sh.Files.Close()
	sh.Dir.Release()
	sh.Vars.Reset()
	sh.Dir, sh.Jobs, sh.parentJobs, sh.Lists = nil, nil, nil, nil
	sh.Unwind, sh.OwnsInbox = Unwind{}, false
}

// OwnJobs returns the table of the jobs that this shell has started.
func (sh *Shell) OwnJobs() *proc.Jobs {
	if sh.Jobs == nil {
		sh.Jobs = new(proc.Jobs)
	}
	return sh.Jobs
}

// VisibleJobs returns the table that jobs and kill see, or nil. A subshell that has started none sees its parent's,
// and may only Copy it.
func (sh *Shell) VisibleJobs() *proc.Jobs {
	if sh.Jobs != nil {
		return sh.Jobs
	}
	return sh.parentJobs
}

// SetStatus records the status of a command that is not a pipeline.
func (sh *Shell) SetStatus(status int) { sh.Status, sh.PipeStatus = status, status }

// Prompting reports whether this is the interactive shell itself, and not a subshell of it.
func (sh *Shell) Prompting() bool { return sh.Is(Interactive) && sh.Level == 0 }
