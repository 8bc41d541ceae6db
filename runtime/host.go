package runtime

import (
	"unsafe"

	"bysh/runtime/fd"
	"bysh/runtime/internal/format"
	"bysh/runtime/vars"
)

// Host does for the runtime and the builtins whatever takes compiling or running code. The VM is the one Host.
type Host interface {
	// Eval runs text in this shell, and returns its status.
	Eval(text string) int
	// Source runs the content of a file. With args that are not nil, they are its positional parameters.
	Source(path, content string, args []string) int
	// Run runs a command, looking for its name only where search allows.
	Run(args []string, search Search) int
	// Exec replaces the shell with a program. It returns a status if that fails, or if the shell is to Unwind instead.
	Exec(args []string, how ExecOptions) int
	// KeepRedirections makes those of the running builtin permanent.
	KeepRedirections()
	// HandleSignals runs the traps of pending signals. The caller then checks Unwind.
	HandleSignals()

	// Arith evaluates arithmetic that has been expanded already.
	Arith(text string) (int64, error)
	// Index expands and evaluates a subscript that came from a value.
	Index(subscript string) (int64, error)
	// ExpandKey expands the subscript of an associative array that came from a value.
	ExpandKey(subscript string) string
	// ExpandText expands text as if it were inside double quotes.
	ExpandText(text string) string
	// ExpandList expands what stands between the parentheses of an array literal. It reports a syntax error itself.
	ExpandList(elements string) (List, bool)

	// ExpectWork says that the shell is about to need much memory.
	ExpectWork()

	// Line is $LINENO.
	Line() int
	// Command is $BASH_COMMAND.
	Command() string
	// Pid is $BASHPID. A subshell inside the process gets one, and an inbox of its own, when first asked.
	Pid() int
	// LastJob is $!, or 0.
	LastJob() int
}

// Search is a set of the places where a command's name is looked for.
type Search uint8

const (
	Functions Search = 1 << iota
	Builtins
	Programs
	StandardPath // programs are looked for on DefaultPath, whatever PATH holds

	Anywhere = Functions | Builtins | Programs
)

// ExecOptions are the options of exec.
type ExecOptions struct {
	Name             string // the program's argument 0
	EmptyEnvironment bool
}

// Front is what the command line adds to a shell: history and the line editor.
type Front interface {
	// Builtin runs one of the builtins that belong to it: history, fc or bind.
	Builtin(sh *Shell, args []string) int
	// HistoryNumber is the number that the next line of history will get.
	HistoryNumber(sh *Shell) int
	// CommandNumber counts the commands entered at the prompt, from 1.
	CommandNumber() int
}

// ListArgument is an argument of declare or its kin that was written name=(…), and so has been expanded as a list.
type ListArgument struct {
	Source string
	List   List
}

// ListFor returns the list that an argument of the running builtin stands for.
func (sh *Shell) ListFor(arg string) (List, bool) {
	for _, l := range sh.Lists {
		if unsafe.StringData(l.Source) == unsafe.StringData(arg) { // equal text from a value must not count
			return l.List, true
		}
	}
	return List{}, false
}

// Cache is what builtins keep between calls, for speed alone. It is neither inherited nor cleared.
type Cache struct {
	Formats   map[string]*format.Format
	FormatEnv format.Env
	Wait      fd.Wait
	Sourced   map[string]string // by path, what source last found there
	Values    []vars.Value
}

// Completion is what the complete builtin was told about a command.
type Completion struct {
	Actions  []string // the names that -A takes
	Options  []string // the names that -o takes
	Glob     string   // -G
	Words    string   // -W
	Function string   // -F
	Command  string   // -C
	Filter   string   // -X
	Prefix   string   // -P
	Suffix   string   // -S
	Blank    string   // the letters of those above that were given, but empty
	Running  string   // the command being completed, in the copy of a spec that is in use
}
