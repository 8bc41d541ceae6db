package vars

// The variables that the shell itself uses have fixed slots.
const (
	// The shell has work to do when one of these changes.
	PATH Slot = iota
	LANG
	LC_ALL
	LC_CTYPE
	LC_COLLATE
	LC_MESSAGES
	LC_NUMERIC
	LC_TIME
	OPTIND
	POSIXLY_CORRECT
	BASH_COMPAT
	GLOBIGNORE
	FUNCNEST
	IGNOREEOF
	BASH_XTRACEFD

	// These are computed when read.
	RANDOM
	SRANDOM
	SECONDS
	EPOCHSECONDS
	EPOCHREALTIME
	BASH_MONOSECONDS
	LINENO
	BASHPID
	BASH_SUBSHELL
	BASH_COMMAND
	BASH_ARGV0
	PIPESTATUS
	FUNCNAME
	BASH_SOURCE
	BASH_LINENO
	BASH_ARGC
	BASH_ARGV
	BASH_ALIASES
	BASH_CMDS
	BASH_VERSINFO
	DIRSTACK
	GROUPS
	HISTCMD
	SHELLOPTS
	BASHOPTS
	HOSTNAME
	PPID
	SHELL
	LastArgument // $_

	// These are only read or set.
	IFS
	HOME
	PWD
	OLDPWD
	OPTARG
	OPTERR
	REPLY
	BASH_REMATCH
	PS4
	TZ
	TMOUT
)

const (
	// FirstDynamic is the first of the computed slots.
	FirstDynamic = RANDOM
	// Watched is the first slot whose changes the shell need not hear of.
	Watched = IFS
)

var fixedNames = [...]string{
	"PATH", "LANG", "LC_ALL", "LC_CTYPE", "LC_COLLATE", "LC_MESSAGES", "LC_NUMERIC", "LC_TIME", "OPTIND",
	"POSIXLY_CORRECT", "BASH_COMPAT", "GLOBIGNORE", "FUNCNEST", "IGNOREEOF", "BASH_XTRACEFD", "RANDOM", "SRANDOM", "SECONDS",
	"EPOCHSECONDS", "EPOCHREALTIME", "BASH_MONOSECONDS", "LINENO", "BASHPID", "BASH_SUBSHELL", "BASH_COMMAND",
	"BASH_ARGV0", "PIPESTATUS", "FUNCNAME", "BASH_SOURCE", "BASH_LINENO", "BASH_ARGC", "BASH_ARGV", "BASH_ALIASES",
	"BASH_CMDS", "BASH_VERSINFO", "DIRSTACK", "GROUPS", "HISTCMD", "SHELLOPTS", "BASHOPTS", "HOSTNAME", "PPID",
	"SHELL", "_", "IFS", "HOME", "PWD", "OLDPWD", "OPTARG", "OPTERR", "REPLY", "BASH_REMATCH", "PS4", "TZ", "TMOUT",
}

// NewVariableNames returns a table of names that has the fixed slots.
func NewVariableNames() *Names {
	room := new(struct { // one allocation, because each new size of them costs a page at start-up
		Names
		firstNames [128]string
		firstCells [256]cell
		firstBlock [768]byte
	})
	n := &room.Names
	n.names, n.cells, n.arena.block = room.firstNames[:0], room.firstCells[:], room.firstBlock[:0]
	for _, name := range fixedNames {
		hash := hashName(name)
		n.add(n.probe(name, hash), name, hash)
	}
	return n
}
