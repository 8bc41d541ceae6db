// Package runtime is the state of a running shell. Its three main parts are the variables (Vars), the PATH cache
// (PathCache) and the process table (Jobs); beside them are functions, aliases, options, traps and descriptors.
// Each part owns its data. A method of Shell is for work that takes several: assigning to PATH empties the PATH cache.
//
// The package knows no opcodes; what needs code to be run goes through the Host.
// Read shell.go first, then subshell.go and assign.go.
package runtime

import (
	"sync/atomic"
	"time"

	"bysh/runtime/dialect"
	"bysh/runtime/fd"
	"bysh/runtime/internal/alias"
	"bysh/runtime/internal/computed"
	"bysh/runtime/internal/disposition"
	"bysh/runtime/internal/exports"
	"bysh/runtime/internal/locales"
	"bysh/runtime/internal/pathcache"
	"bysh/runtime/internal/slotcache"
	"bysh/runtime/proc"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// Shell is one shell or subshell. It belongs to one goroutine.
//
// Its fields are on three levels, by what a subshell gets of them: it shares the Family, starts with a copy of the
// State, and has the rest to itself.
type Shell struct {
	State

	// Variables (assign.go, place.go).

	Vars vars.Table

	// The process table (jobs.go).

	Jobs       *proc.Jobs // nil until it is needed: see OwnJobs
	parentJobs *proc.Jobs

	// Descriptors (files.go).

	Files fd.Table

	// What is being run (host.go, report.go).

	Host    Host
	Calls   []Call // the functions and sourced files being run, outermost first
	Unwind  Unwind
	Builtin string         // the name of the builtin that is running, for its messages
	Lists   []ListArgument // the array literals among its arguments
	// Sheltered says that the builtin runs under "command", so an error in a special builtin does not end the shell.
	Sheltered   bool
	showsPrompt bool // the prompt being expanded is for the next command

	// The process and its signals (signal.go).

	// OwnsProcess says that the process is this shell's to change, replace and end.
	OwnsProcess bool
	// OwnsInbox says that the signals in Inbox are for this shell to handle. Any other only looks at them.
	OwnsInbox    bool
	dispositions disposition.Applied

	// Scratch space and caches, which are for speed alone.

	Arena  vars.Arena
	Buffer []byte
	Cache  Cache
	slots  slotcache.Cache

	zoneDatabaseSlot vars.Slot // of TZDIR, or 0 until it is needed
}

// State is the part of a shell that a subshell starts with a copy of. Whatever it points to is either never changed,
// or copied before the first change, so a plain copy of it cannot leak.
type State struct {
	*Family

	// What the name of a command may stand for (path.go, function.go).

	PathCache       pathcache.Cache
	Aliases         alias.Table
	functions       functionTable
	FunctionVersion uint64   // changes whenever a function does
	Disabled        []string // builtins turned off by enable -n; replace the slice, never an element

	// Parameters, and what is behind the variables that the shell computes (computed.go).

	Name    string       // $0
	Args    []vars.Value // $1 and on; replace the slice, never an element
	Status  int          // $?
	LastArg vars.Value   // $_
	LastJob int          // $!
	Level   int          // $BASH_SUBSHELL
	// PipeStatus is the status of the last pipeline if it had one stage, and else -1, and PipeStatuses has them all.
	PipeStatus   int
	PipeStatuses []int
	random       computed.Random
	seconds      computed.Seconds

	// Settings (options.go, shopts.go, locale.go).

	Options     Options
	Shopts      Shopts
	Locale      text.Locale
	locales     locales.Cache
	traceTarget traceTarget
	MaxCalls    int // FUNCNEST, or 0

	compatLevel int     // BASH_COMPAT, or 0
	beforePosix *Shopts // as they were before POSIXLY_CORRECT stood in front of a command

	// What a program inherits (environment.go, files.go).

	exports exports.List
	Dir     *fd.Dir
	Cwd     string // the logical path of Dir
	Umask   int
	Limits  proc.Limits
	Private []PrivateFile // what a background job does not inherit; replace the slice, never an element

	// Traps and signals (trap.go, signal.go).

	Traps Traps
	Inbox *proc.Inbox
	// BeforeTrap is $? as it was before the running trap, which a bare exit or return gives; -1 outside traps.
	BeforeTrap int
	// MentionsCommand says that the text of some trap or function has named BASH_COMMAND.
	MentionsCommand bool

	// How far the script has come.

	Loops        int  // how many a break could leave
	MayReturn    bool // even outside any call, as in ${ …; }
	CommandsRead int  // at the outermost level

	// What builtins remember.

	DirStack      []string               // the directories under Cwd, latest first; replace the slice, never an element
	GetoptsOffset int                    // how far getopts has come inside the argument at OPTIND
	Completions   map[string]*Completion // replace the map, never an entry
}

// Family is what a shell shares with all its subshells.
type Family struct {
	Symbols *Symbols
	Front   Front // nil without a command line

	// The language (language.go).

	Dialect    *dialect.Dialect
	ShowsLines bool // the dialect's -x…
	DebugLevel int  // …and -d

	// How the shell was started (start.go).

	Pid           int // $$
	Started       time.Time
	StartedSetuid bool     // it began with an effective user or group that was not the real one
	Invocation    string   // the name that the shell itself was started by
	Script        string   // the file being run, if there is one
	isNested      bool     // it is a script inside another's process, and Pid is not its own: see ShellPid
	home          string   // HOME, as it was at the start
	foreign       []string // entries of the environment whose names are not variables' names

	signals familySignals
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

// SetStatus records the status of a command that is not a pipeline.
func (sh *Shell) SetStatus(status int) { sh.Status, sh.PipeStatus = status, status }

// Prompting reports whether this is the interactive shell itself, and not a subshell of it.
func (sh *Shell) Prompting() bool { return sh.Is(Interactive) && sh.Level == 0 }
