package builtin

// topics is sorted by name. The usage lines are bash's, because error messages show them.
var topics = [...]topic{
	{"%", "job_spec [&]",
		"Continue a job in the foreground or, with &, in the background."},
	{"(( ... ))", "(( expression ))",
		"Evaluate arithmetic, and succeed if the result is not 0."},
	{".", ". filename [arguments]",
		`Run a file's commands in this shell.
A name without a slash is looked for on PATH. Arguments become $1 and on.
  -p path  look only in these directories`},
	{":", ":",
		"Do nothing, and succeed."},
	{"[", "[ arg... ]",
		"Test a condition, as test does. The last argument must be ]."},
	{"[[ ... ]]", "[[ expression ]]",
		`Test a condition, without splitting words or matching file names.
It has the operators of test, and also && || ( ), == and != for patterns,
and =~ for regular expressions, whose groups go to BASH_REMATCH.`},
	{"alias", "alias [-p] [name[=value] ... ]",
		`Define aliases, or show them.
If a value ends in a blank, the next word may be an alias too.
  -p  show them all`},
	{"bg", "bg [job_spec ...]",
		"Continue stopped jobs in the background."},
	{"bind", "bind [-lpsvPSVX] [-m keymap] [-f filename] [-q name] [-u name] [-r keyseq] [-x keyseq:shell-command] [keyseq:readline-function or readline-command]",
		`Show or change the line editor's keys and settings.
  -l     list the editing functions
  -p -P  show the keys of functions; -s -S of macros; -X of commands
  -v -V  show the settings
  -m     use this keymap
  -f     read bindings from a file
  -q -u  show, or remove, the keys of a function
  -r     remove a key's binding
  -x     make a key run a shell command`},
	{"break", "break [n]",
		"Leave the innermost loop, or n loops."},
	{"builtin", "builtin [shell-builtin [arg ...]]",
		"Run a builtin, even if a function has its name."},
	{"caller", "caller [expr]",
		`Show the line and file that the running function was called from.
With a number, go that many calls further out, and name the function too.`},
	{"case", "case WORD in [PATTERN [| PATTERN]...) COMMANDS ;;]... esac",
		`Run the commands of the first pattern that matches a word.
After ;& the next commands run too. After ;;& matching goes on.`},
	{"cd", "cd [-L|[-P [-e]] [-@]] [dir]",
		`Change the working directory.
The default is $HOME, and - means $OLDPWD. CDPATH lists places to look in.
  -L  keep symbolic links in the path (the default)
  -P  resolve them
  -e  with -P, fail if the new path cannot be found out`},
	{"command", "command [-pVv] command [arg ...]",
		`Run a builtin or a program, even if a function has its name.
  -p  look where the standard utilities are, not on PATH
  -v  print what would run
  -V  describe it, as type does`},
	{"compgen", "compgen [-abcdefgjksuv] [-o option] [-A action] [-G globpat] [-W wordlist] [-F function] [-C command] [-X filterpat] [-P prefix] [-S suffix] [word]",
		`Print the completions of a word. The options are those of complete.
  -V name  put them in an array instead`},
	{"complete", "complete [-abcdefgjksuv] [-pr] [-DEI] [-o option] [-A action] [-G globpat] [-W wordlist] [-F function] [-C command] [-X filterpat] [-P prefix] [-S suffix] [name ...]",
		`Say how Tab completes the arguments of commands.
  -p -r     show, or remove, what was said
  -D -E -I  for other commands, an empty line, or the command's name
  -A        offer a kind of name; -abcdefgjksuv are short for alias, builtin,
            command, directory, export, file, group, job, keyword, service,
            user and variable
  -G -W     offer the files that match a pattern, or the words of a list
  -F -C     offer what a function puts in COMPREPLY, or a command prints
  -X        leave out what matches a pattern
  -P -S     add a prefix or a suffix
  -o        bashdefault, default, dirnames, filenames, noquote, nosort,
            nospace or plusdirs`},
	{"compopt", "compopt [-o|+o option] [-DEI] [name ...]",
		`Turn options of complete on (-o) or off (+o), or show them.
Without a name, it acts on the completion that is running.`},
	{"continue", "continue [n]",
		"Start the next round of the innermost loop, or of the nth."},
	{"coproc", "coproc [NAME] command [redirections]",
		`Run a command in the background, with pipes to and from it.
Read from ${NAME[0]} and write to ${NAME[1]}. The default name is COPROC.`},
	{"declare", "declare [-aAfFgiIlnrtux] [name[=value] ...] or declare -p [-aAfFilnrtux] [name ...]",
		`Give variables values and attributes, or show them.
Inside a function they are local. + in place of - removes an attribute.
  -a -A  indexed or associative array
  -i     integer
  -l -u  lower or upper case
  -n     a reference to another variable
  -r     read-only
  -t     traced
  -x     exported
  -g     global, even inside a function
  -I     start as a copy of the variable that it hides
  -f -F  act on functions, or on their names
  -p     show definitions`},
	{"dirs", "dirs [-clpv] [+N] [-N]",
		`Show the directory stack, or the entry N from the top (+) or bottom (-).
  -c  empty it
  -l  write the home directory in full
  -p  one entry a line
  -v  one entry a line, numbered`},
	{"disown", "disown [-h] [-ar] [jobspec ... | pid ...]",
		`Take jobs out of the job table.
  -a  all jobs
  -r  all running jobs
  -h  keep them, but do not send them SIGHUP`},
	{"echo", "echo [-neE] [arg ...]",
		`Print the arguments, and a newline.
  -n     no newline
  -e -E  do, or do not, replace backslash escapes`},
	{"enable", "enable [-a] [-dnps] [-f filename] [name ...]",
		`Turn builtins on or off, or list them.
  -n  turn off
  -p  list; with -a all of them, with -s only the special ones
Loading builtins from a file (-f, -d) is not possible in bysh.`},
	{"eval", "eval [arg ...]",
		"Join the arguments, and run them as commands."},
	{"exec", "exec [-cl] [-a name] [command [argument ...]] [redirection ...]",
		`Replace the shell with a program, or make redirections last.
  -a  give the program this name
  -c  give it an empty environment
  -l  put a dash before its name, as login does`},
	{"exit", "exit [n]",
		"End the shell with status n, or with that of the last command."},
	{"export", "export [-fn] [name[=value] ...] or export -p",
		`Pass variables on to programs.
  -f  act on functions
  -n  stop passing them on
  -p  list them`},
	{"false", "false",
		"Do nothing, and fail."},
	{"fc", "fc [-e ename] [-lnr] [first] [last] or fc -s [pat=rep] [command]",
		`List commands from the history, or edit them and run them again.
  -e  use this editor
  -l  list; -n leaves out the numbers
  -r  reverse the order
  -s  run one again without editing, with rep in place of pat`},
	{"fg", "fg [job_spec]",
		"Continue a job in the foreground."},
	{"for", "for NAME [in WORDS ... ] ; do COMMANDS; done",
		"Run commands once for each word, or for each positional parameter."},
	{"for ((", "for (( exp1; exp2; exp3 )); do COMMANDS; done",
		"Evaluate exp1, then run commands and exp3 for as long as exp2 is not 0."},
	{"function", "function name { COMMANDS ; } or name () { COMMANDS ; }",
		"Define a function. Its arguments are $1 and on while it runs."},
	{"getopts", "getopts optstring name [arg ...]",
		`Put the next option in a variable, and fail when there is none.
In optstring, a colon follows a letter that takes a value, which goes to
OPTARG. A leading colon silences errors. OPTIND is the next argument.`},
	{"hash", "hash [-lr] [-p pathname] [-dt] [name ...]",
		`Remember where programs are, or show what is remembered.
  -d -r  forget these names, or all
  -l     show as commands
  -p     use this path
  -t     show the paths of these names`},
	{"help", "help [-dms] [pattern ...]",
		`Describe builtins and syntax.
  -d  only a summary
  -m  as a manual page
  -s  only the usage`},
	{"history", "history [-c] [-d offset] [n] or history -anrw [filename] or history -ps arg [arg...]",
		`Show or change the list of commands entered.
  -c -d  remove all entries, or one
  -a -w  append the new entries to the file, or write all
  -n -r  read the new lines of the file, or all
  -p     print the arguments after history expansion
  -s     add the arguments as an entry`},
	{"if", "if COMMANDS; then COMMANDS; [ elif COMMANDS; then COMMANDS; ]... [ else COMMANDS; ] fi",
		"Run the commands that follow the first condition to succeed."},
	{"jobs", "jobs [-lnprs] [jobspec ...] or jobs -x command [args]",
		`List jobs.
  -l     with process ids
  -p     only the process ids
  -n     only those that have changed
  -r -s  only running, or stopped, ones
  -x     run a command, with process groups in place of job specs`},
	{"kill", "kill [-s sigspec | -n signum | -sigspec] pid | jobspec ... or kill -l [sigspec]",
		`Send a signal, by default TERM, to processes or jobs.
  -s -n  the signal's name or number
  -l -L  list signals, or turn names and numbers into each other`},
	{"let", "let arg [arg ...]",
		"Evaluate arithmetic, and succeed if the last result is not 0."},
	{"local", "local [option] name[=value] ...",
		`Make variables that last until the function returns.
The options are those of declare. "local -" does the same for set's options.`},
	{"logout", "logout [n]",
		"End a login shell."},
	{"mapfile", "mapfile [-d delim] [-n count] [-O origin] [-s count] [-t] [-u fd] [-C callback] [-c quantum] [array]",
		`Read lines into an array, by default MAPFILE.
  -d     end lines at this character
  -t     remove that character
  -n -s  read at most, or first skip, this many
  -O     start at this index
  -u     read from this descriptor
  -C -c  run a command every so many lines`},
	{"popd", "popd [-n] [+N | -N]",
		`Remove the top of the directory stack, and go to the new top.
  +N -N  remove the entry N from the top or the bottom
  -n     stay in this directory`},
	{"printf", "printf [-v var] format [arguments]",
		`Print arguments in a format, which repeats until they are used up.
Besides C's conversions, %b replaces escapes, %q and %Q quote, and %(...)T
formats a time. %#q and %#Q use single quotes. %ls and %lc count characters.
  -v  assign to a variable instead`},
	{"pushd", "pushd [-n] [+N | -N | dir]",
		`Go to a directory, and keep this one on the stack.
Without an argument, swap the top two.
  +N -N  rotate the entry N from the top or the bottom to the top
  -n     stay in this directory`},
	{"pwd", "pwd [-LP]",
		`Print the working directory.
  -L  with symbolic links (the default)
  -P  without them`},
	{"read", "read [-ers] [-a array] [-d delim] [-i text] [-n nchars] [-N nchars] [-p prompt] [-t timeout] [-u fd] [name ...]",
		`Read a line, and split it among variables, by default REPLY.
  -a     split it into an array
  -d     end at this character
  -e -i  use the line editor, starting with this text
  -E     as -e, but complete as the prompt does
  -n -N  read at most, or exactly, this many characters
  -p     show a prompt
  -r     keep backslashes
  -s     do not show what is typed
  -t     give up after this many seconds
  -u     read from this descriptor`},
	{"readarray", "readarray [-d delim] [-n count] [-O origin] [-s count] [-t] [-u fd] [-C callback] [-c quantum] [array]",
		"Read lines into an array, as mapfile does."},
	{"readonly", "readonly [-aAf] [name[=value] ...] or readonly -p",
		`Keep variables from being changed or unset.
  -a -A  indexed or associative arrays
  -f     act on functions
  -p     list them`},
	{"return", "return [n]",
		"Leave a function or a sourced file with status n, or the last status."},
	{"select", "select NAME [in WORDS ... ;] do COMMANDS; done",
		"Show a menu of words, and run commands for each choice until break."},
	{"set", "set [-abefhkmnptuvxBCEHPT] [-o option-name] [--] [-] [arg ...]",
		`Set options and positional parameters, or list variables.
+ in place of - turns an option off, and "set -o" lists them all.
  -a  export every variable that is assigned
  -e  exit when a command fails
  -f  do not match file names
  -m  job control
  -n  read commands without running them
  -u  make an unset variable an error
  -v  print input as it is read
  -x  print commands as they run
  -C  keep > from overwriting files
  -o  an option by its name, such as pipefail`},
	{"shift", "shift [n]",
		"Drop the first positional parameter, or the first n."},
	{"shopt", "shopt [-pqsu] [-o] [optname ...]",
		`Show or change further options of the shell.
  -s -u  turn on, or off
  -q     answer with the status alone
  -p     show as commands
  -o     act on the options of set`},
	{"source", "source filename [arguments]",
		`Run a file's commands in this shell.
A name without a slash is looked for on PATH. Arguments become $1 and on.
  -p path  look only in these directories`},
	{"suspend", "suspend [-f]",
		`Stop the shell until it is continued.
  -f  even a login shell, or one without job control`},
	{"test", "test [expr]",
		`Test files, strings and numbers.
  -e -f -d -L  exists; is a file, a directory, a link
  -r -w -x -s  is readable, writable, executable, not empty
  -nt -ot -ef  is newer, older, the same file
  -z -n        is empty, or not
  = != < >     compare strings
  -eq -ne -lt -le -gt -ge  compare integers
  -v -o -t     variable is set, option is on, descriptor is a terminal
  ! -a -o ( )  not, and, or, grouping`},
	{"time", "time [-p] pipeline",
		`Run a pipeline, and report its times as TIMEFORMAT says.
  -p  in POSIX's format`},
	{"times", "times",
		"Print the user and system time of the shell, then of its children."},
	{"trap", "trap [-lp] [[arg] signal_spec ...]",
		`Run commands when a signal arrives, or on EXIT, ERR, DEBUG or RETURN.
An empty arg ignores the signal, and - restores its default.
  -l  list the signals
  -p  show traps
  -P  show only the commands of these traps`},
	{"true", "true",
		"Do nothing, and succeed."},
	{"type", "type [-afptP] name [name ...]",
		`Say what names mean as commands.
  -a  every meaning
  -f  leave out functions
  -t  in one word: alias, keyword, function, builtin or file
  -p  the path, if a program would run
  -P  the path, whatever would run`},
	{"typeset", "typeset [-aAfFgiIlnrtux] name[=value] ... or typeset -p [-aAfFilnrtux] [name ...]",
		"Give variables values and attributes, as declare does."},
	{"ulimit", "ulimit [-SHabcdefiklmnpqrstuvxPRT] [limit]",
		`Show or set limits on resources, by default on the size of files.
A limit is a number, unlimited, soft or hard.
  -a     show them all, with their letters and units
  -S -H  the soft, or the hard, limit`},
	{"umask", "umask [-p] [-S] [mode]",
		`Show or set the permissions that new files do not get.
The mode is octal, or as for chmod.
  -p  show as a command
  -S  show in letters`},
	{"unalias", "unalias [-a] name [name ...]",
		`Remove aliases.
  -a  all of them`},
	{"unset", "unset [-f] [-v] [-n] [name ...]",
		`Remove variables, array elements or functions.
  -f -v  only functions, or only variables
  -n     a reference itself, not what it refers to`},
	{"until", "until COMMANDS; do COMMANDS-2; done",
		"Run commands for as long as a condition fails."},
	{"variables", "variables",
		`Some variables that the shell reads.
  CDPATH          where cd looks
  GLOBSORT        the order of file names: name, size, blocks, mtime, atime,
                  ctime, numeric or nosort; a - in front reverses it
  HISTFILE        where the history is kept; HISTSIZE is how much
  HOME            the default of cd, and the meaning of ~
  IFS             the characters that split words
  PATH            where programs are looked for
  PROMPT_COMMAND  runs before each prompt
  PS1 PS2 PS4     the prompt, its continuation, and the prefix of set -x
  TIMEFORMAT      what time prints`},
	{"wait", "wait [-fn] [-p var] [id ...]",
		`Wait for jobs or processes, by default all, and return the last one's status.
  -f  go on waiting when a job stops
  -n  only for the first to end
  -p  put its process id in a variable`},
	{"while", "while COMMANDS; do COMMANDS-2; done",
		"Run commands for as long as a condition succeeds."},
	{"{ ... }", "{ COMMANDS ; }",
		"Run commands as a group, in this shell."},
}
