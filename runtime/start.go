package runtime

import (
	goruntime "runtime"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/runtime/vars"
)

// Version is bysh's own version. BASH_VERSION claims that of the bash whose language it speaks.
const (
	Version     = "0.1.0"
	bashVersion = "5.2.15(1)-release"
)

const startingPath = "/usr/local/bin:/usr/local/sbin:/usr/bin:/usr/sbin:/bin:/sbin"

// Init gives a new shell its defaults.
func (sh *Shell) Init(family *Family, host Host) {
	sh.Family, sh.Host = family, host
	sh.Files.Process = (*pathView)(sh)
	sh.Started = time.Now()
	sh.seconds.Set(sh.Started, 0)
	sh.Options, sh.Shopts = BraceExpand|HashAll|Comments, defaultShopts
	sh.Vars.Reserve()
	sh.Calls = make([]Call, 0, 8)
	sh.Umask, sh.PipeStatus, sh.BeforeTrap = fd.InheritedUmask, -1, -1
	sh.signals = familySignals{proc.IgnoredOnEntry(), new(processSignalState)}
	sh.OwnsInbox = true
	if sh.OwnsProcess {
		sh.Inbox, sh.Traps.Ignored = proc.ProcessInbox(), sh.signals.ignoredAtStart
	} else {
		sh.Inbox = new(proc.Inbox)
		sh.signals.embeddedInbox = sh.Inbox
	}
}

// Populate makes the variables that a shell starts with, and returns the functions found in the environment.
func (sh *Shell) Populate(environment []string) []Import {
	sh.Pid = unix.Getpid()
	sh.LastArg = vars.Str(sh.Name)
	if sh.OwnsProcess && !sh.Is(Privileged) && sh.isSetuid() {
		sh.dropPrivileges()
		sh.StartedSetuid = true
		sh.Options |= Privileged // for this start: nothing in the environment is trusted
		defer func() { sh.Options &^= Privileged }()
	}
	defer sh.followDialect(environment)
	if sh.Dialect.NoOwnVariables {
		sh.populateBare(environment)
		return nil
	}
	if sh.OwnsProcess && sh.Dialect.IsBash() { // ctrl-\ ends the running program, but not the script
		sh.Guard(0, proc.SetOf(unix.SIGQUIT))
	}
	functions := sh.importEnvironment(environment)
	sh.importOptions()
	sh.defineComputed()
	sh.defineConstants()
	sh.findDirectory()
	if !sh.startLocale() {
		sh.Warn(sh.Invocation + ": warning: setlocale: LC_ALL: cannot change locale (" + sh.Get(vars.LC_ALL).String() + ")\n")
	}
	for _, slot := range [...]vars.Slot{vars.POSIXLY_CORRECT, vars.BASH_COMPAT, vars.FUNCNEST, vars.BASH_XTRACEFD} {
		if sh.Get(slot).IsSet() {
			sh.Changed(slot)
		}
	}
	return functions
}

func (sh *Shell) importOptions() {
	if !sh.importsCode() {
		return
	}
	for name := range strings.SplitSeq(sh.Get(vars.SHELLOPTS).String(), ":") {
		if option := OptionNamed(name); option != 0 {
			sh.SetOption(option, true)
		}
	}
	for name := range strings.SplitSeq(sh.Get(vars.BASHOPTS).String(), ":") {
		sh.Shopts |= ShoptNamed(name) &^ (LoginShell | RestrictedShell)
	}
	if sh.Has(ArrayExpandOnce) {
		sh.Shopts |= AssocExpandOnce
	}
}

func (sh *Shell) defineComputed() {
	for slot := vars.FirstDynamic; slot < vars.Watched; slot++ {
		v := sh.Vars.At(slot)
		switch slot {
		case vars.PPID:
			if !sh.isNested {
				continue
			}
		case vars.HOSTNAME, vars.SHELL:
			if v.HasValue() {
				continue
			}
		case vars.BASH_ARGV0:
			if v.HasValue() && sh.Name == sh.Invocation {
				sh.setComputed(slot, v)
			}
			v.Attrs = 0
		case vars.SECONDS:
			if v.HasValue() {
				sh.setComputed(slot, v)
			}
			v.Attrs |= vars.Integer
		case vars.RANDOM, vars.SRANDOM, vars.BASHPID, vars.HISTCMD:
			v.Attrs = vars.Integer
		case vars.SHELLOPTS, vars.BASHOPTS:
			v.Attrs |= vars.ReadOnly
		case vars.BASH_ALIASES, vars.BASH_CMDS:
			v.Attrs = vars.Associative
		case vars.BASH_VERSINFO:
			v.Attrs = vars.Indexed | vars.ReadOnly
		case vars.PIPESTATUS, vars.FUNCNAME, vars.BASH_SOURCE, vars.BASH_LINENO, vars.BASH_ARGC, vars.BASH_ARGV,
			vars.DIRSTACK, vars.GROUPS:
			if sh.believes(v) {
				continue
			}
			v.Attrs = vars.Indexed
		}
		v.Attrs |= vars.Dynamic
	}
}

// believes reports whether a variable from the environment stands in place of the shell's own, as containers expect of UID.
func (sh *Shell) believes(imported *vars.Var) bool { return imported.HasValue() && !sh.Is(Privileged) }

func (sh *Shell) defineConstants() {
	set := func(name string, value vars.Value, attrs vars.Attrs) {
		v := sh.Vars.At(sh.Symbols.Variables.Slot(name))
		v.Store(value)
		v.Attrs |= attrs
	}
	fallback := func(name, value string) {
		if !sh.Lookup(name).IsSet() {
			set(name, vars.Str(value), 0)
		}
	}
	setIdentity := func(name string, id int) {
		if !sh.believes(sh.Vars.At(sh.Symbols.Variables.Slot(name))) {
			set(name, vars.Int(int64(id)), vars.Integer|vars.ReadOnly)
		}
	}
	set("BASH_VERSION", vars.Str(bashVersion), 0)
	set("BYSH_VERSION", vars.Str(Version), 0)
	set("IFS", vars.Str(" \t\n"), 0)
	set("OPTERR", vars.Int(1), 0)
	set("OPTIND", vars.Int(1), vars.Integer)
	set("PPID", vars.Int(int64(unix.Getppid())), vars.Integer|vars.ReadOnly)
	setIdentity("UID", unix.Getuid())
	setIdentity("EUID", unix.Geteuid())
	set("COMP_WORDBREAKS", vars.Str(" \t\n\"'@><=;|&(:"), 0)
	if sh.Dialect.DefaultPath == "" {
		fallback("PATH", startingPath)
	}
	fallback("PS4", "+ ")
	fallback("TERM", "dumb")
	fallback("HOSTTYPE", hostType())
	fallback("OSTYPE", osType())
	fallback("MACHTYPE", machineType())
	level, _ := strconv.Atoi(sh.Lookup("SHLVL").String())
	level = max(level+1, 0)
	if level >= 1000 {
		level = 1
	}
	sh.Define("SHLVL", strconv.Itoa(level), vars.Exported)
}

// DefineInvocation sets the variables that tell how the shell was started. The command is that of -c, if it had one.
func (sh *Shell) DefineInvocation(command string) {
	sh.Define("BASH", sh.ownPath(), 0)
	if sh.Is(CommandString) {
		sh.Define("BASH_EXECUTION_STRING", command, 0)
	}
	for _, name := range [...]string{"PS1", "PS2"} { // scripts test PS1 to learn whether there is a prompt
		if !sh.Is(Interactive) && !sh.Dialect.PlainPrompts && sh.Lookup(name).IsSet() {
			sh.Unset(sh.Locate(sh.Slot(name)))
		}
	}
}

// ownPath returns the value of $BASH, by which scripts start this shell again.
func (sh *Shell) ownPath() string {
	program := strings.TrimPrefix(sh.Invocation, "-")
	switch {
	case strings.HasPrefix(program, "/"):
		return program
	case strings.Contains(program, "/"):
		return sh.Cwd + "/" + strings.TrimPrefix(program, "./")
	}
	if found := sh.SearchPath(program, sh.Path()); found != "" {
		return found
	}
	target := make([]byte, 4096)
	if n, err := unix.Readlink("/proc/self/exe", target); err == nil {
		return string(target[:n])
	}
	return program
}

func hostType() string {
	switch goruntime.GOARCH {
	case "amd64":
		return "x86_64"
	case "arm64":
		return "aarch64"
	}
	return goruntime.GOARCH
}

func osType() string {
	if goruntime.GOOS == "linux" {
		return "linux-gnu"
	}
	return goruntime.GOOS
}

func machineType() string {
	if goruntime.GOARCH == "amd64" {
		return "x86_64-pc-" + osType()
	}
	return hostType() + "-unknown-" + osType()
}

// findDirectory trusts an inherited PWD if it really leads here.
func (sh *Shell) findDirectory() {
	sh.Cwd, _ = sh.Dir.Path()
	if inherited := sh.Get(vars.PWD).String(); inherited != sh.Cwd && strings.HasPrefix(inherited, "/") && sh.SameFile(inherited, ".") {
		sh.Cwd = inherited
	}
	if sh.Cwd != "" {
		sh.Define("PWD", sh.Cwd, vars.Exported)
	}
	if sh.Dialect.NoOwnVariables {
		return
	}
	previous := sh.Locate(vars.OLDPWD)
	if previous.Var.HasValue() && !sh.IsDirectory(previous.Var.Value().String()) {
		previous.Var.Clear()
	}
	sh.SetAttrs(previous, vars.Exported, 0)
}

// SameFile reports whether two paths lead to one file.
func (sh *Shell) SameFile(a, b string) bool {
	var first, second unix.Stat_t
	return sh.Dir.Stat(a, &first, &sh.Files) == nil && sh.Dir.Stat(b, &second, &sh.Files) == nil &&
		first.Dev == second.Dev && first.Ino == second.Ino
}

func (sh *Shell) isSetuid() bool {
	return unix.Getuid() != unix.Geteuid() || unix.Getgid() != unix.Getegid()
}

// isPrivileged reports whether the environment must not be able to run code, as it could through PS4.
func (sh *Shell) isPrivileged() bool { return sh.Is(Privileged) || unix.Geteuid() == 0 }

// dropPrivileges makes the effective user and group the real ones.
func (sh *Shell) dropPrivileges() {
	if !sh.OwnsProcess || !sh.isSetuid() {
		return
	}
	gid, uid := unix.Getgid(), unix.Getuid()
	if unix.Setregid(gid, gid) != nil || unix.Setreuid(uid, uid) != nil {
		sh.Fatal("cannot give up the effective user and group")
	}
	sh.Define("EUID", strconv.Itoa(uid), vars.Integer|vars.ReadOnly)
}
